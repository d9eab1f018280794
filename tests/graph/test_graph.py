import pickle
import random
import sys

import igraph
import networkx as nx
import numpy as np
import pytest
import rustworkx
import scipy.sparse

import entanglement as ent
from entanglement.graph.core import digraph_of
from entanglement.graph.digraph import ints

from support import checked_value, random_graphs


def shape(graph):
    graph = ent.as_graph(graph)
    return graph.directed, list(graph.vertices), graph.edges()


def test_repeats_merge_and_loops_stay():
    pairs = [("a", "b"), ("b", "a"), ("a", "b"), ("c", "c")]
    assert ent.Graph.from_edges(pairs).edges() == [("a", "b"), ("c", "c")]
    directed = ent.Graph.from_edges(pairs, directed=True)
    assert (directed.vertex_count, directed.edge_count, directed.loop_count) == (3, 3, 1)


@pytest.mark.parametrize("dtype", [np.int8, np.uint8, np.int16, np.int32, np.uint32, np.int64, np.uint64, ">i4"])
def test_integer_arrays_keep_their_ids_and_gaps_add_no_vertices(dtype):
    least, most = np.iinfo(dtype).min, np.iinfo(dtype).max
    for ids in (
        [0, 1, 2],
        [3, 4, 5],
        [1, 4, 6],
        [least, 1, most],
        [most - 2, most - 1, most],
        [least, least + 1, least + 3],
    ):
        a, b, c = ids
        graph = ent.Graph.from_edges(np.array([[c, a], [a, b]], dtype), directed=True)
        assert shape(graph) == (True, ids, [(a, b), (c, a)])
        assert all(type(vertex) is int for vertex in graph.vertices)


def test_vertices_add_isolated_ones():
    edges = np.array([[0, 2]])
    assert list(ent.Graph.from_edges(edges, vertices=4).vertices) == [0, 1, 2, 3]
    assert list(ent.Graph.from_edges(edges, vertices=[9, 2]).vertices) == [9, 2, 0]
    assert list(ent.Graph.from_edges(np.empty((0, 2)), vertices="ab").vertices) == ["a", "b"]


def test_a_graph_is_immutable_and_shares_nothing_with_its_input():
    edges = np.array([[0, 1], [1, 2]], np.int32)
    graph = ent.Graph.from_edges(edges)
    edges[:] = 0
    graph.edges().clear()
    assert graph.edges() == [(0, 1), (1, 2)]
    with pytest.raises(AttributeError):
        graph.directed = True


def test_equality_ignores_order_and_survives_pickling():
    graph = ent.Graph.from_edges([(1, "b"), ("b", None)])
    assert graph == ent.Graph.from_edges([(None, "b"), ("b", 1)]) == pickle.loads(pickle.dumps(graph))
    assert graph != ent.Graph.from_edges([(1, None), ("b", None)])
    assert graph != ent.Graph.from_edges(graph.edges(), directed=True)


def test_labels_need_not_be_sortable_or_printable_as_json():
    labels = [None, 2.5, ("x", (1,)), frozenset({1, "a"}), b"bytes", object(), float("inf"), np.int64(7)]
    assert checked_value(list(zip(labels, labels[1:] + labels[:1], strict=True))) == 3


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_networkx(kind):
    graph = kind([("b", "a"), ("b", "a"), ("a", "a")])
    graph.add_node("lone")
    assert shape(graph) == (graph.is_directed(), ["b", "a", "lone"], [("b", "a"), ("a", "a")])


@pytest.mark.parametrize("directed", [False, True])
def test_to_networkx(directed):
    graph = ent.Graph.from_edges([("b", (0, 1)), ("b", "b")], directed, ["lone", (0, 1)])
    peer = graph.to_networkx()
    assert type(peer) is (nx.DiGraph if directed else nx.Graph)
    assert shape(peer) == shape(graph)


