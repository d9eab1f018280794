"""Pajek, GEXF, Cytoscape's JSON and PACE's bipartite graphs, in the notation of test_rules.py."""
# ruff: noqa: E501

import io
import json

import igraph
import networkx as nx
import pytest
from format_support import assert_read, assert_refused, read, short

import entanglement as ent

GEXF = '<gexf><graph {}><nodes><node id="a"/><node id="b"/></nodes><edges>\n<edge source="b" target="a" {}/></edges></graph></gexf>'
A_AND_B = '{"data": {"id": "a"}}, {"data": {"id": "b"}}'
B_TO_A = '{"data": {"source": "b", "target": "a"}}'

READ = [
    ("*Vertices 3\n*Arcs\n*Edges\n1 2 0\n", "1-2 3", None),
    ('*vertices 2\n2 "y" 0.5 0.5 box\n1 x\n*ARCS\n% note\n1 2\n*Edges\n', "x>y", None),
    ('*Vertices 2\n1 "x"\n2 "x"\n*Edges\n1 2\n', "1-2", None),
    ("*Vertices 3\n*Arcslist\n1 2 -3\n2\n*Edgeslist\n2 3\n", "1>2 1>3 2>3 3>2", None),
    ("*Vertices 3\n*Matrix\n0 -1\n0\n0 0 0.5\n0 0 0\n", "1>2 2>3", None),
    ("*Vertices 5 2\n*Matrix\n1 0 0\n0 1 1\n", "1-3 2-4 2-5", None),
    ('*Vertices 2\n*Arcs :1 "likes"\n1 2\n*Arcs\n2: 2 1\n', "1>2 2>1", "2 relations"),
    ('*Network n\n*Description a\nb\n*Vertices\n1 x\n2 y\n3 z\n*Description c\n*Arcs\n1 2\n', "x>y z", None),
    ("*Vertices\n*Edges\n1 3 9\n", "1-3 2", None),
    ("*Vertices\n*Matrix\n0 7\n0 0\n", "1>2", None),
    (GEXF.format("", ""), "a-b", None),
    (GEXF.format('edges="directed"', ""), "b>a", None),
    (GEXF.format('defaultedgetype="directed"', ""), "b>a", None),
    (GEXF.format('defaultedgetype="mutual"', ""), "a>b b>a", None),
    (GEXF.format('defaultedgetype="undirected"', 'type="directed"'), "b>a", None),
    (GEXF.format('type="dynamic"', 'type="dou"'), "a>b b>a", "all times"),
    ('<gexf><graph><nodes><node id="p"><nodes><node id="a"/></nodes><edges><edge source="a" target="a"/></edges></node></nodes></graph></gexf>', "a-a p", "hierarchy"),
    ('<gexf><graph><nodes><node id="p"/><node id="a" pid="p"/></nodes></graph></gexf>', "a p", "hierarchy"),
    (f"[{B_TO_A}, {A_AND_B}]", "a-b", None),
    (f'{{"nodes": [{A_AND_B}], "edges": [{B_TO_A}]}}', "a-b", None),
    (f'{{"directed": true, "elements": [{A_AND_B}, {B_TO_A}]}}', "b>a", None),
    ('{"elements": [{"group": "nodes", "data": {"id": "a", "source": "x", "parent": "p"}}]}', "a", "compound"),
    ('{"nodes": [{"id": "a", "data": {}}], "edges": [{"source": "a", "target": "a", "data": {}}]}', "a-a", None),
    ("p ocr 2 2 1\n2 3\n", "1 2-3 4", None),
    ("p ocr 1 2 1 1\n3\nc note\n1\n2\n1 3\n", "1-3 2", None),
]  # fmt: skip
REFUSED = [
    ("Title\n*Vertices 2\n*Edges\n1 2\n", 1, "found 'Title'"),
    ("*Vertices 2\n*Edges\n1 3\n", 3, "vertex 3 is outside"),
    ("*Vertices 2\n*Edges\n1\n", 3, "two vertex numbers"),
    ('*Vertices 2\n1 "a\n*Edges\n', 2, "never closed"),
    ("*Vertices 2\n1 a\n1 b\n*Edges\n", 3, "listed twice"),
    ("*Vertices 2\n1\n2\n", 1, "partition"),
    ("*Vertices 2\n*Matrix\n0 1\n", 3, "2 values, not 4"),
    ("*Vertices 2\n*Matrix\n0 1 0\n1\n", 3, "does not fit"),
    ("*Vertices 2\n*Events\nTI 1\n", 2, "not supported"),
    ("*Network n\n*Arcs\n1 2\n", 2, "*Vertices"),
    ("*Vertices 99999999999\n*Edges\n", 1, "too many"),
    (GEXF.format("", 'type="both"'), 2, "does not give a direction"),
    (GEXF.format("", "")[:-5], 2, "not well-formed"),
    ("<gexf/>", 1, "no <graph>"),
    ("<gexf>" + "<a>" * 600, 1, "nesting"),
    (f'{{"elements": {{"nodes": [],\n"edges": [\n{B_TO_A}]}}}}', 3, "not a node"),
    (f'{{"elements": [{A_AND_B},\n{A_AND_B}]}}', 2, "a second node"),
    (f"[{A_AND_B}]", 1, "expected node-link data"),
    (f'[{A_AND_B}, {B_TO_A},\n{{"data": {{"source": "a"}}}}]', 2, 'no "target"'),
    ('{"elements": [\n7]}', 2, 'no "data"'),
    ('{"elements":\n{"a": 1}}', 2, "a list of elements"),
    ("p ocr 2 2\n1 3\n", 1, "p ocr left right edges"),
    ("p ocr 2 2 2\n1 3\n3 4\n", 3, "does not join"),
    ("p ocr 2 2 2\n1 3\n", 2, "promises 2"),
    ("p ocr 1 1 1 1\n1\n1 2\n", 3, "the number of a vertex"),
    ("p ocr 1 1 1 1\n1\n1\n1 2\n", 3, "twice"),
    ("p ocr 1 99999999999 0 1\n", 1, "too many"),
]  # fmt: skip


