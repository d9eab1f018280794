"""Make a core denser: its branches take vertices from each other, by simulated annealing."""

from random import Random

import numpy as np

from entanglement.graph.digraph import Digraph, ints
from entanglement.solver.lower._regrowing import Regrower
from entanglement.solver.state.minors import MinorModel, core_on, in_and_out_trees
from entanglement.solver.steps import SLICE, Steps

# The heat at the start and at the end, where an arc of a core is worth about 2. Results vary little with it.
_REGROWING_HEAT = (0.6, 0.12)
_LEAST_COOLING_STAGES = 5
# Leaning harder evens out the degrees, but at the price of many arcs.
_LEAN_TO_LOW_DEGREES = 0.6
# A move that cuts off more of a tree is slow, and seldom taken.
_MOST_CHANGES_IN_A_MOVE = 8


def regrow(host: Digraph, core: MinorModel, effort: int, rng: Random) -> Steps[MinorModel]:
    """A core of the same size and kind. It is read off the host afresh, so no bound rests on the annealing."""
    back, symmetric, size = host.reversed(), host.is_symmetric(), core.digraph.size
    inward, outward = in_and_out_trees(host, core.branch_of, core.roots)
    tails, heads = outward.branch_of[host.tails], inward.branch_of[host.heads]
    counted = (tails >= 0) & (heads >= 0) & ~(symmetric & (host.tails == host.heads))
    branch, roots = np.array([inward.branch_of, outward.branch_of]), core.roots.copy()
    regrower = Regrower(
        np.array([host.offsets, back.offsets]),
        np.array([host.heads, back.heads]),
        branch,
        np.array([inward.parent, outward.parent]),
        roots,
        ints(np.bincount(tails[counted] * size + heads[counted], minlength=size * size)).reshape(size, size),
        symmetric,
        core.butterfly,
        _MOST_CHANGES_IN_A_MOVE,
        rng.getrandbits(63),
    )
    stages = max(_LEAST_COOLING_STAGES, effort // SLICE)
    for heat in np.geomspace(*_REGROWING_HEAT, stages):
        # An arc is worth more to a core vertex that has fewer than the others.
        usual = max(regrower.out_degrees().mean(), 1)
        shortfall = (usual - np.arange(size + 1)) / usual**0.5
        regrower.advance(effort // stages, np.exp(_LEAN_TO_LOW_DEGREES * shortfall), heat)
        yield
    return core_on(host, branch[0] if symmetric else branch.max(axis=0), roots, core.butterfly)
