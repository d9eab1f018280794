"""Folders of graphs: one table, all proofs kept, and going on where the last run stopped."""

import csv
import io
import json
import os
import resource
import signal
import subprocess

import networkx as nx
import pytest
from background import started, wait_until

import entanglement as ent
from entanglement.batch.surveys.proof_files import Proved, proof_path
from entanglement.solver.runtime import driver

from support import COMMAND, records, run

HARD = nx.random_regular_graph(3, 200, seed=1)


def put(path, graph):
    os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
    nx.write_edgelist(graph, path, data=False)


def stored_bounds(file, folder="proofs"):
    return ent.verify(ent.read(file), proof_path(folder, file))


def table(done):
    return list(csv.DictReader(io.StringIO(done.out)))


@pytest.fixture(autouse=True)
def games(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    put("games/b/g.edges", nx.cycle_graph(5))
    put("games/a/g.edges", nx.path_graph(5))
    put("games/c.edges", nx.petersen_graph())


def test_a_folder_gives_a_row_for_each_graph_in_order(write):
    write(b"\0\1\2", "games/a/broken")
    write(b"\0\1\2", "games/.hidden")
    os.symlink("..", "games/b/up")
    done = run("solve", "games", "--csv", "--certificates", "games/proofs")
    values = [(row["file"], row["upper"], row["exact"], row["stopped"]) for row in table(done)]
    assert values == [(f"games/{n}.edges", v, "true", "") for n, v in (("a/g", "2"), ("b/g", "3"), ("c", "5"))]
    assert (done.returncode, done.err.count("error: games/a/broken")) == (2, 1)
    assert done.err.endswith("3 exact, 0 open, 1 unreadable\n")
    again = run("solve", "games", "--json", "--certificates", "games/proofs")
    assert [list(record) for record in records(again)] == [list(row) for row in table(done)]
    assert again.err.count("started from the stored value") == 3
    assert [row["upper"] for row in table(run("verify", "games", "--certificates", "games/proofs", "--csv"))] == [
        *"235"
    ]


@pytest.mark.parametrize(("command", "key"), [("info", "format"), ("check -k 3", "holds"), ("parity", "even")])
def test_other_commands_take_folders_and_give_tables(command, key, write):
    os.mkdir("parity")
    for name in ("parity/x.pg", "parity/y.pg"):
        write("parity 0;\n0 2 0 0;\n", name)
    rows = table(run(*command.split(), "parity", "--csv"))
    assert [(row["file"], row[key]) for row in rows] == [
        (name, {"format": "pgsolver", "holds": "true", "even": "1"}[key]) for name in ("parity/x.pg", "parity/y.pg")
    ]


def test_the_table_is_no_input_even_in_the_folder():
    with open("games/table.csv", "w") as output:
        assert subprocess.run([*COMMAND, "info", "games", "--csv"], stdout=output).returncode == 0


def test_names_stay_text_in_a_spreadsheet():
    names = ["=1+1", "+a.txt", "@x.g", "007", "1.5", "1.e5", "MARCH1", 'a,"b".txt', "7.edges"]
    for name in names:
        put(name, nx.path_graph(3))
    files = [row["file"] for row in table(run("info", "--csv", *names))]
    assert files == [f"./{name}" for name in names[:-2]] + names[-2:]


def test_a_proof_is_found_however_its_file_is_named(tmp_path):
    names = ["games/c.edges", "./games/a/../c.edges", str(tmp_path / "games/c.edges")]
    assert {str(proof_path("proofs", name)) for name in names} == {"proofs/games/c.edges.json"}
    assert proof_path("out/proofs", "games/c.edges").is_relative_to("out/proofs/_root")


def test_a_second_run_spends_no_search_on_solved_graphs(monkeypatch):
    first = ent.survey("games", certificates="proofs")
    monkeypatch.setattr(driver, "bound", None)
    assert [row | {"seconds": 0} for row in ent.survey("games", certificates="proofs")] == [
        row | {"seconds": 0} for row in first
    ]


@pytest.mark.parametrize("command", ["solve", "check -k 20"])
def test_a_short_run_destroys_nothing(command):
    put("hard.edges", HARD)
    (row,) = records(run("solve", "hard.edges", "--time-limit", 0.5, "--certificate", "p.json", "--json"))
    done = run(*command.split(), "hard.edges", "--time-limit", 0, "--certificate", "p.json")
    assert row["stopped"] == "time limit"
    lower, upper = ent.verify(ent.read("hard.edges"), "p.json")
    assert row["lower"] <= lower <= upper <= row["upper"]  # even a limit of 0 leaves a moment to improve them
    assert "started from the stored bounds" in done.err or "keeps the better bounds" in done.err


def test_each_side_keeps_its_better_proof():
    graph = nx.petersen_graph()
    no, yes = (Proved.by(ent.decide(graph, k).certificate) for k in (4, 5))
    assert ent.verify(graph, no.best_with(yes).text) == ent.verify(graph, yes.best_with(no).text) == (5, 5)


@pytest.mark.parametrize("damage", ["another graph", "not JSON", "too many"])
def test_a_proof_that_does_not_fit_is_set_aside(damage):
    ent.survey("games", certificates="proofs")
    path = proof_path("proofs", "games/a/g.edges")
    other = proof_path("proofs", "games/c.edges").read_text()
    path.write_text(text := {"another graph": other, "not JSON": "{", "too many": path.read_text() * 2}[damage])
    assert run("verify", "games", "--certificates", "proofs").returncode == 1
    with pytest.warns(ent.FormatWarning, match="does not fit its graph, and it is kept as g.edges.json.set-aside-1"):
        assert ent.survey("games", certificates="proofs")[0]["upper"] == 2
    assert path.with_name("g.edges.json.set-aside-1").read_text() == text
    assert stored_bounds("games/a/g.edges") == (2, 2)


def test_a_file_with_no_proof_is_unchecked():
    ent.survey("games/a", certificates="proofs")
    done = run("verify", "games", "--certificates", "proofs", "--json")
    assert (done.returncode, len(records(done)), done.err.count("unchecked")) == (3, 1, 2)


def test_a_file_of_many_graphs_has_a_line_for_each(write):
    graphs = [nx.cycle_graph(size) for size in range(3, 30)]
    write(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs), "many.g6")
    assert [row["index"] for row in ent.survey("many.g6", certificates="proofs")] == list(range(27))
    lines = proof_path("proofs", "many.g6").read_text().splitlines()
    assert [ent.verify(graph, line).upper for graph, line in zip(graphs, lines, strict=True)] == [2, 2] + [3] * 25


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_a_run_that_is_stopped_keeps_its_bounds(how):
    for name in "xyz":
        put(f"hard/{name}.edges", HARD)
    options = {"stdout": subprocess.PIPE, "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with started(*COMMAND, "solve", "hard", "--threads", 2, "--certificates", "proofs", "--json", **options) as process:
        wait_until(lambda: all(proof_path("proofs", f"hard/{name}.edges").exists() for name in "xy"))
        process.send_signal(how)
        rows = list(map(json.loads, process.stdout))
        assert process.wait() == (3 if how == signal.SIGINT else -how)
    assert [row["stopped"] for row in rows] == ["interrupt"] * (2 if how == signal.SIGINT else 0)
    lower, upper = stored_bounds("hard/x.edges")
    assert 5 < lower < upper < 100


def test_a_full_disk_leaves_the_stored_proof_whole():
    put("hard.edges", HARD)
    (row,) = ent.survey("hard.edges", 0, certificates="proofs")
    arguments = "solve", "hard.edges", "--time-limit", 0.5, "--certificates", "proofs"
    done = run(*arguments, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
    assert (done.returncode, os.listdir("proofs")) == (2, ["hard.edges.json"])
    assert "error: proofs/hard.edges.json: " in done.err
    assert stored_bounds("hard.edges") == (row["lower"], row["upper"])


def test_a_terminal_gets_one_bar_and_a_tally():
    import fcntl
    import struct
    import termios

    reader, terminal = os.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 100, 0, 0))
    subprocess.run([*COMMAND, "solve", "games"], stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    shown = os.read(reader, 100_000).decode()
    for descriptor in (reader, terminal):
        os.close(descriptor)
    assert "/3 files |" in shown
    assert shown.endswith("3 exact, 0 open, 0 unreadable\r\n")
