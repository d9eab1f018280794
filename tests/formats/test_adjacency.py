"""Adjacency lists, METIS and several matrices, against the programs that write them."""

import io
import shutil
import subprocess

import networkx as nx
import pytest

import entanglement as ent

pytestmark = pytest.mark.filterwarnings("ignore::entanglement.FormatWarning")
GRAPHS = [nx.gnp_random_graph(n, p, seed=n) for n in (4, 7, 12, 45) for p in (0.3, 0.8)] + [nx.cycle_graph(6)]
INVARIANTS = "Acyclic: No\nAlgebraic Connectivity: 1.38\nGenus: Computation time out\nNumber of Edges: 5\n"


def read_all(text, **options):
    return list(ent.read_all(io.StringIO(text), **options))


def ours(graph, first=0):
    edges = [(u + first, v + first) for u, v in graph.edges]
    return ent.Graph.from_edges(edges, graph.is_directed(), [v + first for v in graph])


@pytest.mark.parametrize("program", ["showg", "listg"])
@pytest.mark.parametrize("mode", ["-l78", "-q", "-e", "-eq", "-a", "-aq", "-A", "-Aq", "-l20", "-o1", "-F"])
def test_nauty(program, mode):
    if not (path := shutil.which(f"nauty-{program}") or shutil.which(program)):
        pytest.skip("nauty is not installed")
    undirected = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in GRAPHS[1:]).decode() + "@\nA?\nA_\n"
    # Only the last of the third stream's graphs shows a direction in every mode.
    for codes in (undirected, "&BP_\n&CSg_\n", "&B??\n&BG?\n&BO?\n&BS?\n&BH?\n&BP_\n", "A?\nA_\n"):
        text = subprocess.run([path, mode], input=codes, capture_output=True, text=True, check=True).stdout
        expected = read_all(codes)
        if mode == "-o1":
            expected = [
                ent.Graph.from_edges([(u + 1, v + 1) for u, v in g.edges()], g.directed, [v + 1 for v in g.vertices])
                for g in expected
            ]
        assert read_all(text) == expected


@pytest.mark.parametrize("below", ["", INVARIANTS, "\n" + INVARIANTS])
def test_house_of_graphs(below):
    lists = ["".join(f"{v + 1}: {' '.join(str(w + 1) for w in g[v])}\n" for v in g) for g in GRAPHS]
    assert read_all("\n".join(text + below for text in lists)) == [ours(g, 1) for g in GRAPHS]
    matrices = ["".join(" ".join(str(int(w in g[v])) for w in g) + "\n" for v in g) for g in GRAPHS]
    for count in (1, 2, len(GRAPHS)):
        assert read_all("\n".join(text + below for text in matrices[:count])) == list(map(ours, GRAPHS[:count]))


def test_matrices_in_one_file_have_one_direction():
    assert [graph.edge_count for graph in read_all("0 1 0\n1 0 0\n0 0 0\n\n0 1 0\n0 0 0\n0 0 0\n")] == [2, 1]


@pytest.mark.parametrize("delimiter", " ,;\t")
def test_networkx(delimiter):
    for graph in [*GRAPHS, nx.path_graph(3), nx.gnp_random_graph(9, 0.3, seed=1, directed=True)]:
        stream = io.BytesIO()
        nx.write_adjlist(graph, stream, delimiter=delimiter)
        assert read_all(stream.getvalue().decode(), directed=graph.is_directed()) == [ours(graph)]


@pytest.mark.parametrize(
    ("code", "before", "after"),
    [("", 0, ""), ("0", 0, ""), ("1", 0, " 3"), ("010", 1, ""), ("11", 1, " 2"), ("1", 0, " 0.25"),
     ("11 % weighted", 1, " -1e-3"), ("10 3", 3, ""), ("100", 1, ""), ("111 2", 3, " 9")],
)  # fmt: skip
def test_metis(code, before, after):
    for graph in GRAPHS[1:]:
        rows = ["2 " * before + " ".join(f"{w + 1}{after}" for w in graph[v]) for v in graph]
        text = "\n".join(["% made up", f"{len(graph)} {graph.size()} {code}", rows[0], "% a comment", *rows[1:], ""])
        assert read_all(text) == [ours(graph, 1)], text


def test_metis_with_isolated_vertices_and_arcs():
    assert read_all("5 1\n\n4\n\n2\n") == [ent.Graph.from_edges([(2, 4)], False, range(1, 6))]
    assert read_all("4 3 0\n2 3\n\n1\n\n") == [ent.Graph.from_edges([(1, 2), (1, 3), (3, 1)], True, range(1, 5))]


@pytest.mark.parametrize(
    ("text", "format", "line", "cause"),
    [
        ("3 2\n2\n1 3\n1\n", "metis", 3, "2 lists 3, which does not"),
        ("3 3\n2\n1 3\n2\n", "metis", 1, "promises 3 edges"),
        ("3 2\n2\n1 4\n2\n", "metis", 3, "vertex 4 is outside"),
        ("2 1 1\n2.5 1\n1 1\n", "metis", 2, "a neighbour is outside"),
        ("2 1 1\n2 5\n1\n", "metis", 3, "lacks a weight"),
        ("2 1\n2\n1\n1\n", "metis", 4, "only 2 vertices"),
        ("999999999999 1\n2\n1\n", "metis", 1, "too many"),
        ("Graph 1, order 999999999999.\n", None, 1, "too many"),
        ("Graph 1, order 3.\n3 2\n0 1\n", None, 1, "2 edges promised"),
        ("Graph 1, order 3.\n011\n10\n100\n", None, 3, "3 zeros and ones"),
        ("1: 2\n2: 1 3\n", None, 2, "vertex 3, which has no line"),
    ],
)
def test_damaged(text, format, line, cause):
    with pytest.raises(ent.FormatError, match=cause) as caught:
        read_all(text, format=format)
    assert caught.value.line == line
