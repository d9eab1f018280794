"""The game's table against the rules, and the page in a real browser."""

import itertools
import json
import random
import re

import networkx as nx
import pytest
from playwright.sync_api import expect, sync_playwright

import entanglement as ent
from entanglement.drawing.layout.panels import layouts_of
from entanglement.drawing.page.game_table import game_table

from support import AWKWARD_LABELS, ROOT, program, run, solved_random_graphs

GRAPHS = {"undirected": ROOT / "examples/square.edges", "directed": ROOT / "examples/arbiter.pg"}  # both of value 3


def test_the_computer_never_throws_a_game_away_and_the_user_has_every_legal_move():
    for graph, value in solved_random_graphs(2)[:60]:
        for k, computer in itertools.product({value, max(value - 1, 0)}, ("cops", "thief")):
            rows, game = game_table(graph, k)["rows"], ent.Game(graph, k)
            plays, unexplored = nx.DiGraph(), [(0, None)]
            while unexplored:
                row, position = unexplored.pop()
                turn, (_, _, moves, best, _) = position.turn if position else "thief", rows[row]
                reached = {
                    m: ent.Position(rows[m][0], frozenset(rows[m][1]), "cops" if turn == "thief" else "thief")
                    for m in moves
                }
                legal = {game.apply(position, move) for move in game.moves(position)}
                assert set(reached.values()) <= legal if turn == computer and legal else set(reached.values()) == legal
                for move in [best] if turn == computer and legal else moves:
                    unexplored += [(move, reached[move])] * (move not in plays)
                    plays.add_edge(row, move)
            if k == value and computer == "cops":
                assert nx.is_directed_acyclic_graph(plays)
            elif k < value and computer == "thief":
                assert min(degree for _, degree in plays.out_degree) > 0


def test_a_doomed_thief_runs_as_long_as_he_can():
    rows = game_table(ent.generate("path", 9), 2)["rows"]
    assert rows[rows[0][3]][0] in (0, 1, 7, 8)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["path", 61], "room for 60"),
        (["torus", 6, 6], "3 cops on 34 vertices. On these 36, you can play with 2 cops, who lose: pass -k 2"),
    ],
)
def test_a_large_game_is_refused(arguments, cause, tmp_path):
    done = run("play", "-", "-o", tmp_path / "game.html", stdin=run("generate", *arguments).stdout)
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert cause in done.err


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        yield playwright.chromium.launch(executable_path=path, args=quiet)


@pytest.fixture
def open_game(browser, tmp_path):
    """Opens the page for a graph. The test fails on any console message, error or request."""
    trouble, path = [], tmp_path / "game.html"

    def open_page(graph, *arguments, width=1200, height=800, k=None, motion="reduce"):
        if isinstance(graph, str):
            assert run("play", GRAPHS[graph], "-o", path, *arguments).returncode == 0
        else:
            path.write_text(ent.game_page(graph, k, title=AWKWARD_LABELS[0]), "utf-8")
        page = browser.new_page(viewport={"width": width, "height": height}, reduced_motion=motion)
        page.on("console", trouble.append)
        page.on("pageerror", trouble.append)
        page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))
        page.goto(path.as_uri())
        return page

    yield open_page
    assert not trouble


def play_out(page, move):
    for _ in range(200):
        expect(page.locator("#advice")).not_to_contain_text("computer is moving")
        if "Your turn" not in (status := page.inner_text("#status")):
            return status
        move()
    pytest.fail("the game did not end")


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize("side", ["thief", "cops"])
@pytest.mark.parametrize("k", [2, 3])
def test_whole_games(open_game, graph, side, k):
    page, rng = open_game(graph, "-k", k), random.Random(0)
    page.click(f"#as-{side}")
    ending, user_can_win = "Caught" if k == 3 else "Escaped", (k == 3) == (side == "cops")

    def by_hint():
        page.keyboard.press("h")
        page.click("#moves .hinted")

    def by_mouse():
        vertices = page.locator(".vertex.legal .disc")
        vertices.nth(rng.randrange(vertices.count())).click(force=True)

    def by_keyboard():
        page.keyboard.press(rng.choice(page.locator("#moves kbd").all_text_contents()))

    for move in (by_hint,) if user_can_win else (by_hint, by_mouse, by_keyboard):
        status = play_out(page, move)
        assert status.startswith(ending) and status.endswith("You win." if user_can_win else "The computer wins.")
        assert page.locator("#history li").count() >= 2
        page.keyboard.press("r")


def test_undo_restart_and_switching_while_the_computer_thinks(open_game):
    page = open_game("undirected", motion="no-preference")
    history = page.locator("#history li")
    expect(page.locator("#undo")).to_be_disabled()
    page.get_by_role("button", name="Start at a").first.focus()
    page.keyboard.press("Enter")
    expect(history).to_have_text(["Thief starts at a; a new cop lands."])
    assert [page.locator(f".vertex.{state}").count() for state in ("legal", "held", "robbed")] == [3, 1, 1]
    page.keyboard.press("1")
    page.keyboard.press("u")
    page.wait_for_timeout(900)
    expect(history).to_have_count(1)
    page.get_by_role("button", name="2", exact=True).click()
    expect(history).to_have_count(0)
    expect(page.locator("#reserve")).to_have_text("0 cops placed, 2 in reserve")


def test_labels_stay_text_and_the_page_fits_a_phone(open_game):
    page = open_game(list(itertools.pairwise(AWKWARD_LABELS)), width=360)
    assert page.locator(".vertex text").all_text_contents() == AWKWARD_LABELS
    assert page.inner_text("header p").startswith("</script>: undirected")
    assert play_out(page, lambda: page.click("#moves button >> nth=0")).startswith("Caught")
    assert 'Thief goes to a"b' in page.inner_text("#history")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


@pytest.mark.parametrize(("width", "height"), [(1280, 800), (375, 667)])
def test_the_board_stays_whole_in_view(open_game, width, height):
    page = open_game(nx.ladder_graph(15), k=1, width=width, height=height)
    for _ in range(2):
        for vertex in page.locator(".vertex .disc").all():
            box = vertex.bounding_box()
            assert 0 <= box["x"] <= width - box["width"] and 0 <= box["y"] <= height - box["height"]
        page.locator("#moves button").last.scroll_into_view_if_needed()


def test_the_board_has_the_layout_of_draw():
    graph = ent.read(GRAPHS["directed"])
    points = json.loads(re.search('id="data">(.*?)</script>', ent.game_page(graph))[1])["points"]
    drawn = layouts_of(ent.draw(graph)._figure.panels)[0].centres
    assert points == [pytest.approx([1.3 * x, 1.3 * y], abs=0.1) for _, (x, y) in sorted(drawn.items())]


@pytest.mark.parametrize("graph", [nx.petersen_graph(), nx.complete_graph(7), nx.wheel_graph(7)])
def test_no_edge_runs_behind_a_vertex(open_game, graph):
    hidden = open_game(graph).evaluate("""() => {
        const centres = [...document.querySelectorAll(".vertex")].map((group) => group.transform.baseVal[0].matrix);
        return [...document.querySelectorAll(".edge")].filter((edge) => centres.some(({e, f}) =>
            Array.from({length: 50}, (_, i) => edge.getPointAtLength(edge.getTotalLength() * i / 49))
                .some(({x, y}) => Math.hypot(x - e, y - f) < 18))).length;
    }""")
    assert hidden == 0
