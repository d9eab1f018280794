"""Ask whether k cops win on a part of a component, by whichever means suits it."""

from random import Random
from typing import TypeAlias

import numpy as np

from entanglement.graph.digraph import Digraph, Ints, ints, mask_of
from entanglement.solver.exact.traps import LARGEST_TABLE, Status, TrapSearch, memory_to_start
from entanglement.solver.state import reduction
from entanglement.solver.state.blocks import LARGEST_WITHOUT_BLOCKS, Blocks, blocks_of, well_rooted
from entanglement.solver.state.plan import Plan, Subplan
from entanglement.solver.state.search import Refuted, Share, Won
from entanglement.solver.steps import ENDLESS_EFFORT, SLICE, Steps
from entanglement.solver.upper import block_plans, cycle_rank, strips
from entanglement.solver.upper.cycle_rank import Ranking
from entanglement.solver.upper.dissection import quick_guards

# None is unknown. A refutation holds only for the reduced part, so it steers a search but bounds nothing.
Answer: TypeAlias = Won[Ranking] | Refuted | None

# Where a table's search does not end, it is tried again after each of some guards, to this depth.
_GUARDS_TRIED = 10
_MOST_NESTED_GUARDS = 40
# An attempt ends after so many unfinished searches, or failed guards. Starting afresh does better than going on.
_LONG_SEARCHES = 2
_DEAD_ENDS_PER_SLICE = 20
# A search that has failed stays in memory while guards are tried.
_SEARCHES_AT_ONCE = 4
# Parts up to this size share one search. Beyond it, a search of its own is worth the Python around it.
LARGEST_IN_BULK = 12


class Attempt:
    def __init__(self, share: Share, effort: int) -> None:
        self._share = share
        self._effort = effort
        self._memory = share.memory // _SEARCHES_AT_ONCE
        self._long_searches = _LONG_SEARCHES
        self._dead_ends = _DEAD_ENDS_PER_SLICE * max(effort // SLICE, 1)

    def on_components(self, digraph: Digraph, k: int, guards: int = 0) -> Steps[Answer]:
        ranking: list[Ints | Subplan] = []
        for component in reduction.cyclic_components(digraph):
            part = component.then(reduction.eliminate_chains(component.digraph))
            answer = yield from self._on_component(part.digraph, k, guards)
            if not isinstance(answer, Won):
                return answer
            ranking += cycle_rank.renumbered(answer.plan, part.vertices)
        return Won(ranking)

    def _on_component(self, digraph: Digraph, k: int, guards: int) -> Steps[Answer]:
        if digraph.out_degrees().min() > k:
            return Refuted(k + 1)
        greedy = yield from quick_guards(digraph, self._share.rng, 10 * self._effort)
        if greedy.bound <= k:
            return Won(cycle_rank.ranking_of(greedy))
        if digraph.size > LARGEST_WITHOUT_BLOCKS and (subplan := (yield from self._with_gates(digraph, k))):
            return Won([subplan])
        if digraph.size > LARGEST_TABLE or memory_to_start(digraph.size) > self._share.memory:
            return None
        return (yield from self._by_table(digraph, k, guards, greedy.by_rank()))

    def _with_gates(self, digraph: Digraph, k: int) -> Steps[Subplan | None]:
        if k <= block_plans.MOST_LEVELS and (blocks := blocks_of(digraph)).are_small:
            blocks = well_rooted(blocks)
            subplan = yield from block_plans.nested_block_trees(blocks, lambda: k, k, self._share.rng)
            if subplan := subplan or (yield from self.on_blocks(blocks, k)):
                return subplan
        if k > strips.MOST_COPS:
            return None
        as_strips = yield from strips.as_strips(digraph)
        return (yield from strips.win_with_gates(as_strips, k, 4 * self._effort, self._memory))

    def _by_table(self, digraph: Digraph, k: int, guards: int, by_rank: Ints) -> Steps[Answer]:
        search = _steered_search(digraph, k, by_rank, self._memory, self._share.rng)
        status = yield from search.run(self._effort)
        if status == Status.UNFINISHED and guards < _MOST_NESTED_GUARDS:
            for guard in _candidates(by_rank, self._share.rng):
                answer = yield from self.on_components(
                    digraph.isolate(mask_of([guard], digraph.size)), k - 1, guards + 1
                )
                if isinstance(answer, Won):
                    return Won([ints([guard]), *answer.plan])
                self._dead_ends -= 1
                if self._long_searches <= 0 or self._dead_ends <= 0:
                    return None
                yield
        if status == Status.UNFINISHED:
            status = yield from search.run(16 * self._effort)
        if status == Status.COPS_WIN:
            return Won([search.table()])
        if status == Status.THIEF_WINS:
            return Refuted(k + 1)
        self._long_searches -= 1
        return None

    def on_blocks(self, blocks: Blocks, k: int) -> Steps[Subplan | None]:
        """One cop waits at the gates, and the others search within the blocks. A failure refutes nothing."""
        if k < 2:
            return None
        parts = block_plans.parts_of(blocks)
        first = yield from block_plans.first_try(parts.digraph, k - 1, self._share.rng)
        hard = parts.digraph.induced(first.hard)
        _, component = hard.strong_components()
        is_tiny = (np.bincount(component) <= LARGEST_IN_BULK)[component]
        tiny, others = ints(np.flatnonzero(is_tiny)), ints(np.flatnonzero(~is_tiny))
        tiny_plan = Plan.guarding_all(0)
        if len(tiny):
            # Each has consecutive numbers, so all of it is near the thief, and this search is exact.
            table = yield from strips.win_nearby(
                hard.induced(tiny), k - 1, LARGEST_IN_BULK, 0, ENDLESS_EFFORT, self._memory
            )
            if table is None:
                return None
            tiny_plan = Plan.of(table, len(tiny))
        rest = hard.induced(others)
        answer = yield from Attempt(self._share, self._effort).on_components(rest, k - 1)
        if not isinstance(answer, Won):
            return None
        rest_plan = yield from cycle_rank.realize(rest, answer.plan)
        return parts.subplan(first.completed(Plan.side_by_side([(tiny, tiny_plan), (others, rest_plan)])))


def _candidates(by_rank: Ints, rng: Random) -> list[int]:
    first, rest = by_rank[: _GUARDS_TRIED // 2].tolist(), by_rank[_GUARDS_TRIED // 2 :].tolist()
    return [*first, *rng.sample(rest, min(len(rest), _GUARDS_TRIED // 2))]


def _steered_search(digraph: Digraph, k: int, by_rank: Ints, memory: int, rng: Random) -> TrapSearch:
    """Make the vertices that a plan of guards takes first the lightest."""
    weights = np.empty(digraph.size, np.int32)
    slope, greed = rng.choice(((8, 2), (2, 8), (0, 4)))
    weights[by_rank] = (8 if slope else 16) + slope * np.arange(digraph.size)
    return TrapSearch(digraph, k, memory, weights=weights, greed=greed)
