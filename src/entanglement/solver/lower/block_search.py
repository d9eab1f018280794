"""Lower bounds from single blocks. What hangs at a cut vertex lets the thief circle there, as a loop would."""

from collections import deque

import numpy as np

from entanglement.graph.digraph import Digraph, ints, numbers
from entanglement.solver.exact.bit_vectors import MOST_FOR_BIT_VECTORS
from entanglement.solver.exact.traps import LARGEST_TABLE, Status, TrapSearch
from entanglement.solver.lower._hardest_block import hardest_block
from entanglement.solver.lower.offers import offer_escape
from entanglement.solver.state.blocks import blocks_of
from entanglement.solver.state.component import Component
from entanglement.solver.state.minors import MinorModel
from entanglement.solver.state.search import Searching, Share
from entanglement.solver.steps import ENDLESS_EFFORT, SLICE

# Bit vectors take up to some tens of microseconds for a block.
_BLOCKS_PER_SLICE = 500


def search_hard_blocks(component: Component, share: Share) -> Searching[None]:
    search = _BlockSearch(component, share.memory)
    yield from search.on_tiny_blocks()
    yield from search.on_larger_blocks()


class _BlockSearch:
    def __init__(self, component: Component, memory: int) -> None:
        self._component = component
        self._memory = memory
        self._copies, self._starts, self._original = blocks_of(component.reduced.digraph).side_by_side()
        self._sizes = np.diff(self._starts)

    def on_tiny_blocks(self) -> Searching[None]:
        """Find the hardest of them by bit vectors, and only then a proof."""
        copies, hardest, value = self._copies, -1, self._component.incumbent.lower
        tiny = ints(np.flatnonzero((self._sizes > value) & (self._sizes <= MOST_FOR_BIT_VECTORS)))
        for start in range(0, len(tiny), _BLOCKS_PER_SLICE):
            some = tiny[start : start + _BLOCKS_PER_SLICE]
            harder, value = hardest_block(copies.offsets, copies.heads, self._starts, some, value)
            hardest = hardest if harder < 0 else harder
            yield None
        if hardest >= 0:
            yield from self._search(hardest, value - 1, ENDLESS_EFFORT)

    def on_larger_blocks(self) -> Searching[None]:
        """Take them in turn, densest first, and come back with twice the effort to those left unfinished."""
        sizes = self._sizes
        larger = np.flatnonzero((sizes > MOST_FOR_BIT_VECTORS) & (sizes <= LARGEST_TABLE))
        surplus = (np.diff(self._copies.offsets[self._starts]) - 2 * sizes)[larger]
        waiting = deque((block, 4 * SLICE) for block in larger[np.argsort(-surplus)].tolist())
        while waiting:
            block, effort = waiting.popleft()
            outcome = yield from self._search(block, self._component.incumbent.lower, effort)
            if outcome == Status.THIEF_WINS:
                waiting.appendleft((block, effort))
            elif outcome == Status.UNFINISHED:
                waiting.append((block, 2 * effort))
            yield None

    def _search(self, block: int, k: int, effort: int) -> Searching[Status]:
        start, end = self._starts[block : block + 2].tolist()
        copy = self._copies.induced(start + numbers(end - start))
        search = TrapSearch(copy, k, self._memory)
        outcome = yield from search.run(effort)
        if outcome == Status.THIEF_WINS:
            yield from offer_escape(self._component, self._model(copy, start), search, self._memory)
        return outcome

    def _model(self, copy: Digraph, start: int) -> MinorModel:
        """Each vertex outside the block joins the cut vertex at which it hangs."""
        reduced, roots = self._component.reduced, self._original[start : start + copy.size]
        return reduced.then(MinorModel(copy, reduced.digraph.reversed().nearest_start(roots)[0], roots))
