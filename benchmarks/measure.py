"""Timing, memory and tables, shared by the benchmarks."""

import multiprocessing
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")
COMMAND = str(Path(sys.executable).with_name("entanglement"))


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    """The least of several runs, which is the one least disturbed by the rest of the machine."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times)


def process_time(arguments: Sequence[object], repeats: int = 5, codes: Sequence[int] = (0,)) -> float:
    def run() -> None:
        done = subprocess.run(list(map(str, arguments)), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        if done.returncode not in codes:
            sys.exit(f"{arguments} failed: {done.stderr.decode()}")

    return best_time(run, repeats)


def in_own_process(work: Callable[..., T], *arguments: object) -> T:
    """So that its peak memory owes nothing to earlier work."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(work, arguments)


def peak_megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10


def heading(*columns: str) -> None:
    print()
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def ratio_heading() -> None:
    heading("Work", "Ours", "Peer", "Peer's", "Ratio", "Target")


def at_most(work: str, ours: float, peer: str, peers: float, target: float) -> None:
    verdict = f"at most {target:g}×" + ("" if ours <= target * peers else ", MISSED")
    row(work, f"{ours:.3f} s", peer, f"{peers:.3f} s", f"{ours / peers:.2f}× the time", verdict)


def faster(work: str, ours: float, peer: str, peers: float, target: float) -> None:
    verdict = f"{target:g}× faster" + ("" if target * ours <= peers else ", MISSED")
    row(work, f"{ours:.3f} s", peer, f"{peers:.3f} s", f"{peers / ours:.1f}× faster", verdict)
