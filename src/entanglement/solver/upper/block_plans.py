"""Plans along the block tree: one cop waits at the gate of the thief's block, and moves on when he does.

All blocks are treated at once, as one digraph with many strong components, so that a small one costs no Python.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from random import Random
from typing import NamedTuple

import numpy as np

from entanglement.certificates import proofs
from entanglement.graph.digraph import Digraph, Ints, Mask, ints, mask_of, places
from entanglement.graph.labels import Labels
from entanglement.graph.lazy import ArrayTuple
from entanglement.solver.exact.traps import LARGEST_TABLE
from entanglement.solver.state import reduction
from entanglement.solver.state.blocks import Blocks, blocks_of, well_rooted
from entanglement.solver.state.component import Component
from entanglement.solver.state.cost import Cost
from entanglement.solver.state.plan import Plan, Subplan
from entanglement.solver.state.search import Searching, Share
from entanglement.solver.steps import ENDLESS_EFFORT, Steps
from entanglement.solver.upper import cycle_rank
from entanglement.solver.upper.offers import offer_subplan

# Each level of block trees is a pass over the digraph.
MOST_LEVELS = 24
_NEARLY_WHOLE = 0.95


class Parts(NamedTuple):
    """The strong components of the blocks' interior, each after the one that holds its gate.

    Vertex i of `digraph` is `vertices[i]`. `table` has a row for each part: its start, and the place of its gate.
    `arc_count` is that of the whole digraph, for each of whose arcs the verifier charges a step.
    """

    digraph: Digraph
    vertices: Ints
    table: Ints
    arc_count: int

    def subplan(self, inner: Plan) -> Subplan:
        """The waiting cop, and a plan for the others."""
        bound = inner.bound + 1
        prove, cost = (
            partial(_proof, bound, self.table, inner),
            inner.cost() + Cost(self.arc_count, self.table.size * 10),
        )
        return Subplan(0, len(self.vertices), bound, self.vertices, prove, lambda scope: cost)


def _proof(bound: int, table: Ints, inner: Plan, vertices: Labels) -> proofs.BlockTree:
    return proofs.BlockTree(bound, vertices, ArrayTuple(table), inner.proof(vertices))


def parts_of(blocks: Blocks) -> Parts:
    interior = blocks.interior()
    count, component = interior.strong_components()
    vertices = ints(np.argsort(blocks.block_of.astype(np.int64) * count + component, kind="stable"))
    place = places(vertices, len(vertices))
    starts = ints(np.flatnonzero(np.diff(component[vertices], prepend=-1)))
    table = np.stack([starts, place[blocks.gates[blocks.block_of[vertices[starts]]]]], axis=1)
    within = interior.arcs_within(component)
    return Parts(
        Digraph.from_arcs(len(vertices), place[within.tails], place[within.heads]),
        vertices,
        table,
        len(blocks.digraph.heads),
    )


class FirstTry(NamedTuple):
    """A greedy plan for a digraph with many strong components, and those components for which it is too deep."""

    greedy: Plan
    is_hard: Mask
    has_large: bool

    @property
    def hard(self) -> Ints:
        return ints(np.flatnonzero(self.is_hard))

    def completed(self, plan: Plan) -> Plan:
        """Put in a plan for the subgraph on `hard`."""
        return Plan.side_by_side([self.greedy.restricted(~self.is_hard), (self.hard, plan)])


def first_try(digraph: Digraph, k: int, rng: Random) -> Steps[FirstTry]:
    """No arc of the digraph may leave a strong component. A large one counts as hard without a try."""
    count, component = digraph.strong_components()
    is_large = (np.bincount(component) > LARGEST_TABLE)[component]
    greedy = yield from cycle_rank.greedy_plan(digraph.isolate(is_large), rng, ENDLESS_EFFORT)
    is_hard = mask_of(component[greedy.order[greedy.depth > k]], count)[component]
    return FirstTry(greedy, is_hard | is_large, bool(is_large.any()))


def search_greedily(component: Component, share: Share) -> Searching[None]:
    blocks, most = well_rooted(component.blocks), component.plan.bound - 1
    subplan = yield from nested_block_trees(blocks, lambda: component.incumbent.enough, most, share.rng)
    yield from offer_subplan(component, subplan)


def nested_block_trees(
    blocks: Blocks, enough: Callable[[], int], most: int, rng: Random, idle_levels: int = 1
) -> Steps[Subplan | None]:
    """Spend one cop after the other on the block tree of what is left, with no search.

    This aims at `enough()` cops, which may rise meanwhile, and gives None if it needs more than `most`. On a graph
    with no cut vertex, a level is a guard. Only `idle_levels` more of them may leave the largest block nearly whole.
    """
    most = min(most, MOST_LEVELS)
    if most < 2 or idle_levels < 0:
        return None
    yield
    parts = parts_of(blocks)
    yield
    first = yield from first_try(parts.digraph, min(max(enough() - 1, 1), most - 1), rng)
    if not first.is_hard.any() or (not first.has_large and first.greedy.bound < min(enough(), most)):
        return parts.subplan(first.greedy)
    hard = parts.digraph.induced(first.hard)
    rest = reduction.eliminate_chains(hard)
    yield
    fallback = yield from first_try(rest.digraph, most - 1, rng)
    if not fallback.is_hard.any():
        most = fallback.greedy.bound
    if most >= max(enough(), 3):
        inner_blocks = well_rooted(blocks_of(rest.digraph))
        idle_levels -= inner_blocks.most_arcs > _NEARLY_WHOLE * blocks.most_arcs
        if inner := (yield from nested_block_trees(inner_blocks, lambda: enough() - 1, most - 1, rng, idle_levels)):
            plan = Plan.of(inner._replace(vertices=rest.vertices[inner.vertices]), hard.size)
            return parts.subplan(first.completed(plan))
    if fallback.is_hard.any():
        return None
    return parts.subplan(first.completed((yield from cycle_rank.carried_over(fallback.greedy, rest.vertices, hard))))
