import itertools
import signal

import networkx as nx
import pytest

import entanglement as ent
from entanglement.parity import solve
from entanglement.parity.game import game_on
from entanglement.parity.methods import schedule
from entanglement.solver.runtime import interrupts

from parity_games import arena_from, hard_arena, joined, random_arena, zielonka

METHODS = ["auto", "tangles", "elimination", "cops"]
LOOP = game_on(arena_from([(0, 0, [0])]))


def solved(game, **options):
    solution = ent.solve_parity(game, **options)
    assert ent.verify_parity(game, solution)
    return solution


@pytest.fixture
def easy_and_hard():
    """A dead end and a loop with its attractor, beside a game that takes many polls."""
    easy = arena_from([(0, 0, []), (10**6, 0, [1]), (1, 0, [0, 1])])
    return game_on(joined([easy, hard_arena("braid", 2000)]))


@pytest.fixture
def ticking(monkeypatch):
    """Each look at the clock finds it an hour later."""
    hours = itertools.count(solve.monotonic() + 3600, 3600)
    monkeypatch.setattr(solve, "monotonic", lambda: next(hours))


def assert_stopped_halfway(solution, game, reason):
    assert solution.stopped == reason and reason in str(solution)
    assert [solution.winner[v] for v in range(3)] == [1, 0, 0]
    assert (solution.strategy[1], solution.strategy[2]) == (1, 1)
    assert len(solution.winner) < len(game.owner)


@pytest.mark.parametrize("method", METHODS)
def test_each_method_agrees_with_zielonka(method):
    for seed in range(150):
        arena = random_arena(seed, most=8)
        solution = solved(game_on(arena), method=method)
        assert list(solution.winner.values()) == zielonka(arena), seed
        assert solution.stopped is None


@pytest.mark.parametrize("method", METHODS)
def test_a_player_who_cannot_move_loses(method):
    arcs = [("choice", "even's end"), ("choice", "odd's end"), ("forced", "even's end")]
    owner = {"choice": 0, "forced": 0, "even's end": 0, "odd's end": 1}
    solution = solved(ent.ParityGame(arcs, dict.fromkeys(owner, 2), owner), method=method)
    assert solution.winner == {"choice": 0, "forced": 1, "even's end": 1, "odd's end": 0}
    assert solution.strategy == {"choice": "odd's end"}


@pytest.mark.parametrize("method", METHODS)
def test_a_game_may_be_empty(method):
    solution = solved(ent.ParityGame([], {}, {}), method=method)
    assert (solution.winner, solution.strategy, solution.stopped) == ({}, {}, None)


@pytest.mark.parametrize("method", METHODS)
def test_a_networkx_digraph_is_solved_by_label(method):
    digraph = nx.DiGraph([("idle", (1, "busy")), ((1, "busy"), "idle"), ("idle", "jam"), ("jam", "jam")])
    nx.set_node_attributes(digraph, {"idle": 1, (1, "busy"): 2, "jam": 3}, "priority")
    nx.set_node_attributes(digraph, {"idle": 0, (1, "busy"): 1, "jam": 1}, "owner")
    solution = solved(ent.ParityGame(digraph), method=method)
    assert solution.winner == {"idle": 0, (1, "busy"): 0, "jam": 1}
    assert solution.strategy == {"idle": (1, "busy"), "jam": "jam"}
    assert solution.method == ("tangles" if method == "auto" else method)


def test_short_turns_share_the_work_among_the_methods(monkeypatch):
    for name, value in [("_PASSES", 0), ("_LEAST_WORK", 1)]:
        monkeypatch.setattr(schedule, name, value)
    methods = set()
    for seed in range(300):
        arena = random_arena(seed, most=20)
        solution = solved(game_on(arena))
        assert list(solution.winner.values()) == zielonka(arena), seed
        methods.add(solution.method)
    assert "tangles+elimination" in methods


@pytest.mark.parametrize("method", ["auto", "tangles"])
def test_the_time_limit_keeps_what_is_decided(easy_and_hard, method):
    assert_stopped_halfway(solved(easy_and_hard, time_limit=0, method=method), easy_and_hard, "time limit")


@pytest.mark.parametrize("method", ["elimination", "cops"])
def test_the_time_limit_stops_the_other_methods_too(easy_and_hard, method):
    solution = solved(easy_and_hard, time_limit=0, method=method)
    assert solution.stopped == "time limit" and solution.winner[0] == 1
    assert len(solution.winner) < len(easy_and_hard.owner)


def test_a_method_that_is_alone_stops_at_the_memory_limit(easy_and_hard):
    solution = solved(easy_and_hard, method="elimination", memory_limit=1)
    assert solution.stopped == "memory limit" and solution.winner[0] == 1


def test_auto_needs_no_tables():
    arena = hard_arena("braid", 12)
    solution = solved(game_on(arena), memory_limit=1)
    assert solution.stopped is None and list(solution.winner.values()) == zielonka(arena)


def test_memory_that_the_system_refuses_acts_as_a_limit(easy_and_hard, ticking):
    def refuse(decided, total):
        raise MemoryError

    assert_stopped_halfway(solved(easy_and_hard, time_limit=None, progress=refuse), easy_and_hard, "memory limit")


def test_progress_counts_the_decided_vertices(ticking):
    game, reports = game_on(hard_arena("braid", 1000)), []
    solved(game, time_limit=None, progress=lambda *report: reports.append(report))
    assert len(reports) > 1 and reports == sorted(reports)
    assert all(0 <= decided <= total == 4000 for decided, total in reports)


def test_progress_may_stop_run_after_run(easy_and_hard, ticking):
    def stop(decided, total):
        raise KeyboardInterrupt

    for _ in range(2):
        assert_stopped_halfway(solved(easy_and_hard, time_limit=None, progress=stop), easy_and_hard, "interrupt")


def test_an_error_in_progress_reaches_the_caller(easy_and_hard, ticking):
    with pytest.raises(ZeroDivisionError):
        ent.solve_parity(easy_and_hard, time_limit=None, progress=lambda decided, total: total / 0)


def test_ctrl_c_acts_as_a_limit_and_a_second_press_raises(easy_and_hard, monkeypatch):
    monkeypatch.setattr(interrupts, "_last_press", float("-inf"))
    monkeypatch.setattr(interrupts, "monotonic", lambda: 0.0)
    monkeypatch.setattr(solve._Watch, "poll", lambda self, decided: signal.default_int_handler(signal.SIGINT, None))
    assert_stopped_halfway(solved(easy_and_hard), easy_and_hard, "interrupt")
    with pytest.raises(KeyboardInterrupt):
        ent.solve_parity(easy_and_hard)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"game": nx.DiGraph()}, "expected a ParityGame"),
        ({"game": "arbiter.pg"}, "read_parity"),
        ({"method": "zielonka"}, "method must be one of auto, tangles, elimination, cops"),
        ({"method": ["auto"]}, "method must be"),
        ({"time_limit": -1}, "time_limit must be"),
        ({"time_limit": float("nan")}, "time_limit must be"),
        ({"time_limit": "cops"}, "time_limit must be"),
        ({"memory_limit": 0}, "memory_limit must be"),
        ({"threads": 1.5}, "threads must be"),
        ({"progress": True}, "progress must be a function of the decided"),
    ],
)
def test_a_bad_argument_is_named(arguments, cause):
    with pytest.raises(ent.InvalidInput, match=cause):
        ent.solve_parity(**{"game": LOOP, **arguments})
