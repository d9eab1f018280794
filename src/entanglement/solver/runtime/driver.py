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
from entanglement.solver.state.search import Refuted
from entanglement.solver.state.stored import Stored
from entanglement.solver.steps import Steps
from entanglement.solver.upper import cycle_rank

# Most small graphs are settled before a thread could start, so they begin on the caller's.
MOST_EDGES_WITHOUT_THREADS = 20_000
SECONDS_WITHOUT_THREADS = 0.02
# A graph that is small enough to study by hand should get the same proof in every run, so its first turns ignore the
# clock. More of them would keep the other threads from a hard graph.
_LARGEST_REPEATABLE = 40
REPEATABLE_TURNS = 150
# More open components would divide the memory further, and only the worst one decides the value.
COMPONENTS_AT_ONCE = 4

_SECONDS_BETWEEN_REPORTS = 0.1


def bound(
    graph: Graph, budget: Budget, floor: int, ceiling: float, plain: bool = False, stored: Stored | None = None
) -> Solution:
    """Stop early at an upper bound of `floor` or less, or a lower bound of `ceiling` or more.

    With `plain`, someone will read the proofs, so a little time goes into making them easier.
    """
    incumbent = Incumbent(floor, ceiling)
    solution = _Solver(graph, budget, incumbent, stored).run()
    return with_plain_proofs(graph, solution, incumbent, budget) if plain and not solution.stopped else solution


class _Solver:
    def __init__(self, graph: Graph, budget: Budget, incumbent: Incumbent, stored: Stored | None) -> None:
        self._graph = graph
        self._budget = budget
        self._incumbent = incumbent
        self._stored = stored
        if stored:
            incumbent.record(stored.lower)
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
        return (
            min(self._own_upper, self._stored.upper.bound) if self._stored and self._stored.upper else self._own_upper
        )

    @property
    def _own_upper(self) -> int:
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
            if self._graph.edge_count <= MOST_EDGES_WITHOUT_THREADS:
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
        return self._solution(stopped)

    def _solution(self, stopped: Stop | None) -> Solution:
        """What is proved at this moment."""
        incumbent, stored = self._incumbent, self._stored
        with incumbent.lock:
            plans = self._closed | {agenda.component.start: agenda.component.plan for agenda in self._open}
            plan, lower, proved = self._first.replacing(plans), incumbent.lower, incumbent.proved
        proof = self._linear or writable(plan, proved.cost).proof(self._graph.vertices)
        if stored and stored.upper and stored.upper.bound <= proof.bound:
            proof = stored.upper
            if not (proved.cost + stored.upper_cost).is_allowed:
                proved = stored.lower
        upper = min((self._linear or plan).bound, proof.bound)
        is_settled = upper == lower and stopped != "interrupt"
        return Solution(lower, upper, Certificate(proved.proof, proof), None if is_settled else stopped)

    def _run_without_threads(self) -> None:
        if self._graph.vertex_count <= _LARGEST_REPEATABLE:
            seconds = max(self._budget.time_left(), SECONDS_WITHOUT_THREADS)
            self._scheduler.run_repeatably(REPEATABLE_TURNS, seconds)
        else:
            self._scheduler.run_here(SECONDS_WITHOUT_THREADS)

    def _watch(self) -> Stop | None:
        while not self._scheduler.wait(min(self._budget.time_left(), _SECONDS_BETWEEN_REPORTS)):
            if self._budget.time_left() <= 0:
                return "time limit"
            for agenda in tuple(self._open):
                agenda.give_up_if_stuck()
            if self._budget.keep:
                self._budget.keep(self._incumbent.lower, self._upper, lambda: self._solution("time limit"))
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
                incumbent.record(Refuted(proof.bound, proof))
            if graph.edge_count > MOST_EDGES_WITHOUT_THREADS:
                yield

        digraph = digraph_of(graph)
        self._first = first = cycle_rank.components_plan(digraph)
        if np.count_nonzero(first.depth[first.guards] == 1) > COMPONENTS_AT_ONCE:
            # One greedy pass over all components settles most of them, faster than opening each.
            part = reduction.eliminate_chains(digraph.arcs_within(digraph.strong_components()[1]))
            greedy = yield from cycle_rank.greedy_plan(part.digraph, Random(0), cycle_rank.FIRST_GUARDS_EFFORT)
            self._first = first = yield from cycle_rank.carried_over(greedy, part.vertices, digraph)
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
            while waiting and waiting[-1][0] > incumbent.enough and len(self._open) < COMPONENTS_AT_ONCE:
                component = Component(
                    incumbent, digraph_of(self._graph), self._graph.vertices, self._first, waiting[-1][1]
                )
                at_once = min(len(self._open) + len(waiting), COMPONENTS_AT_ONCE)
                self._open.append(
                    Agenda(
                        component, self._scheduler, self._budget.threads, self._budget.memory // at_once, self._stored
                    )
                )
                waiting.pop()
            return self._answered
