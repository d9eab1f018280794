"""Whether the thief escapes on a minor, by the quickest method for its size, and within the user's limits."""

import time

from entanglement.base.errors import Undecided
from entanglement.graph.core import Graph, digraph_of
from entanglement.solver.exact import bit_vectors
from entanglement.solver.exact.bit_vectors import MOST_FOR_BIT_VECTORS
from entanglement.solver.exact.traps import Status, TrapSearch
from entanglement.solver.linear import linear_verdict
from entanglement.solver.questions import at_most
from entanglement.solver.results import Stop
from entanglement.solver.runtime.budget import Budget
from entanglement.solver.steps import SLICE, finish

# Up to here the trap search alone often ends before the whole solver has started.
_LARGEST_FOR_TRAPS_ALONE = 64
_EFFORT_FOR_TRAPS_ALONE = 2 * SLICE
_FIRST_PATIENCE = 0.25
_PATIENCE_GROWTH = 4
_SECONDS_BETWEEN_REPORTS = 0.1


class Stopped(Exception):
    def __init__(self, reason: Stop) -> None:
        self.reason = reason


def escapes_quickly(graph: Graph, cops: int, memory: int) -> bool | None:
    """The answer, if a fixed effort finds it. This does not depend on timing."""
    if graph.vertex_count > MOST_FOR_BIT_VECTORS:
        if (cops_win := linear_verdict(graph, cops)) is not None:
            return not cops_win
        if graph.vertex_count <= _LARGEST_FOR_TRAPS_ALONE:
            outcome = finish(TrapSearch(digraph_of(graph), cops, memory).run(_EFFORT_FOR_TRAPS_ALONE))
            if outcome in (Status.THIEF_WINS, Status.COPS_WIN):
                return outcome is Status.THIEF_WINS
    if graph.vertex_count <= bit_vectors.LARGEST_SIZE:
        return bit_vectors.clamped_value(graph, cops, cops + 1) > cops
    return None


class PatientReferee:
    """It gives each question only so long, since a hard one is often easy once other edges have gone."""

    def __init__(self, k: int, upper: int, budget: Budget) -> None:
        self._k, self._upper, self._budget = k, upper, budget
        self._patience = _FIRST_PATIENCE
        self._worth_another_round = False
        self._next_report = budget.started + _SECONDS_BETWEEN_REPORTS

    def escapes(self, graph: Graph) -> bool | None:
        """Whether the value is at least k, or None if that takes too long. Raises `Stopped` at a limit."""
        if self._budget.time_left() <= 0:
            raise Stopped("time limit")
        self._report()
        verdict = escapes_quickly(graph, self._k - 1, self._budget.memory)
        if verdict is None:
            verdict = self._search(graph)
        self._worth_another_round |= bool(verdict)
        return verdict

    def next_round(self) -> None:
        if not self._worth_another_round:
            raise Stopped("memory limit")
        self._worth_another_round = False
        self._patience *= _PATIENCE_GROWTH

    def _search(self, graph: Graph) -> bool | None:
        budget = self._budget
        seconds = max(min(self._patience, budget.time_left()), 0)
        try:
            return not at_most(
                graph, self._k - 1, seconds, memory_limit=budget.memory, threads=budget.threads, progress=self._report
            )
        except Undecided as undecided:
            if undecided.reason == "interrupt":
                raise Stopped("interrupt") from None
            self._worth_another_round |= undecided.reason == "time limit"
            return None

    def _report(self, *_bounds_of_a_minor: int) -> None:
        if self._budget.progress and time.monotonic() >= self._next_report:
            self._next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS
            try:
                self._budget.progress(self._k, self._upper)
            except KeyboardInterrupt:
                raise Stopped("interrupt") from None
