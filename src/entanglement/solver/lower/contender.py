"""Local search among cores of one size, for one on which the thief escapes more cops.

Whether he escapes is too coarse a guide. But of two cores on which he escapes k cops, the one with fewer
traps is the likelier to let him escape k + 1, and counting them is far cheaper than trying.
"""

from __future__ import annotations

from random import Random
from typing import NamedTuple

from entanglement.solver.exact.traps import LARGEST_PROMISING, Status, TrapSearch
from entanglement.solver.lower.offers import offer_densest, offer_escape
from entanglement.solver.lower.regrowing import regrow
from entanglement.solver.lower.shrinking import shrink, split, unmerged
from entanglement.solver.state.component import Component
from entanglement.solver.state.minors import MinorModel
from entanglement.solver.state.search import Searching
from entanglement.solver.steps import SLICE, Steps

# For the search that compares variants, and for the one on the best of them.
_PROBE_EFFORT = SLICE // 2
_CORE_SEARCH_EFFORT = 2 * SLICE
# While the thief wins, one more cop seldom multiplies the work by more. A search that goes on is likely the cops'.
_WORK_GROWTH_PER_COP = 30
_LEAST_SHARE_OF_A_SEARCH = 1 / 4
# After an easy win, a large team grows by one more cop for each so many.
_COPS_PER_STRIDE = 40
_MOST_SPLIT_SHARE = 0.5
_REGROWING_EFFORT_PER_ARC = 120
_MOST_ARCS_PAID_FOR = 50_000
# Beyond this share of the component, the exact search on all of it does as well.
_LARGEST_UNMERGED_SHARE = 2 / 3


class Rating(NamedTuple):
    """The bound that a core gives, how easily, and the work of the search that showed it. Greater is better."""

    bound: int
    ease: float = 0
    work: int = 0


class Contender:
    """Improves `core`, a core of `host`, which is a core of the component. Every bound on the way is offered."""

    def __init__(self, component: Component, host: MinorModel, core: MinorModel, memory: int, rng: Random) -> None:
        self._component = component
        self._host = host
        self._core = core
        self._memory = memory
        self._rng = rng
        self.size = core.digraph.size
        self._probed = Rating(0)  # by a short search, for comparing variants
        self.rating = Rating(0)  # by the longest search so far

    def improve(self, variants: int, scale: float) -> Searching[None]:
        """Try so many variants, and then search the best one deeply. The efforts grow with `scale`."""
        for _ in range(variants):
            core = (yield from self._variant(self.size, scale)) if self._probed.bound else self._core
            core = yield from self._regrown(core, scale)
            degree = (yield from offer_densest(self._component, self._host.then(core), self._rng)).densest_degree
            first = max(self._probed.bound, degree + 1)
            rating = yield from self._climb(core, Rating(degree), first, _PROBE_EFFORT)
            if rating >= self._probed:
                self._core, self._probed = core, rating
        known = max(self.rating, self._probed)
        self.rating = yield from self._climb(self._core, known, known.bound + 1, int(scale * _CORE_SEARCH_EFFORT))

    @property
    def may_have_lost_the_last_cop(self) -> bool:
        """Whether the bounds would meet, but for the cop that a search on a butterfly core gives away."""
        is_searched_butterfly = self._core.butterfly and self.rating.ease > 0
        return is_searched_butterfly and self.rating.bound + 1 == self._component.plan.bound

    def win_back_a_cop(self, effort: int) -> Searching[None]:
        """Search the same vertices without merging their forks, if that is easier than the whole component."""
        component = self._component
        core = unmerged(component.digraph, self._host.then(self._core))
        whole = component.reduced.digraph.size
        if core.digraph.size <= min(_LARGEST_UNMERGED_SHARE * whole, LARGEST_PROMISING):
            search = TrapSearch(core.digraph, self.rating.bound, self._memory)
            if (yield from search.run(effort)) == Status.THIEF_WINS:
                yield from offer_escape(component, core, search, self._memory)

    def resized(self, size: int, scale: float) -> Steps[Contender]:
        """A new contender, which starts from this one's core."""
        core = yield from self._variant(size, scale)
        return Contender(self._component, self._host, core, self._memory, self._rng)

    def _variant(self, size: int, scale: float) -> Steps[MinorModel]:
        """Split some branches, regrow, and merge down to the size."""
        more = max(size - self.size, 0) + 1 + int(self._rng.random() * _MOST_SPLIT_SHARE * size)
        core = yield from self._regrown(split(self._host.digraph, self._core, more, self._rng), scale)
        return core.then((yield from shrink(core.digraph, self._rng, core.butterfly)).core(size))

    def _regrown(self, core: MinorModel, scale: float) -> Steps[MinorModel]:
        arcs = min(len(self._host.digraph.heads), _MOST_ARCS_PAID_FOR)
        return regrow(self._host.digraph, core, int(scale**0.5 * _REGROWING_EFFORT_PER_ARC * arcs), self._rng)

    def _climb(self, core: MinorModel, known: Rating, bound: int, most_effort: int) -> Searching[Rating]:
        """Try for `bound`, and for more each time the thief wins. Only his last win is offered."""
        won, least_effort = None, max(_PROBE_EFFORT, int(most_effort * _LEAST_SHARE_OF_A_SEARCH))
        while True:
            search = TrapSearch(core.digraph, bound - 1 + core.butterfly, self._memory)
            effort = min(least_effort + _WORK_GROWTH_PER_COP * known.work, most_effort)
            if (yield from search.run(effort)) != Status.THIEF_WINS:
                break
            won, known = search, Rating(bound, self.size**2 / (1 + search.trap_count), search.work)
            if known < self._probed:
                break
            bound += 1 + (bound // _COPS_PER_STRIDE if search.work < least_effort else 0)
        if won and known.bound > self._component.incumbent.lower:
            yield from offer_escape(self._component, self._host.then(core), won, self._memory)
        return known
