import gzip
import io
import random
import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import entanglement as ent
from entanglement.parity.arena import Regions
from entanglement.parity.game import game_on
from entanglement.parity.verify import check_regions

from parity_games import arena_from, random_arena, rows_of, zielonka
from support import python

# Even wins 0, 1 and 5, which is Odd's dead end. Odd wins the rest.
ROWS = [(2, 1, [1]), (1, 0, [0, 1, 2]), (3, 1, [0, 3]), (2, 0, [2, 4]), (0, 0, []), (0, 1, [])]
GAME = game_on(arena_from(ROWS))
RIGHT = {0: "0", 1: "0 0", 2: "1 3", 3: "1", 4: "1", 5: "0"}


def text(changes=()):
    claims = RIGHT | dict(changes)
    return "paritysol 6;\n" + "".join(f"{v} {claim};\n" for v, claim in claims.items() if claim)


def test_a_right_solution_is_taken_in_every_form(write):
    path = write(text(), "game.sol")
    packed = gzip.compress(text().encode())
    for form in (text(), text().encode(), packed, path, str(path), io.StringIO(text()), ent.solve_parity(GAME)):
        proved = ent.verify_parity(GAME, form)
        assert (proved.winner, proved.strategy) == ({0: 0, 1: 0, 2: 1, 3: 1, 4: 1, 5: 0}, {1: 0, 2: 3})


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({4: "0"}, "Even is said to win 4, but it is a dead end, which its owner loses"),
        ({1: "0"}, "Even is said to win 1 and owns it, but is given no move there"),
        ({1: "0 5"}, "Even is said to win 1 by moving to 5, but the game has no such arc"),
        ({1: "0 2"}, "Even's region is not closed: his own move is 1 -> 2, and 2 is given to Odd"),
        ({0: "1 1", 1: "0 1"}, "Odd's region is not closed: his own move is 0 -> 1, and 1 is given to Even"),
        ({2: "0"}, "Even's region is not closed: Odd can escape by 2 -> 3, and 3 is given to Odd"),
        ({4: None}, "Odd's region is not closed: Even can escape by 3 -> 4, and 4 is undecided"),
        ({1: "0 1"}, "Even's strategy allows the cycle 1 -> 1, which Odd wins: its highest priority is 1"),
        ({0: "1 1", 1: "1"}, "Odd's strategy allows the cycle 0 -> 1 -> 0, which Even wins: its highest priority is 2"),
    ],
)
def test_each_rule_has_its_reason(changes, reason):
    with pytest.raises(ent.InvalidCertificate, match=f"^{re.escape(reason)}$"):
        ent.verify_parity(GAME, text(changes))


@pytest.mark.parametrize("changes", [{9: "0"}, {0: "2"}, {1: "0 9"}, {1: "zero"}, {0: "0;\n0 1 1"}])
def test_a_malformed_solution_is_invalid(changes):
    with pytest.raises(ent.InvalidCertificate, match=r"line \d"):
        ent.verify_parity(GAME, text(changes))


def test_what_is_no_solution_at_all_is_bad_input(tmp_path):
    for game, result in [(GAME, tmp_path / "missing"), (GAME, "missing.sol"), (GAME, None), (GAME.graph, text())]:
        with pytest.raises(ent.InvalidInput):
            ent.verify_parity(game, result)


def test_a_partial_solution_stays_partial():
    proved = ent.verify_parity(GAME, text({2: None, 3: None}))
    assert str(proved) == "Even wins 3 vertices, Odd 1, 2 undecided"
    assert set(proved.winner) == {0, 1, 4, 5}


