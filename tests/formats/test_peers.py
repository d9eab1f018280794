"""Arcs, not only counts, against other tools' readers and writers."""

import csv
import io
import json
import random

import igraph
import networkx as nx
import numpy as np
import pygraphviz
import pytest
import rustworkx
import scipy.io
import scipy.sparse

import entanglement as ent

from support import ROOT, nauty_output, random_graphs

CASES = ROOT / "tests/formats/cases"
NAMES = ["a b", 'q"uote', "é→∞", "x,y", "semi;colon", "NA", "</script>", "a&b", "{}", "[0]", "graph", "007", "it's"]
pytestmark = pytest.mark.filterwarnings("ignore::entanglement.FormatWarning")


def arcs(graph, name=str):
    graph = ent.as_graph(graph)
    pairs = {(name(u), name(v)) for u, v in graph.edges()}
    return pairs if graph.directed else pairs | {(v, u) for u, v in pairs}


def from_graphviz(path):
    peer = pygraphviz.AGraph(str(path))
    return ent.Graph.from_edges([(str(u), str(v)) for u, v in peer.edges()], peer.directed)


def from_matrix(matrix, first=0):
    return ent.Graph.from_edges(np.argwhere(matrix) + first, directed=True)


def from_arc_lines(path):
    lines = [line for line in path.read_text().splitlines() if line[0] == "a"]
    return nx.parse_edgelist([line[2:] for line in lines], create_using=nx.DiGraph, data=False)


PEERS = {
    "dot_*": from_graphviz,
    "mm_[pr]*": lambda path: from_matrix(scipy.io.mmread(path, spmatrix=False).toarray(), 1),
    "matrix_bare.csv": lambda path: from_matrix(np.loadtxt(path, delimiter=",")),
    "matrix_numpy*": lambda path: from_matrix(np.loadtxt(path)),
    "networkx_attr*": nx.read_edgelist,
    "plain_weighted*": nx.read_weighted_edgelist,
    "snap*": lambda path: nx.read_edgelist(path, create_using=nx.DiGraph),
    "out.konect_asym": lambda path: nx.read_edgelist(path, "%", create_using=nx.DiGraph, data=False),
    "dimacs_short*": from_arc_lines,
    "networkx_directed.gml": nx.read_gml,
    "networkx_multi.graphml": nx.read_graphml,
    "nodelink_edges*": lambda path: nx.node_link_graph(json.loads(path.read_text()), edges="edges"),
    "nodelink_links*": lambda path: nx.node_link_graph(json.loads(path.read_text()), edges="links"),
    "*.s6": nx.read_sparse6,
    "long_size*": nx.read_graph6,
}


@pytest.mark.parametrize("pattern", PEERS)
def test_samples_against_other_readers(pattern):
    paths = list(CASES.glob(pattern))
    assert paths
    for path in paths:
        assert arcs(ent.read(path)) == arcs(PEERS[pattern](path))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("cadp_unquoted.aut", "01 12 20 13"),
        ("mcrl2_labels.aut", "01 12 22 23 30"),
        ("explicit_labels.hoa", "00 01 11 12 20 21"),
        ("implicit_labels.hoa", "00 01 12 10 22"),
        ("synthesis_game.ehoa", "01 02 10 11 22"),
        ("parity_count_start.pg", "01 02 13 23 24 30 34 42"),
        ("parity_no_header.gm", "01 02 11 12 20"),
        ("gephi_directed.csv", "01 10 12 23 31 33"),
        ("matrix_labelled_semicolons.csv", "pq qr qs rp ss"),
        ("mixed_edges.graphml", "ne en es sw ws wn"),
    ],
)
def test_samples_that_no_other_reader_takes(name, expected):
    assert arcs(ent.read(CASES / name), lambda v: str(v)[0]) == set(map(tuple, expected.split()))


@pytest.mark.parametrize("generator", ["genrang -q -z -l1 -P1/4 -S1 9 40", "genrang -q -g -S2 70 5", "geng -qs 4",
                                       "genrang -q -s -e9 -l1 -S3 8 60", "genrang -q -s -e5 -S4 16 200"])  # fmt: skip
