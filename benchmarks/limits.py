"""What tight limits cost: the bounds after 1 s on one thread, and the bounds and memory with many threads.

python benchmarks/limits.py FOLDER...    the folders and files that results.csv names
"""

import csv
import sys
from pathlib import Path

import networkx as nx
import numpy as np

import entanglement as ent

from measure import heading, in_own_process, peak_megabytes, row

RESULTS = Path(__file__).with_name("results.csv")
WIDEST_FACTOR = 2
CUBIC_SIZE = 200_000


def short_run(folders: list[Path]) -> None:
    """A graph's factor is the larger of the two by which its bounds fall short of the recorded ones."""
    with RESULTS.open() as table:
        recorded = {(entry["set"], entry["file"]): entry for entry in csv.DictReader(table)}
    ent.solve(nx.petersen_graph())  # so that no time includes the imports
    heading("Set", "Graphs", "Worst factor", "On", f"Beyond {WIDEST_FACTOR}")
    for folder in folders:
        factors = {}
        for path in sorted(folder.iterdir()):
            entry, solution = recorded[folder.name, path.name], ent.solve(ent.read(path), 1, threads=1)
            pairs = (int(entry["lower"]), solution.lower), (solution.upper, int(entry["upper"]))
            factors[path.name] = max(max(larger, 1) / max(smaller, 1) for larger, smaller in pairs)
        worst, beyond = max(factors, key=factors.get), sum(factor > WIDEST_FACTOR for factor in factors.values())
        row(folder.name, len(factors), f"{factors[worst]:.2f}×", worst, f"{beyond}, MISSED" if beyond else 0)


def on_a_cubic_graph(threads: int, memory_limit: int | None) -> tuple[str, str]:
    """A cycle and a random matching, as arrays, so that the graph itself takes little memory."""
    cycle = np.stack([np.arange(CUBIC_SIZE), np.roll(np.arange(CUBIC_SIZE), 1)], axis=1)
    matching = np.random.default_rng(0).permutation(CUBIC_SIZE).reshape(-1, 2)
    graph = ent.Graph.from_edges(np.vstack([cycle, matching]))
    solution = ent.solve(graph, 3, threads=threads, memory_limit=memory_limit)
    return f"{solution.lower}..{solution.upper:,}", f"{peak_megabytes()} MB"


def many_threads() -> None:
    heading("Memory limit", "Threads", "Bounds after 3 s", "Peak memory")
    for name, memory_limit in (("16M", 16 << 20), ("the default", None)):
        for threads in (2, 32):
            row(name, threads, *in_own_process(on_a_cubic_graph, threads, memory_limit))


if __name__ == "__main__":
    many_threads()
    short_run(list(map(Path, sys.argv[1:])))
