"""What each search contributes: the bounds without it, on a fixed sample of graph files and of the families.

python benchmarks/searches.py FOLDER... [--time-limit 1.5]

Each run has one thread, and as many run at once as there are cores.
"""

import argparse
import multiprocessing
import statistics
import time
import zlib
from pathlib import Path
from typing import NamedTuple

import networkx as nx

import entanglement as ent
from entanglement.solver.runtime import searches

import families
from measure import heading, row

ALL_SEARCHES = list(searches.SEARCHES)
ONE_FILE_IN = 8
# A graph that is solved sooner tells nothing about most searches.
LEAST_SECONDS = 0.3
FAMILIES = {
    "cactus": lambda: families.BLOCK_TREES["cactus"][0](50_000),
    "tree of cubic blocks": lambda: families.glued(20_000, families.cubic_blocks(10)),
    "cycle": lambda: ent.generate("cycle", 30_000),
    "ladder": lambda: families.ladder(3000),
    "huge ladder": lambda: ent.generate("grid", 2, 75_000),
    "huge random digraph": lambda: families.random_digraph(200_000),
    "directed torus": lambda: families.directed_torus(200, 200),
    "small mesh": lambda: families.mesh(30, 0),
    "large mesh": lambda: families.mesh(300, 0),
    "complete graph": lambda: ent.generate("complete", 1000),
    "one hard block": lambda: families.one_hard_block(10_000),
}
GRAPHS: dict[str, ent.Graph] = {}


class Run(NamedTuple):
    lower: int
    upper: int
    seconds: float
    started: set[str]

    @property
    def gap(self) -> float:
        return self.upper / max(self.lower, 1)


def leave_out(names: list[str]) -> None:
    searches.SEARCHES = [search for search in ALL_SEARCHES if search.name not in names]


def run(name: str, without: list[str], time_limit: float) -> Run:
    def noted(search: searches.Search) -> searches.Search:
        return search._replace(run=lambda *arguments: started.add(search.name) or search.run(*arguments))

    started: set[str] = set()
    leave_out(without)
    searches.SEARCHES = list(map(noted, searches.SEARCHES))
    began = time.perf_counter()
    solution = ent.solve(GRAPHS[name], time_limit, certify=False, threads=1)
    return Run(solution.lower, solution.upper, time.perf_counter() - began, started)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--time-limit", type=float, default=1.5)
    options = parser.parse_args()
    paths = (path for folder in options.folders for path in sorted(folder.iterdir()))
    GRAPHS.update({path.name: ent.read(path) for path in paths if zlib.crc32(path.name.encode()) % ONE_FILE_IN == 0})
    GRAPHS.update({name: make() for name, make in FAMILIES.items()})
    ent.solve(nx.petersen_graph())  # so that no time includes the imports

    with multiprocessing.get_context("fork").Pool() as pool:

        def on(names: list[str], without: list[str]) -> dict[str, Run]:
            runs = pool.starmap(run, [(name, without, options.time_limit) for name in names], chunksize=1)
            return dict(zip(names, runs, strict=True))

        first = on(list(GRAPHS), [])
        sample = [name for name in first if name in FAMILIES or first[name].seconds > LEAST_SECONDS]
        runs = {s.name: on([name for name in sample if s.name in first[name].started], [s.name]) for s in ALL_SEARCHES}

    # Most searches do not matter to a given graph, so the median of all its runs is a steadier yardstick than one run.
    usual = {name: statistics.median_low(each[name].gap for each in runs.values() if name in each) for name in sample}
    heading("Left out", "Graphs on which it runs", "Gap without it", "At worst", "On", "Exact answers lost")
    for search, each in runs.items():
        widening = {name: each[name].gap / usual[name] for name in each} or {"": 1}
        worst, lost = max(widening, key=widening.get), sum((usual[name] == 1) - (each[name].gap == 1) for name in each)
        mean = statistics.geometric_mean(widening.values())
        row(search, len(each), f"{mean:.2f}×", f"{widening[worst]:,.2f}×", worst, lost)


if __name__ == "__main__":
    main()
