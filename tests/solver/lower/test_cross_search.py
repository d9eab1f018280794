"""The searches for crosses, against the literal game and on meshes."""

import random
from itertools import chain, pairwise

import networkx as nx
import numpy as np
import pytest

import entanglement as ent
from entanglement.graph.core import digraph_of
from entanglement.graph.digraph import mask_of
from entanglement.solver.lower.cross_search import search_crosses, search_meshes
from entanglement.solver.lower.meshes import disjoint_paths
from entanglement.solver.steps import finish

from differential import cases, lower_bound_by
from support import checked_value


def shuffled(graph):
    edges = list(graph.edges)
    random.Random(0).shuffle(edges)
    return ent.Graph.from_edges(edges, graph.is_directed())


def directed_torus(height, width):
    steps = (((i, j), w) for i, j in np.ndindex(height, width) for w in (((i + 1) % height, j), (i, (j + 1) % width)))
    return nx.DiGraph(steps)


def bound_by_crosses(graph, slices, enough=None):
    def both(component, share):
        return chain(search_meshes(component, share), search_crosses(component, share))

    return lower_bound_by(both, graph, slices, enough)


def test_the_search_never_passes_the_value():
    strong = [(graph, value) for graph, digraph, value in cases() if value and digraph.strong_components()[0] == 1]
    found = [(bound_by_crosses(graph, 400), value) for graph, value in strong[:40]]
    assert all(bound <= value for bound, value in found)
    assert sum(bound == value > 1 for bound, value in found) > 15


@pytest.mark.parametrize(
    ("graph", "side"),
    [
        (directed_torus(20, 20), 20),
        (directed_torus(12, 31), 12),
        (nx.grid_2d_graph(20, 25), 20),
        (nx.triangular_lattice_graph(19, 38), 20),
    ],
    ids=["torus", "oblong torus", "grid", "triangles"],
)
def test_a_mesh_gets_its_shorter_side(graph, side):
    assert bound_by_crosses(shuffled(graph), 3000, side) == side


def test_the_cycles_of_a_large_torus_are_found_in_a_few_passes():
    assert lower_bound_by(search_meshes, shuffled(directed_torus(70, 80)), 5) == 70


def test_the_paths_across_a_large_grid_are_found_in_a_few_passes():
    assert lower_bound_by(search_meshes, shuffled(nx.grid_2d_graph(70, 80)), 40) == 70


def test_the_solver_settles_a_torus():
    assert checked_value(shuffled(directed_torus(12, 12)), time_limit=60) == 12


def test_as_many_disjoint_paths_as_mengers_theorem_allows():
    for seed in range(100):
        graph = nx.gnm_random_graph(40, 110, seed, directed=True)
        sources, sinks = range(10), range(8, 22)
        digraph = digraph_of(ent.as_graph(graph))
        paths = finish(disjoint_paths(digraph, mask_of(sources, 40), mask_of(sinks, 40)))
        paths = [path.tolist() for path in paths]
        assert all(path[0] in sinks and path[-1] in sources for path in paths)
        assert all(graph.has_edge(v, w) for path in paths for w, v in pairwise(path))
        assert len(set().union(*paths)) == sum(map(len, paths))
        graph.add_edges_from([*(("from", v) for v in sources), *((v, "to") for v in sinks)])
        assert len(paths) == nx.node_connectivity(graph, "from", "to")
