"""Guards from separators alone: sound on every small graph, and good on some larger ones."""

import random

import networkx as nx
import pytest

import entanglement as ent
from entanglement.graph.core import digraph_of
from entanglement.solver.steps import finish
from entanglement.solver.upper import cycle_rank
from entanglement.solver.upper.cycle_rank import Cutting, dissect
from entanglement.solver.upper.dissection import random_cutting, recut

from differential import block_trees, cases, proved_by
from support import random_graphs


def test_against_the_literal_game():
    rng = random.Random(0)
    for graph, digraph, value in [*cases(), *block_trees()]:
        assert value <= proved_by(
            graph, finish(dissect(digraph, random_cutting(2, rng)._replace(head_start=rng.choice((0, 0.3))), rng))
        )


def test_cutting_anew_keeps_a_plan_valid_and_never_deepens_it():
    rng, gains = random.Random(0), 0
    for graph in random_graphs(0, 60, 120):
        digraph = digraph_of(graph)
        plan = cycle_rank.components_plan(digraph)
        for _ in range(4 if plan.bound else 0):
            before = plan.bound
            plan = finish(recut(digraph, plan, rng.randrange(before), random_cutting(1, rng), rng))
            assert proved_by(graph, plan) <= before
            gains += plan.bound < before
    assert gains > 60


def two_clusters():
    """Two dense halves. All arcs from the first to the second leave one vertex, though many lead back."""
    graph = nx.disjoint_union(*[nx.complete_graph(20, nx.DiGraph)] * 2)
    graph.add_edges_from(arc for v in range(20, 40) for arc in ((0, v), (v, v - 20)))
    return graph


@pytest.mark.parametrize("sweeps", [0, 100])
@pytest.mark.parametrize(
    ("graph", "bound"),
    [(nx.path_graph(255), 8), (two_clusters(), 20), (nx.grid_2d_graph(20, 20), 52), (nx.complete_graph(9), 8)],
)
def test_good_separators_are_found(graph, bound, sweeps):
    graph = ent.as_graph(graph)
    plan = finish(dissect(digraph_of(graph), Cutting(40, sweeps, 0.6, 0.01), random.Random(0)))
    assert proved_by(graph, plan) <= bound


def test_pausing_does_not_change_the_plan(monkeypatch):
    digraph = digraph_of(ent.generate("grid", 12, 15))
    whole = finish(dissect(digraph, Cutting(3, 30, 0.6, 0.5), random.Random(0)))
    monkeypatch.setattr(cycle_rank, "SLICE", 50)
    assert (finish(dissect(digraph, Cutting(3, 30, 0.6, 0.5), random.Random(0))).order == whole.order).all()
