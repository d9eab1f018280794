import math
import random
import signal
from itertools import product

import pytest

import entanglement as ent
from entanglement.parity.arena import NO_MOVE
from entanglement.parity.game import game_on
from entanglement.parity.methods import cop_search, cops
from entanglement.parity.methods.cops import solve_by_cops
from entanglement.parity.methods.profiles import beats, best, closed, liking
from entanglement.parity.methods.turn import Turn, TurnOver
from entanglement.parity.verify import check_regions
from entanglement.solver.runtime import interrupts

from parity_games import HARD_FAMILIES, arena_from, hard_arena, random_arena, zielonka


def free(amount):
    pass


ENDLESS = Turn(spend=free, hold=free, seconds=math.inf, memory=1 << 30, threads=1)


def solved(arena):
    regions = solve_by_cops(arena, ENDLESS)
    check_regions(arena, regions, range(arena.size))
    assert ((regions.move != NO_MOVE) == (regions.winner == arena.owner)).all()
    return regions


def ring(size):
    return arena_from([(v, v % 2, [(v - 1) % size, (v + 1) % size]) for v in range(size)])


@pytest.mark.parametrize("first", range(0, 2000, 500))
def test_it_agrees_with_zielonka(first):
    for seed in range(first, first + 500):
        arena = random_arena(seed, most=8, dead_ends=False)
        assert solved(arena).winner.tolist() == zielonka(arena), seed


def test_the_solution_does_not_depend_on_the_cops(monkeypatch):
    arenas = [random_arena(seed, most=8, dead_ends=False) for seed in range(100)]
    by_few = [solved(arena).move.tolist() for arena in arenas]
    monkeypatch.setattr(cops, "cops_for", lambda arena, turn: lambda thief, team: team | {thief})
    assert [solved(arena).move.tolist() for arena in arenas] == by_few


@pytest.mark.parametrize("family", HARD_FAMILIES)
def test_it_solves_the_hard_families(family):
    arena = hard_arena(family, 7)
    assert solved(arena).winner.tolist() == zielonka(arena)


def test_with_no_time_to_find_few_cops_it_takes_more():
    arena = hard_arena("ladder", 12)
    regions = solve_by_cops(arena, ENDLESS._replace(seconds=0))
    assert regions.move.tolist() == solved(arena).move.tolist()


def test_ctrl_c_in_the_search_for_cops_ends_the_run_as_a_limit_does(monkeypatch):
    def interrupted_solve(graph, seconds, progress, **limits):
        def press_once(lower, upper):
            if presses:
                signal.raise_signal(presses.pop())
            progress(lower, upper)

        return ent.solve(graph, seconds, progress=press_once, **limits)

    presses, rng = [signal.SIGINT], random.Random(0)
    monkeypatch.setattr(cop_search, "solve", interrupted_solve)
    monkeypatch.setattr(interrupts, "_last_press", -math.inf)
    tangled = arena_from([(v, v % 2, [(v + step) % 300 for step in rng.sample(range(1, 300), 5)]) for v in range(300)])
    assert ent.solve_parity(game_on(tangled), method="cops").stopped == "interrupt"


def test_staying_in_the_region_is_not_enough():
    arena = arena_from([(0, 0, [1, 2]), (1, 0, [0]), (2, 0, [0])])
    assert solved(arena).move.tolist() == [2, 0, 0]


def test_a_long_chase_needs_no_recursion():
    size = 5000
    assert solved(arena_from([(v, v % 2, [(v + 1) % size]) for v in range(size)])).winner.tolist() == [1] * size


@pytest.mark.parametrize("limit", ["spend", "hold"])
def test_it_stops_in_the_middle_when_the_turn_is_over(limit, monkeypatch):
    monkeypatch.setattr(cop_search, "_SECONDS_BETWEEN_POLLS", None)  # so that the calls are the same each time
    amounts = []
    solve_by_cops(ring(12), ENDLESS._replace(**{limit: amounts.append}))
    assert len(amounts) > 100 and min(amounts) >= 0 and max(amounts[2:]) > 0
    calls = iter(range(len(amounts) // 2))

    def run_out(amount):
        if next(calls, None) is None:
            raise TurnOver

    with pytest.raises(TurnOver):
        solve_by_cops(ring(12), ENDLESS._replace(**{limit: run_out}))


def test_the_higher_of_two_priorities_respects_the_liking():
    assert sorted(range(6), key=liking) == [5, 3, 1, 0, 2, 4]
    for a, b, c in product(range(6), repeat=3):
        assert liking(a) > liking(b) or liking(max(a, c)) <= liking(max(b, c))


def test_the_best_profiles_beat_all_others_but_not_each_other():
    rng = random.Random(0)
    for _ in range(200):
        profiles = [{x: rng.randrange(5) for x in rng.sample(range(4), rng.randint(2, 4))} for _ in range(8)]
        kept = best(profiles, free)
        assert all(any(beats(one, other) for one in kept) for other in profiles)
        assert sum(beats(one, other) for one in kept for other in kept) == len(kept)


def test_closing_drops_odd_returns_and_erases_even_ones():
    assert closed(0, [{0: 3, 1: 4}, {0: 2, 1: 1}, {2: 0}], free) == [{1: 1}, {2: 0}]
