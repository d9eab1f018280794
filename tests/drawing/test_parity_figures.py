import math
from xml.etree import ElementTree

import pytest

import entanglement as ent
from entanglement.drawing.figures.parity_figures import MOVE_OF, WON_BY
from entanglement.drawing.layout.positions import lay_out

from support import AWKWARD_LABELS, ROOT, run

PATH = ROOT / "examples/jamming-arbiter.pg"
GAME = ent.read_parity(PATH)


def texts(svg):
    return {element.text for element in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")}


def test_shapes_colours_badges_and_bold_arcs():
    solution = ent.solve_parity(GAME)
    figure = ent.draw(GAME, solution)._figure
    for v, (_, style) in figure.nodes.items():
        assert (style.square, style.fill) == (GAME.owner[v] == 1, WON_BY[solution.winner[v]].fill)
        assert figure.badges[v].text == str(GAME.priority[v])
    bold = {arc: style for arc, style in figure.links.items() if style.weight > 2}
    assert bold == {(v, w): MOVE_OF[solution.winner[v]] for v, w in solution.strategy.items()}
    assert (len(figure.nodes), len(figure.links)) == (9, 18)


def test_every_format_has_the_legend():
    picture = ent.draw(GAME)
    for kind in ("svg", "dot", "tikz"):
        assert all(words in picture.render(kind).decode() for words in ("Odd moves", "Even wins", "priority", "jam"))
    assert (picture.render("png")[:4], picture.render("pdf")[:4]) == (b"\x89PNG", b"%PDF")


def test_a_solution_is_checked_before_it_is_drawn():
    assert "grey: undecided" in texts(ent.draw(GAME, "paritysol 9; 7 1 8; 8 1;").render())
    with pytest.raises(ent.InvalidCertificate):
        ent.draw(GAME, "paritysol 9; 7 1 0;")
    with pytest.raises(ent.InvalidInput, match="on its ParityGame"):
        ent.draw(GAME.graph, ent.solve_parity(GAME))


def test_a_bold_arc_does_not_hide_the_opposite_one():
    curves = lay_out(ent.draw(GAME)._figure).curves
    assert math.dist(curves[7, 8][0], curves[8, 7][-1]) > 6


def test_labels_stay_text():
    zeros = dict.fromkeys(AWKWARD_LABELS, 0)
    game = ent.ParityGame([(label, AWKWARD_LABELS[0]) for label in AWKWARD_LABELS], zeros, zeros)
    assert set(AWKWARD_LABELS) <= texts(ent.draw(game).render())


def test_a_large_game_is_drawn_from_its_start():
    zeros = dict.fromkeys(range(500), 0)
    figure = ent.draw(ent.ParityGame([(v, (v + 1) % 500) for v in zeros], zeros, zeros, start=100))._figure
    assert [label for label, _ in figure.nodes.values()] == [str(v) for v in range(100, 140)]
    assert "Only what is nearest to 100: 40 of 500 vertices are drawn." in figure.caption


def test_the_command(tmp_path):
    assert run("draw", PATH, "--show", "winners", "-o", tmp_path / "game.svg").returncode == 0
    assert "Even wins 6 vertices, Odd 3" in texts((tmp_path / "game.svg").read_text())
    assert run("draw", PATH, "--show", "winners", "-k", 2, "-o", tmp_path / "game.svg").returncode == 2
