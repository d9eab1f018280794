"""Plans of guards from separators, and their improvement by cutting the deepest stretches anew."""

from random import Random

import numpy as np

from entanglement.graph.digraph import Digraph, ints
from entanglement.solver.state.plan import Plan
from entanglement.solver.steps import Steps
from entanglement.solver.upper import cycle_rank
from entanglement.solver.upper.cycle_rank import Cutting

# Dense graphs gain from long annealing, and graphs with hubs from weight on the degree.
_SEPARATOR_SWEEPS = (30, 100, 300, 1000)
_DEPTH_EXPONENTS = (0.3, 1.0)
_DEGREE_WEIGHTS = (0.01, 1.2)
# Where one set of guards must meet nearly all cycles, as in circuits, greed beats separators.
GREEDY_PLAN_EVERY = 4
# Stretches within this share of the deepest are cut anew with it, or they would be the deepest next.
_RECUT_SLACK = 0.05


def random_cutting(tries: int, rng: Random) -> Cutting:
    """No one setting suits all graphs, nor all parts of one."""
    sweeps = rng.choice(_SEPARATOR_SWEEPS)
    return Cutting(tries, sweeps, rng.uniform(*_DEPTH_EXPONENTS), rng.uniform(*_DEGREE_WEIGHTS))


def quick_guards(digraph: Digraph, rng: Random, effort: int) -> Steps[Plan]:
    """A plan for a small digraph, of one kind or the other."""
    if rng.random() < 1 / GREEDY_PLAN_EVERY:
        return cycle_rank.greedy_plan(digraph, rng, effort)
    return cycle_rank.dissect(digraph, random_cutting(2, rng)._replace(sweeps=min(_SEPARATOR_SWEEPS)), rng)


def recut(digraph: Digraph, plan: Plan, outer_guards: int, cutting: Cutting, rng: Random) -> Steps[Plan]:
    """Keep the guards down to this depth, and dissect each deep stretch under them again. None gets deeper."""
    starts = plan.guards[plan.depth[plan.guards] == outer_guards + 1]
    ends = plan.guard_end[starts]
    old_depths = np.maximum.reduceat(plan.depth, starts)
    deep = old_depths >= plan.bound - int(_RECUT_SLACK * (plan.bound - outer_guards))
    starts, lengths, old_depths = starts[deep], (ends - starts)[deep], old_depths[deep]
    firsts = np.cumsum(lengths) - lengths
    stretch_of = np.repeat(np.arange(len(starts)), lengths)
    old_places = ints(np.arange(len(stretch_of)) + (starts - firsts)[stretch_of])
    stretches = digraph.induced(plan.order[old_places]).arcs_within(ints(stretch_of))
    new = yield from cycle_rank.dissect(stretches, cutting, rng)

    # The new plan may interleave the strong components of different stretches. Sorting moves each of them whole.
    taken = np.argsort(stretch_of[new.order], kind="stable")
    is_better = (np.maximum.reduceat(new.depth[taken], firsts) + outer_guards <= old_depths)[stretch_of]
    taken, targets = taken[is_better], old_places[is_better]
    order, guard_end = plan.order.copy(), plan.guard_end.copy()
    order[targets] = plan.order[old_places[new.order[taken]]]
    guard_end[targets] = np.where(new.guard_end[taken], new.guard_end[taken] - taken + targets, 0)
    return Plan(order, guard_end)
