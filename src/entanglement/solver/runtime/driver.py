"""Bound one graph's entanglement from both sides until the bounds meet or the budget ends."""

from __future__ import annotations

from random import Random

import numpy as np

# NumPy would load these on first use, in the middle of a search, when there may be no memory left for them.
import numpy.ma
import numpy.random

from entanglement.base.memory_cap import memory_errors
from entanglement.certificates import proofs
from entanglement.certificates.certificate import Certificate
from entanglement.graph.core import Graph, digraph_of
from entanglement.solver import tuning
from entanglement.solver.linear import linear_proof, simple_form
from entanglement.solver.results import Solution, Stop
from entanglement.solver.runtime.agenda import Agenda
from entanglement.solver.runtime.budget import Budget
from entanglement.solver.runtime.finishing import with_plain_proofs
from entanglement.solver.runtime.interrupts import is_second_press
from entanglement.solver.runtime.scheduler import Scheduler
from entanglement.solver.state import reduction
from entanglement.solver.state.allowance import writable
from entanglement.solver.state.component import Component
from entanglement.solver.state.incumbent import Incumbent
from entanglement.solver.state.plan import Plan
from entanglement.solver.steps import Steps
from entanglement.solver.upper import cycle_rank
from entanglement.solver.upper.cycle_rank import Measure

_SECONDS_BETWEEN_REPORTS = 0.1


def bound(graph: Graph, budget: Budget, floor: int, ceiling: float, plain: bool = False) -> Solution:
    """Stop early at an upper bound of `floor` or less, or a lower bound of `ceiling` or more.

    With `plain`, someone will read the proofs, so a little time goes into making them easier.
    """
    incumbent = Incumbent(floor, ceiling)
    solution = _Solver(graph, budget, incumbent).run()
    return with_plain_proofs(graph, solution, incumbent, budget) if plain and not solution.stopped else solution


class _Solver:
    def __init__(self, graph: Graph, budget: Budget, incumbent: Incumbent) -> None:
        self._graph = graph
        self._budget = budget
        self._incumbent = incumbent
        self._scheduler = Scheduler(self._tend)
        # The upper bound is that of `_linear`, or of `_first` with the components' plans put in.
        self._linear: proofs.UpperProof | None = None
        self._first = Plan.guarding_all(graph.vertex_count)
        self._closed: dict[int, Plan] = {}
        self._open: list[Agenda] = []
        self._closed_bound = 0
        self._waiting: list[tuple[int, int]] | None = None  # bound and start of each component; the worst is last

    @property
    def _upper(self) -> int:
        with self._incumbent.lock:
            if self._linear:
                return self._linear.bound
            if self._waiting is None:
                return self._first.bound
            waiting = self._waiting[-1][0] if self._waiting else 0
            return max(self._closed_bound, waiting, *(agenda.component.plan.bound for agenda in self._open))

    @property
    def _answered(self) -> bool:
        return self._upper <= self._incumbent.enough or self._incumbent.lower >= self._incumbent.ceiling

    def run(self) -> Solution:
        stopped: Stop | None
        try:
            self._scheduler.add(self._begin())
            if self._graph.edge_count <= tuning.MOST_EDGES_WITHOUT_THREADS:
                self._run_without_threads()
            self._scheduler.start(self._budget.threads)
            stopped = self._watch()
        except KeyboardInterrupt:
            if is_second_press():
                raise
            stopped = "interrupt"
        except memory_errors():
            self._scheduler.stop(patience=2)  # writing the proof needs the memory that the workers hold
            stopped = "memory limit"
        finally:
            self._scheduler.stop(patience=0.1)
        with self._incumbent.lock:
            plans = self._closed | {agenda.component.start: agenda.component.plan for agenda in self._open}
            plan = self._first.replacing(plans)
            proof = self._linear or writable(plan, self._incumbent.lower_cost).proof(self._graph.vertices)
            upper = (self._linear or plan).bound
            certificate = Certificate(self._incumbent.lower_proof, proof)
            if upper == self._incumbent.lower and stopped != "interrupt":
                stopped = None
            return Solution(self._incumbent.lower, upper, certificate, stopped)

    def _run_without_threads(self) -> None:
        if self._graph.vertex_count <= tuning.LARGEST_REPEATABLE:
            seconds = max(self._budget.time_left(), tuning.SECONDS_WITHOUT_THREADS)
            self._scheduler.run_repeatably(tuning.REPEATABLE_TURNS, seconds)
        else:
            self._scheduler.run_here(tuning.SECONDS_WITHOUT_THREADS)

    def _watch(self) -> Stop | None:
        while not self._scheduler.wait(min(self._budget.time_left(), _SECONDS_BETWEEN_REPORTS)):
            if self._budget.time_left() <= 0:
                return "time limit"
            for agenda in tuple(self._open):
                agenda.give_up_if_stuck()
            if self._budget.progress:
                try:
                    self._budget.progress(self._incumbent.lower, self._upper)
                except KeyboardInterrupt:  # a program's way to stop one search, which it may use in a fast loop
                    return "interrupt"
        return None if self._answered else "memory limit"

    def _begin(self) -> Steps[None]:
        """Settle what linear time settles, then split the rest into components."""
        graph, incumbent = self._graph, self._incumbent
        for k in range(3):
            proof = linear_proof(graph, k) if k < 2 or simple_form(graph) else None
            if isinstance(proof, proofs.UpperProof):
                self._linear = proof
                return
            if proof:
                incumbent.raise_lower(proof.bound, proof)
            if graph.edge_count > tuning.MOST_EDGES_WITHOUT_THREADS:
                yield

        digraph = digraph_of(graph)
        self._first = first = cycle_rank.components_plan(digraph)
        if np.count_nonzero(first.depth[first.guards] == 1) > tuning.COMPONENTS_AT_ONCE:
            # One greedy pass over all components settles most of them, faster than opening each.
            part = reduction.bypass_both_ways(digraph.arcs_within(digraph.strong_components()[1]))
            greedy = yield from cycle_rank.greedy_plan(
                part.digraph, Measure.WALKS, Random(0), tuning.FIRST_GUARDS_EFFORT
            )
            outline = cycle_rank.renumbered(cycle_rank.outline_of(greedy), part.vertices)
            self._first = first = yield from cycle_rank.realize(digraph, outline)
        starts = first.guards[first.depth[first.guards] == 1]
        bounds = np.maximum.reduceat(first.depth, starts)
        worst_last = np.argsort(bounds, kind="stable")
        self._waiting = list(zip(bounds[worst_last].tolist(), starts[worst_last].tolist(), strict=True))

    def _tend(self) -> bool:
        """Put closed components away and open the worst waiting ones. True if the question is answered."""
        incumbent, waiting = self._incumbent, self._waiting
        with incumbent.lock:
            for agenda in [agenda for agenda in self._open if agenda.closed]:
                component = agenda.component
                self._closed[component.start] = component.plan
                self._closed_bound = max(self._closed_bound, component.plan.bound)
                self._open.remove(agenda)
            while waiting and waiting[-1][0] > incumbent.enough and len(self._open) < tuning.COMPONENTS_AT_ONCE:
                component = Component(
                    incumbent, digraph_of(self._graph), self._graph.vertices, self._first, waiting[-1][1]
                )
                at_once = min(len(self._open) + len(waiting), tuning.COMPONENTS_AT_ONCE)
                self._open.append(
                    Agenda(component, self._scheduler, self._budget.threads, self._budget.memory // at_once)
                )
                waiting.pop()
            return self._answered
