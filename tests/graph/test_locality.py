from entanglement.graph import locality

from support import random_graphs


def test_renumbering_keeps_every_vertex_and_edge(monkeypatch):
    monkeypatch.setattr(locality, "LARGEST_WITHIN_CACHES", 0)
    moved = 0
    for graph in random_graphs(0, 100, 20):
        other, key = locality.renumbered_for_speed(graph), tuple if graph.directed else frozenset
        assert (sorted(other.vertices), other.directed) == (sorted(graph.vertices), graph.directed)
        assert set(map(key, other.edges())) == set(map(key, graph.edges()))
        moved += list(other.vertices) != list(graph.vertices)
    assert moved > 20
