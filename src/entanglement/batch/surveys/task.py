"""The work on one graph of a survey, wherever it runs: check its stored proof, and search on from it."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from entanglement.base.errors import InvalidCertificate
from entanglement.batch.job import Job
from entanglement.batch.judging import Checker
from entanglement.batch.surveys.proof_files import Pace, Proved
from entanglement.certificates.certificate import Certificate
from entanglement.graph.core import Graph
from entanglement.solver.questions import solve_within
from entanglement.solver.results import Solution
from entanglement.solver.runtime.budget import Budget
from entanglement.solver.state.stored import Stored, checked


class Report(NamedTuple):
    """What a search has proved so far. `rejected` says why the stored proof does not fit."""

    proved: Proved
    rejected: str | None


class Answer(NamedTuple):
    lower: int
    upper: int
    stopped: str | None
    seconds: float
    words: str = ""
    report: Report | None = None
    started_from: tuple[int, int] | None = None


# On a cluster's worker, the latest report of each running task, until its client collects it.
_REPORTS: dict[str, Report] = {}


def collect_reports(names: list[str]) -> dict[str, Report]:
    return {name: report for name in names if (report := _REPORTS.pop(name, None))}


@dataclass(frozen=True)
class SolveTask:
    """A task that stays in this process has the two callbacks. `progress` may raise `KeyboardInterrupt` to end it."""

    name: str
    graph: Graph
    threads: int
    wants_words: bool
    wants_proof: bool
    stored: str | None = None
    progress: Callable[[int, int], None] | None = None
    report: Callable[[Report], None] | None = None

    def run(self, job: Job, check: Checker) -> Answer:
        stored, rejected = None, None
        if self.stored is not None:
            try:
                stored = checked(self.graph, Certificate.from_json(self.stored), job.limits)
            except InvalidCertificate as error:
                rejected = str(error)
        began = time.perf_counter()
        try:
            solution = self._search(job, check, stored, rejected)
        finally:
            _REPORTS.pop(self.name, None)
        answer = Answer(solution.lower, solution.upper, solution.stopped, round(time.perf_counter() - began, 4))
        if self.wants_proof and solution.certificate:
            text = self.stored if stored and solution.certified_bounds == stored.bounds and stored.upper else None
            answer = answer._replace(report=Report(Proved.by(solution.certificate, text), rejected))
        return answer._replace(
            words=str(solution) if self.wants_words else "", started_from=stored.bounds if stored else None
        )

    def _search(self, job: Job, check: Checker, stored: Stored | None, rejected: str | None) -> Solution:
        pace, reported = Pace(), stored and tuple(stored.bounds)

        def progress(lower: int, upper: int) -> None:
            check()
            if self.progress:
                self.progress(lower, upper)

        def keep(lower: int, upper: int, solution_now: Callable[[], Solution]) -> None:
            def send() -> None:
                nonlocal reported
                reported, certificate = (lower, upper), solution_now().certificate
                assert certificate is not None
                if self.report:
                    self.report(Report(Proved.by(certificate), rejected))
                else:
                    _REPORTS[self.name] = Report(Proved.by(certificate), rejected)

            if (lower, upper) != reported:
                pace.run_if_due(send)

        budget = Budget.starting_now(job.time_limit, memory_limit=job.memory_limit, threads=self.threads)
        budget = replace(budget, progress=progress, keep=keep if self.wants_proof else None)
        return solve_within(self.graph, budget, self.wants_words or self.wants_proof, stored)
