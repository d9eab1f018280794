"""One small file for each rule of each format. `a>b` is an arc, `a-b` an edge, and `a` an isolated vertex."""
# ruff: noqa: E501

import io

import pytest
from format_support import assert_graph, assert_read, assert_refused, read, short

import entanglement as ent

HOA = "HOA: v1 Acceptance: 0 t "
MM = "%%MatrixMarket matrix "
XML = '<graphml><graph edgedefault="directed">{}</graph></graphml>'

# The text, the graph, and a part of the remark that it must come with, if any.
READ = [
    ("A a\na b 3 1500000000\n", "A-a a-b", None),
    ("5 1000000000000000000\n1000000000000000000 99999999999999999999\n", "5-1000000000000000000 1000000000000000000-99999999999999999999", None),
    ("7 1\n07 1\n", "7-1 07-1", "different vertices"),
    ("# Undirected graph: x\n1 2\n2 1\n2 3\n", "1-2 2-3", None),
    ("# Directed graph (each unordered pair is saved once)\n2\t1\n3 1\n", "2>1 3>1", None),
    ("# this is not a directed graph\n2 1\n", "1-2", "a comment speaks of direction"),
    ("# directed: false\n2 1\n", "1-2", None),
    ("# directed=True\n2 1\n", "2>1", None),
    ("source,target\n#1,#2\n%3,#1\n", "#1-#2 %3-#1", "was read as a name"),
    ("%1 %2\nentry %1\n", "entry-%1", "needs quotes"),
    (",node1,node2,node3\nnode1,0,1,0\nnode2,0,0,1\nnode3,0,0,0\n", "node1>node2 node2>node3", None),
    (",from,to\nfrom,0,7\nto,0,0\n", "from>to", None),
    ("start,mid,end\n0,1,0\n0,0,1\n0,0,0\n", "start>mid mid>end", None),
    ("from\tto\n1\ta\tb\n2\tb\tc\n", "a-b b-c", "first as row numbers"),
    ("from to\n1 2 0.5\n2 3 0.5\n", "1-2 2-3", "last as extra"),
    ("source,target\nSmith, John,Doe\nDoe,Ann\n", "Smith-John Doe-Ann", "line 2 has more cells"),
    ("0,1\n1,2\n1,3\n", "0-1 1-2 1-3", "pandas' numbers"),
    (",0,1\n0,0,1\n1,1,2\n2,2,0\n", "0-1 1-2 2-0", "columns 2 and 3"),
    ("0,1 1,2 {}\n1,2 2,3 {}\n", "0,1-1,2 1,2-2,3", "as parts of names"),
    ("s|1|A s|2|B\ns|2|B s|3|C\n", "s|1|A-s|2|B s|2|B-s|3|C", "as parts of names"),
    ("[0 1 0 0]\n[0 0 1 0]\n[0 0 0 1]\n[0 0 0 0]\n", "0>1 1>2 2>3", None),
    ("[[0 1 0 0]\n [0 0 1 0]\n [0 0 0 1]\n [0 0 0 0]]\n", "0>1 1>2 2>3", None),
    ("10,20,30\n0,1,0\n0,0,1\n0,0,0\n", "10>20 20>30", None),
    ('"","V1","V2","V3"\n"1",0,1,0\n"2",0,0,1\n"3",0,0,0\n', "1>2 2>3", None),
    ("gene1 gene2\nA B\nB C\n", "A-B B-C", "read as headings"),
    ("# id source target\n1 10 20\n2 20 30\n", "10-20 20-30", "comment on line 1"),
    ('{"graph": {"directed": true}, "links": [{"source": 2, "target": 1}]}', "2>1", None),
    ("1 2\n2 1\n2 3\n", "1-2 2-3", "1 of its 2 edges is written both ways"),
    ("1 2\n2 1\n2 3\n3 2\n", "1-2 2-3", None),
    ("% bip\n1 1\n2 1\n", "L1-R1 L2-R1", None),
    ("% sym\n% 4 4 4\n1 2\t1\t0\n2 3\t1\t0\n3 4\t0\t0\n4 1\t1\t0\n", "1-2 2-3 3-4 4-1", None),
    ("1 2 0,5\n2 3 1,5\n", "1-2 2-3", None),
    ("1 2 # why, not\n3\n", "1-2 3", "line 2 names only 3"),
    ("New York Boston\n", "New-York", "names with spaces need"),
    ("1 2 3 4\n2 3 4\n2 4\n", "1-2 2-3 2-4", "lines differ in length"),
    ("4 3\n1 2\n2 3\n1 4\n", "4-3 1-2 2-3 1-4", "if it counts the vertices"),
    ("My graph\n1 2\n2 3\n", "1-2 2-3", "read as headings"),
    ("Edge\n1 2\n2 3\n", "1-2 2-3", "line 1"),
    ("source target\na b\n", "a-b", None),
    ("start end\nend a\na start\n", "start-end end-a a-start", "names occur again"),
    ("graph b {}\nb c {}\n", "graph-b b-c", None),
    ("p q 1 2\nq r 1 2\n", "p-q q-r", None),
    ("a b\nc d\n", "a-b c-d", None),
    ("node1 node2\nnode3 node4\n", "node1-node2 node3-node4", None),
    ("```text\n# Directed graph\n1 2\n```\n", "1>2", None),
    ("a\u00a0b\nb c\n", "a-b b-c", None),
    ("source,target,note\na,b,\n,,checked\n", "a-b", "first on line 3"),
    ("source,target\n1,2.0\n2,1\n", "1-2.0 2-1", "different vertices"),
    (";A;B;C\na;0;1;0\nb;0;0;0\nc;0;0;0\n", "a>b c", None),
    ("é b\n".encode() + "é c\n".encode("cp1252"), "é-b é-c", "line 2 is not UTF-8"),
    ("c d\nd e\n", "c-d d-e", None),
    ("a\t\tb\nb\tc\n", "a-b b-c", None),
    ("1 2\n\ufeff2 3\n", "1-2 2-3", None),
    ("Id,TARGET , source\n9, b ,a\n,,\n8,NA,b\n", "a-b b-NA", None),
    (",from,to\n0,a,b\n", "a-b", None),
    (",0,1\n0,a,b\n1,b,c\n2,c,d\n", "a-b b-c c-d", "columns 2 and 3"),
    ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n', "a-b b-c", None),
    ("node_1,node_2\n1,2\n", "1-2", "read as headings"),
    ("Roads, 2024;;\n\nFrom;To;km\na;b;1,5\n", "a-b", "read as a title"),
    ("Roads\nx,y\ny,z\n", "x-y y-z", "read as a title"),
    ("who,whom,times\na,b,3\nb,c,4\n", "a-b b-c", "read as headings"),
    ("who,whom\na,b\nb,c\n", "who-whom a-b b-c", "pass header=True"),
    ("sep=;\nSource;Target\na,1;b\n", "a,1-b", None),
    ('source,target,note\n"a""x" ,b,"two\n1,2"\nsource,target,note\nb,c,\n', 'a"x-b b-c', None),
    ("source,target\n#tag,b\n# a note, here\n", "#tag-b", None),
    ("source,target\na,b\nc,\n", "a-b c", "line 3 names only c"),
    ("Source,Target,Type\na,b,Directed\nb,c,undirected\n", "a>b b>c c>b", None),
    ("Source,Target,Type\na,b,friend\n", "a-b", "not read as a direction"),
    ("Source,Target,Typ\na,b,Gerichtet\nb,c,Ungerichtet\n", "a>b b>c c>b", None),
    ("Source,Target,Type\na,b,Non orienté\n", "a-b", None),
    ('"from","to"\n"a","NA"\nNA,"b"\n"NA",NA\n', "a-NA b", "missing value"),
    ("ann|bob\nbob|cy\n", "ann-bob bob-cy", None),
    ("0 -1e-999 0 0\n0 0 0 0\n0 0 0 0\n0 0 0 .5\n", "0>1 3>3 2", None),
    ("0 1 0\n0 0 1\n1 0 0\n", "0>1 1>2 2>0", "read as an adjacency matrix"),
    ("1 2 5\n2 3 5\n3 1 7\n", "1-2 2-3 3-1", "read as weighted edges"),
    ("0 1 5 100\n1 2 5 200\n2 3 1 300\n3 0 1 400\n", "0-1 1-2 2-3 3-0", "read as weighted edges"),
    (",a,b\na,0,2\nb,3,0\n", "a-b", "another weight"),
    (",5,7\n5,0,1\n7,0,0\n", "5>7", None),
    ('"a" "b"\n"a" 0 1\n"b" 0 0\n', "a>b", None),
    ('"1" "2" "3"\n"1" 0 1 0\n"2" 0 0 0\n"3" 0 0 1\n', "1>2 3>3", None),
    ("a,b,c\n0,1,0\n0,0,1\n0,0,0\n", "a>b b>c", None),
    ("0,1,2\n0,1,0\n0,0,1\n0,0,0\n", "0>1 1>2", None),
    ("a 0 1 0\nb 0 0 1\nc 0 0 0\n", "a>b b>c", None),
    ("Title\nnode;a;b;\na;0;0,5;\nb;;0;\n", "a>b", "empty cells"),
    ("c\np edge 3 1\nc\nn 1 5\ne 1 2\n", "1-2 3", None),
    ("p ring.p 2 1\na 2 1 0 7\n", "2>1", None),
    ("p tww 3 3\n1 1\nc x\n1 2\n2 1\n", "1-1 1-2 3", None),
    ("p tw 3 1\n1 2\n2 3\n3 1\n", "1-2 2-3 3-1", "promises 1 edge"),
    ("c" + "?" * 105 + "\n", " ".join(map(str, range(36))), None),
    ("p" + "?" * 196 + "\n", " ".join(map(str, range(49))), None),
    ("{" + "?" * 295 + "\n", " ".join(map(str, range(60))), None),
    (MM + "array real general\n2 2\n0\n1.5\n0\n0\n", "2>1", None),
    (MM + "array integer skew-symmetric\n3 3\n0\n4\n0\n", "1-3 2", None),
    (MM + "coordinate complex hermitian\n  2 2 1\n  2 1 0 1\n", "1-2", None),
    (MM + "coordinate real general\n2 2 1\n2 1 0.0\n", "2>1", "line 3 stores a 0"),
    ("STRICT Graph { 0--1 -- -2.5; \"node\" -- é }", "0-1 1--2.5 node-é", None),
    ('digraph { a:p:sw -> "a:b" [x=1][y="]"]; "a" + "\\"b" -> <c> }', 'a>a:b a"b>c', None),
    ('digraph { "lo\\\nng" -> x\n# y -> z\n}', "long>x", None),
    ("digraph { a -> subgraph s { b -> c { d } } -> e }", "a>b a>c a>d b>c b>e c>e d>e", None),
    ("digraph { subgraph s { a } subgraph s { b } -> c; x, y -> c }", "a>c b>c x>c y>c", None),
    ('digraph { node [a=b] k=v; s [style=invis]; s -> a [style=invis] }', "s>a", None),
    ("digraph\n{\na\n}\n", "a", None),
    (XML.format('<edge source="b" target="a"><data><y:edge xmlns:y="y" source="q" target="r"/></data></edge><node id="a"/><node id="b"/>'), "b>a", None),
    ('<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns"><g:graph edgedefault="directed"><g:node id="a"/><g:edge source="a" target="a" directed="false"/></g:graph></g:graphml>', "a-a", None),
    (XML.format('<node id="g"><graph><node id="a"/></graph></node><edge source="a" target="g"/>'), "a>g", "nested graphs"),
    (XML.format('<node id="a"/><edge source="a" target="b"/>'), "a>b", "not declared"),
    ('<!DOCTYPE graphml SYSTEM "graphml.dtd">' + XML.format('<node id="a&amp;b"/>'), "a&b", None),
    ('# note\nVersion 1\ngraph [ edge [ target 5 graphics [ id 1 source 9 ] source 70 ] node [ id 5 label "x" ] node [ label "x" id 70 ] directed 1 ]', "70>5", None),
    ('{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0}], "directed": true}', "1>0", None),
    ('{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": "x", "target": "y"}]}', "x-y", None),
    ('{"nodes": [{"id": [0]}, {"id": 1}], "links": [], "edges": [{"source": [0], "target": 1}]}', "(0,)-1", None),
    ('{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 0}]}', "a-a b", "read as positions"),
    ('{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 0}]}', "0-0 1", "read as ids"),
    ('1 0 1\n 0 ,\n 1 "a;b"; 0 2 0 1;', "1>0 1>1 0>1", None),
    ("parity 1;\n0 0 0 0;\n1 0 0 0;\n0 0 0 1;\n", "0>1 1>0", "more than once"),
    ("parity 9;\n0 0 0 9;\n9 0 0 0;\n", "0>9 9>0", "gaps"),
    ('des ( 1 , 1 , 3 )\n ( 2 , "f(1, 0)" , 1 ) \n', "2>1 0", None),
    ('/* a /* State: */ b */ HOA: v1 name: "--BODY--" Start: 2 --BODY-- State: [0] 1 "x" {3} 0 1 {4} --END--', "1>0 1>1 2", None),
    (HOA + "--BODY-- State: 0 [ --ABORT-- " + HOA + "States: 2 --BODY-- State: 0 [0 /* ] */ | 7] 0 --END--", "0>0 1", None),
    (HOA + "--BODY-- State: 0 [t] 1&2 --END--", "0>1 0>2", "universal"),
    (HOA + "--BODY-- State: 0 [f] 1 --END--", "0>1", "[f]"),
    ("caf\xe9 b\n".encode("cp1252"), "café-b", "Windows-1252"),
    (b'<?xml version="1.0" encoding="koi8-r"?>' + XML.format('<node id="я"/>').encode("koi8-r"), "я", None),
]  # fmt: skip

