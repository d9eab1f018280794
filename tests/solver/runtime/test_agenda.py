"""The table of searches is all that runs, and patience is each component's own."""

import time

import networkx as nx
import pytest

import entanglement as ent
from entanglement.solver.runtime import driver, searches


def solve_with_scripts(monkeypatch, graph, script, time_limit):
    """Each component runs `script` in place of its searches."""
    monkeypatch.setattr(searches, "SEARCHES", [searches.Search("script", "cops", script, lambda size: 1)])
    monkeypatch.setattr(driver, "REPEATABLE_TURNS", 0)  # nobody gives up during these
    return ent.solve(graph, time_limit, threads=2)


def idle(seconds):
    until = time.monotonic() + seconds
    while time.monotonic() < until:
        time.sleep(0.005)
        yield


@pytest.mark.parametrize("is_settled", [False, True])
def test_one_component_out_of_memory_does_not_end_the_others(monkeypatch, is_settled):
    def script(component, share):
        if component.digraph.size == 6:
            component.patience = 0.01
            if is_settled:
                component.incumbent.floor = component.plan.bound
        yield from idle(60)

    graph = nx.disjoint_union(nx.complete_graph(6), nx.complete_graph(9))
    assert solve_with_scripts(monkeypatch, graph, script, time_limit=1.5).stopped == "time limit"


def test_components_that_give_up_make_room_for_those_that_wait(monkeypatch):
    opened = []

    def script(component, share):
        opened.append(component)
        component.patience = 0.01
        yield from idle(60)

    monkeypatch.setattr(driver, "COMPONENTS_AT_ONCE", 1)
    graph = nx.disjoint_union_all([nx.complete_graph(6)] * 3)
    solution = solve_with_scripts(monkeypatch, graph, script, time_limit=50)
    assert (solution.stopped, len(opened)) == ("memory limit", 3)
    assert ent.verify(graph, solution) == (solution.lower, solution.upper)


@pytest.mark.parametrize("left_out", [search.name for search in searches.SEARCHES])
def test_no_search_needs_another(monkeypatch, left_out):
    monkeypatch.setattr(searches, "SEARCHES", [search for search in searches.SEARCHES if search.name != left_out])
    for graph in (nx.petersen_graph(), nx.ladder_graph(40), nx.random_regular_graph(3, 600, seed=0)):
        solution = ent.solve(graph, 0.1)
        assert ent.verify(graph, solution) == (solution.lower, solution.upper)


@pytest.mark.parametrize(("size", "copies"), [(100, 16), (100_000, 1)])
def test_only_a_small_component_gets_a_copy_of_a_search_for_every_two_threads(monkeypatch, size, copies):
    shares = []

    def script(component, share):
        shares.append(share.memory)
        yield

    row = searches.Search("script", "cops", script, lambda size: 1, memory=1 / 2, has_copies=True)
    monkeypatch.setattr(searches, "SEARCHES", [row])
    ent.solve(ent.generate("cycle", size), threads=32, memory_limit=2**30)
    assert shares == [2**29 // copies] * copies
