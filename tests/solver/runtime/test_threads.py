import random
import threading

import networkx as nx
import pytest

import entanglement as ent
from entanglement.solver.runtime import driver, searches

from support import checked_value, random_graphs


@pytest.fixture
def value_on_threads(monkeypatch):
    """Left alone, the solver settles a small graph on the caller's thread, and by the exact search only."""
    monkeypatch.setattr(driver, "MOST_EDGES_WITHOUT_THREADS", -1)
    monkeypatch.setattr(searches, "SEARCHES", [search._replace(head_start=0) for search in searches.SEARCHES])
    start, started = threading.Thread.start, []

    def count_and_start(thread):
        started.append(thread)
        start(thread)

    def value(graph, threads):
        started.clear()
        result = checked_value(graph, threads=threads)
        assert len(started) == threads
        return result

    monkeypatch.setattr(threading.Thread, "start", count_and_start)
    return value


def test_the_value_depends_on_neither_labels_nor_threads(value_on_threads):
    rng = random.Random(0)
    # Most of the sparse graphs are settled by the first bounds. On the others, the searches race.
    denser = [ent.as_graph(nx.gnm_random_graph(14, 28 + 20 * (seed % 2), seed, seed % 2)) for seed in range(20)]
    for graph in random_graphs(7, 40, 24) + denser:
        order = rng.sample(list(graph.vertices), graph.vertex_count)
        shuffled = ent.Graph.from_edges(graph.edges(), graph.directed, order)
        assert value_on_threads(graph, 1) == value_on_threads(shuffled, 3)
