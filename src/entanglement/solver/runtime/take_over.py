"""Hand a component its part of a stored certificate, for the searches to improve."""

from entanglement.graph.digraph import places
from entanglement.solver.state.component import Component
from entanglement.solver.state.plan import Plan
from entanglement.solver.state.search import Won
from entanglement.solver.state.stored import Stored
from entanglement.solver.steps import Steps
from entanglement.solver.upper import cycle_rank


def take_over(component: Component, stored: Stored) -> Steps[None]:
    place = places(component.vertices, stored.size)
    if stored.plan:
        plan = stored.plan.on_component(place)
        component.record(Won(plan))
        yield
        component.guards = yield from _guards_alone(component, plan)
    component.stored_core = stored.core_within(component.reduced, place)


def _guards_alone(component: Component, plan: Plan) -> Steps[Plan]:
    """The plan's guards on `for_cops`, and greedy ones where those do not meet every cycle."""
    digraph, vertices = component.for_cops
    place = places(vertices, len(plan.order))
    groups = (place[group] for group in cycle_rank.guard_groups(plan))
    return cycle_rank.realize(digraph, [group[group >= 0] for group in groups])
