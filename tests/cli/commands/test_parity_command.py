import gzip
import io

import pytest
from click.testing import CliRunner

import entanglement as ent
from entanglement.cli.main import main
from entanglement.parity.solution import regions_of, solution_of

from support import ROOT, python, records, run

GAME = ROOT / "examples/jamming-arbiter.pg"
SUMMARY = "Even wins 6 vertices, Odd 3\nEven wins from the start vertex 0\n"


def test_a_solution_is_written_and_verified(tmp_path):
    solved = run("parity", GAME, "-o", tmp_path / "out")
    assert (solved.returncode, solved.err) == (0, "")
    assert solved.out == f"{GAME}: read as a parity game, 9 vertices, 18 arcs, highest priority 3\n{SUMMARY}"
    checked = run("verify", GAME, tmp_path / "out")
    assert (checked.returncode, checked.out.partition("\n")[2]) == (0, f"valid: {SUMMARY}")


def test_standard_output_holds_only_the_solution():
    solved = run("parity", "-", "-o", "-", stdin=GAME.read_bytes())
    assert solved.out.startswith("paritysol")
    assert solved.err.endswith(SUMMARY)
    for form in (gzip.compress(solved.stdout), solved.stdout.partition(b"\n")[2]):
        (record,) = records(run("verify", GAME, "-", "--json", stdin=form))
        assert (record["even"], record["odd"], record["undecided"], record["start"]) == (6, 3, 0, 0)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_solution_is_known_in_any_encoding_and_after_comments(encoding):
    done = run("verify", GAME, "-", stdin="# by hand\r\n\r\nparitysol 9; 7 1 8; 8 1;".encode(encoding))
    assert (done.returncode, "valid but partial: Even wins 0 vertices, Odd 2" in done.out) == (3, True)


def test_a_solution_is_known_when_it_arrives_byte_by_byte():
    class Drip(io.RawIOBase):
        content = io.BytesIO(b"paritysol 9; 7 1 8; 8 1;")

        def readable(self):
            return True

        def readinto(self, buffer):
            return self.content.readinto(memoryview(buffer)[:1])

    result = CliRunner().invoke(main, ["verify", str(GAME), "-"], input=io.BufferedReader(Drip()))
    assert (result.exit_code, "valid but partial" in result.output) == (3, True)


def test_a_broken_file_does_not_stop_the_others():
    done = run("parity", ROOT / "examples/loops.dot", GAME, "--json", "--method", "cops")
    (record,) = records(done)
    assert (done.returncode, "loops.dot" in done.err) == (2, True)
    assert record.pop("seconds") >= 0
    shape = {"file": str(GAME), "index": 0, "vertices": 9, "edges": 18, "loops": 1, "directed": True}
    assert record == {**shape, "even": 6, "odd": 3, "undecided": 0, "start": 0, "method": "cops", "stopped": None}


def test_a_limit_leaves_a_partial_solution(tmp_path, write):
    size = 100_000
    game = write("".join(f"{v} {v} {v % 2} {(v + 1) % size},{7 * v % size};\n" for v in range(size)))
    solved = run("parity", game, "--time-limit", 0, "-o", tmp_path / "out")
    assert (solved.returncode, "undecided (time limit)" in solved.out) == (3, True)
    checked = run("verify", game, tmp_path / "out")
    assert (checked.returncode, "valid but partial" in checked.out) == (3, True)


def test_ctrl_c_skips_the_remaining_games(monkeypatch):
    def interrupted(game, **_):
        return solution_of(game, regions_of(ent.verify_parity(game, "paritysol 9; 7 1 8; 8 1;")), "auto", "interrupt")

    monkeypatch.setattr(ent, "solve_parity", interrupted)
    result = CliRunner().invoke(main, ["parity", str(GAME), str(GAME)])
    assert (result.exit_code, result.output.count("(interrupt)")) == (3, 1)
    assert "the remaining games were not looked at" in result.output


@pytest.mark.parametrize(
    ("solution", "reason"),
    [
        ("paritysol 9;\n7 1 8;\n8 0 7;\n", "7 -> 8"),
        ("paritysol 9;\n7 x;\n", "line 2"),
        ("parity 1;\n0 1 0 0;\n", "this is a game, not its solution"),
        ('<?xml encoding="none"?>', "not JSON"),
    ],
)
def test_a_wrong_solution_exits_with_1(solution, reason):
    done = run("verify", GAME, "-", stdin=solution.encode())
    assert (done.returncode, done.out, reason in done.err) == (1, "", True)


def test_a_refusal_destroys_nothing(write):
    game, old = write(GAME.read_bytes(), "game.pg"), write("old", "old.sol")
    for arguments in (
        ["parity", game, "-o", game],
        ["parity", game, game, "-o", old],
        ["parity", write("parity 1;\n0 1 2 0;\n"), "-o", old],
        ["parity", game, "-o", "-", "--json"],
        ["verify", game, write("paritysol 9;", "empty.sol"), "--undirected"],
    ):
        assert run(*arguments).returncode == 2, arguments
    assert (game.read_bytes(), old.read_text()) == (GAME.read_bytes(), "old")


def test_solving_loads_neither_the_checker_nor_the_pictures():
    script = """
        import sys
        from entanglement.cli.main import main
        main(["parity", sys.argv[1], "-o", "-"], standalone_mode=False)
        print([name for name in sys.modules if name.endswith(("parity.verify", "drawing", "tqdm"))])
    """
    assert python(script, GAME).stdout.endswith(";\n[]\n")
