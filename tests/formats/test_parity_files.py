"""Parity games and their solutions in PGSolver's formats."""

import gzip
import io
import random
import re

import numpy as np
import pytest

import entanglement as ent
from entanglement.formats.parity_solution import read_solution, write_solution
from entanglement.formats.text import unpacking
from entanglement.parity.arena import Regions
from entanglement.parity.game import names_of
from entanglement.parity.solution import solution_of

from parity_games import random_arena, rows_of

GAME = "parity 2;\n0 2 1 1;\n1 1 0 0,1,2;\n2 0 0;\n"
ROWS = {0: (2, 1, (1,)), 1: (1, 0, (0, 1, 2)), 2: (0, 0, ())}
pytestmark = pytest.mark.filterwarnings("error::entanglement.FormatWarning")


def game_in(text, **options):
    return ent.read_parity(io.BytesIO(text.encode() if isinstance(text, str) else text), **options)


def rows_in(game):
    return {v: (game.priority[v], game.owner[v], game.graph.successors(v)) for v in game.graph.vertices}


@pytest.fixture(params=[8, unpacking.CHUNK_BYTES], ids=["line by line", "at once"])
def any_chunks(request, monkeypatch):
    monkeypatch.setattr(unpacking, "CHUNK_BYTES", request.param)


@pytest.mark.parametrize(
    "text",
    [
        GAME,
        GAME.replace("parity 2", "parity 3"),
        GAME.replace("parity 2;\n", ""),
        GAME.replace("parity", "# a comment; with 1 2 3;\nPARITY"),
        GAME.replace("\n", "\r\n"),
        GAME.replace("\n", ""),
        GAME.replace(" ", "\n\n\t").replace(",", " ,\n").replace(";", "\n;"),
        "2 0 0; 1 1 0 2,1,0,2; 0 2 1 1;",
        GAME.encode("utf-16"),
        gzip.compress(GAME.encode(), mtime=0),
    ],
)
def test_spellings_of_one_game(text, any_chunks):
    game = game_in(text)
    assert (rows_in(game), game.start, names_of(game)) == (ROWS, None, None)


@pytest.mark.parametrize("keyword", ["start", "init"])
def test_the_start(keyword):
    assert game_in(GAME.replace(";", f";\n{keyword} 2;", 1)).start == 2


def test_names_follow_their_vertices(any_chunks):
    text = b'4 0 0 0 "a; 1,2";\n0 0 0 0;\n1 0 0 "say \\"x\\"";\n2 0 0 0"c:\\" ;\n3 0 0 0 "caf\xe9\n\n\n# two";'
    assert names_of(game_in(text)) == ("", 'say "x"', "c:\\", "café\n\n\n# two", "a; 1,2")


@pytest.mark.parametrize("ids", [range(40), range(7, 47), range(2**31 - 20, 2**31 + 20), range(99), range(10**18)])
def test_any_ids_in_any_order(ids, any_chunks):
    for seed in range(15):
        rng, rows = random.Random(seed), rows_of(random_arena(seed, most=40))
        rows[0] = (10**18 - 1, 1, range(len(rows)))
        chosen = ids[: len(rows)] if len(ids) == 40 else rng.sample(ids, len(rows))
        expected = {chosen[v]: (p, o, tuple(sorted(chosen[w] for w in to))) for v, (p, o, to) in enumerate(rows)}
        lines = [
            f"{v} {p} {o} {','.join(map(str, rng.sample(to * 2, 2 * len(to))))};\n"
            for v, (p, o, to) in expected.items()
        ]
        text = "".join(rng.sample(lines, len(lines)))
        assert rows_in(game_in(text)) == expected


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("0 1 2 0;", 1, "owner of vertex 0 must be 0 (Even) or 1 (Odd), not '2'"),
        ("parity 1;\n0 1 0 0;\n1 1 -1 0;", 3, "owner of vertex 1"),
        (f"0 1 {2**64} 0;", 1, "owner of vertex 0"),
        ('0 0 0 0 "two\nlines";\n1 -1 0 0;', 3, "negative priority '-1'"),
        (f"0 {10**18} 0 0;", 1, "more than 18 digits"),
        ("5 0 0 0;\n\n3 0 0 5,4;\n0 0 0 9;", 3, "vertex 3 has the successor 4, which no"),
        (f"0 0 0 0;\n1 0 0 {2**32};", 2, f"successor {2**32}"),
        (f"0 0 0 0;\n1 0 0 {2**64};", 2, "expected 'id priority"),
        ("0 0 0 0;\n1 0 0 0;\n0 1 0 0;", 3, "vertex 0 is already defined, on line 1"),
        ("parity 0;\nstart 4;\n0 0 0 0;", 2, "the start is vertex 4"),
        ("0 0 0 0;\nstart 0;", 2, "found 'start 0;'"),
        ("0 0 0 0;\n1 0 0 0\n2 0 0 0;", 2, "found '1 0 0 0'"),
        ("0 0 0 0;\n1 0 0 0,;", 2, "expected"),
        ('0 0 0 0;\n1 0 0 0 "open;\n', 2, "expected"),
        ("parity 1;\n0 1.5 0 0;", 2, "expected"),
        ("paritysol 1;\n0 0;", 1, "solution, not the game"),
        ("", 1, "holds no game"),
        ("parity 3;", 1, "holds no game"),
        ("digraph { a -> b }", 1, "dot, from which no priorities or owners"),
        ("HOA: v1\ncontrollable-AP: 0\n--BODY--\n--END--", 1, "extended HOA, turn it into"),
    ],
)
def test_faults_in_games(text, line, cause, any_chunks):
    with pytest.raises(ent.FormatError, match=re.escape(cause)) as caught:
        game_in(text)
    assert caught.value.line == line


