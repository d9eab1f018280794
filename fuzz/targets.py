"""What the fuzzer runs. A target says whether it accepted the bytes; only our own errors may arise in it."""

import contextlib
import io
import json
import warnings
from pathlib import Path

import entanglement as ent
from entanglement.formats.catalog import READERS
from entanglement.formats.parity_solution import write_solution

TESTS = Path(__file__).parent.parent / "tests"
LIMITS = ent.Limits(vertices=2000, edges=20_000, file_bytes=1 << 20, verify_steps=200_000)
FORMATS = [None] * len(READERS) + list(READERS)
FROZEN = sorted(TESTS.glob("frozen/certificates-*.jsonl"))
SAMPLES = [json.loads(line) for path in FROZEN for line in path.read_text().splitlines()]
GRAPHS = [
    ent.Graph.from_edges([[tuple(v) if isinstance(v, list) else v for v in e] for e in s["edges"]], s["directed"])
    for s in SAMPLES
]
VALUES = [ent.entanglement(graph) for graph in GRAPHS]


def readers(data: bytes) -> bool:
    """The first byte picks a format, or detection. What is read also goes through the linear-time kernels."""
    with warnings.catch_warnings(), contextlib.suppress(ent.FormatError):
        warnings.simplefilter("ignore", ent.FormatWarning)
        for graph in ent.read_all(io.BytesIO(data[1:]), FORMATS[sum(data[:1]) % len(FORMATS)], limits=LIMITS):
            k = 1 if graph.directed or graph.loop_count else 2
            ent.verify(graph, ent.decide(graph, k).certificate.to_json())
        return True
    return False


def verifier(data: bytes) -> bool:
    """The first byte picks a graph. Whatever is accepted must be true of it."""
    which = sum(data[:1]) % len(GRAPHS)
    with contextlib.suppress(ent.InvalidCertificate):
        lower, upper = ent.verify(GRAPHS[which], data[1:], limits=LIMITS)
        assert lower <= VALUES[which] <= upper
        return True
    return False


def parity(data: bytes) -> bool:
    """A game, then perhaps a solution. The game has the graph that `read` finds, and an accepted solution is true."""
    text, header, rest = data.partition(b"paritysol")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ent.FormatWarning)
        try:
            game = ent.read_parity(io.BytesIO(text), limits=LIMITS)
        except ent.FormatError:
            return False
        assert game.graph == ent.read(io.BytesIO(text), "pgsolver", limits=LIMITS)
    with contextlib.suppress(ent.InvalidCertificate, ent.FormatError):
        claimed = ent.verify_parity(game, header + rest, limits=LIMITS)
        assert claimed.winner.items() <= ent.solve_parity(game).winner.items()
    return True


def seeds(target: str) -> list[bytes]:
    if target == "parity":
        return [_with_solution(path) for path in sorted(TESTS.glob("formats/cases/parity_*"))]
    if target == "verifier":
        return [bytes([i]) + json.dumps(sample["certificate"]).encode() for i, sample in enumerate(SAMPLES)]
    return [b"\0" + path.read_bytes() for path in sorted(TESTS.glob("formats/*cases/*")) if path.stem != "expected"]


def _with_solution(path: Path) -> bytes:
    solution = io.BytesIO()
    write_solution(ent.solve_parity(ent.read_parity(path)), solution)
    return path.read_bytes() + solution.getvalue()


TARGETS = {"readers": readers, "verifier": verifier, "parity": parity}
