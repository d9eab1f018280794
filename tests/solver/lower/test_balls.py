"""Lower bounds from the surroundings of one vertex."""

import networkx as nx

import entanglement as ent
from entanglement.solver.lower import balls

from differential import block_trees, lower_bound_by


def test_against_the_literal_game(monkeypatch):
    monkeypatch.setattr(balls, "_FIRST_SIZE", 2)
    monkeypatch.setattr(balls, "_GROWTH", 2)
    found = [(lower_bound_by(balls.search_balls, graph), value) for graph, _, value in block_trees()]
    assert all(bound <= value for bound, value in found)
    assert sum(bound > 0 for bound, _ in found) > 50


def test_a_few_rungs_of_a_long_ladder_need_four_cops():
    assert lower_bound_by(balls.search_balls, ent.as_graph(nx.ladder_graph(2000))) == 4


def test_the_bound_of_a_mesh_grows_with_the_ball():
    assert lower_bound_by(balls.search_balls, ent.generate("grid", 130, 130)) >= 30
