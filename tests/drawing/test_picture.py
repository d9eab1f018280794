import io
import itertools
import sys
from xml.etree import ElementTree

import networkx as nx
import pygraphviz
import pytest

import entanglement as ent
from entanglement.drawing.backends.raster import render
from entanglement.drawing.figures import figure as roles
from entanglement.drawing.layout.shapes import Text

from support import AWKWARD_LABELS, ROOT, random_graphs, run

MOLECULES = ent.read(ROOT / "examples/molecules.edges")
AWKWARD = list(itertools.pairwise([*AWKWARD_LABELS, AWKWARD_LABELS[0]]))


def texts(picture):
    return [
        element.text for element in ElementTree.fromstring(picture.render()).iter("{http://www.w3.org/2000/svg}text")
    ]


def panel(picture):
    return getattr(picture._figure, "panels", [picture._figure])[0]


def labels_with(picture, wanted):
    return {label for label, style in panel(picture).nodes.values() if wanted(style)}


def links_with(picture, wanted):
    nodes = panel(picture).nodes
    return {frozenset(nodes[v][0] for v in link) for link, style in panel(picture).links.items() if style == wanted}


def test_a_yes_shows_molecules_glue_points_and_dead_points():
    picture = ent.draw(MOLECULES, ent.decide(MOLECULES, 2))
    assert {"a", "b", "c", "d"} <= labels_with(picture, lambda style: style == roles.GLUE)
    assert {"x1", "x2", "y1", "y2", "y3"} <= labels_with(picture, lambda style: style == roles.DEAD)
    assert sorted(map(len, picture._figure.groups)) == [1, 1, 3, 5, 6]
    assert len(set(picture._figure.tints())) == 5
    assert {"Entanglement at most 2", "glue point", "dead point", "molecule"} <= set(texts(picture))


def test_a_no_shows_its_witness_against_a_muted_graph():
    graph = [*ent.generate("AC").edges(), ("y", "far"), ("far", "further")]
    picture = ent.draw(graph, ent.decide(graph, 2))
    assert links_with(picture, roles.THIEF_LINK) == set(map(frozenset, ent.generate("AC").edges()))
    assert labels_with(picture, lambda style: style == roles.MUTED) == {"far", "further"}
    assert "Why 2 cops fail" in texts(picture)


def test_up_to_two_the_thief_and_the_cops_share_one_figure():
    graph = ent.read(ROOT / "examples/loops.dot")
    certificate = ent.solve(graph).certificate
    picture = ent.draw(graph, certificate.to_json())
    guards = {str(certificate.upper_proof.order[start]) for start, _ in certificate.upper_proof.guards}
    assert labels_with(picture, lambda style: style.fill == roles.ORANGE)
    assert labels_with(picture, lambda style: style.square) == guards


def test_the_two_forests():
    derived = ent.draw(MOLECULES, show="derived")._figure
    assert (len(derived.nodes), [style.dashed for style in derived.links.values()].count(True)) == (6, 1)
    assert "b c y1 y2 y3" in texts(ent.draw(MOLECULES, show="superstructure"))
    with pytest.raises(ent.InvalidInput, match="no derived forest"):
        ent.draw(nx.cycle_graph(5), show="derived")


def test_every_kind_of_result_can_be_drawn_within_its_page():
    for graph in [*random_graphs(0, 40, 12), ent.as_graph([]), ent.generate("complete", 40)]:
        for proof in (ent.solve(graph), ent.decide(graph, 1)):
            scene = ent.draw(graph, proof)._scene
            places = [shape.at for shape in scene.shapes if isinstance(shape, Text)]
            assert len(places) > min(graph.vertex_count, 5)
            assert all(0 < x < scene.width and 0 < y < scene.height for x, y in places)


@pytest.mark.parametrize(
    ("graph", "note"),
    [
        (ent.generate("zeta2", 20_000), "Only the largest molecule"),
        (ent.generate("molecule", 20_000), "Only the largest molecule"),
        (ent.generate("cycle", 20_000), "Only a part of the witness"),
        (ent.as_graph([*ent.generate("path", 20_000).edges(), (100, 105)]), "Only the witness:"),
        (ent.generate("torus", 3, 300), "Only"),
    ],
)
def test_of_a_huge_graph_only_an_excerpt_is_drawn_and_it_says_so(graph, note):
    picture = ent.draw(graph, ent.solve(graph, 2))
    assert 4 <= len(panel(picture).nodes) <= 60
    assert note in " ".join(texts(picture))


def test_labels_stay_text_in_every_format():
    picture = ent.draw(AWKWARD)
    assert set(AWKWARD_LABELS) <= set(texts(picture))
    drawn = pygraphviz.AGraph(string=picture.render("dot").decode()).draw(format="svg", prog="neato")
    assert set(AWKWARD_LABELS) <= {element.text for element in ElementTree.fromstring(drawn).iter()}
    tikz = picture.render("tikz").decode()
    assert r"{\textbackslash{}input\{x\}}" in tikz
    assert r"\input" not in tikz
    assert picture.render("png").startswith(b"\x89PNG") and picture.render("pdf").startswith(b"%PDF")
    assert r"\x00\n" in texts(ent.draw([("\0\n", "b")]))


def test_png_and_pdf_are_painted_with_the_labels_as_text():
    painted = render(ent.draw(AWKWARD)._scene, "svg")
    assert set(AWKWARD_LABELS) <= {element.text for element in ElementTree.fromstring(painted).iter()}


def test_dot_output_is_the_graph():
    assert nx.is_isomorphic(
        nx.Graph(ent.read(io.BytesIO(ent.draw(MOLECULES).render("dot"))).edges()), nx.Graph(MOLECULES.edges())
    )


def test_jupyter_shows_results_inline():
    for result in (ent.solve(MOLECULES), ent.decide(MOLECULES, 1), ent.draw(MOLECULES)):
        assert result._repr_svg_().startswith("<svg")


def test_without_graphviz(monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    with pytest.raises(ent.MissingExtra, match="need Graphviz"):
        ent.draw(MOLECULES).render()
    assert ent.draw(MOLECULES).render("dot").startswith(b"graph")
    assert ent.solve(MOLECULES)._repr_svg_() is None
    assert "<html" in ent.game_page(MOLECULES)


def test_a_proof_of_another_graph_is_not_drawn():
    with pytest.raises(ent.InvalidCertificate):
        ent.draw(nx.cycle_graph(5), ent.solve(nx.path_graph(5)))


def test_the_command(tmp_path):
    for name in ("out.svg", "out.PNG", "out.pdf", "out.dot", "out.tex"):
        done = run("draw", ROOT / "examples/square.edges", "-k", 2, "-o", tmp_path / name)
        assert (done.returncode, len(done.err.splitlines())) == (0, 1)
        assert (tmp_path / name).stat().st_size > 500
    for output, cause in [("out.bmp", "svg, png"), ("missing/out.svg", "No such file")]:
        refused = run("draw", ROOT / "examples/square.edges", "-o", tmp_path / output)
        assert refused.returncode == 2
        assert cause in refused.err