def test_nautys_formats_against_nauty(generator):
    listed = iter(nauty_output(f"{generator} | showg -eq -l0").split())
    for graph in ent.read_all(io.BytesIO(nauty_output(generator))):
        size, count = int(next(listed)), int(next(listed))
        pairs = [(int(next(listed)), int(next(listed))) for _ in range(count)]
        assert graph == ent.Graph.from_edges(pairs, "-z" in generator, size)
    assert next(listed, None) is None


def write_table(graph, path, **dialect):
    with open(path, "w", newline="", encoding="utf-8") as file:
        rows = [(i, v, u, "Directed" if graph.is_directed() else "Undirected") for i, (u, v) in enumerate(graph.edges)]
        csv.writer(file, **dialect).writerows([("Id", "Target", "Source", "Type"), *rows])


def write_labelled_matrix(graph, path):
    with open(path, "w", newline="", encoding="utf-8") as file:
        rows = [[v, *row] for v, row in zip(graph, nx.to_numpy_array(graph).tolist(), strict=True)]
        csv.writer(file).writerows([["", *graph], *rows])


def write_node_link(graph, path):
    path.write_text(json.dumps(nx.node_link_data(graph, edges="edges")))


NAMED_WRITERS = [
    nx.write_graphml,
    nx.write_gml,
    write_node_link,
    lambda graph, path: nx.nx_agraph.write_dot(graph, str(path)),
    write_table,
    lambda graph, path: write_table(graph, path, delimiter=";", quoting=csv.QUOTE_ALL),
    lambda graph, path: write_table(graph, path, dialect="excel-tab"),
    write_labelled_matrix,
]
NUMBERED_WRITERS = [
    (0, lambda graph, path: np.savetxt(path, -0.5 * nx.to_numpy_array(graph))),
    (0, lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph), "%d", ",")),
    (1, lambda graph, path: scipy.io.mmwrite(path, nx.to_scipy_sparse_array(graph))),
    (1, lambda graph, path: scipy.io.mmwrite(path, nx.to_numpy_array(graph) * 1j)),
    (1, lambda graph, path: scipy.io.mmwrite(path, nx.to_numpy_array(graph), symmetry="general")),
    (0, lambda graph, path: igraph.Graph.from_networkx(graph).write_gml(str(path))),
    (0, lambda graph, path: igraph.Graph(len(graph), list(graph.edges), graph.is_directed()).write_dot(str(path))),
    (0, lambda graph, path: rustworkx.node_link_json(rustworkx.networkx_converter(graph), str(path))),
]


def peers(seed):
    for graph in random_graphs(seed, 40, len(NAMES)):
        peer = (nx.DiGraph if graph.directed else nx.Graph)()
        peer.add_nodes_from(graph.vertices)
        peer.add_edges_from(graph.edges())
        if len(peer) > 2:
            yield peer


@pytest.mark.parametrize("index", range(len(NAMED_WRITERS)))
def test_awkward_names_survive_other_writers(index, tmp_path):
    rng = random.Random(index)
    for graph in peers(index):
        graph = nx.relabel_nodes(graph, dict(enumerate(rng.sample(NAMES, len(graph)))))
        NAMED_WRITERS[index](graph, tmp_path / "graph")
        assert arcs(ent.read(tmp_path / "graph")) == arcs(graph)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("index", range(len(NUMBERED_WRITERS)))
def test_numbered_graphs_survive_other_writers(index, tmp_path):
    first, write = NUMBERED_WRITERS[index]
    for graph in peers(index):
        write(graph, tmp_path / "graph.mtx")
        found = ent.read(io.BytesIO((tmp_path / "graph.mtx").read_bytes()))
        assert (found.vertex_count, arcs(found, lambda v: v - first)) == (len(graph), arcs(graph, int))


@pytest.mark.parametrize("options", [{}, {"data": False}, {"data": ["weight"], "delimiter": ","}, {"delimiter": "\t"}])
def test_networkx_edge_lists(options, tmp_path):
    for graph in peers(9):
        nx.set_edge_attributes(graph, 2.5, "weight")
        graph = nx.relabel_nodes(graph, lambda v: v if options else (v, "x"))
        if graph.edges:
            nx.write_edgelist(graph, tmp_path / "graph", **options)
            assert arcs(ent.read(tmp_path / "graph", directed=graph.is_directed())) == arcs(graph)