@pytest.mark.parametrize(("text", "expected", "remark"), READ, ids=short)
def test_read(text, expected, remark):
    assert_read(text, expected, remark)


@pytest.mark.parametrize(("text", "line", "cause"), REFUSED, ids=short)
def test_refused(text, line, cause):
    assert_refused(text, line, cause)


def test_cytoscape_nodes_need_no_id():
    graph, _ = read('{"elements": [{"data": {}}, {"data": {"id": "a"}}, {"data": {}}]}')
    assert graph.vertices == ("(node 1)", "a", "(node 3)")


def gexf_writer(version):
    def write(peer):
        file = io.BytesIO()
        nx.write_gexf(peer, file, version=version)
        return file.getvalue()

    return write


WRITERS = {
    "pajek": lambda peer: "\n".join(nx.generate_pajek(peer)),
    "cytoscape": lambda peer: json.dumps(nx.cytoscape_data(peer)),
    **{f"gexf {version}": gexf_writer(version) for version in ("1.1draft", "1.2draft", "1.3")},
}


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("name", [int, "é & {}".format], ids=["numbers", "words"])
def test_what_networkx_writes(writer, directed, name):
    for seed in range(5):
        peer = nx.relabel_nodes(nx.gnm_random_graph(9, 3 * seed, seed, directed), name)
        peer.add_edge(name(2), name(2))
        assert read(WRITERS[writer](peer)) == (ent.as_graph(peer), [])


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 4\n*Arcslist\n1 2 -3\n4 1\n",
        "*Vertices 4\n*Edgeslist\n1 2 3\n4 4\n",
        "*Network n\n*Vertices 3\n*Matrix\n0 2 0\n0 0 -1\n1 0 1\n",
        "*Vertices 5 2\n*Matrix\n1 0 1\n0 1 1\n",
        "*Vertices 5 2\n*Edges\n1 3 2.5\n2 5\n",
    ],
    ids=short,
)
def test_pajek_as_igraph_reads_it(text, write):
    peer = igraph.Graph.Read_Pajek(str(write(text, "graph.net")))
    edges = [(u + 1, v + 1) for u, v in peer.get_edgelist()]
    assert read(text)[0] == ent.Graph.from_edges(edges, peer.is_directed(), range(1, peer.vcount() + 1))