# The text, the line at fault, and a part of the cause.
REFUSED = [
    ("", 1, "holds no graph"),
    (b"PK\x03\x04\x14\x00\x06\x00" + bytes(range(14, 255)), 1, "not a text file"),
    (b"\x1f\x8b\x08\x00garbage", 1, "damaged"),
    (b"\xff\xfea\x00 \x00\x00\xd8", 1, "not valid utf-16"),
    ("a -> b\n", 1, "for DOT"),
    ("*Vertices 3\n1 2\n", 1, "Pajek"),
    ("1 2\n2 3\n3,4\n", 3, "separator"),
    ("1,2\n2,3\n3 4\n", 3, "separator"),
    ("source,target\n,b\n", 2, "no source"),
    ('source,target\na,b\n"c,d\n', 3, "never closed"),
    ("Source,Target,Type\na,b,Directed\nb,c,\n", 3, "directed=True or directed=False"),
    ("% asym\n% 3 3 3\n1 2\n", 3, "promises 3"),
    (",a,b,c\na,0,1,0\nc,0,0,1\nb,1,0,0\n", 3, "labelled 'c', but column 2 'b'"),
    (",a,b,c\n0,0,1,0\n1,0,0,1\n2,1,0,0\n", 2, "labelled '0'"),
    (",a,b,c\na,0,1,0\nb,0,0,1\n", 3, "2 rows and 3 columns"),
    (",a,a\na,0,1\na,1,0\n", 3, "label 'a' twice"),
    ("0 1 0 1\n1 0 1 0\n0 1 0 1\n", 3, "3 rows and 4 columns"),
    ("0 1 0 1\n1 0 1 0\n0 x 0 1\n1 0 1 0\n", 3, "'x' in the matrix"),
    ("0 2 3 0\n2 0 0 7\n3 0 0 1 9\n0 7 1 0\n", 3, "5 entries"),
    ("Source,Weight\na,1\nb,2\n", 1, "the argument columns"),
    ("0,NaN,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0\n", 1, "'NaN' in the matrix"),
    (",a,A,b\nA,0,1,0\na,0,0,0\nb,0,0,0\n", 2, "label"),
    (b"\xef\xbb\xbfa b\nb \xff\n", 2, "not valid utf-8"),
    ("Result of run 7\np edge 2 1\ne 1 2\n", 1, "expected 'p kind"),
    ("Writing cfg\ndigraph g {\na\n}\n", 1, "expected 'graph'"),
    ("0.1 0.4 0.5 0\n0.2 0.3 0.4 0.1\n0.5 0.2 0.2 0.1\n", 3, "3 rows and 4 columns"),
    ("0 1 inf\n1 0 2\ninf 2 0\n", 1, "'inf' in the matrix"),
    ("[(0, 1), (1, 2), (2, 0)]\n", 1, "pieces of syntax"),
    ("{0: [1, 2], 1: [2], 2: [0]}\n", 1, "pieces of syntax"),
    ("0: 1 2\n1: 0 2\n", 1, "adjacency list"),
    ("1 - 2\n", 1, "columns=(1, 3)"),
    ("0110\n1010\n1101\n0010\n", 1, "no line has the two ends"),
    ("\nGraph 1, order 2.\n  0 : 1;\n", 2, "order 2, but 1 adjacency list"),
    ("A\tpp\tB\nB\tpp\tC\n", 1, "columns=(1, 3)"),
    ("des (0,1,3)\n(0,a,1)(1,b,2)\n", 2, "more than one transition"),
    ('{"nodes": [{"key": "a"}], "edges": [{"source": "a", "target": "a"}]}', 1, 'no "id"'),
    ('{"nodes":[{"id":1}],"li', 1, "ends too soon"),
    ("junk line\nBw\n", 1, "graph6 cannot hold"),
    ("C~\nC~~\n", 2, "needs 1 data character"),
    ("C~\nC 1\n", 2, "cannot hold the character"),
    (":Cc\n;c\n", 2, "incremental"),
    ("+DOQPO_\n", 1, "GAP"),
    ("~?\n", 1, "ends inside"),
    ("p cnf 2 1\n1 -2 0\n", 1, "does not hold a graph"),
    ("c lost header\ne 1 2\n", 2, "expected 'p kind"),
    ("p edge 5\ne 1 2\n", 1, "expected 'p kind"),
    ("p edge 2 2\ne 1 2\ne 0 1\n", 3, "vertex 0 is outside"),
    ("p edge 2 2\ne 1 2\ne 1\n", 3, "two vertex numbers"),
    (MM + "coordinate pattern general\n2 2 2\n1 2\n", 3, "ends after 1 edge"),
    (MM + "coordinate pattern general\n2 2 1\n1 2\n2 1\n", 4, "only 1 edge"),
    (MM + "array real general\n2 2\n0\n1\n0\n", 5, "3 values, not 4"),
    (MM + "coordinate real sideways\n", 1, "expected a banner"),
    ("digraph {\n a -- b }", 2, "'--' in a digraph"),
    ("digraph {\n a -> b\n", 2, "the end of the file"),
    ('digraph {\n a [label="x]\n b }', 2, "string is never closed"),
    ("digraph {\n a [x=1\n b -> c }", 3, "an attribute"),
    ("digraph { a }\n/* x", 2, "comment is never closed"),
    ("digraph { a -> ; }", 1, "expected a node"),
    ("digraph { 2a -> b }", 1, "needs quotes"),
    ("digraph { a }\n}", 2, "expected 'graph'"),
    ("<graphml>\n<graph>\n</graphml>", 3, "not well-formed"),
    ('<?xml version="1.0"?>\n<svg/>', 2, "not GraphML"),
    (XML.format('\n<edge source="a"/>'), 2, "no target"),
    (XML.format("<hyperedge/>"), 1, "hyperedge"),
    (XML.format('<edge source="a" target="b" directed="maybe"/>'), 1, "does not give a direction"),
    ('<!DOCTYPE graphml [\n<!ENTITY a "aaaa">]>' + XML.format('<node id="&a;"/>'), 2, "entities are not expanded"),
    ('<!DOCTYPE graphml [<!ENTITY a SYSTEM "other.xml">]>' + XML.format("&a;"), 1, "entities are not expanded"),
    ('<!DOCTYPE graphml SYSTEM "graphml.dtd">\n' + XML.format('<node id="&a;"/>'), 2, "not expanded"),
    ("graph [\n node [ id 1 ]\n node [ id 1 ] ]", 3, "two nodes"),
    ("graph [\n node [ id 1 ]\n edge [ source 1 ] ]", 3, "no target"),
    ("graph [\n node [ id 1\n]", 1, "never closed"),
    ("graph [ directed 2 ]", 1, "0 or 1"),
    ('{"nodes": [{"id": 1}],\n "links": [\n{"source": 1, "target": 1},\n{"source": 1}]}', 4, 'no "target"'),
    ('{"nodes": [{"id": 1}],\n "links": [{"source": 1, "target": 5}]}', 2, "5, which is not a node"),
    ('{"nodes": [{"id": 1},\n {"id": 1}], "links": []}', 2, "a second node"),
    ('{"nodes": [], "links": [],\n "directed": "false"}', 2, "true or false"),
    ('{"nodes": [], "adjacency": []}', 1, '"links" or "edges"'),
    ('{"nodes": [],\n "links": [', 2, "not JSON"),
    ("paritysol 1;\n0 0;\n", 1, "solution"),
    ("parity 1;\n0 0 0 1;\n1 0 0 0", 3, "expected 'id priority"),
    ('des (0,2,2)\n(0,"a",1)\n', 2, "promises 2"),
    ('des (0,1,3)\n(0,"a",1 1/2 2)\n', 2, "probabilistic"),
    ('des (2,0,2)\n', 1, "state 2"),
    (HOA + "States: 1\n--BODY--\nState: 0\n[t] 1\n--END--", 4, "state 1 is outside"),
    (HOA + "\n--BODY--\nState: 0\n[t] 0\n", 4, "the end of the file"),
    (HOA + "--BODY--\nState: 0\nState: 0 --END--", 3, "defined twice"),
]  # fmt: skip


