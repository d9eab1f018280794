"""Find small cores of a large digraph."""

from random import Random
from typing import NamedTuple

import numpy as np

from entanglement.graph.digraph import Digraph, Ints, ints, mask_of, numbers, places
from entanglement.solver.lower import _shrinking
from entanglement.solver.state.minors import MinorModel, bypassed, core_on, in_and_out_trees
from entanglement.solver.steps import SLICE, Steps

# How far chance may outweigh the harm of a merge. No one value suits all graphs.
_SHRINKING_NOISES = (0.01, 0.3, 1.0)


def merge_chains(digraph: Digraph) -> Steps[MinorModel]:
    """A butterfly core: a vertex with one predecessor, or one successor, joins its branch."""
    core = MinorModel(digraph, numbers(digraph.size), numbers(digraph.size), butterfly=True)
    for _ in range(3):  # later rounds find little, and each costs a pass
        backwards = bypassed(core.digraph.reversed())
        if backwards.digraph.size == core.digraph.size:
            break
        core = core.then(backwards._replace(digraph=backwards.digraph.reversed()))
        core = core.then(bypassed(core.digraph))
        yield
    return core


def unmerged(host: Digraph, core: MinorModel) -> MinorModel:
    """The plain core that keeps the forks of a butterfly core: the subgraph that it needs, bypassed."""
    needed, _ = core.needed_vertices(host)
    kept = ints(np.sort(needed))
    subgraph = MinorModel(host.induced(kept), places(kept, host.size), kept)
    return subgraph.then(bypassed(subgraph.digraph))


def core_around_random_roots(digraph: Digraph, size: int, rng: Random) -> MinorModel:
    """Each vertex joins the root nearest to it: crude, but a few passes however large the digraph."""
    degrees = digraph.out_degrees() + np.random.default_rng(rng.getrandbits(63)).random(digraph.size) * 2
    roots = ints(np.argpartition(-degrees, size)[:size])
    return core_on(digraph, digraph.reversed().nearest_start(roots)[0], roots)


def split(host: Digraph, core: MinorModel, more: int, rng: Random) -> MinorModel:
    """Make up to so many more vertices roots, at ends of random arcs. Each takes what is nearest in its branch."""
    chosen = host.tails[rng.sample(range(len(host.tails)), min(more, len(host.tails)))]
    roots = ints(np.append(core.roots, np.setdiff1d(chosen[core.branch_of[chosen] >= 0], core.roots)))
    inward, outward = in_and_out_trees(host, core.branch_of, roots)
    branch_of = np.where(inward.branch_of >= 0, inward.branch_of, outward.branch_of)
    return core_on(host, branch_of, roots, core.butterfly)


class Shrinking(NamedTuple):
    """One greedy run down to nothing, from which a core of any size can be taken."""

    digraph: Digraph
    merges: Ints
    densest_size: int
    densest_degree: int
    butterfly: bool

    def core(self, size: int) -> MinorModel:
        total = self.digraph.size
        gone, hosts = self.merges[: max(total - size, 0)].T
        root = np.append(numbers(total), np.int32(-1))
        root[gone] = hosts
        while not np.array_equal(further := root[root], root):
            root = further
        roots = ints(np.flatnonzero(~mask_of(gone, total)))
        return core_on(self.digraph, places(roots, total + 1)[root[:total]], roots, self.butterfly)

    def nested_cores(self, larger: int, smaller: int) -> tuple[MinorModel, MinorModel]:
        """The core of the larger size, and that of the smaller size as a core of it."""
        outer, inner = self.core(larger), self.core(smaller)
        branch_of, roots = inner.branch_of[outer.roots], outer.branch_of[inner.roots]
        return outer, core_on(outer.digraph, branch_of, roots, self.butterfly)


def shrink(digraph: Digraph, rng: Random, butterfly: bool = False, hasty: bool = False) -> Steps[Shrinking]:
    """Each vertex merges into the best of some neighbours. Comparing all would cost the square of the degree."""
    choices = 6 if hasty else 100
    noise, seed = rng.choice(_SHRINKING_NOISES), rng.getrandbits(63)
    shrinker = _shrinking.Shrinker(digraph.size, digraph.tails, digraph.heads, choices, butterfly, noise, seed)
    while not shrinker.advance(SLICE):
        yield
    return Shrinking(digraph, shrinker.history(), digraph.size - shrinker.best_moment, shrinker.best_degree, butterfly)
