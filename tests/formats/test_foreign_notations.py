"""Other notations are refused by their content alone, and edge lists are read however odd their names."""
# ruff: noqa: E501

import io
import re

import pytest

import entanglement as ent

pytestmark = pytest.mark.filterwarnings("ignore::entanglement.FormatWarning")

FOREIGN = {
    "LEDA": "LEDA.GRAPH\nvoid\nvoid\n-1\n2\n|{}|\n|{}|\n1\n1 2 0 |{}|\n",
    "TGF": "1 a\n2 b\n#\n1 2 x\n",
    "TGF without labels": "1\n2\n3\n#\n1 2\n2 3\n",
    "SIF": "a pp b\nb pp c d e\nf\n",
    "LGL": "# a\nb 1\nc 2\n# b\nc 3\n",
    "LGL without weights": "# a\nb\nc\n# b\nc\n",
    "Matlab": "A = [0 1 1; 1 0 1; 1 1 0];\nG = graph(A);\n",
    "Matlab rows": "E = [\n1 2\n2 3\n3 1\n];\n",
    "Mathematica": "Graph[{1 <-> 2, 2 <-> 3}]\n",
    "GAP": "D := Digraph([[2], [3], [1]]);\n",
    "Prolog": "edge(a, b).\nedge(b, c).\n",
    "ASP": "node(1..3).\nedge(1,2). edge(2,3).\n",
    "Python set": "{(0, 1), (1, 2)}\n",
    "Python repr": "Graph with 5 nodes and 4 edges\n",
    "YAML": "edges:\n  - from: a\n    to: b\n  - from: b\n    to: c\n",
    "flat YAML": "name: ring\nsize: 5\n",
    "TOML": '[graph]\nname = "ring"\nsize = 5\n',
    "N-Triples": "<x:a> <x:knows> <x:b> .\n<x:b> <x:knows> <x:c> .\n",
    "SMT": "(set-logic QF_UF)\n(declare-const p Bool)\n(assert p)\n",
    "Promela": "active proctype P() {\n  do\n  :: x++\n  od\n}\n",
    "NuSMV": "MODULE main\nVAR\n  x : boolean;\nASSIGN\n  init(x) := TRUE;\n",
    "AIGER": "aag 3 2 0 1 1\n2\n4\n6\n6 2 4\n",
    "BLIF": ".model top\n.inputs a b\n.outputs c\n.names a b c\n11 1\n.end\n",
    "bench": "INPUT(a)\nOUTPUT(c)\nc = AND(a, b)\n",
    "TSPLIB": "NAME : x\nTYPE : HCP\nDIMENSION : 3\nEDGE_DATA_SECTION\n" + "".join(f"{i} {i + 1}\n" for i in range(99)) + "-1\nEOF\n",
    "STP": "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 1\nE 2 3 1\nEND\nEOF\n",
    "bags": "b 1 1 2 3\nb 2 2 3\nb 3 4\n1 2\n2 3\n",
    "clauses": "1 -2 0\n2 3 -4 0\n-1 0\n1 2 3 4 0\n",
    "gSpan": "t # 0\nv 0 1\nv 1 1\nv 2 2\ne 0 1 1\ne 1 2 1\n",
    "tagged edges": "edge a b\nedge b c\nedge c a\n",
    "numbered edges": "1 a b\n2 b c\n3 c a\n",
    "HTML": "<div class=x>\n<p>no graph</p>\n</div>\n",
    "Mermaid": "flowchart LR\n  a --> b\n  b --> c\n",
    "prose": "This folder holds the graphs\nthat we used in the paper. Each\nof them is planar.\n",
    "C": "#include <stdio.h>\nint main(void) {\n  return 0;\n}\n",
    "Python": "import os\nimport sys\n\nprint(os.name, sys.argv)\n",
    "log": "2024-01-01 10:00:01 INFO started\n2024-01-01 10:00:02 WARN disk is full\n",
    "node table": "id,name,age\n1,ann,30\n2,bo,41\n3,cy,30\n",
    "labels": "1 ann\n2 bo\n3 cy\n",
    "data": "length,width,kind\n5.1,3.5,x\n4.9,3.1,x\n6.2,2.8,y\n",
    "coordinates": "0.5 1.25\n2.5 0.75\n3.5 1.75\n",
    "count": "4\n0 1\n1 2\n2 3\n",
    "two counts": "4\n3\n0 1\n1 2\n2 3\n",
    "counts over weights": "4 3\n0 1 7\n1 2 7\n2 3 9\n",
    "counts": "4 5\n0 1\n1 2\n2 3\n3 0\n0 2\n",
    "counts over many": "901 900\n" + "".join(f"1 {i}\n" for i in range(2, 902)),
    "named lists": "a b c\nb c\nc a\n",
    "multiline lists": "#x.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n0 2\n1 {}\n2 {}\n1 1\n2 {}\n2 0\n",
    "named lists with semicolons": "p;q\nq;r;s\nt\nu;p;v;w;x\n",
    "named lists with tabs": "p\tq\nq\tr\ts\nu\tp\tv\tw\n",
    "signs between the ends": "p\t-1\tq\np\t1\tr\nq\t1\tr\nr\t-1\ts\n",
    "weights between the ends": "p,7,q\nq,12,r\nr,3,p\nr,40,s\n",
    "digits for an automaton's letters": "q0 0 q1\nq0 1 q0\nq1 0 q2\nq1 eps q0\nq2 1 q2\n",
    "hypergraph": "5 9\n1 2 7\n1 3\n1 4 8\n4 5\n4 6 9\n",
    "hypergraph of many rows": "600 900\n" + "".join(f"{1 + i % 9} {10 + i % 50}{f' {301 + i}' * (i % 2)}\n" for i in range(600)),
    "faces": "1 2 3\n1 3 4 5\n2 3 5 6 7\n1 2 6 7 8 9\n",
}  # fmt: skip