def test_a_solution_of_another_game_is_matched_by_label():
    arcs, rules = [("a", "b"), ("b", "a"), ("b", "b")], {"priority": {"a": 2, "b": 1}, "owner": {"a": 1, "b": 0}}
    solution = ent.solve_parity(ent.ParityGame(arcs, **rules))
    assert ent.verify_parity(ent.ParityGame(arcs[::-1], **rules), solution).strategy == {"b": "a"}
    with pytest.raises(ent.InvalidCertificate, match="cycle a -> b -> a"):
        ent.verify_parity(ent.ParityGame(arcs, {"a": 3, "b": 1}, rules["owner"]), solution)
    with pytest.raises(ent.InvalidCertificate, match="no vertex a"):
        ent.verify_parity(GAME, solution)


def fault(arena, winner, move):
    try:
        check_regions(arena, Regions(np.array(winner, np.int8), np.array(move, np.int32)), range(arena.size))
    except ent.InvalidCertificate as error:
        return str(error)
    return None


def is_right(rows, winner, move):
    """By the definition, with every cycle listed."""
    plays = nx.DiGraph()
    for v, (_, owner, successors) in enumerate(rows):
        if winner[v] == owner and move[v] not in successors:
            return False
        if winner[v] >= 0:
            plays.add_edges_from((v, w) for w in ([move[v]] if winner[v] == owner else successors))
    return all(winner[v] == winner[w] for v, w in plays.edges) and all(
        max(rows[v][0] for v in cycle) % 2 == winner[cycle[0]] for cycle in nx.simple_cycles(plays)
    )


def test_it_agrees_with_the_definition():
    seen = Counter()
    for seed in range(2000):
        rng, arena = random.Random(seed), random_arena(seed, most=9)
        rows, winner = rows_of(arena), zielonka(arena)
        if seed % 4 == 0:
            winner[rng.randrange(arena.size)] = rng.choice([-1, 0, 1])
        move = [
            rng.choice([w for w in successors if winner[w] == owner] or [-1, 0]) if winner[v] == owner else -1
            for v, (_, owner, successors) in enumerate(rows)
        ]
        reason = fault(arena, winner, move)
        assert (reason is None) == is_right(rows, winner, move), seed
        seen["right" if reason is None else "cycle" if "cycle" in reason else "local"] += 1
        if reason and (shown := re.search(r"cycle ([\d >-]+),", reason)):
            cycle = list(map(int, shown[1].split(" -> ")))
            assert all(w in rows[v][2] and move[v] in (-1, w) for v, w in nx.utils.pairwise(cycle))
            assert max(rows[v][0] for v in cycle) % 2 != winner[cycle[0]]
    assert min(seen[kind] for kind in ("right", "cycle", "local")) > 100


def test_one_losing_cycle_is_found_among_many_nested_ones():
    # Removing the highest priority again and again would take quadratic time on this two-way path.
    size = 50_000
    rows = [(2 * v + 2 if v % 2 else 2 * v - 1, 1, [max(v - 1, 1), min(v + 1, size - 1)]) for v in range(size)]
    rows[0] = (0, 1, [1])
    claim = [0] * size, [-1] * size
    assert fault(arena_from(rows), *claim) is None
    rows[30_001] = (0, *rows[30_001][1:])
    assert "cycle 30000 -> 30001 -> 30000," in fault(arena_from(rows), *claim)


def test_a_long_cycle_is_cut_short():
    ring = arena_from([(int(v == 0), 1, [(v + 1) % 1000]) for v in range(1000)])
    assert "6 -> 7 -> ... (1,000 vertices)" in fault(ring, [0] * 1000, [-1] * 1000)


def test_the_checker_loads_no_solver():
    done = python("""
        import sys, entanglement as ent
        print(ent.verify_parity(ent.ParityGame([(0, 0)], {0: 0}, {0: 1}), "paritysol 1; 0 0;"))
        print([name for name in sys.modules if "parity.methods" in name or "entanglement.solver" in name])
    """)
    assert done.stdout == "Even wins 1 vertex, Odd 0\n[]\n"


def test_a_limit_leaves_the_solution_unchecked():
    with pytest.raises(ent.UncheckedCertificate, match="line_bytes"):
        ent.verify_parity(GAME, text(), limits=ent.Limits(line_bytes=5))
