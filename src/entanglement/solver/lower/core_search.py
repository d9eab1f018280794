"""Raise the lower bound of a component by searching its cores."""

from itertools import count
from random import Random

from entanglement.solver.exact.traps import memory_to_start
from entanglement.solver.lower.contender import Contender
from entanglement.solver.lower.offers import offer_densest
from entanglement.solver.lower.shrinking import core_around_random_roots, merge_chains
from entanglement.solver.state.component import Component
from entanglement.solver.state.minors import MinorModel
from entanglement.solver.state.search import Searching, Share
from entanglement.solver.steps import SLICE

# Shrinking keeps a hash table of arcs. A digraph that is too large for it is first cut down to a rough core.
_SHRINKING_BYTES_PER_ARC = 80
_MOST_ARCS_TO_SHRINK = 600_000
# Shrinking more takes so long that a rough core should give a bound meanwhile.
_MOST_ARCS_WITHOUT_A_ROUGH_BOUND = 250_000
_ROUGH_CORE_SIZE = 3000
# A smaller digraph gets plain cores before butterfly cores, since version 1 can hold their proofs.
_LARGEST_WITH_PLAIN_CORES_FIRST = 100
# Vertices of a core for each cop. Dense graphs do best near the first, and sparse ones anywhere.
_CORE_SIZES_PER_COP = (1.25, 1.8, 2.8, 4.5, 7.5, 12)
_CORE_SIZE_JITTER = (0.85, 1.15)
# One short search can miss a bound by this much, so only a larger fall shows that cores have grown too large.
_RATING_NOISE = 1
# The best size is often between two of the above, and a large core that is shrunk does better than a fresh small one.
_RESIZINGS = (0.6, 0.8, 1.2, 1.4)
# Regrowing counts the arcs between each two branches in a matrix.
_LARGEST_CONTENDER = 1500
# Branches grow faster in a coarse core than in the digraph. Later tournaments take finer ones.
_HOST_VERTICES_PER_BRANCH = 25
# A tournament takes about a second on a small graph. The next one has more effort, by this power of its number.
_ROUNDS = 6
_EFFORT_PER_ROUND = 1.7
_EFFORT_GROWTH = 0.7
# Many variants with a short regrowing do better than a few with a long one.
_VARIANTS_PER_ROUND = 8
# With its forks kept, a butterfly core has far more traps.
_UNMERGED_EFFORT = 150 * SLICE


def search_hastily(component: Component, share: Share) -> Searching[None]:
    """One shrinking, in about linear time."""
    if component.stored_core:
        return
    start, arcs = component.reduced, len(component.reduced.digraph.heads)
    if arcs > min(_MOST_ARCS_WITHOUT_A_ROUGH_BOUND, _most_arcs(share)):
        yield from offer_densest(component, _rough(start, share.rng), share.rng, hasty=True)
    start = (yield from _starts(start))[0]
    if len(start.digraph.heads) <= _most_arcs(share):
        yield from offer_densest(component, start, share.rng, hasty=True)


def _most_arcs(share: Share) -> int:
    return min(_MOST_ARCS_TO_SHRINK, share.memory // _SHRINKING_BYTES_PER_ARC)


def _starts(whole: MinorModel) -> Searching[list[MinorModel]]:
    """The plain core, and for a digraph a butterfly core too, the more promising one first."""
    if whole.digraph.is_symmetric():
        return [whole]
    yield None
    butterfly = whole.then((yield from merge_chains(whole.digraph)))
    return [butterfly, whole] if whole.digraph.size > _LARGEST_WITH_PLAIN_CORES_FIRST else [whole, butterfly]


def search_cores(component: Component, share: Share) -> Searching[None]:
    """Hold tournaments for ever, each with more effort than the last."""
    whole, rng = component.reduced, share.rng
    starts, tournaments = (yield from _starts(whole)), _Tournaments(component, *share)
    if component.stored_core:
        yield from tournaments.play_off([Contender(component, whole, component.stored_core, *share)], 1)
    for number in count(1):
        scale, contenders = number**_EFFORT_GROWTH, []
        for start in starts:
            host = start if len(start.digraph.heads) <= _most_arcs(share) else _rough(start, rng)
            contenders += yield from tournaments.enter(host, scale)
        if contenders:
            yield from tournaments.play_off(contenders, scale)
        yield None


def _rough(core: MinorModel, rng: Random) -> MinorModel:
    return core.then(core_around_random_roots(core.digraph, min(core.digraph.size // 2, _ROUGH_CORE_SIZE), rng))


class _Tournaments:
    """Which size and kind of core suits a graph is not known beforehand, so they compete for the time."""

    def __init__(self, component: Component, memory: int, rng: Random) -> None:
        self._component = component
        self._memory = memory
        self._rng = rng

    def _fits(self, size: int) -> bool:
        return size <= _LARGEST_CONTENDER and memory_to_start(2 * size) <= self._memory

    def enter(self, start: MinorModel, scale: float) -> Searching[list[Contender]]:
        """Cores of growing size from one shrinking, until they get worse."""
        shrinking = yield from offer_densest(self._component, start, self._rng)
        found: list[Contender] = []
        for ratio in _CORE_SIZES_PER_COP:
            size = int(self._component.incumbent.lower * ratio * self._rng.uniform(*_CORE_SIZE_JITTER)) + 2
            size = min(size, start.digraph.size)
            if not size or not self._fits(size):
                break
            host, core = shrinking.nested_cores(int(size * scale**2 * _HOST_VERTICES_PER_BRANCH), size)
            found.append(Contender(self._component, start.then(host), core, self._memory, self._rng))
            yield from found[-1].improve(1, scale)
            fall = max(each.rating.bound for each in found) - found[-1].rating.bound
            if size == start.digraph.size or fall > _RATING_NOISE:
                break
        return found

    def play_off(self, contenders: list[Contender], scale: float) -> Searching[None]:
        """In each round the worse half is out, and the leader's core comes in again at another size."""
        # Winning back a cop costs as much as all the rounds, so it is tried only once.
        has_tried, winning_back_effort = False, int(scale * _UNMERGED_EFFORT)
        for _ in range(_ROUNDS):
            close = [each for each in contenders if each.may_have_lost_the_last_cop]
            if close and not has_tried:
                has_tried = True
                yield from max(close, key=lambda each: each.rating).win_back_a_cop(winning_back_effort)
            contenders = sorted(contenders, key=lambda each: each.rating, reverse=True)[: (len(contenders) + 1) // 2]
            scale *= _EFFORT_PER_ROUND
            size = int(contenders[0].size * self._rng.choice(_RESIZINGS)) + 1
            if self._fits(size):
                contenders.append((yield from contenders[0].resized(size, scale)))
            for contender in contenders:
                yield from contender.improve(max(_VARIANTS_PER_ROUND // len(contenders), 1), scale)
