"""After the question is answered: swap its proofs for plainer ones, while there is time."""

from contextlib import suppress
from dataclasses import replace

from entanglement.base.memory_cap import memory_errors
from entanglement.certificates.certificate import Certificate
from entanglement.graph.core import Graph
from entanglement.solver.plain.lower import plainer_lower_proof
from entanglement.solver.plain.upper import plainer_upper_proof
from entanglement.solver.results import Solution
from entanglement.solver.runtime.budget import Budget
from entanglement.solver.runtime.interrupts import is_second_press
from entanglement.solver.state.incumbent import Incumbent
from entanglement.solver.steps import Steps, T


def with_plain_proofs(graph: Graph, solution: Solution, incumbent: Incumbent, budget: Budget) -> Solution:
    """A yes or a no rests on one proof, so the other is left as it is."""
    assert solution.certificate is not None
    lower, upper = solution.certificate.lower_proof, solution.certificate.upper_proof
    try:
        with suppress(*memory_errors()):
            if upper and solution.lower < incumbent.ceiling:
                upper = _in_time(plainer_upper_proof(graph, upper), budget) or upper
            if lower and solution.upper > incumbent.floor:
                plainer = _in_time(plainer_lower_proof(graph, lower), budget)
                if (
                    not plainer
                    and incumbent.proved.simplify
                    and incumbent.proved.proof is lower
                    and budget.time_left() > 0
                ):
                    lower = incumbent.proved.simplify() or lower
                lower = plainer or lower
    except KeyboardInterrupt:
        if is_second_press():
            raise
        solution = replace(solution, stopped="interrupt")
    return replace(solution, certificate=Certificate(lower, upper))


def _in_time(steps: Steps[T | None], budget: Budget) -> T | None:
    while budget.time_left() > 0:
        try:
            next(steps)
        except StopIteration as stop:
            result: T | None = stop.value
            return result
    return None
