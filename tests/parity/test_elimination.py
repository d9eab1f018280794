import math

import numpy as np
import pytest

from entanglement.parity.arena import NO_MOVE
from entanglement.parity.methods import elimination
from entanglement.parity.methods.elimination import solve_by_elimination
from entanglement.parity.methods.turn import Turn, TurnOver
from entanglement.parity.verify import check_regions

from parity_games import HARD_FAMILIES, arena_from, hard_arena, random_arena, renumbered, zielonka


def free(amount):
    pass


ENDLESS = Turn(spend=free, hold=free, seconds=math.inf, memory=1 << 30, threads=1)


def winners(arena, turn=ENDLESS):
    regions = solve_by_elimination(arena, turn)
    check_regions(arena, regions, range(arena.size))
    assert ((regions.move != NO_MOVE) == (regions.winner == arena.owner)).all()
    return regions.winner.tolist()


def work_for(arena):
    spent = []
    winners(arena, ENDLESS._replace(spend=spent.append))
    return sum(spent)


@pytest.mark.parametrize("first", range(0, 3000, 1000))
def test_it_agrees_with_zielonka(first):
    for seed in range(first, first + 1000):
        arena = random_arena(seed, most=16, dead_ends=False)
        assert winners(arena) == zielonka(arena), seed


def test_any_order_is_right(monkeypatch):
    rng = np.random.default_rng(0)
    monkeypatch.setattr(
        elimination, "elimination_order", lambda offsets, *_: rng.permutation(len(offsets) - 1).astype(np.int32)
    )
    for seed in range(1000):
        arena = random_arena(seed, most=10, dead_ends=False)
        assert winners(arena) == zielonka(arena), seed


def test_priorities_may_be_huge():
    arena = arena_from([(2**62 + 1, 0, [1]), (2**62, 0, [0, 1]), (2**62 + 3, 1, [0, 2])])
    assert winners(arena) == [0, 0, 1]


@pytest.mark.parametrize("family", HARD_FAMILIES)
def test_the_work_on_a_hard_family_grows_about_linearly(family):
    small, large = (work_for(renumbered(hard_arena(family, levels), 0)) for levels in (3000, 30_000))
    assert 0 < large < 15 * small


@pytest.mark.parametrize("limit", ["spend", "hold"])
def test_it_stops_when_its_turn_is_over(limit):
    def refuse(amount):
        raise TurnOver

    with pytest.raises(TurnOver):
        solve_by_elimination(hard_arena("braid", 5000), ENDLESS._replace(**{limit: refuse}))
