"""The answer for one graph that the kernel leaves to the general solver."""

from __future__ import annotations

import time
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

import numpy as np

from entanglement.base.errors import Undecided
from entanglement.batch.job import Checker, Job, Kind, Tally, UndecidedGraph
from entanglement.graph.core import Graph, edge_arrays
from entanglement.minors.quotient import one_step_minors
from entanglement.solver.exact import bit_vectors
from entanglement.solver.questions import at_most, entanglement

SECONDS_BETWEEN_CHECKS = 0.1


def search_here(graph: Graph, job: Job, check: Checker) -> int:
    return _Search(job, check).value(graph)


# A cluster's worker may search in another process instead.
current_search: ContextVar[Callable[[Graph, Job, Checker], int]] = ContextVar("search", default=search_here)


def clamping_range(job: Job) -> tuple[int, int]:
    """The values below and above which the kernel need not look."""
    low, high = (min(end, bit_vectors.ANY_VALUE - 1) for end in (job.values.low, job.values.high or 0))
    if job.critical or not job.picking:
        return low - 1, bit_vectors.ANY_VALUE if job.values.high is None else high + 1
    if job.values.high is None:
        return low - 1, low
    return low - 1 if low else high, high + 1


def judge(graph: Graph, job: Job, place: str, check: Checker) -> Tally:
    tally = Tally(graphs=1, directed=graph.directed)
    try:
        if graph.vertex_count <= bit_vectors.LARGEST_SIZE:
            value = bit_vectors.clamped_value(graph, *clamping_range(job), job.critical)
        else:
            value = current_search.get()(graph, job, check)
    except Undecided as undecided:
        if undecided.reason == "interrupt":
            raise KeyboardInterrupt from None
        tally.undecided.append(UndecidedGraph(place, undecided.lower, undecided.upper))
        tally.kinds[Kind(graph.vertex_count, graph.edge_count, None)] = not job.picking
        return tally
    if job.picking:
        tally.picked = int(job.values.holds(value) != job.invert)
    elif value != bit_vectors.NOT_CRITICAL:
        tally.kinds[Kind(graph.vertex_count, graph.edge_count, value)] = 1
    return tally


class _Search:
    """All the questions about one graph share its time limit."""

    def __init__(self, job: Job, check: Checker) -> None:
        self._job = job
        self._check = check
        self._deadline = time.monotonic() + (np.inf if job.time_limit is None else job.time_limit)

    def _limits(self) -> dict[str, Any]:
        self._check()
        return {
            "time_limit": max(self._deadline - time.monotonic(), 0),
            "memory_limit": self._job.memory_limit,
            "threads": 1,
            "progress": lambda _lower, _upper: self._check(),
        }

    def value(self, graph: Graph) -> int:
        """As `bit_vectors.clamped_value`: exact if it is counted, and otherwise on the right side of the range."""
        job, (low, high) = self._job, self._job.values
        if low and at_most(graph, low - 1, **self._limits()):
            return low - 1
        if high is not None and not at_most(graph, high, **self._limits()):
            return high + 1
        if job.picking and not job.critical:
            return low
        if job.critical and len(np.unique(edge_arrays(graph))) < graph.vertex_count:
            return bit_vectors.NOT_CRITICAL
        value = low if low == high else entanglement(graph, **self._limits())
        return bit_vectors.NOT_CRITICAL if job.critical and not self._is_critical(graph, value) else value

    def _is_critical(self, graph: Graph, value: int) -> bool:
        if not value:
            return False
        try:
            for minor in one_step_minors(graph):
                if not at_most(minor, value - 1, **self._limits()):
                    return False
                if time.monotonic() > self._deadline:
                    raise Undecided(value, value, "time limit")
        except Undecided as undecided:
            raise Undecided(value, value, undecided.reason) from None
        return True
