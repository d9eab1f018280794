"""A plainer upper proof of a known bound: guards that leave a forest or molecules, or guards alone."""

from collections.abc import Callable
from random import Random

import numpy as np

from entanglement.certificates import proofs
from entanglement.graph.core import Graph, digraph_of, edge_arrays, from_numbers
from entanglement.graph.digraph import Ints, ints, mask_of
from entanglement.graph.labels import Selection
from entanglement.solver.linear import simple_form
from entanglement.solver.plain import MOST_EDGES_FOR_PLAIN_PROOFS, PLAIN_ROUNDS
from entanglement.solver.state import reduction
from entanglement.solver.steps import SLICE, Steps
from entanglement.solver.upper import cycle_rank
from entanglement.solver.upper.dissection import quick_guards
from entanglement.structure.recognizer import Derivation, degrees_without_trees

_PLAIN_EFFORT = SLICE // 4
# Each guard costs a pass over the graph.
_MOST_GUARDS_BEFORE_A_FOREST = 24


def plainer_upper_proof(graph: Graph, proof: proofs.UpperProof) -> Steps[proofs.UpperProof | None]:
    guards_alone = isinstance(proof, proofs.Nesting) and not proof.blocks
    if proof.bound <= 2 and (guards_alone or isinstance(proof, proofs.Molecules)):
        return None
    if isinstance(proof, proofs.Nesting) and guards_alone and len(proof.guards) <= proof.bound:
        return None
    simple = simple_form(graph) if proof.bound - 2 <= _MOST_GUARDS_BEFORE_A_FOREST else None
    if simple is not None:
        for degrees_of in (_forest_degrees, _molecule_degrees):
            for seed in range(PLAIN_ROUNDS if graph.edge_count <= MOST_EDGES_FOR_PLAIN_PROOFS else 1):
                found = yield from _guard_until_molecules(simple, proof.bound, degrees_of, seed)
                if found:
                    return found
    if guards_alone or graph.edge_count > MOST_EDGES_FOR_PLAIN_PROOFS:
        return None
    return (yield from _guards_alone(graph, proof.bound))


def _forest_degrees(graph: Graph) -> Ints:
    return degrees_without_trees(*edge_arrays(graph), graph.vertex_count)


def _molecule_degrees(graph: Graph) -> Ints:
    return Derivation(graph).degrees_without_trees()


def _guard_until_molecules(
    graph: Graph, bound: int, degrees_of: Callable[[Graph], Ints], seed: int
) -> Steps[proofs.Nesting | None]:
    """Delete a vertex of the largest degree until `degrees_of` sees no cycle. Two cops are kept for what is left."""
    guards: list[int] = []
    rng = Random(seed)
    while True:
        yield
        degrees = degrees_of(graph)
        if not degrees.any():
            return _with_molecules(graph, guards) if len(guards) + 2 == bound else None
        # A guard breaks at most degree - 1 of the independent cycles. Among molecules it seldom breaks more.
        cycles = int(degrees.sum()) // 2 - np.count_nonzero(degrees) + 1
        if cycles > (bound - 2 - len(guards)) * (int(degrees.max()) - (degrees_of is _forest_degrees)):
            return None
        busiest = np.flatnonzero(degrees == degrees.max())
        guards.append(int(busiest[rng.randrange(len(busiest)) if seed else 0]))
        tails, heads = edge_arrays(graph)
        kept = (tails != guards[-1]) & (heads != guards[-1])
        graph = from_numbers(graph.vertices, tails[kept], heads[kept], directed=False)


def _with_molecules(rest: Graph, guards: list[int]) -> proofs.Nesting:
    size, count = rest.vertex_count, len(guards)
    order = ints(np.append(sorted(guards), np.flatnonzero(~mask_of(guards, size))))
    stretches = tuple((start, size) for start in range(count))
    molecules = proofs.Subproof(count, size, Derivation(rest).molecules())
    return proofs.Nesting(count + 2, Selection(rest.vertices, order), stretches, (molecules,))


def _guards_alone(graph: Graph, bound: int) -> Steps[proofs.UpperProof | None]:
    digraph = digraph_of(graph)
    part = reduction.eliminate_chains(digraph.arcs_within(digraph.strong_components()[1]))
    rng = Random(0)
    for _ in range(PLAIN_ROUNDS):
        plan = yield from quick_guards(part.digraph, rng, _PLAIN_EFFORT)
        if plan.bound > bound + 2:
            break
        if plan.bound <= bound:
            plan = yield from cycle_rank.carried_over(plan, part.vertices, digraph)
            return plan.proof(graph.vertices) if plan.bound == bound else None
    return None
