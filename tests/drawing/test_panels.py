import dataclasses
import functools
import itertools
from xml.etree import ElementTree

import networkx as nx
import pygraphviz
import pytest

import entanglement as ent
from entanglement.base.limits import DEFAULT_LIMITS
from entanglement.certificates import proofs
from entanglement.certificates.verify.board import Board
from entanglement.drawing.figures import capture_panels, chases, cross_figures
from entanglement.drawing.layout.panels import layouts_of
from entanglement.drawing.layout.regular import as_torus, as_two_rings

from support import AWKWARD_LABELS, ROOT, run
from upper_proofs import proved_graphs, queue_proof

PETERSEN = nx.petersen_graph()
K5_WITH_LOOPS = proofs.Core(5, [(i, i + 5) for i in range(5)], [range(5)] * 5, [()] * 5)


def panels(graph, lower=None, upper=None):
    return ent.draw(graph, ent.Certificate(lower, upper))._figure.panels


def badges(panel):
    return {panel.nodes[v][0]: badge.text for v, badge in panel.badges.items()}


def labels_with(panel, role):
    return {label for label, style in panel.nodes.values() if style == role}


def links_with(panel, role):
    return {(panel.nodes[u][0], panel.nodes[v][0]) for (u, v), style in panel.links.items() if style == role}


def tables(count):
    for graph, certificate in proved_graphs(1, 400, 6):
        if count and isinstance(certificate.upper_proof, proofs.Table | proofs.SparseTable) and graph.vertex_count:
            count -= 1
            yield graph, certificate


def test_two_panels_share_a_layout():
    sheet = ent.draw(ent.read(ROOT / "examples/arbiter.pg"))._figure
    assert [panel.title for panel in sheet.panels] == ["Why 2 cops fail", "How 3 cops win"]
    first, second = layouts_of(sheet.panels)
    assert first.centres == second.centres


def test_a_core_stands_beside_its_branches():
    (panel,) = panels(PETERSEN, K5_WITH_LOOPS)
    assert badges(panel) == {str(v): "ABCDE"[v % 5] for v in PETERSEN}
    assert [label for label, _ in panel.inset.nodes.values()] == list("ABCDE")
    assert set(panel.inset.links) == set(itertools.combinations_with_replacement(range(5), 2))
    assert [style.fill for _, style in panel.inset.nodes.values()] == panel.tints()


def test_a_butterfly_core_shows_the_way_out_of_a_branch():
    arcs = [(u, v) for u, v in itertools.permutations(range(4), 2) if u] + [(0, 4), (4, 1), (4, 2), (4, 3)]
    successors = [[j for j in range(4) if j != i] for i in range(4)]
    core = proofs.ButterflyCore(3, [(0, 4), (1,), (2,), (3,)], successors, [()] * 4)
    (panel,) = panels(nx.DiGraph(arcs), core)
    assert [[(panel.nodes[u][0], panel.nodes[v][0]) for u, v in group] for group in panel.groups] == [[("0", "4")]]
    assert len(panel.inset.links) == 12


def test_crosses_show_rows_and_columns_on_a_grid():
    rows = [[4 * i + j for j in range(4)] for i in range(4)]
    (panel,) = panels(ent.generate("torus", 4, 4), proofs.Crosses(4, rows, list(zip(*rows, strict=True))))
    assert links_with(panel, cross_figures.ROW_LINK) == {(str(u), str(v)) for r in rows for u, v in proofs.around(r)}
    assert len(links_with(panel, cross_figures.COLUMN_LINK)) == 16
    assert badges(panel)["0"] == "R1 C1"
    assert [len(set(axis)) for axis in zip(*as_torus(panel).centres.values(), strict=True)] == [4, 4]


def test_only_their_own_families_get_the_regular_layouts():
    assert as_two_rings(panels(PETERSEN, K5_WITH_LOOPS)[0])
    twisted = ent.draw(nx.DiGraph((v, (v + step) % 13) for v in range(13) for step in (1, 5)))._figure.panels[0]
    assert as_torus(twisted) is None and as_two_rings(twisted) is None


def test_guards_are_numbered_by_depth():
    graph = nx.path_graph(15)
    order = [7, 3, 1, 0, 2, 5, 4, 6, 11, 9, 8, 10, 13, 12, 14]
    guards = [(0, 15), (1, 8), (2, 5), (5, 8), (8, 15), (9, 12), (12, 15)]
    (panel,) = panels(graph, None, proofs.Nesting(3, order, guards))
    assert badges(panel) == {"7": "1", "3": "2", "11": "2", "1": "3", "5": "3", "9": "3", "13": "3"}


