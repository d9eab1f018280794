import networkx as nx

import entanglement as ent
from entanglement.graph.core import digraph_of


def test_distances_agree_with_networkx():
    for seed in range(50):
        graph = nx.gnm_random_graph(20, 35, seed, directed=True)
        expected = nx.single_source_shortest_path_length(graph, seed % 20)
        found = digraph_of(ent.as_graph(graph)).distances_from(seed % 20)
        assert found.tolist() == [expected.get(v, -1) for v in graph]