NAMES = {
    "URLs": ["http://a.org/?q=1&r=2", "https://b.org/x_(y)", "http://c.org/#top", "http://d.org/"],
    "addresses": ["10.0.0.1", "10.0.0.2:80", "fe80::", "::1"],
    "genes": ["HLA-A", "TP53", "C1orf112", "NKX2-1"],
    "unicode": ["東京", "Zürich", "Αθήνα", "🙂"],
    "brackets": ["a[0]", "f(x)", "<s>", "std::map<int>"],
    "intervals": ["[0;1)", "[1;2)", "[2;3)", "[3;4)"],
    "tuples": ["(0, 0)", "(0, 1)", "(1, 0)", "(1, 1)"],
    "negative": ["-1", "-2", "3", "-40"],
    "dates": ["2024-01-01", "2024-01-02", "2024-02-01", "2025-01-01"],
    "states": ["x=0", "x=1", "x=2", "x=3"],
    "sections": ["1.1", "1.2", "2.1", "2.2"],
    "mixed": ["1", "2", "sink", "3"],
    "integers": ["10", "20", "30", "40"],
}
EXTRAS = ["", " 0.5", " 1 1700000000", " {'weight': 2, 'kind': 'a b'}", " {}", " # a note, here", " knows", " w=2", " 2024-01-01 10:00"]  # fmt: skip
SHAPES = {
    "path": [(0, 1), (1, 2), (2, 3)],
    "star": [(0, 1), (0, 2), (0, 3)],
    "inward star": [(1, 0), (2, 0), (3, 0)],
    "bipartite": [(0, 2), (0, 3), (1, 2), (1, 3)],
    "diamond": [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)],
}


def read(text, **options):
    return ent.read(io.StringIO(text), **options)


@pytest.mark.parametrize("name", FOREIGN)
def test_other_notations_are_refused_at_a_line(name):
    with pytest.raises(ent.FormatError) as caught:
        read(FOREIGN[name])
    assert 1 <= caught.value.line <= FOREIGN[name].count("\n")


@pytest.mark.parametrize("kind", NAMES)
def test_odd_names_are_names(kind):
    names = NAMES[kind]
    for shape, pairs in SHAPES.items():
        # Names that look like syntax or like measurements need the evidence of standing at both ends.
        if kind in ("intervals", "sections") and shape not in ("path", "diamond"):
            continue
        # So few rows of numbers, with numbers after them, are a matrix.
        for extra in EXTRAS[:1] + EXTRAS[3:] if kind in ("negative", "sections", "mixed") else EXTRAS:
            text = "".join(f"{names[u]} {names[v]}{extra}\n" for u, v in pairs)
            assert {frozenset(map(str, edge)) for edge in read(text).edges()} == {
                frozenset((names[u], names[v])) for u, v in pairs
            }, text