def test_a_graph_is_read_whatever_its_priorities_and_owners():
    graph = ent.read(io.StringIO(f"parity 1;\n0 -3 7 1;\n1 {10**30} {10**30} 0;"))
    assert graph.edges() == [(0, 1), (1, 0)]


def test_a_header_that_fits_nothing():
    with pytest.warns(ent.FormatWarning, match="'parity 9', but the file defines 3 vertices"):
        game_in(GAME.replace("parity 2", "parity 9"))


@pytest.mark.parametrize("limit", ["vertices", "edges", "file_bytes"])
def test_limits(limit):
    with pytest.raises(ent.FormatError, match=f"the limit is 2 .*{limit}"):
        game_in(GAME, limits=ent.Limits(**{limit: 2}))


def written(game, winner, move):
    file = io.BytesIO()
    write_solution(solution_of(game, Regions(np.array(winner, np.int8), np.array(move, np.int32)), "auto"), file)
    return file.getvalue().decode()


def claims_in(text, game):
    return tuple(column.tolist() for column in read_solution(io.StringIO(text), game))


@pytest.mark.parametrize("ids", [(0, 1, 2), (9, 10, 11), (100, 0, 10**18 - 1)])
def test_a_partial_solution_is_written_and_read(ids):
    a, b, c = ids
    game = ent.ParityGame([(a, b), (b, a), (c, c)], dict.fromkeys(ids, 1), {a: 1, b: 0, c: 0})
    text = written(game, [1, 1, -1], [1, -1, -1])
    assert text == f"paritysol {max(ids) + 1};\n{a} 1 {b};\n{b} 1;\n"
    assert claims_in(text, game) == ([1, 1, -1], [1, -1, -1])


def test_only_whole_numbers_are_ids():
    with pytest.raises(ent.InvalidInput, match="only whole numbers for vertices, not a"):
        written(ent.ParityGame([("a", "a")], {"a": 0}, {"a": 0}), [0], [0])


def test_spellings_of_solutions(any_chunks):
    game = game_in(GAME)
    assert claims_in("2 1; # no header\n1 0\n0;0 0 1;", game) == ([0, 0, 1], [-1, 0, -1])
    assert claims_in("paritysol 3;", game) == ([-1] * 3, [-1] * 3)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("0 0;\n3 0;", 2, "no vertex 3"),
        (f"0 0;\n1 0 {2**32};", 2, f"no vertex {2**32}"),
        ("paritysol 3;\n0 0;\n2 1;\n0 0;", 4, "vertex 0 is listed more than once"),
        ("0 0;\n1 2;", 2, "winner of vertex 1 must be 0 (Even) or 1 (Odd), not '2'"),
        ("0 0;\n1 0 0,1;", 2, "expected 'id winner;'"),
        ("0 0;\n1 0", 2, "expected 'id winner;'"),
        (GAME, 1, "a game, not its solution"),
        ("\n", 1, "holds no solution"),
    ],
)
def test_faults_in_solutions(text, line, cause, any_chunks):
    with pytest.raises(ent.FormatError, match=re.escape(cause)) as caught:
        claims_in(text, game_in(GAME))
    assert caught.value.line == line