@pytest.mark.parametrize(("text", "expected", "remark"), READ, ids=short)
def test_read(text, expected, remark):
    assert_read(text, expected, remark)


@pytest.mark.parametrize(("text", "line", "cause"), REFUSED, ids=short)
def test_refused(text, line, cause):
    assert_refused(text, line, cause)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("1 2\n2 1\n2 3\n", {"directed": True}, "1>2 2>1 2>3"),
        ("p tw 2 1\n2 1\n", {"directed": True}, "2>1"),
        ("A_\n", {"directed": True}, "0>1 1>0"),
        (MM + "coordinate pattern symmetric\n2 2 1\n2 1\n", {"directed": True}, "1>2 2>1"),
        ("digraph { a -> b -> a }", {"directed": False}, "a-b"),
        ("0 1 0\n0 0 1\n1 0 0\n", {"format": "edgelist"}, "0-1 0-0"),
        ("1 0 5\n0 3 0\n0 0 7\n", {"format": "matrix"}, "0>0 0>2 1>1 2>2"),
        ("x,Who,Whom\n1,a,b\n", {"columns": ("whom", "Who"), "directed": True}, "b>a"),
        ("1 a 2\n2 b 3\n3 c 1\n", {"columns": ("3", "1"), "directed": True}, "2>1 3>2 1>3"),
        ("p,q,r\na,b,c\n", {"columns": (1, 3), "header": True}, "a-c"),
        ("who,whom\na,b\n", {"header": True}, "a-b"),
        ("from,to\na,b\n", {"header": False}, "from-to a-b"),
        ("я b\n".encode("cp1251"), {"encoding": "cp1251"}, "я-b"),
    ],
    ids=short,
)
def test_options_settle_it_without_a_remark(text, options, expected):
    graph, remarks = read(text, **options)
    assert_graph(graph, expected)
    assert not remarks


