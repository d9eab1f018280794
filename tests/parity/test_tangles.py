"""Promotion and tangle learning, each alone and in turns. Promotion goes first, and would leave no small game over."""

import random

import numpy as np
import pytest

from entanglement.parity.arena import NO_MOVE, UNDECIDED, Regions
from entanglement.parity.methods._board import Board
from entanglement.parity.methods._pieces import Pieces
from entanglement.parity.verify import check_regions

from parity_games import HARD_FAMILIES, arena_from, hard_arena, joined, random_arena, renumbered, zielonka

AMPLE_WORK = 10**8
AMPLE_MEMORY = 1 << 30


def play(arena, work, memory=AMPLE_MEMORY, with_promotion=True, most_stops=10**6):
    """The regions, and how often a piece was left over after its turns."""
    board = Board(arena, lambda decided: None)
    pieces = Pieces(board, True, 0, work, memory, with_promotion)
    stops = 0
    while stops < most_stops and pieces.advance():
        stops += 1
    regions = Regions(*board.finish())
    assert board.decided == np.count_nonzero(regions.winner != UNDECIDED)
    assert ((regions.move != NO_MOVE) == (regions.winner == arena.owner)).all()
    return regions, stops


def tangled_arena(seed):
    """Nearby arcs and distinct priorities make many tangles, which nest and overlap."""
    rng = random.Random(seed)
    size = rng.randint(10, 40)
    steps = [-3, -2, -1, 1, 2, 3]
    return arena_from(
        [
            (priority, priority % 2 ^ (rng.random() < 0.8), [(v + step) % size for step in rng.sample(steps, 2)])
            for v, priority in enumerate(rng.sample(range(size), size))
        ]
    )


@pytest.fixture(scope="module")
def games():
    """Small games, and all their winners in a row."""
    arenas = [random_arena(seed, most=16) for seed in range(2000)] + [tangled_arena(seed) for seed in range(1000)]
    arenas += [hard_arena(family, levels) for family in HARD_FAMILIES for levels in range(1, 9)]
    return arenas, np.concatenate([zielonka(arena) for arena in arenas])


def check_side_by_side(games, runs):
    """One call of the checker for all games, which is far quicker than one for each."""
    arenas, expected = games
    firsts = np.cumsum([0] + [arena.size for arena in arenas[:-1]])
    winner = np.concatenate([regions.winner for regions, _ in runs])
    moves = [
        np.where(run[0].move == NO_MOVE, NO_MOVE, run[0].move + first) for run, first in zip(runs, firsts, strict=True)
    ]
    wrong = np.flatnonzero((winner != expected) & (winner != UNDECIDED))
    assert not len(wrong), f"game {np.searchsorted(firsts, wrong[0], 'right') - 1}"
    check_regions(joined(arenas), Regions(winner, np.concatenate(moves)), range(len(winner)))
    return winner


def test_promotion_alone_agrees_with_zielonka(games):
    def promoted(arena):
        board = Board(arena, lambda decided: None)
        Pieces(board, True, 0, AMPLE_WORK, AMPLE_MEMORY).promote_whole()
        return Regions(*board.finish()), 0

    assert UNDECIDED not in check_side_by_side(games, [promoted(arena) for arena in games[0]])


def test_tangle_learning_alone_agrees_with_zielonka(games):
    runs = [play(arena, AMPLE_WORK, with_promotion=False, most_stops=1) for arena in games[0]]
    assert UNDECIDED not in check_side_by_side(games, runs)


@pytest.mark.parametrize("with_promotion", [True, False])
@pytest.mark.parametrize("work", [1, 25])
def test_turns_may_end_anywhere(games, work, with_promotion):
    runs = [play(arena, work, with_promotion=with_promotion) for arena in games[0]]
    assert UNDECIDED not in check_side_by_side(games, runs)
    assert sum(stops > 0 for _, stops in runs) > 500


@pytest.mark.parametrize("with_promotion", [True, False])
def test_a_run_that_is_cut_short_keeps_only_what_is_proved(games, with_promotion):
    runs = [play(arena, 25, with_promotion=with_promotion, most_stops=3) for arena in games[0]]
    check_side_by_side(games, runs)
    assert sum(UNDECIDED in regions.winner and regions.winner.max() >= 0 for regions, _ in runs) > 20


def test_promotion_finishes_when_there_is_no_room_for_tangles(games):
    runs = [play(arena, 25, memory=1) for arena in games[0]]
    assert UNDECIDED not in check_side_by_side(games, runs)


def test_tangles_keep_to_the_memory_limit():
    arena = hard_arena("braid", 8)
    assert play(arena, AMPLE_WORK, with_promotion=False, most_stops=1)[1] == 0
    assert play(arena, AMPLE_WORK, memory=1, with_promotion=False, most_stops=1)[1] == 1


@pytest.mark.parametrize("with_promotion", [True, False])
def test_many_components_in_any_order(games, with_promotion):
    arenas, expected = games
    arena = renumbered(joined(arenas), 0)
    regions, _ = play(arena, 25, with_promotion=with_promotion)
    check_regions(arena, regions, range(arena.size))
    assert np.bincount(regions.winner).tolist() == np.bincount(expected).tolist()


@pytest.mark.parametrize("scale", [255, 257, 2**32 + 1, 10**16 + 1])
def test_priorities_of_many_digits_are_sorted(scale):
    """An odd factor keeps both the order and the parities."""
    for seed in range(50):
        arena = tangled_arena(seed)
        scaled = type(arena)(arena.offsets, arena.heads, arena.priority * scale, arena.owner)
        assert play(scaled, AMPLE_WORK)[0].winner.tolist() == zielonka(arena)
