"""Searches for plans of guards alone. The best one is kept on the component, for tables to be cut into."""

from itertools import count
from random import Random

from entanglement.solver.state.component import Component
from entanglement.solver.state.plan import Plan
from entanglement.solver.state.search import Searching, Share, Won
from entanglement.solver.steps import SLICE
from entanglement.solver.upper import cycle_rank
from entanglement.solver.upper.cycle_rank import Cutting
from entanglement.solver.upper.dissection import GREEDY_PLAN_EVERY, random_cutting, recut
from entanglement.solver.upper.offers import offer_plan

# The first plan must be quick: one try, little annealing, and middling weights.
_FIRST_CUTTING = Cutting(1, 30, 0.6, 0.7)
# The tries for each separator then double from plan to plan. In products of protocols, few of them find the best.
_MOST_SEPARATOR_TRIES = 128
_MOST_RECUTS = 8
# Up to here, fresh plans do all that cutting anew would.
_LARGEST_WITHOUT_RECUTS = 150


def _offer_guards(component: Component, plan: Plan) -> Searching[None]:
    if component.guards is None or plan.bound <= component.guards.bound:
        component.guards = plan
        yield from offer_plan(component, plan)


def search_greedily(component: Component, share: Share) -> Searching[None]:
    nester = cycle_rank.by_greed(component.for_cops.digraph, share.rng, cycle_rank.FIRST_GUARDS_EFFORT)
    if (yield from cycle_rank.run_to_beat(nester, lambda: component.plan.bound)):
        yield from _offer_guards(component, (yield from cycle_rank.run(nester)))


def search_layers(component: Component, share: Share) -> Searching[None]:
    """Nested dissection: a first bound for large meshes and strips, in few passes and with no reduction."""
    nester = cycle_rank.by_layers(component.digraph, share.rng)
    if plan := (yield from cycle_rank.run_to_beat(nester, lambda: component.plan.bound)):
        yield Won(plan)


def search_hastily(component: Component, share: Share) -> Searching[None]:
    """One plan from separators, several times sooner than a careful one."""
    nester = cycle_rank.by_separators(component.for_cops.digraph, _FIRST_CUTTING._replace(head_start=0.2), share.rng)
    if plan := (yield from cycle_rank.run_to_beat(nester, lambda: component.plan.bound)):
        yield from offer_plan(component, plan)


def search_guards(component: Component, share: Share) -> Searching[None]:
    """Cycle rank: new plans from separators or from greed, each followed by changes to it or to the best one."""
    digraph, rng, best_cutting = component.for_cops.digraph, share.rng, _FIRST_CUTTING
    for attempt in count():
        effort = 4 * SLICE * (1 + attempt)
        tries = min(2 ** min(attempt, 30), _MOST_SEPARATOR_TRIES)
        if attempt % GREEDY_PLAN_EVERY == 2:
            plan = yield from cycle_rank.greedy_plan(digraph, rng, 10 * effort)
        else:
            is_new = attempt and rng.random() < 0.6
            cutting = random_cutting(tries, rng) if is_new else best_cutting._replace(tries=tries)
            plan = yield from cycle_rank.dissect(digraph, cutting, rng)
            if component.guards is None or plan.bound < component.guards.bound:
                best_cutting = cutting
        yield from _offer_guards(component, plan)
        yield None
        if component.guards and (plan.bound > 1.15 * component.guards.bound or rng.random() < 0.3):
            plan = component.guards
        if digraph.size > _LARGEST_WITHOUT_RECUTS:
            yield from _improve_top_down(component, plan, rng, min(2 + 2 * attempt, _MOST_RECUTS), max(tries // 2, 4))


def _improve_top_down(component: Component, plan: Plan, rng: Random, rounds: int, tries: int) -> Searching[None]:
    """Recut at growing depths, so that no gain is undone by the next."""
    digraph = component.for_cops.digraph
    for done in range(rounds):
        outer_guards = int(plan.bound * (done + rng.random()) / (rounds + 0.5))
        plan = yield from recut(digraph, plan, outer_guards, random_cutting(tries, rng), rng)
        yield from _offer_guards(component, plan)
        yield None
