"""Tables with gates, against the literal game."""

import random

import networkx as nx
import pytest

import entanglement as ent
from entanglement.certificates import proofs
from entanglement.graph.core import digraph_of
from entanglement.solver.state import cost
from entanglement.solver.steps import ENDLESS_EFFORT, finish
from entanglement.solver.upper.strips import as_strips, win_nearby, win_with_gates

from differential import MEMORY, block_trees, cases
from support import all_plays, checked_value, least_cops


def certificate_of(graph, subplan):
    """It is checked within the steps that the solver has set aside for it."""
    certificate = ent.Certificate(None, subplan.prove([graph.vertices[v] for v in subplan.vertices]))
    limits = ent.Limits(verify_steps=subplan.cost(graph.vertex_count).steps)
    assert ent.verify(graph, certificate.to_json(), limits=limits).upper == subplan.bound
    return certificate


def on_strip(graph, k):
    return finish(win_with_gates(finish(as_strips(digraph_of(graph))), k, ENDLESS_EFFORT, MEMORY))


def random_strip(rng, size):
    arcs = {(v, w) for v in range(size) for w in range(size) if abs(v - w) <= 2 and rng.random() < 0.45}
    return ent.Graph.from_edges(arcs | {arc for v in range(1, size) for arc in ((v, v - 1), (max(v - 2, 0), v))}, True)


def test_with_every_vertex_in_reach_the_search_is_exact():
    for graph, digraph, value in [*cases(), *block_trees()]:
        assert not value or finish(win_nearby(digraph, value - 1, 8, 0, ENDLESS_EFFORT, MEMORY)) is None
        certificate_of(graph, finish(win_nearby(digraph, value, 8, 0, ENDLESS_EFFORT, MEMORY)))


def test_gates_never_beat_the_literal_game_and_their_cops_win_every_play():
    rng, gate_sizes = random.Random(0), set()
    for _ in range(60):
        graph = random_strip(rng, rng.randint(4, 8))
        for k in range(2, 7):
            if subplan := on_strip(graph, k):
                assert least_cops(graph) <= subplan.bound <= k
                certificate = certificate_of(graph, subplan)
                gate_sizes |= {len(gate) - 1 for gate in getattr(certificate.upper_proof, "gates", ())}
                plays = all_plays(ent.Game(graph, subplan.bound), "cops", ent.cop_strategy(graph, certificate))
                assert nx.is_directed_acyclic_graph(plays)
    assert gate_sizes == {1, 2, 3}


def half_ladder(rungs):
    graph = nx.ladder_graph(rungs)
    graph.remove_edges_from((i, rungs + i) for i in range(1, rungs - 1, 2))
    return graph


@pytest.mark.parametrize("make", [nx.ladder_graph, half_ladder, lambda size: nx.power(nx.path_graph(size), 2)])
def test_the_proof_of_a_strip_grows_with_its_length_alone(make):
    short, long = (ent.as_graph(make(size)) for size in (100, 1000))
    assert on_strip(short, 3) is None
    steps = [len(certificate_of(graph, on_strip(graph, 4)).upper_proof.steps) for graph in (short, long)]
    assert steps[1] < 11 * steps[0]
    assert checked_value(long) == 4


def test_ten_rungs_are_the_fewest_that_need_four_cops():
    assert [checked_value(nx.ladder_graph(rungs)) for rungs in (9, 10)] == [3, 4]


def test_the_cops_of_a_gated_table_under_a_guard_win_every_play():
    graph = nx.ladder_graph(7)
    graph.add_edges_from(("top", v) for v in range(14))
    ladder = ent.as_graph(nx.ladder_graph(7))
    inner = proofs.Subproof(1, 15, certificate_of(ladder, on_strip(ladder, 4)).upper_proof)
    certificate = ent.Certificate(None, proofs.Nesting(5, ["top", *range(14)], [(0, 15)], [inner]))
    assert nx.is_directed_acyclic_graph(all_plays(ent.Game(graph, 5), "cops", ent.cop_strategy(graph, certificate)))


def test_a_table_that_is_too_costly_to_check_is_not_offered(monkeypatch):
    monkeypatch.setattr(cost, "ALLOWANCE", cost.Cost(100, 10**9, 10**9))
    assert on_strip(ent.as_graph(nx.ladder_graph(40)), 4) is None
