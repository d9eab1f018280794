"""Going on from a certificate."""

from random import Random

import networkx as nx
import pytest

import entanglement as ent
from entanglement.graph.core import digraph_of
from entanglement.solver.runtime import searches
from entanglement.solver.steps import finish
from entanglement.solver.upper import cycle_rank

from differential import proved_by
from support import graph_of, least_cops
from upper_proofs import proved_graphs

HARD = nx.random_regular_graph(3, 200, seed=1)


@pytest.fixture(scope="module")
def earlier():
    return ent.solve(HARD, 1)


@pytest.mark.parametrize("time_limit", [0, 0.3])
def test_the_bounds_never_get_worse(earlier, time_limit):
    solution = ent.solve(HARD, time_limit, start=earlier.certificate.to_json())
    assert earlier.lower <= solution.lower < solution.upper <= earlier.upper
    assert ent.verify(HARD, solution.certificate.to_json()) == (solution.lower, solution.upper)


def test_a_start_that_is_no_proof_is_refused(earlier):
    with pytest.raises(ent.InvalidCertificate):
        ent.solve(nx.random_regular_graph(3, 200, seed=2), start=earlier)


def test_an_exact_start_needs_no_search(monkeypatch):
    start = ent.solve(nx.dodecahedral_graph())
    monkeypatch.setattr(searches, "SEARCHES", [])
    solution = ent.solve(nx.dodecahedral_graph(), start=start)
    assert (solution.lower, solution.upper, solution.stopped) == (7, 7, None)


def test_each_side_may_come_alone(earlier):
    lower, upper = earlier.certificate.lower_proof, earlier.certificate.upper_proof
    assert ent.solve(HARD, 0, start=ent.Certificate(lower, None)).lower >= earlier.lower
    assert ent.solve(HARD, 0, start=ent.Certificate(None, upper)).upper <= earlier.upper


def test_the_searches_get_the_stored_plan_and_core(monkeypatch):
    seen = []

    def look(component, share):
        seen.append((component.plan.bound, component.guards.bound, component.stored_core.digraph.size))
        yield None

    guards = cycle_rank.dissect(digraph_of(ent.as_graph(HARD)), cycle_rank.Cutting(2, 30, 0.6, 0.7), Random(0))
    plan, core = finish(guards), ent.decide(HARD, 7).certificate.lower_proof
    monkeypatch.setattr(searches, "SEARCHES", [searches.Search("look", "cops", look, lambda size: 1)])
    ent.solve(HARD, start=ent.Certificate(core, plan.proof(ent.as_graph(HARD).vertices)))
    assert seen == [(plan.bound, plan.bound, len(core.branches))]


def test_any_valid_upper_proof_gives_each_component_a_valid_plan(monkeypatch):
    def check(component, share):
        graph = graph_of(component.digraph)
        proof = component.plan.proof(component.labels)
        labelled = ent.Graph.from_edges([(component.labels[u], component.labels[v]) for u, v in graph.edges()], True)
        assert ent.verify(labelled, ent.Certificate(None, proof)).upper == component.plan.bound
        proved_by(graph_of(component.for_cops.digraph), component.guards)
        checked.append(proof.kind)
        yield None

    checked = []
    monkeypatch.setattr(
        searches,
        "SEARCHES",
        [searches.Search("check", "cops", check, lambda size: 1, head_start=1), *searches.SEARCHES],
    )
    for graph, certificate in proved_graphs(0, 300, 8):
        solution = ent.solve(graph, start=certificate.to_json())
        assert ent.verify(graph, solution.certificate.to_json()) == (least_cops(graph),) * 2
    assert len(set(checked)) > 2
