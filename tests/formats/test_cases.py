"""The sample files: as they are, under another name, compressed, and as other programs would save them."""

import bz2
import gzip
import io
import json
import lzma

import pytest

import entanglement as ent

from support import ROOT, run

CASES = ROOT / "tests/formats/cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())
GOOD = [name for name, case in EXPECTED.items() if "error" not in case]
FAULT_LINES = {
    "bad_arrow_in_graph.dot": 3,
    "bad_cut_short.gr": 5,
    "bad_edge_to_missing_node.gml": 6,
    "bad_not_square.mtx": 2,
    "bad_ragged_matrix.txt": 3,
    "bad_state_out_of_range.aut": 4,
    "bad_too_short.g6": 1,
    "bad_unknown_successor.pg": 4,
    "bad_vertex_out_of_range.col": 5,
}
pytestmark = pytest.mark.filterwarnings("ignore::entanglement.FormatWarning")


@pytest.mark.parametrize("name", GOOD)
def test_counts(name):
    graph, *others = ent.read_all(CASES / name)
    found = graph.directed, graph.vertex_count, graph.edge_count, graph.loop_count
    assert found == tuple(EXPECTED[name][key] for key in ("directed", "vertices", "edges", "loops"))
    assert 1 + len(others) == EXPECTED[name].get("graphs", 1)


@pytest.mark.parametrize("name", sorted(set(EXPECTED) - set(GOOD)))
def test_broken_files_name_their_line_with_or_without_their_extension(name):
    for file in (CASES / name, io.BytesIO((CASES / name).read_bytes())):
        with pytest.raises(ent.FormatError) as caught:
            ent.read(file)
        assert caught.value.line == FAULT_LINES[name]


@pytest.mark.parametrize("name", GOOD)
def test_the_same_graph_however_it_is_saved(name, write):
    expected = list(ent.read_all(CASES / name))
    text = (CASES / name).read_text("utf-8-sig")
    encodings = ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    rewritten = (text.replace("\n", "\r\n"), text.replace("\n", "\r"), text.replace("\n", " \t\n"), text.rstrip())
    forms = [
        *(text.encode(encoding) for encoding in encodings),
        *(form.encode() for form in (*rewritten, f"\n\n{text}\n\n", text + "\x1a")),
        *(module.compress(text.encode("utf-16")) for module in (gzip, bz2, lzma)),
    ]
    for form in forms:
        assert list(ent.read_all(io.BytesIO(form))) == expected, form
    for extension in ("txt", "csv", "gr", "g6", "dot", "gml", "pg", "json", "aut"):
        assert list(ent.read_all(write(text, f"graph.{extension}"))) == expected, extension
    assert list(ent.read_all(io.StringIO(text))) == expected


def test_the_detected_name_works_as_format():
    records = map(json.loads, run("info", "--json", *(CASES / name for name in GOOD)).out.splitlines())
    for record in records:
        assert list(ent.read_all(record["file"], record["format"])) == list(ent.read_all(record["file"]))


def test_compressed_standard_input():
    done = run("info", "-", stdin=lzma.compress((CASES / "snap_directed.txt").read_bytes()))
    assert done.out == "-: read as edgelist, directed, 5 vertices, 7 arcs (1 loop)\n"