def test_guards_leave_a_forest_or_molecules():
    def left_by_a_guard(rest, molecules):
        nesting = proofs.Nesting(3, range(-1, 4), [(0, 5)], [proofs.Subproof(1, 5, proofs.Molecules(molecules))])
        return panels([*rest.edges, *((-1, v) for v in rest)], None, nesting)[0]

    forest = left_by_a_guard(nx.path_graph(4), [proofs.Molecule(v, v + 1, (), True) for v in range(3)])
    assert links_with(forest, capture_panels.FOREST_LINK) == {("0", "1"), ("1", "2"), ("2", "3")}
    square = left_by_a_guard(nx.cycle_graph(4), [proofs.Molecule(0, 2, (1, 3), False)])
    assert labels_with(square, capture_panels.GLUE) == {"0", "2"}
    assert list(map(len, square.groups)) == [4]


def test_a_block_tree_shows_its_gates():
    for size in (4, 20_000):
        graph = ent.generate("path", size)
        panel = capture_panels.capture_panel(graph, Board(graph, DEFAULT_LIMITS), queue_proof(size))
        assert {"0", "1", "2"} <= labels_with(panel, capture_panels.GATE)
        assert len(panel.nodes) <= 60


def longest_play(graph, certificate):
    reply, board = ent.cop_strategy(graph, certificate), Board(graph, DEFAULT_LIMITS)

    @functools.cache
    def visits(thief, cops):
        cops = reply(ent.Position(thief, cops, "cops"))
        ways = {board.labels[w] for w in board.successors[board.vertex(thief)]} - cops
        return 1 + max((visits(w, cops) for w in ways), default=0)

    return max(visits(v, frozenset()) for v in graph.vertices)


def test_a_chase_is_a_longest_play_and_ends_in_a_capture():
    kinds = set()
    for graph, certificate in tables(30):
        board = Board(graph, DEFAULT_LIMITS)
        route, cops, is_longest = chases.long_chase(board, certificate.upper_proof, range(graph.vertex_count))
        board.require_walk(route)
        assert board.successors[route[-1]] <= cops
        assert is_longest and len(route) == longest_play(graph, certificate)
        panel = capture_panels.capture_panel(graph, board, certificate.upper_proof)
        assert panel.badges[route[-1]].text.removeprefix("t").split(",")[-1] == str(len(route) - 1)
        assert {v for v, (_, style) in panel.nodes.items() if style.square} == cops
        kinds.add(certificate.upper_proof.kind)
    assert kinds == {"table", "sparse-table"}


def test_a_chase_that_was_cut_short_is_not_called_longest(monkeypatch):
    graph, certificate = max(tables(10), key=lambda proved: proved[0].edge_count)
    monkeypatch.setattr(chases, "MOST_POSITIONS", 1)
    panel = capture_panels.capture_panel(graph, Board(graph, DEFAULT_LIMITS), certificate.upper_proof)
    assert panel.caption[-1].startswith("One chase")


def test_nested_proofs_of_every_kind_can_be_drawn():
    for graph, certificate in proved_graphs(1, 400, 6)[:100]:
        drawn = pygraphviz.AGraph(string=ent.draw(graph, certificate).render("dot").decode())
        assert len(drawn) == graph.vertex_count


@pytest.mark.parametrize("format", ["svg", "dot"])
def test_labels_stay_text_in_panels(format):
    picture = ent.draw(nx.relabel_nodes(PETERSEN, dict(enumerate(AWKWARD_LABELS))))
    svg = picture.render(format)
    if format == "dot":
        svg = pygraphviz.AGraph(string=svg.decode()).draw(format="svg", prog="dot")
    assert {*AWKWARD_LABELS[:10], "the core"} <= {element.text for element in ElementTree.fromstring(svg).iter()}
    assert r"\input" not in picture.render("tikz").decode()
    assert picture.render("pdf").startswith(b"%PDF")


def test_a_minor_stands_beside_its_branches():
    minor = ent.critical(PETERSEN, 4)
    sheet = ent.draw(PETERSEN, minor)._figure
    (panel,) = sheet.panels
    assert sheet.title == "A critical minor of entanglement 4"
    assert nx.is_isomorphic(nx.Graph(list(panel.inset.links)), nx.Graph(minor.graph.edges()))
    for (letter, _), vertex in zip(panel.inset.nodes.values(), minor.graph.vertices, strict=True):
        assert {v for v, text in badges(panel).items() if text == letter} == set(map(str, minor.branches[vertex]))
    unfinished = ent.draw(PETERSEN, dataclasses.replace(minor, proved_critical=False))._figure
    assert unfinished.title == "A minor of entanglement at least 4"


@pytest.mark.parametrize("other", [nx.path_graph(3), nx.path_graph(10), nx.empty_graph(10)])
def test_a_minor_of_another_graph_is_not_drawn(other):
    with pytest.raises(ent.InvalidInput, match="not one of this graph"):
        ent.draw(other, ent.critical(PETERSEN, 4))


def test_the_command_draws_a_critical_subgraph(tmp_path):
    command = "draw", ROOT / "examples/arbiter.pg", "--show", "critical", "-o", tmp_path / "out.svg"
    assert run(*command, "-k", 4).returncode == 1
    assert not (tmp_path / "out.svg").exists()
    assert run(*command).returncode == 0
    assert "A critical subgraph of entanglement 3" in (tmp_path / "out.svg").read_text()