@pytest.mark.parametrize(
    "options",
    [{"format": "xlsx"}, {"encoding": "zlib"}, {"encoding": "?"}, {"columns": ("x", "y")}, {"columns": (0, 1)}],
)
def test_bad_options(options):
    with pytest.raises(ent.InvalidInput):
        read("a,b\n", **options)


@pytest.mark.parametrize(
    "text",
    ["C~\nA_\n", "graph { a }; digraph { b }", (HOA + "--BODY-- --END--\n") * 2, "graph [ ] graph [ ]",
     '{"links": []}\n{"links": []}', "<graphml><graph/><graph/></graphml>"],
)  # fmt: skip
def test_several_graphs_in_a_file(text):
    assert len(list(ent.read_all(io.StringIO(text)))) == 2
    assert "read_all" in read(text)[1][0]


@pytest.mark.parametrize("separator", [" ", ",", "\t"])
def test_the_fast_and_the_plain_way_agree_far_into_a_file(separator):
    rows = [f"{i}{separator}{i + 1}\r\n" for i in range(60_000)]
    fast, plain = (read("".join(rows) + last)[0] for last in ("", f"0{separator}x\n"))
    assert fast == ent.generate("path", 60_001)
    assert set(plain.edges()) == {(str(u), str(v)) for u, v in fast.edges()} | {("0", "x")}
