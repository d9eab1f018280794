"""The fuzzer's targets on its seeds, on its findings, and on seeded mutations. fuzz/run.py goes further."""

import io
import random
import runpy

import pytest

import entanglement as ent

from support import ROOT

FUZZ = runpy.run_path(str(ROOT / "fuzz/targets.py"))
FINDINGS = {
    "readers": [
        b'\0)\n6 \n""',
        b"\0" + b" " * 3000 + b"!\n",
        b"\0a b\n" + b"\t" * 3000 + b"!\n",
        b"\x000 0 0 0" + b"\n" * 150_000 + b"!",
    ],
    "verifier": [],
    "parity": [],
}


@pytest.mark.parametrize("name", FUZZ["TARGETS"])
def test_only_our_own_errors_come_out(name):
    target, seeds, rng = FUZZ["TARGETS"][name], FUZZ["seeds"](name), random.Random(0)
    assert all(map(target, seeds)) if name == "verifier" else any(map(target, seeds))
    for finding in FINDINGS[name]:
        target(finding)
    for _ in range(3000):
        data, other = bytearray(rng.choice(seeds)), rng.choice(seeds)
        for _ in range(rng.randint(1, 3)):
            at, start = rng.randrange(len(data) + 1), rng.randrange(len(other))
            data[at : at + rng.randint(0, 6)] = rng.choice([b"", rng.randbytes(1), other[start : start + 6]])
        target(bytes(data))


def random_table(rng):
    cells = ["0", "0", "1", "1", "2", "", "a", "b", "source", "to", "type", "directed", "#", '"', "0,5", "!", "1e999"]
    cells += ['""', '" "', "[", "]", "(", "-", "%", "inf", "node1", "node2", "V1"]
    cells, separator, width = rng.sample(cells, rng.randint(2, 8)), rng.choice(" \t,;"), rng.randint(1, 5)
    rows = (rng.choices(cells, k=rng.choice([width, width, rng.randint(1, 5)])) for _ in range(rng.randint(1, 5)))
    return "\n".join(map(separator.join, rows)).encode()


def test_tables_of_every_shape():
    """Changing bytes seldom changes a table's shape, on which its detection turns."""
    rng = random.Random(0)
    choices = [FUZZ["FORMATS"].index(name) for name in (None, None, "matrix", "csv", "edgelist")]
    accepted = sum(FUZZ["readers"](bytes([rng.choice(choices)]) + random_table(rng)) for _ in range(6000))
    assert 1000 < accepted < 6000


@pytest.mark.filterwarnings("ignore::entanglement.FormatWarning")
def test_the_fast_ways_through_a_table_agree_with_the_plain_one(monkeypatch):
    def outcomes():
        rng = random.Random(1)
        for _ in range(4000):
            try:
                yield list(ent.read_all(io.BytesIO(random_table(rng))))
            except ent.FormatError as error:
                yield str(error)

    fast = list(outcomes())
    for name in ("_scan_integers", "_scan_names"):
        monkeypatch.setattr(f"entanglement.formats.tables.edge_list.{name}", lambda *_: None)
    assert list(outcomes()) == fast
