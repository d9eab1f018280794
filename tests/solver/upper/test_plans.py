"""Each kind of plan alone, against the literal game."""

import random

import networkx as nx

import entanglement as ent
from entanglement.graph.core import digraph_of
from entanglement.solver.steps import SLICE, finish
from entanglement.solver.upper import cycle_rank
from entanglement.solver.upper.table_search import tighten

from differential import cases, proved_by, share
from support import atlas, least_cops, random_graphs


def test_guards_give_upper_bounds():
    rng = random.Random(0)
    for graph, digraph, value in cases():
        assert value <= proved_by(graph, finish(cycle_rank.greedy_plan(digraph, rng, SLICE)))
        assert value <= proved_by(graph, finish(cycle_rank.run(cycle_rank.by_layers(digraph, rng))))
        assert value <= proved_by(graph, cycle_rank.components_plan(digraph))


def test_a_plan_has_its_final_bound_before_its_last_stretch_is_cut():
    unfinished = 0
    for graph in random_graphs(0, 60, 120):
        nester = cycle_rank.by_layers(digraph_of(graph), random.Random(0))
        early = finish(cycle_rank.run_to_beat(nester, lambda: 1000))
        whole = finish(cycle_rank.run(nester))
        assert proved_by(graph, early) == proved_by(graph, whole)
        assert finish(cycle_rank.run_to_beat(nester, lambda bound=whole.bound: bound)) is None
        unfinished += len(early.guards) > len(whole.guards)
    assert unfinished > 10


def test_components_numbered_breadth_first_give_the_same_first_bound(monkeypatch):
    plain = [cycle_rank.components_plan(digraph) for _, digraph, _ in cases()]
    monkeypatch.setattr("entanglement.solver.upper.cycle_rank.LARGEST_WITHIN_CACHES", 0)
    reordered = 0
    for (graph, digraph, value), given in zip(cases(), plain, strict=True):
        plan = cycle_rank.components_plan(digraph)
        assert value <= proved_by(graph, plan) == given.bound
        reordered += plan.order.tolist() != given.order.tolist()
    assert reordered > 20


def test_tightening_reaches_the_value_and_no_further():
    rng = random.Random(0)
    for graph in [*atlas(6)[20::3], nx.petersen_graph(), nx.path_graph(30)]:
        graph = ent.as_graph(graph)
        digraph, value = digraph_of(graph), least_cops(graph)
        guards = finish(cycle_rank.greedy_plan(digraph, rng, SLICE))
        if value >= 2:
            for effort in (2000, SLICE):
                assert proved_by(graph, finish(tighten(digraph, guards, value - 1, share(), effort))) >= value
            assert proved_by(graph, finish(tighten(digraph, guards, value, share(), SLICE))) == value
