"""Upper bounds from cycle rank: cops who each guard one vertex, and move only between disjoint parts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple, TypeAlias

import numpy as np

from entanglement.graph import _arrays
from entanglement.graph.digraph import LARGEST_WITHIN_CACHES, Digraph, Ints, mask_of, numbers, places
from entanglement.solver.state.plan import Plan, Subplan
from entanglement.solver.steps import SLICE, Steps
from entanglement.solver.upper._cycle_rank import Measure, Nester
from entanglement.solver.upper.separators._finder import SeparatorFinder

# The first plan should be ready in a blink; later ones take their time.
FIRST_GUARDS_EFFORT = 10 * SLICE

# A plan without its order: groups of guards and subplans, each before those that it encloses. Since it names
# only the vertices that cops land on, it carries over from a reduced digraph to the original.
Ranking: TypeAlias = Sequence[Ints | Subplan]


def by_greed(digraph: Digraph, rng: Random, effort: int) -> Nester:
    """Large digraphs get their guards in batches, as few as about `effort` units of work pay for."""
    passes = max(effort / (40 * (digraph.size + len(digraph.heads)) + 1), 4)
    share = 0.0 if passes >= digraph.size / 4 else 0.25 / passes
    noise, seed = rng.choice((0.01, 0.1, 0.3)), rng.getrandbits(63)
    return Nester(digraph.offsets, digraph.heads, Measure.WALKS, np.empty(0), share, noise, seed)


def greedy_plan(digraph: Digraph, rng: Random, effort: int) -> Steps[Plan]:
    return run(by_greed(digraph, rng, effort))


def by_layers(digraph: Digraph, rng: Random) -> Nester:
    """Guard a layer of a breadth-first search in each strong component at a time."""
    return Nester(digraph.offsets, digraph.heads, Measure.LAYERS, np.empty(0), 0, 0.01, rng.getrandbits(63))


class Cutting(NamedTuple):
    """How separators are sought: from how many pairs of vertices, and with how much annealing for each guard.

    The depth of a part is taken to grow with its weight to the `exponent`, and a vertex's weight with its degree to the
    `degree_weight`. Each side of a cut begins with a share `head_start` of the weight, which is quicker but blinder.
    """

    tries: int
    sweeps: float
    exponent: float
    degree_weight: float
    head_start: float = 0


def by_separators(digraph: Digraph, cutting: Cutting, rng: Random) -> Nester:
    """Guard a whole separator of each strong component at a time."""
    finder, seed = SeparatorFinder(digraph.size, *cutting, rng.getrandbits(63)), rng.getrandbits(63)
    return Nester(digraph.offsets, digraph.heads, Measure.SEPARATORS, np.empty(0), 0, 0.01, seed, finder)


def dissect(digraph: Digraph, cutting: Cutting, rng: Random) -> Steps[Plan]:
    return run(by_separators(digraph, cutting, rng))


def components_plan(digraph: Digraph) -> Plan:
    """The plan that costs one pass: every vertex of a cyclic strong component is a guard."""
    count, component = digraph.strong_components()
    vertices = digraph.local_order() if digraph.size > LARGEST_WITHIN_CACHES else numbers(digraph.size)
    offsets, order = _arrays.group(component[vertices], vertices, count)
    is_cyclic = mask_of(component[digraph.arcs_within(component).tails], count)
    return Plan(order, np.repeat(offsets[1:] * is_cyclic, np.diff(offsets)))


def run(nester: Nester) -> Steps[Plan]:
    while not nester.advance(SLICE, False):
        yield
    return Plan(*nester.plan())


def run_to_beat(nester: Nester, to_beat: Callable[[], int]) -> Steps[Plan | None]:
    """Go on only until the bound is final, or too high. The plan guards all of the stretches that do not decide it."""
    while not nester.advance(SLICE, True):
        if nester.deepest >= to_beat():
            return None
        yield
    return Plan(*nester.plan()) if nester.deepest < to_beat() else None


def guard_groups(plan: Plan) -> list[Ints]:
    """Guards that follow each other with no split between them form one group."""
    guards, ends, vertices = plan.guards, plan.guard_end[plan.guards], plan.order[plan.guards]
    starts = np.flatnonzero((np.diff(guards, prepend=-2) != 1) | (np.diff(ends, prepend=0) != 0))
    return [vertices[start:end] for start, end in pairwise([*starts.tolist(), len(guards)])]


def ranking_of(plan: Plan) -> Ranking:
    return [*guard_groups(plan), *plan.subplans]


def renumbered(ranking: Ranking, vertices: Ints) -> Ranking:
    return [
        step._replace(vertices=vertices[step.vertices]) if isinstance(step, Subplan) else vertices[step]
        for step in ranking
    ]


def realize(digraph: Digraph, ranking: Ranking) -> Steps[Plan]:
    """The plan that takes guards in the ranking's order, and then greedily. Subplans must be strongly connected."""
    given = np.zeros(digraph.size)
    if groups := [step.vertices if isinstance(step, Subplan) else step for step in ranking]:
        given[np.concatenate(groups)] = np.repeat(np.arange(len(groups), 0, -1), list(map(len, groups)))
    plan = yield from run(Nester(digraph.offsets, digraph.heads, Measure.GIVEN, given, 0.02, 0, 0))

    # A subplan's vertices were taken as one group of guards, whose stretch now becomes the subplan.
    place, guard_end = places(plan.order, digraph.size), plan.guard_end
    subplans = []
    for subplan in ranking:
        if isinstance(subplan, Subplan):
            start = int(place[subplan.vertices].min())
            subplans.append(subplan._replace(start=start, end=int(guard_end[start])))
            guard_end[start : guard_end[start]] = 0
    return Plan(plan.order, guard_end, tuple(subplans))


def carried_over(plan: Plan, vertices: Ints, digraph: Digraph) -> Steps[Plan]:
    """The same plan for a larger digraph, from which the plan's own came by elimination down to `vertices`."""
    return realize(digraph, renumbered(ranking_of(plan), vertices))
