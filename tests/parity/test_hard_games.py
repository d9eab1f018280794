"""Games that defeat the plain solver are solved at sizes far beyond its reach, however they are numbered or joined."""

from collections import Counter
from itertools import pairwise

import numpy as np
import pytest

import entanglement as ent
from entanglement.parity.arena import UNDECIDED
from entanglement.parity.game import game_on
from entanglement.parity.solution import regions_of
from entanglement.parity.verify import check_regions

from parity_games import HARD_FAMILIES, hard_arena, joined, renumbered, rows_of, strongly_connected, zielonka

MOST_COPS = {"comb": 1, "ladder": 2, "zipper": 2, "braid": 3, "net": 4}
LEVELS = 3000


def winners(arena):
    solution = ent.solve_parity(game_on(arena))
    regions = regions_of(solution)
    assert solution.stopped is None and UNDECIDED not in regions.winner
    check_regions(arena, regions, range(arena.size))
    return regions.winner


@pytest.mark.parametrize("family", HARD_FAMILIES)
def test_two_more_levels_double_the_calls_of_zielonka(family):
    calls = []
    for levels in range(4, 15, 2):
        arena, counts = hard_arena(family, levels), Counter()
        assert zielonka(arena, counts) == winners(arena).tolist()
        calls.append(counts["calls"])
    assert all(later > 2 * earlier for earlier, later in pairwise(calls))


@pytest.mark.parametrize("family", HARD_FAMILIES)
def test_the_entanglement_stays_small(family):
    for levels in (10, 20):
        assert ent.at_most(game_on(hard_arena(family, levels)).graph, k=MOST_COPS[family])


@pytest.mark.parametrize("family", HARD_FAMILIES)
def test_a_large_game_is_solved_however_it_is_numbered(family):
    arena = hard_arena(family, LEVELS)
    won_by_odd = winners(arena).sum()
    assert [winners(renumbered(arena, seed)).sum() for seed in range(2)] == [won_by_odd] * 2


def test_games_side_by_side_keep_their_winners():
    arenas = [hard_arena(family, LEVELS // 3) for family in HARD_FAMILIES]
    assert np.array_equal(winners(joined(arenas)), np.concatenate([winners(arena) for arena in arenas]))


def test_games_joined_into_one_component_are_solved():
    arena = strongly_connected(joined([hard_arena(family, LEVELS // 3) for family in HARD_FAMILIES]))
    assert arena.digraph().strong_components()[0] == 1
    assert winners(arena).sum() == winners(renumbered(arena, 0)).sum()


def test_renumbering_gives_the_same_game_in_another_order():
    def by_priority(arena):
        return sorted((p, owner, sorted(arena.priority[heads].tolist())) for p, owner, heads in rows_of(arena))

    arena = hard_arena("braid", 9)
    other = renumbered(arena, 0)
    assert rows_of(other) != rows_of(arena) and by_priority(other) == by_priority(arena)
