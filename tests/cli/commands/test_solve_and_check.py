"""The keys and the exit codes of the answers."""

import networkx as nx
import pytest

from support import ROOT, records, run

EXAMPLES = ROOT / "examples"
SHAPE = {"file", "index", "vertices", "edges", "loops", "directed"}
HARD = "".join(f"{u} {v}\n" for u, v in nx.random_regular_graph(3, 120, seed=1).edges)


@pytest.mark.parametrize(
    ("command", "keys"),
    [
        ("solve", {"lower", "upper", "exact", "seconds", "stopped"}),
        ("check -k 3", {"k", "holds", "stopped"}),
        ("info", {"format"}),
    ],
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
