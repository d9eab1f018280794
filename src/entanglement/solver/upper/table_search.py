"""Save cops in a plan of guards by solving its deepest stretches exactly.

Guards never move on, and exact strategies are costly to find. But the exact search quickly refutes a
number of cops that is too small, so it can tell how many guards a strategy can afford to begin with.
What those guards leave is small enough to win on.
"""

from itertools import count

import numpy as np

from entanglement.graph.digraph import Digraph
from entanglement.solver.exact.traps import LARGEST_TABLE
from entanglement.solver.state.blocks import well_rooted
from entanglement.solver.state.component import Component
from entanglement.solver.state.plan import Plan
from entanglement.solver.state.search import Searching, Share, Won
from entanglement.solver.steps import ENDLESS_EFFORT, SLICE, Steps
from entanglement.solver.upper import cycle_rank, strips
from entanglement.solver.upper.attempts import Attempt
from entanglement.solver.upper.dissection import quick_guards
from entanglement.solver.upper.offers import offer_plan, offer_subplan

_LARGEST_SHARE_OF_A_STEP = 0.25
_EFFORT_PER_FAILURE = 0.25
# The shallowest plan is often not the one that leaves the easiest stretches, so most attempts begin with a fresh one.
_FRESH_GUARDS_SHARE = 0.7


def step_down(component: Component, share: Share) -> Searching[None]:
    """Aim a little below the upper bound, with more effort after each failure."""
    digraph, failures = component.for_cops.digraph, 0
    for attempt in count():
        while (guards := component.guards) is None:
            yield None
        gap = component.plan.bound - component.incumbent.enough
        target = component.plan.bound - max(int(gap * _LARGEST_SHARE_OF_A_STEP * share.rng.random()), 1)
        if digraph.size <= LARGEST_TABLE and attempt and share.rng.random() < _FRESH_GUARDS_SHARE:
            guards = yield from quick_guards(digraph, share.rng, ENDLESS_EFFORT)
        plan = yield from tighten(digraph, guards, target, share, int(SLICE * (1 + failures * _EFFORT_PER_FAILURE)))
        failures += plan.bound >= component.plan.bound
        yield from offer_plan(component, plan)
        yield None


def tighten(digraph: Digraph, plan: Plan, target: int, share: Share, effort: int) -> Steps[Plan]:
    """A plan with `target` cops, or as near to it as the effort gets."""
    while plan.bound > target:
        around = plan.guards_around(int(np.argmax(plan.depth)))
        for outer_guards in range(min(len(around) - 1, target - 2), -1, -1):
            start, cops = int(around[outer_guards]), target - outer_guards
            stretch = digraph.induced(plan.order[start : plan.guard_end[start]])
            answer = yield from Attempt(share, effort).on_components(stretch, cops)
            if isinstance(answer, Won):
                plan = plan.replacing({start: (yield from cycle_rank.realize(stretch, answer.plan))})
                break
            # Under fewer guards the stretch is larger still. Only a few cops with gates do not mind that.
            if answer is None and not (stretch.size > LARGEST_TABLE and cops < strips.MOST_COPS):
                return plan
            yield
        else:
            break
    return plan


def search_in_blocks(component: Component, share: Share) -> Searching[None]:
    """Search within the blocks, with more effort and another root after each failure."""
    for attempt in count():
        yield None
        blocks = well_rooted(component.blocks, share.rng if attempt else None)
        # The blocks alone can only tell the value to within one.
        enough, bound = component.incumbent.enough, component.plan.bound
        k = (min(enough + 1, bound - 1), enough, bound - 1)[attempt % 3]
        yield from offer_subplan(component, (yield from Attempt(share, SLICE * (1 + attempt)).on_blocks(blocks, k)))
