import json
import os
import pty
import select
import signal
import subprocess

import networkx as nx
import pytest

from support import COMMAND, ROOT, run

EXAMPLES = ROOT / "examples"
SHAPE = {"file", "index", "vertices", "edges", "loops", "directed"}
HARD = "".join(f"{u} {v}\n" for u, v in nx.random_regular_graph(3, 120, seed=1).edges)


def records(done):
    return [json.loads(line) for line in done.out.splitlines()]


@pytest.mark.parametrize(
    ("command", "keys"),
    [("solve", {"lower", "upper", "exact", "seconds"}), ("check -k 3", {"k", "holds"}), ("info", {"format"})],
)
def test_json_keys(command, keys):
    (record,) = records(run(*command.split(), "--json", EXAMPLES / "arbiter.pg"))
    assert set(record) == SHAPE | keys
    assert [record[key] for key in ("index", "vertices", "edges", "loops", "directed")] == [0, 7, 16, 2, True]


def test_exit_codes(write):
    yes, no, hard = EXAMPLES / "molecules.edges", EXAMPLES / "square.edges", write(HARD)
    assert run("check", "-k", 2, yes).returncode == 0
    assert run("check", "-k", 2, no, yes).returncode == 1
    assert run("check", "-k", -1, yes).returncode == 2
    undecided = run("check", "-k", 20, hard, "--time-limit", 0.1, "--json")
    assert (undecided.returncode, records(undecided)[0]["holds"]) == (3, None)
    bounded = run("solve", hard, "--time-limit", 0.1, "--memory-limit", "64M", "--threads", 1, "--json")
    assert (bounded.returncode, records(bounded)[0]["exact"]) == (0, False)


def test_a_broken_file_does_not_stop_the_others(write):
    broken = write("p tw 3 2\n1 2\n1 9\n", "broken.gr")
    done = run("solve", "--json", broken, "missing.gr", EXAMPLES / "petersen.g6")
    assert (done.returncode, [record["upper"] for record in records(done)]) == (2, [5])
    assert done.err.splitlines() == [
        f"error: {broken}: line 3: vertex 9 is outside the range 1 to 3 that the header declares",
        "error: missing.gr: cannot read it: No such file or directory",
    ]


def test_one_certificate_for_each_graph_of_a_file(write, tmp_path):
    graphs, proof = write("C~\nCF\nDUW\n"), tmp_path / "proof.json"
    assert run("solve", graphs, "--certificate", proof).returncode == 0
    verified = records(run("verify", "--json", graphs, proof))
    assert [(record["index"], record["lower"], record["upper"]) for record in verified] == [
        (0, 3, 3),
        (1, 1, 1),
        (2, 3, 3),
    ]
    assert set(verified[0]) == SHAPE | {"lower", "upper"}
    for other, cause in [
        ("C~\nCF\n", "more certificates"),
        ("C~\nCF\nDUW\nC~\n", "fewer"),
        ("C~\nC~\nDUW\n", "(index 1)"),
    ]:
        refused = run("verify", "-", proof, stdin=other.encode())
        assert refused.returncode == 1
        assert cause in refused.err


def test_a_certificate_is_written_whole_or_not_at_all(write, tmp_path):
    proof = write("earlier content", "proof.json")
    assert run("solve", write("C~\nC\n", "cut.g6"), "--certificate", proof).returncode == 2
    assert (
        run("solve", EXAMPLES / "petersen.g6", "--certificate", proof, "--limit", "certificate-bytes=99").returncode
        == 2
    )
    assert proof.read_text() == "earlier content"
    assert sorted(os.listdir(tmp_path)) == ["cut.g6", "proof.json"]


def test_the_input_is_never_overwritten(write):
    graph = write("a b\n")
    assert run("solve", graph, "--certificate", graph).returncode == 2
    assert graph.read_text() == "a b\n"


def test_control_characters_do_not_reach_the_terminal(write):
    path = write('graph { "\x1b[2Ja" -- "b\u202e" -- "c\x9b\n" -- "\x1b[2Ja" }', "bell\x07.dot")
    for done in (run("solve", path), run("solve", "--json", path), run("solve", write("\x1b[2J \x1b\n\x1b\n"))):
        assert (done.out + done.err).replace("\n", "").isprintable()
    assert r"\x1b[2Ja" in run("solve", path).out


def test_a_closed_pipe_ends_quietly(write):
    process = subprocess.Popen(
        [*COMMAND, "info", write("C~\n" * 50_000)], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_a_terminal_shows_live_bounds_and_ctrl_c_gives_proved_ones(write, tmp_path):
    graph, proof = write(HARD), tmp_path / "proof.json"
    ours, theirs = pty.openpty()
    process = subprocess.Popen(
        [*COMMAND, "solve", "--json", graph, "--certificate", proof],
        stdout=subprocess.PIPE,
        stderr=theirs,
        env=os.environ | {"TQDM_NCOLS": "200", "TQDM_NROWS": "50"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    shown = b""
    while b"between" not in shown:
        assert select.select([ours], [], [], 50)[0]
        shown += os.read(ours, 4096)
    process.send_signal(signal.SIGINT)
    record = json.loads(process.communicate(timeout=30)[0])
    assert (process.returncode, record["exact"]) == (0, False)
    (verified,) = records(run("verify", "--json", graph, proof))
    assert (verified["lower"], verified["upper"]) == (record["lower"], record["upper"])
