import io

import networkx as nx
import pytest

import entanglement as ent
from entanglement.formats.writers import WRITERS

from support import atlas, run


def as_networkx(graph):
    peer = (nx.DiGraph if graph.directed else nx.Graph)(graph.edges())
    peer.add_nodes_from(graph.vertices)
    return peer


@pytest.mark.parametrize("n", [0, 1, 3, 6])
def test_families_match_networkx(n):
    peers = {
        ("star", n): nx.star_graph(n),
        ("path", n): nx.path_graph(n),
        ("cycle", n + 3): nx.cycle_graph(n + 3),
        ("complete", n): nx.complete_graph(n),
        ("grid", 2, n): nx.grid_2d_graph(2, n),
        ("molecule", n, 0): nx.complete_bipartite_graph(2, n),
        ("molecule", n): nx.complete_multipartite_graph(1, 1, n),
        ("torus", 3, n + 2): nx.cartesian_product(nx.cycle_graph(3, nx.DiGraph), nx.cycle_graph(n + 2, nx.DiGraph)),
    }
    for arguments, peer in peers.items():
        assert nx.is_isomorphic(as_networkx(ent.generate(*arguments)), peer), arguments


@pytest.mark.parametrize(("family", "names"), [("3C", "xyz"), ("3C", "xxz"), ("3c", "xxx"), ("AC", "xy"), ("AC", "xx")])
def test_the_forbidden_graphs_have_entanglement_3_however_identified(family, names):
    graph = ent.generate(family, names)
    assert set(graph.vertices) - set("abcd") == set(names)
    assert ent.entanglement(graph) == 3


def test_zeta2_is_seeded_connected_and_of_any_size():
    for n in range(1, 40):
        graph = ent.generate("zeta2", n, seed=n)
        assert graph.vertex_count == n
        assert nx.is_connected(as_networkx(graph)) and ent.entanglement_two(graph)
    assert ent.generate("zeta2", 50, seed=1) == ent.generate("zeta2", 50, seed=1) != ent.generate("zeta2", 50, seed=2)


@pytest.mark.parametrize(
    "arguments",
    [("wheel", 3), ("grid", 3), ("path", 1, 2), ("path", "x"), ("path", -1), ("cycle", 2), ("3C", "ab"), ("AC", 1),
     ("molecule", 1, 2), ("complete", 10**6), ("grid", 10**12, 10**12)],
)  # fmt: skip
def test_bad_parameters(arguments):
    with pytest.raises(ent.EntanglementError):
        ent.generate(*arguments)


def test_networkx_reads_what_we_write():
    for peer in [*atlas(5)[1:], nx.disjoint_union(nx.path_graph(7), nx.empty_graph(1)), nx.path_graph(70)]:
        graph = ent.as_graph(peer)
        assert WRITERS["graph6"](graph) == nx.to_graph6_bytes(peer, header=False)
        assert ent.as_graph(nx.from_sparse6_bytes(WRITERS["sparse6"](graph).strip())) == graph


@pytest.mark.filterwarnings("ignore::entanglement.FormatWarning")
@pytest.mark.parametrize("name", WRITERS)
def test_we_read_what_we_write(name):
    graphs = [
        ent.generate("torus", 1, 3),
        ent.generate("torus", 3, 4),
        ent.generate("path", 1),
        ent.generate("zeta2", 80),
    ]
    for graph in graphs:
        if graph.directed == (name == "digraph6") or name in ("edgelist", "dot"):
            assert ent.read(io.BytesIO(WRITERS[name](graph))) == graph


def test_the_command(tmp_path):
    assert run("generate", "AC", "xx").out == "a b\na d\na x\nb c\nb x\nc d\n"
    assert run("generate", "complete", 4, "-o", tmp_path / "k4.g6").returncode == 0
    assert (tmp_path / "k4.g6").read_text() == "C~\n"
    refused = run("generate", "torus", 2, 2, "--format", "graph6")
    assert (refused.returncode, refused.err) == (2, "error: graph6 cannot hold a directed graph; write digraph6\n")