def test_to_networkx_says_what_is_in_its_way(monkeypatch):
    with pytest.raises(ent.InvalidInput, match="the vertex None"):
        ent.Graph.from_edges([(None, 1)]).to_networkx()
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(ent.MissingExtra, match="pip install networkx"):
        ent.generate("path", 2).to_networkx()


def test_the_constructor_names_the_call_to_use():
    with pytest.raises(ent.InvalidInput, match="from_edges"):
        ent.Graph([(0, 1)], directed=True)


def test_igraph():
    graph = igraph.Graph(3, [(1, 0), (1, 0)], directed=True)
    assert shape(graph) == (True, [0, 1, 2], [(1, 0)])
    graph.vs["name"] = "x", "y", "z"
    assert shape(graph) == (True, ["x", "y", "z"], [("y", "x")])
    graph.vs["name"] = "x", "x", "z"
    assert shape(graph) == (True, [0, 1, 2], [(1, 0)])
    graph.vs["name"] = [["x"], ["y"], ["z"]]
    assert shape(graph) == (True, [0, 1, 2], [(1, 0)])
    assert shape(igraph.Graph()) == (False, [], [])


@pytest.mark.parametrize("kind", [rustworkx.PyGraph, rustworkx.PyDiGraph, rustworkx.PyDAG])
def test_rustworkx_with_a_removed_node(kind):
    graph = kind()
    assert shape(graph)[1:] == ([], [])
    graph.extend_from_edge_list([(0, 1), (2, 3)])
    graph.remove_node(1)
    assert shape(graph) == (kind is not rustworkx.PyGraph, [0, 2, 3], [(2, 3)])


@pytest.mark.parametrize("kind", [scipy.sparse.csr_array, scipy.sparse.coo_matrix, scipy.sparse.dok_array])
def test_scipy(kind):
    assert shape(kind(np.array([[0, 0, 0], [2, 0, 0], [0, 0, 0]]))) == (True, [0, 1, 2], [(1, 0)])
    assert shape(kind(np.array([[1, 3], [2, 0]]))) == (False, [0, 1], [(0, 0), (0, 1)])


def test_scipy_stored_zeros_are_no_arcs():
    matrix = scipy.sparse.csr_array(([0, 1, -1], ([0, 1, 1], [1, 0, 0])), (2, 2))
    with pytest.warns(ent.FormatWarning, match="stores 2 zeros"):
        assert shape(matrix)[2] == []
    matrix.data[:] = 1
    assert shape(matrix)[2] == [(0, 1)]


@pytest.mark.parametrize(
    "thing",
    [None, 5, "file.txt", ["ab"], [(1, 2, 3)], [([], 1)], {(1, 2): []}, np.eye(3, dtype=int), np.ones((3, 2)),
     scipy.sparse.csr_array((2, 3))],
)  # fmt: skip
def test_what_is_no_graph_is_refused(thing):
    with pytest.raises(ent.InvalidInput):
        ent.entanglement(thing)


def test_strong_components_match_networkx_and_are_in_topological_order():
    for graph in random_graphs(1, 200, 30, directed=True):
        count, component = digraph_of(graph).strong_components()
        peer = nx.DiGraph(graph.edges())
        peer.add_nodes_from(graph.vertices)
        ours = {frozenset(np.flatnonzero(component == c).tolist()) for c in range(count)}
        assert ours == set(map(frozenset, nx.strongly_connected_components(peer)))
        assert all(component[u] <= component[v] for u, v in graph.edges())


@pytest.mark.parametrize("size", [5, 400])
def test_induced_subgraphs_small_and_large(size):
    digraph = digraph_of(ent.generate("grid", 2, 400))
    members = random.Random(size).sample(range(2 * size), size)
    rows = digraph.rows()
    expected = [sorted(members.index(w) for w in rows[v] if w in members) for v in members]
    assert any(expected)
    assert digraph.induced(ints(members)).rows() == expected


def test_a_graph_is_not_taken_for_its_edges():
    with pytest.raises(ent.InvalidInput, match="as_graph"):
        ent.Graph.from_edges(nx.grid_2d_graph(3, 3))
