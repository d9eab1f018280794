"""The search among cores alone, with no other search to settle the graph first."""

import random

import networkx as nx

import entanglement as ent
from entanglement.solver.lower.core_search import search_cores, search_hastily

from differential import lower_bound_by
from support import least_cops


def test_it_reaches_the_value_of_the_literal_game_and_never_passes_it():
    rng = random.Random(0)
    for _ in range(20):
        arcs = [(v, w) for v in range(8) for w in [(v + 1) % 8, *rng.sample(range(8), rng.randint(0, 3))]]
        graph = ent.Graph.from_edges(arcs, True)
        assert lower_bound_by(search_cores, graph, 400) == least_cops(graph)


def test_the_first_bound_is_no_worse_than_the_degeneracy():
    network = nx.barabasi_albert_graph(2000, 10, seed=0)
    assert lower_bound_by(search_hastily, ent.as_graph(network)) >= max(nx.core_number(network).values())
