"""A plainer lower proof of a known bound: a clique, a complete minor, or a core of that least degree."""

from random import Random

from entanglement.certificates import proofs
from entanglement.graph.core import Graph, digraph_of
from entanglement.graph.digraph import Digraph, ints, places
from entanglement.solver.exact.traps import NO_SYMMETRIES
from entanglement.solver.lower.shrinking import shrink
from entanglement.solver.plain import MOST_EDGES_FOR_PLAIN_PROOFS, PLAIN_ROUNDS
from entanglement.solver.state.minors import MinorModel, core_on
from entanglement.solver.steps import Steps


def plainer_lower_proof(graph: Graph, proof: proofs.LowerProof) -> Steps[proofs.Core | None]:
    """It has no traps."""
    if not isinstance(proof, proofs.Core) or graph.edge_count > MOST_EDGES_FOR_PLAIN_PROOFS:
        return None
    if len(proof.branches) == graph.vertex_count and not any(proof.traps):
        return None  # the degrees of the graph itself
    digraph = digraph_of(graph)
    core = _clique(digraph, proof.bound + 1) or (yield from _dense_core(digraph, proof.bound))
    if core is None:
        return None
    return core.proof(digraph, graph.vertices, proof.bound - 1, ((),) * core.digraph.size, NO_SYMMETRIES)


def _clique(digraph: Digraph, size: int) -> MinorModel | None:
    """Greedy, from each vertex in turn."""
    arcs = set(zip(digraph.tails.tolist(), digraph.heads.tolist(), strict=True))
    joined: dict[int, set[int]] = {}
    for v, w in arcs:
        if v != w and (w, v) in arcs:
            joined.setdefault(v, set()).add(w)
    for first in sorted(joined):
        members, common = [first], joined[first]
        while len(members) < size <= len(members) + len(common):
            members.append(max((len(joined[v] & common), -v, v) for v in common)[2])
            common = common & joined[members[-1]]
        if len(members) == size:
            roots = ints(sorted(members))
            return core_on(digraph, places(roots, digraph.size), roots)
    return None


def _dense_core(digraph: Digraph, degree: int) -> Steps[MinorModel | None]:
    """The smallest core of this least out-degree in a few shrinkings. A complete one ends the search."""
    rng, best = Random(0), None
    for _ in range(PLAIN_ROUNDS):
        yield
        shrinking = yield from shrink(digraph, rng)
        if shrinking.densest_degree < degree:
            continue
        for size in sorted({degree, degree + 1, shrinking.densest_size}):
            if best and size >= best.digraph.size:
                break
            core = shrinking.core(size)
            if core.digraph.out_degrees().min() >= degree:
                best = core
        if best and best.digraph.size == degree:
            break
    return best
