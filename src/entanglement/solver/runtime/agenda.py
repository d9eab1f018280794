"""Run the table of searches on one component, and record what they find."""

import time
from itertools import islice
from random import Random

from entanglement.solver.exact.traps import LARGEST_PROMISING
from entanglement.solver.runtime import searches
from entanglement.solver.runtime.scheduler import Scheduler
from entanglement.solver.runtime.searches import TO_THE_END, Search
from entanglement.solver.runtime.take_over import take_over
from entanglement.solver.state.component import Component
from entanglement.solver.state.search import Share
from entanglement.solver.state.stored import Stored
from entanglement.solver.steps import Steps

# Beside its tables, each copy of a search keeps arrays as long as the component. Further copies must fit in this.
_BYTES_FOR_COPIES = 16 << 20
_BYTES_PER_ARC = 100
# The first plans take longer than the first cores.
_WEIGHT_OF_HEAD_STARTS = {"thief": 9, "cops": 12}


class Agenda:
    def __init__(
        self, component: Component, scheduler: Scheduler, threads: int, memory: int, stored: Stored | None
    ) -> None:
        self.component = component
        self._given_up = False
        self._opened = self._gained = time.monotonic()
        self._bounds = component.incumbent.lower, component.plan.bound
        self._scheduler = scheduler
        self._threads = threads
        self._memory = memory
        self._stored = stored
        # A run that goes on from another one must not repeat its tries.
        self._seed = Random().getrandbits(32) if stored else 0
        scheduler.add(self._begin(), self._is_open, _WEIGHT_OF_HEAD_STARTS["cops"])

    @property
    def closed(self) -> bool:
        return self._given_up or self.component.settled

    def give_up_if_stuck(self) -> None:
        """Call this often, since it also notes the time of each gain."""
        now, bounds = time.monotonic(), (self.component.incumbent.lower, self.component.plan.bound)
        if bounds != self._bounds:
            self._bounds, self._gained = bounds, now
        if now - self._gained > max(self.component.patience, self._gained - self._opened):
            self._given_up = True

    def _is_open(self) -> bool:
        return not self.closed

    def _begin(self) -> Steps[None]:
        """A small component goes through the table in one order, so that an easy graph always gets the same proof."""
        if self._stored:
            yield from take_over(self.component, self._stored)
        if self.component.reduced.digraph.size <= LARGEST_PROMISING:
            yield from self._start(searches.SEARCHES)
            return
        for side, weight in _WEIGHT_OF_HEAD_STARTS.items():
            rows = [search for search in searches.SEARCHES if search.side == side]
            self._scheduler.add(self._start(rows), self._is_open, weight)

    def _start(self, rows: list[Search]) -> Steps[None]:
        component, size = self.component, self.component.reduced.digraph.size
        for search in rows:
            if not (weight := search.weight(size)) or not search.applies(component):
                continue
            copies = self._copies() if search.has_copies else 1
            for copy in range(copies):
                steps = self._recorded(search, copy, int(self._memory * search.memory / copies))
                yield from islice(steps, search.head_start if weight >= 1 else 0)
                if search.head_start != TO_THE_END:
                    self._scheduler.add(steps, self._is_open, weight)

    def _copies(self) -> int:
        room = min(self._memory, _BYTES_FOR_COPIES)
        return min((self._threads + 1) // 2, 1 + room // (_BYTES_PER_ARC * len(self.component.reduced.digraph.heads)))

    def _recorded(self, search: Search, copy: int, memory: int) -> Steps[None]:
        for outcome in search.run(self.component, Share(memory, Random(f"{search.name} {copy} {self._seed}"))):
            self.component.record(outcome)
            yield
