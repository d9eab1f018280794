import random

import networkx as nx
import numpy as np
import pytest

import entanglement as ent
from entanglement.game.literal import cops_win

from support import all_digraphs, checked_decision, random_graphs


def has_hubs(graph):
    digraph = nx.DiGraph(graph.edges())
    return all(
        any(nx.is_directed_acyclic_graph(digraph.subgraph(component - {v})) for v in component)
        for component in nx.strongly_connected_components(digraph)
    )


def test_small_digraphs_against_the_literal_game():
    for graph in [*all_digraphs(3), *random_graphs(0, 500)]:
        assert [checked_decision(graph, k) for k in (0, 1)] == [cops_win(graph, k) for k in (0, 1)]


def test_rings_with_detours_against_the_definition():
    rng = random.Random(0)
    kinds = set()
    for _ in range(1500):
        arcs = []
        for ring in range(rng.randint(1, 2)):
            size = rng.randint(3, 12)
            arcs += [((ring, i), (ring, (i + 1) % size)) for i in range(size)]
            for _ in range(rng.randint(0, 5)):
                start, middle = rng.randrange(size), (ring, "off", rng.randrange(6))
                end = (start + rng.choice([2, 2, 3, 4, rng.randrange(size)])) % size
                arcs += rng.choice([[((ring, start), (ring, end))], [((ring, start), middle), (middle, (ring, end))]])
        graph = ent.Graph.from_edges(rng.sample(arcs, len(arcs)), directed=True)
        assert checked_decision(graph, 1) == has_hubs(graph)
        kinds.add(getattr(ent.decide(graph, 1).certificate.lower_proof, "kind", "yes"))
    assert kinds == {"yes", "two-cycles", "detours"}


@pytest.mark.parametrize(("steps", "holds"), [((1,), True), ((1, 2), False)])
def test_a_long_ring(steps, holds):
    ring = np.arange(300_000)
    arcs = np.concatenate([np.stack([ring, np.roll(ring, -step)], axis=1) for step in steps])
    assert checked_decision(ent.Graph.from_edges(arcs, directed=True), 1) == holds
