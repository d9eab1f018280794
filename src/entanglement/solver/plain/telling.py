"""The proofs that words and pictures tell, which may be plainer than the stored ones.

On a small graph the solver leaves out the searches whose proofs version 1 of the certificate cannot hold, and ends
with lists of positions instead. For a reader, those searches get a short try afterwards. It counts slices and not
seconds, so that a graph always gets the same words.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from math import inf
from random import Random
from typing import TypeAlias

from entanglement.certificates import proofs
from entanglement.certificates.certificate import Certificate
from entanglement.graph.core import Graph, digraph_of
from entanglement.solver.lower import cross_search
from entanglement.solver.plain import MOST_EDGES_FOR_PLAIN_PROOFS
from entanglement.solver.state.blocks import LARGEST_WITHOUT_BLOCKS
from entanglement.solver.state.component import Component
from entanglement.solver.state.incumbent import Incumbent
from entanglement.solver.state.search import Refuted, Searching, Share
from entanglement.solver.upper import block_plans, cycle_rank, guard_search, strips, table_search

_Search: TypeAlias = Callable[[Component, Share], Searching[None]]
_SLICES = 24
_MOST_BRANCHES_TRIED = 100
_MEMORY = 1 << 24


def plainest(graph: Graph, certificate: Certificate) -> Certificate:
    """Proofs of the same bounds."""
    lower, upper = certificate.lower_proof, certificate.upper_proof
    if graph.edge_count > MOST_EDGES_FOR_PLAIN_PROOFS:
        return certificate
    if isinstance(lower, proofs.Core) and any(lower.traps):
        lower = _crosses(graph, lower.bound) or lower
    if isinstance(lower, proofs.Core) and not any(lower.traps):
        lower = _without_spare_branches(graph, lower)
    if upper and _lists_positions(upper):
        found = _by_blocks_or_gates(graph, upper.bound)
        upper = found if found and not _lists_positions(found) else upper
    return Certificate(lower, upper)


def _without_spare_branches(graph: Graph, core: proofs.Core) -> proofs.Core:
    """With no traps, any branches will do among which each has enough successors."""
    size, successors = len(core.branches), list(map(set, core.successors))
    if size > _MOST_BRANCHES_TRIED or size == graph.vertex_count:  # the graph's own degrees are plain enough
        return core
    kept = set(range(size))
    for spare in sorted(kept, key=lambda v: sum(v in row for row in successors)):
        rest = kept - {spare}
        while poor := {v for v in rest if len(successors[v] & rest) < core.bound}:
            rest -= poor
        kept = rest or kept
    number = {v: i for i, v in enumerate(sorted(kept))}
    rows = [sorted(number[w] for w in successors[v] & kept) for v in number]
    return type(core)(core.bound, [core.branches[v] for v in number], rows, [()] * len(kept))


def _lists_positions(proof: proofs.UpperProof) -> bool:
    """A table inside a block tree does not count: the words for that are about its gates."""
    if isinstance(proof, proofs.Nesting):
        return any(_lists_positions(block.proof) for block in proof.blocks)
    return isinstance(proof, proofs.Table | proofs.SparseTable)


def _components(graph: Graph, incumbent: Incumbent, more_than: int) -> list[Component]:
    digraph = digraph_of(graph)
    first = cycle_rank.components_plan(digraph)
    starts = [start for start in first.guards.tolist() if first.depth[start] == 1]
    large = [start for start in starts if first.guard_end[start] - start > more_than]
    return [Component(incumbent, digraph, graph.vertices, first, start) for start in large]


def _run(search: _Search, component: Component, done: Callable[[], bool]) -> None:
    for outcome in islice(search(component, Share(_MEMORY, Random(0))), 0 if done() else _SLICES):
        component.record(outcome)
        if done():
            return


def _crosses(graph: Graph, bound: int) -> proofs.Crosses | None:
    incumbent = Incumbent(0, inf)
    for component in _components(graph, incumbent, bound - 1):
        if component.reduced.digraph.size <= LARGEST_WITHOUT_BLOCKS:
            for search in (cross_search.search_meshes, cross_search.search_crosses):
                _run(search, component, lambda: incumbent.lower >= bound)
    found = incumbent.proved.proof
    return replace(found, bound=bound) if isinstance(found, proofs.Crosses) and found.bound >= bound else None


def _by_blocks_or_gates(graph: Graph, bound: int) -> proofs.UpperProof | None:
    incumbent = Incumbent(0, inf)
    incumbent.record(Refuted(bound))
    components = _components(graph, incumbent, bound)
    if not all(map(_settle, components)):
        return None
    plan = cycle_rank.components_plan(digraph_of(graph)).replacing({each.start: each.plan for each in components})
    return plan.proof(graph.vertices) if plan.bound == bound else None


def _settle(component: Component) -> bool:
    """The plainest kinds of proof come first."""
    searches: list[_Search] = [guard_search.search_greedily]
    if component.blocks.are_small:
        searches += [block_plans.search_greedily, table_search.search_in_blocks]
    if component.reduced.digraph.size <= LARGEST_WITHOUT_BLOCKS:
        searches.append(strips.search_strip)
    for search in searches:
        _run(search, component, lambda: component.settled)
    return component.settled
