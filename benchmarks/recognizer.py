"""The linear-time recognizer against its peers, on random trees of molecules and the same with a bad edge.

python benchmarks/recognizer.py
"""

import resource
import sys
import tempfile
from pathlib import Path

import numpy as np
import rustworkx
from numpy.typing import NDArray

import entanglement as ent
from entanglement.graph.core import edge_arrays

from measure import COMMAND, at_most, best_time, faster, heading, in_own_process, process_time, ratio_heading, row

Edges = NDArray[np.int32]
IGRAPH = "import sys, igraph; igraph.Graph.Read_Edgelist(sys.argv[1], directed=False).articulation_points()"


def workloads(size: int) -> dict[str, Edges]:
    """Edges come in random order and direction, so that memory locality gives no help."""
    rng = np.random.default_rng(0)
    good = np.stack(edge_arrays(ent.generate("zeta2", size)), axis=1)
    good = rng.permuted(rng.permutation(good), axis=1)
    while True:
        bad = np.insert(good, rng.integers(len(good)), rng.choice(size, 2, replace=False), axis=0)
        if not verdict(bad):
            return {"yes": good, "no": bad}


def verdict(edges: Edges) -> bool:
    return ent.at_most(ent.Graph.from_edges(edges), 2)


def certified(edges: Edges) -> ent.Decision:
    return ent.decide(ent.Graph.from_edges(edges), 2)


def added_bytes(path: Path) -> int:
    """Runs in a fresh process, whose peak memory is then that of this work."""
    verdict(np.array([[0, 1]], np.int32))
    edges = np.load(path)
    before = int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize()
    verdict(edges)
    peak = next(line for line in Path("/proc/self/status").read_text().splitlines() if "VmHWM" in line)
    return int(peak.split()[1]) * 1024 - before


def at_a_million(answer: str, edges: Edges, folder: Path) -> None:
    peer = rustworkx.PyGraph()
    peer.extend_from_edge_list(list(map(tuple, edges.tolist())))
    bare, peers = best_time(lambda: verdict(edges)), best_time(lambda: rustworkx.articulation_points(peer))
    faster(f"edge array → verdict, 1M, {answer}", bare, "`rustworkx.articulation_points`", peers, 5)
    at_most(f"with the certificate, 1M, {answer}", best_time(lambda: certified(edges)), "the verdict", bare, 3)
    np.savetxt(file := folder / "big.edges", edges, fmt="%d")
    ours = process_time([COMMAND, "check", "-k", 2, file], codes=[answer == "no"])
    faster(
        f"`check -k 2`, 1M, {answer}",
        ours,
        "igraph process",
        process_time([sys.executable, "-c", IGRAPH, file]),
        3,
    )


def at_ten_million(answer: str, edges: Edges) -> None:
    bare, peers = best_time(lambda: verdict(edges), 3), best_time(lambda: np.bincount(edges.ravel()), 3)
    at_most(f"edge array → verdict, 10M, {answer}", bare, "`numpy.bincount`", peers, 8)
    at_most(f"with the certificate, 10M, {answer}", best_time(lambda: certified(edges), 3), "the verdict", bare, 3)


def main(folder: Path) -> None:
    cases = {size: workloads(size) for size in (10**4, 10**5, 10**6, 10**7)}
    ratio_heading()
    for answer in ("yes", "no"):
        at_a_million(answer, cases[10**6][answer], folder)
        at_ten_million(answer, cases[10**7][answer])
    (tiny := folder / "tiny.edges").write_text("a b\nb c\nc a\n")
    ours, peers = (
        process_time(c, 20) for c in ([COMMAND, "check", "-k", 2, tiny], [sys.executable, "-c", "import numpy"])
    )
    at_most("`check -k 2`, 3 edges", ours, "`import numpy`", peers, 2)

    heading("Vertices", "Edges", "Verdict, yes", "Verdict, no", "Certificate, yes", "Certificate, no")
    for size, case in cases.items():
        times = [best_time(lambda w=work, e=edges: w(e), 3) for work in (verdict, certified) for edges in case.values()]
        row(
            f"{size:,}",
            f"{len(case['yes']):,}",
            *(f"{1e9 * t / len(case['yes']):.0f} ns/edge" for t in times),
        )

    for answer, edges in cases[10**7].items():
        np.save(folder / "edges.npy", edges)
        added = in_own_process(added_bytes, folder / "edges.npy")
        print(f"\nPeak memory beyond the input, 10M, {answer}: {added / len(edges):.0f} bytes per edge (at most 64)")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
