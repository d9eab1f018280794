"""The exact search alone, against the literal game."""

import random

import networkx as nx
import numpy as np
import pytest

import entanglement as ent
from entanglement.graph.core import digraph_of
from entanglement.graph.digraph import ints
from entanglement.solver.exact.symmetry import automorphisms
from entanglement.solver.exact.traps import Status, TrapSearch
from entanglement.solver.state import minors
from entanglement.solver.state.plan import Plan
from entanglement.solver.steps import finish

from differential import MEMORY, cases, proved_by
from support import all_digraphs, atlas, least_cops


def exact_search_agrees(graph, value, **steering):
    digraph = digraph_of(graph)
    vertices = ints(np.arange(digraph.size))
    for k in range(max(value - 1, 0), value + 1):
        search = TrapSearch(digraph, k, MEMORY, **steering)
        while (outcome := finish(search.run(300))) == Status.UNFINISHED:
            pass
        assert outcome == (Status.COPS_WIN if k == value else Status.THIEF_WINS)
        if k == value:
            assert proved_by(graph, Plan(vertices, 0 * vertices, (search.table(),))) == k
        else:
            core = minors.MinorModel(digraph, vertices, vertices)
            proof = core.proof(digraph, graph.vertices, value - 1, search.traps(), search.symmetries)
            assert ent.verify(graph, ent.Certificate(proof).to_json()).lower == value


def test_the_exact_search_with_and_without_steering():
    rng = np.random.default_rng(0)
    for graph, digraph, value in cases():
        exact_search_agrees(graph, value)
        exact_search_agrees(graph, value, weights=ints(rng.integers(1, 99, digraph.size)), greed=8)


def test_the_exact_search_with_symmetries():
    for graph in [*map(ent.as_graph, atlas(6)[1:]), *all_digraphs(3)]:
        exact_search_agrees(graph, least_cops(graph), symmetries=finish(automorphisms(digraph_of(graph))))


def test_the_exact_search_on_sets_of_several_words():
    rng = random.Random(0)
    for graph, _, value in cases()[:40]:
        names = rng.sample(range(150), graph.vertex_count)
        spread = ent.Graph.from_edges([(names[u], names[v]) for u, v in graph.edges()], graph.directed, 150)
        exact_search_agrees(spread, value)


@pytest.mark.parametrize(
    ("graph", "order"),
    [(nx.petersen_graph(), 120), (nx.frucht_graph(), 1), (nx.complete_bipartite_graph(3, 4), 144)],
)
def test_automorphisms_generate_the_whole_group(graph, order):
    generators = finish(automorphisms(digraph_of(ent.as_graph(graph))))
    group = {tuple(range(len(graph)))}
    while new := {tuple(g[list(member)].tolist()) for member in group for g in generators} - group:
        group |= new
    assert len(group) == order
