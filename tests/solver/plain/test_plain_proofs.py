import json
from itertools import accumulate, repeat
from random import Random
from types import SimpleNamespace

import networkx as nx
import pytest

import entanglement as ent
from entanglement.solver.runtime import driver, finishing, scheduler
from entanglement.solver.runtime.budget import Budget
from entanglement.solver.state.incumbent import Incumbent


@pytest.mark.parametrize(("graph", "value"), [(nx.cycle_graph(5000), 3), (nx.wheel_graph(300), 4)])
def test_long_cycles_and_wheels_get_version_1(graph, value):
    solution = ent.solve(graph)
    assert json.loads(solution.certificate.to_json())["version"] == 1
    assert ent.verify(graph, solution.certificate) == (value, value)
    assert "leaves a forest." in str(solution)


def test_no_time_goes_into_a_proof_that_is_not_returned(monkeypatch):
    monkeypatch.setattr(driver, "with_plain_proofs", None)
    graph = nx.cycle_graph(30)
    assert ent.entanglement(graph) == ent.solve(graph, certify=False).upper == 3
    assert ent.at_most(graph, 3)


def test_the_time_limit_is_kept():
    graph = ent.as_graph(nx.cycle_graph(500))
    found = driver.bound(graph, Budget.starting_now(None), 0, float("inf"))
    for seconds, version in ((0, 2), (None, 1)):
        plain = finishing.with_plain_proofs(graph, found, Incumbent(0, float("inf")), Budget.starting_now(seconds))
        assert json.loads(plain.certificate.to_json())["version"] == version


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.petersen_graph(), nx.ladder_graph(12)])
def test_a_small_graph_gets_the_same_proof_whatever_the_clock_says(graph, monkeypatch):
    certificates = set()
    for seed in range(4):
        clock = accumulate(map(Random(seed).expovariate, repeat(100)))
        monkeypatch.setattr(scheduler, "time", SimpleNamespace(monotonic=clock.__next__))
        certificates.add(ent.solve(graph, threads=2).certificate.to_json())
    assert len(certificates) == 1
