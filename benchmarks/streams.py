"""`pick` and `count` on nauty's graphs, and two Dask workers against two threads.

python benchmarks/streams.py [--baseline FILE]
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import distributed

import entanglement as ent

from baseline import load_baseline
from measure import COMMAND, at_most, best_time, faster, process_time, ratio_heading


def nauty(tool: str) -> str:
    return shutil.which(f"nauty-{tool}") or shutil.which(tool) or sys.exit(f"this needs nauty's {tool}")


def connected_graphs(order: int, folder: Path) -> Path:
    path = folder / f"{order}.g6"
    subprocess.run([nauty("geng"), "-cq", str(order), path], check=True)
    return path


def main(folder: Path, baseline: Path | None) -> None:
    nine, ten = connected_graphs(9, folder), connected_graphs(10, folder)
    ratio_heading()
    ours, peers = process_time([COMMAND, "pick", "-k", ":2", ten], 3), process_time([nauty("countg"), "--e", ten], 3)
    at_most("`pick -k :2`, order 10", ours, "`countg --e`", peers, 1)

    if baseline:
        solve = load_baseline(baseline)
        graphs = [[arc for u, v in graph.edges() for arc in ((u, v), (v, u))] for graph in ent.read_all(nine)]
        peers = best_time(lambda: [solve(9, arcs) for arcs in graphs], 1)
        faster("`count`, order 9", process_time([COMMAND, "count", nine], 3), "the baseline", peers, 15)

    job = [COMMAND, "count", ten, ten]
    threads = process_time([*job, "--threads", 2], 1)
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster:
        workers = process_time([*job, "--scheduler", cluster.scheduler_address], 1)
    at_most("`count`, order 10 twice, two Dask workers", workers, "two threads", threads, 1.3)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--baseline", type=Path, help="see baseline.py")
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), parser.parse_args().baseline)
