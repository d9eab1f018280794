"""Games and solutions by label."""

import pickle

import numpy as np
import pytest

import entanglement as ent
from entanglement.parity.arena import Regions
from entanglement.parity.game import arena_of, game_on
from entanglement.parity.solution import solution_of

from parity_games import arena_from, rows_of

ARCS = [("a", "b"), ("b", "c"), ("b", "a")]
PRIORITY, OWNER = {"a": 2, "b": 1, "c": 0}, {"a": 1, "b": 0, "c": 0}
ROWS = [(2, 1, [1]), (1, 0, [0, 2]), (0, 0, [])]


@pytest.mark.parametrize("digraph", [ARCS, {"a": ["b"], "b": ["c", "a"], "c": []}, ent.Graph.from_edges(ARCS, True)])
def test_pairs_and_mappings_are_arcs(digraph):
    game = ent.ParityGame(digraph, PRIORITY, OWNER, start="b")
    assert rows_of(arena_of(game)) == ROWS
    assert (game.priority, game.owner, game.start) == (PRIORITY, OWNER, "b")
    assert game.graph == ent.Graph.from_edges(ARCS, directed=True)


def test_an_undirected_edge_leads_both_ways():
    game = ent.ParityGame(ent.generate("path", 2), {0: 0, 1: 0}, {0: True, 1: np.False_})
    assert (game.graph.directed, game.graph.edges(), game.owner) == (True, [(0, 1), (1, 0)], {0: 1, 1: 0})


def test_attributes_of_networkx():
    digraph = pytest.importorskip("networkx").DiGraph(ARCS)
    for v in digraph:
        digraph.nodes[v].update(colour=np.int64(PRIORITY[v]), owner=OWNER[v])
    assert rows_of(arena_of(ent.ParityGame(digraph, priority="colour"))) == ROWS
    with pytest.raises(ent.InvalidInput, match="vertex a has no priority: its attribute 'priority' is missing"):
        ent.ParityGame(digraph)


def test_attributes_of_igraph():
    attributes = {"priority": [2, 1, 0], "owner": [1, 0, 0]}
    digraph = pytest.importorskip("igraph").Graph([(0, 1), (1, 2), (1, 0)], directed=True, vertex_attrs=attributes)
    assert rows_of(arena_of(ent.ParityGame(digraph))) == ROWS


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"priority": {"a": 1}}, "vertex b has no priority"),
        ({"priority": PRIORITY | {"b": -1}}, "priority of vertex b must be an integer of at least 0 .*, not -1"),
        ({"priority": PRIORITY | {"b": 1.5}}, "not 1.5"),
        ({"priority": PRIORITY | {"b": 10**5000}}, "not a huge number"),
        ({"owner": OWNER | {"c": 2}}, "owner of vertex c must be 0 .Even. or 1 .Odd., not 2"),
        ({"owner": OWNER | {"c": "0"}}, "not '0'"),
        ({"owner": "owner"}, "a list has no vertex attribute 'owner'; pass owner="),
        ({"owner": [1, 0, 0]}, "or a mapping by vertex"),
        ({"start": "z"}, "no vertex z"),
        ({"digraph": "game.pg"}, "use entanglement.read_parity"),
    ],
)
def test_bad_arguments(change, message):
    with pytest.raises(ent.InvalidInput, match=message):
        ent.ParityGame(**{"digraph": ARCS, "priority": PRIORITY, "owner": OWNER} | change)


@pytest.mark.parametrize("labels", [range(5, 8), ("a", (), 7)])
def test_a_solution_maps_only_what_is_decided(labels):
    a, b, c = labels
    regions = Regions(np.array([0, 0, -1], np.int8), np.array([-1, 0, -1], np.int32))
    solution = pickle.loads(pickle.dumps(solution_of(game_on(arena_from(ROWS), labels), regions, "cops", "interrupt")))
    assert (solution.winner, solution.strategy, len(solution.winner)) == ({a: 0, b: 0}, {b: a}, 2)
    assert not any(label in solution.winner for label in (c, -1, "z", [], None))
    assert repr(solution) == "<ParitySolution: Even wins 2 vertices, Odd 0, 1 undecided (interrupt)>"
    with pytest.raises(TypeError):
        solution.winner[a] = 1
    with pytest.raises(AttributeError):
        solution.stopped = None


def test_a_long_mapping_is_shown_in_part():
    assert repr(game_on(arena_from([(3, 0, [])] * 30)).priority).endswith("9: 3, ... 30 in all}")
