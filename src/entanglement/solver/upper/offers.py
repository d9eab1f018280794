"""Carry what the cops' searches find over to the component, and yield it as an outcome."""

from entanglement.solver.state.component import Component
from entanglement.solver.state.plan import Plan, Subplan
from entanglement.solver.state.search import Searching, Won
from entanglement.solver.upper import cycle_rank


def offer_plan(component: Component, plan: Plan) -> Searching[None]:
    """The plan is for `component.for_cops`."""
    if plan.bound < component.plan.bound:
        yield Won((yield from cycle_rank.carried_over(plan, component.for_cops.vertices, component.digraph)))


def offer_subplan(component: Component, subplan: Subplan | None) -> Searching[None]:
    """The subplan is for the whole of `component.for_cops`."""
    if subplan:
        yield from offer_plan(component, Plan.of(subplan, component.for_cops.digraph.size))
