"""The questions that take linear time: k = 0 and 1 for every graph, and k = 2 for undirected ones."""

from entanglement.certificates import proofs
from entanglement.graph.core import Graph, digraph_of, edge_arrays, from_numbers
from entanglement.graph.labels import Selection
from entanglement.structure import one_cop, recognizer, stars


def simple_form(graph: Graph) -> Graph | None:
    """The undirected graph without loops that has the same arcs, if there is one."""
    if graph.loop_count:
        return None
    if not graph.directed:
        return graph
    tails, heads = edge_arrays(graph)
    if 2 * int((tails < heads).sum()) != len(tails):
        return None
    undirected = from_numbers(graph.vertices, tails, heads, directed=False)
    return undirected if 2 * undirected.edge_count == len(tails) else None


def linear_verdict(graph: Graph, k: int) -> bool | None:
    """Whether the entanglement is at most k, or None if that takes more than linear time to tell."""
    simple = simple_form(graph) if k in (1, 2) else None
    if simple is not None:
        return stars.is_star_forest(simple) if k == 1 else recognizer.at_most_two(simple)
    proof = linear_proof(graph, k)
    return None if proof is None else proof.bound <= k


def linear_proof(graph: Graph, k: int) -> proofs.Proof | None:
    """An upper proof of at most k or a lower proof of k + 1, or None if that takes more than linear time."""
    if k == 0:
        if graph.edge_count and not graph.directed:
            ends = {int(end[0]): None for end in edge_arrays(graph)}
            return proofs.Cycle(Selection(graph.vertices, list(ends)))
        return one_cop.prove_acyclic(digraph_of(graph), graph.vertices)
    simple = simple_form(graph)
    proof: proofs.Proof
    if simple is None:
        proof = one_cop.prove_hubs(digraph_of(graph), graph.vertices)
    else:
        proof = stars.prove_stars(simple) if k == 1 else recognizer.prove_two(simple)
    return proof if isinstance(proof, proofs.UpperProof) or proof.bound > k else None
