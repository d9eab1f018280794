"""Lower bounds from single blocks, with no other search."""

import networkx as nx

import entanglement as ent
from entanglement.solver.lower import block_search

from differential import block_trees, lower_bound_by


def bound_by_blocks(graph):
    return lower_bound_by(block_search.search_hard_blocks, graph)


def test_against_the_literal_game(monkeypatch):
    for graph, _, value in block_trees():
        by_bit_vectors = bound_by_blocks(graph)
        assert value - 1 <= by_bit_vectors <= value
        with monkeypatch.context() as patch:
            patch.setattr(block_search, "MOST_FOR_BIT_VECTORS", 0)
            assert bound_by_blocks(graph) == by_bit_vectors


def test_one_hard_block_among_many():
    graph = nx.dodecahedral_graph()
    for start in range(19, 400, 4):
        graph.update(nx.complete_graph(range(start, start + 5)))
    assert bound_by_blocks(ent.as_graph(graph)) == 7