@pytest.mark.parametrize(
    "text",
    [
        "4 3\n1 2\n2 3\n1 4\n",
        "3 2\n0 1\n1 2\n",
        "".join(f"{i} {i - 1}\n" for i in range(500, 0, -1)),
        "900 500\n" + "".join(f"0 {i}\n" for i in range(1, 501)),
    ],
    ids=["small", "tiny", "descending", "loose"],
)
def test_a_first_edge_that_happens_to_count_the_rest_is_kept_with_a_remark(text):
    with pytest.warns(ent.FormatWarning, match="if it counts"):
        assert read(text).edge_count == text.count("\n")


@pytest.mark.parametrize(
    ("name", "advice", "options", "edges"),
    [
        ("counts", "header=True", {"header": True}, 5),
        ("counts over weights", "header=True", {"header": True}, 3),
        ("count", "header=True", {"header": True}, 3),
        ("tagged edges", "columns=(2, 3)", {"columns": (2, 3)}, 3),
        ("signs between the ends", "columns=(1, 3)", {"columns": (1, 3)}, 4),
        ("named lists", "format='adjlist'", {"format": "adjlist"}, 3),
    ],
)
def test_the_advice_gives_the_right_graph(name, advice, options, edges):
    with pytest.raises(ent.FormatError) as caught:
        read(FOREIGN[name])
    assert advice in str(caught.value).replace('"', "'")
    assert read(FOREIGN[name], **options).edge_count == edges


@pytest.mark.parametrize("text", ["p;q\nq;r;s\n", "p,q\np,r,knows\nq,r,likes,often\n"])
def test_words_that_only_some_rows_have_are_not_dropped_in_silence(text):
    with pytest.warns(ent.FormatWarning, match="only the first two cells .* line 2"):
        assert read(text).edge_count == text.count("\n")


@pytest.mark.parametrize(
    "text",
    [
        "ann,7,liked\nann,8,bought\nbo,7,liked\ncy,9,seen\n",
        "5 9\n1 2 7\n1 3\n1 4 8\n4 5\n4 6 2\n",
        "p,q,knows,\nq,r,,\nr,s,likes,often\n",
    ],
    ids=["labels after numbered items", "some weights missing", "empty cells keep the columns"],
)
def test_edges_that_resemble_those_notations_are_read(text):
    assert read(text).edge_count == text.count("\n")


def test_a_named_format_forces_the_first_two_fields():
    assert read(FOREIGN["prose"], format="edgelist").edge_count == 3
    assert read(FOREIGN["counts"], format="edgelist").edge_count == 6
    assert read(FOREIGN["Prolog"], format="csv").edge_count == 2


@pytest.mark.parametrize("rows", [20, 20_000])
def test_nothing_depends_on_how_far_down_a_line_stands(rows):
    numbers = "".join(f"{i // 2} {i + 1}\n" for i in range(rows))
    for end in ("EOF\n", "1 2 3\n1 2 3 4 5\n4 5 6 7 8 9\n"):
        with pytest.raises(ent.FormatError, match="no edge list") as caught:
            read(numbers + end)
        assert caught.value.line > rows
    names = "".join(f"v{i},v{i + 1}\n" for i in range(rows))
    with pytest.warns(ent.FormatWarning, match="names occur again"):
        assert read(f"start,end\n{names}end,v0\n").edge_count == rows + 2
    with pytest.warns(ent.FormatWarning, match=f"line {rows + 2} has more cells"):
        read(f"source,target\n{names}Smith, John,v0\n")
    assert read("0 1 1\n1 0 1\n" * rows + "".join(f"{i} 7 1\n" for i in range(2, 6))).edge_count == 5


def test_an_extension_is_evidence(write):
    assert read("import os\nuse this\n").edge_count == 2
    for name, kind in (("a.py", "ends in .py"), ("a.tgf", "Trivial Graph Format")):
        with pytest.raises(ent.FormatError, match=re.escape(kind)):
            ent.read(write("import os\nuse this\n", name))
