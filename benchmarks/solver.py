"""The general solver on a folder of graph files: how many are solved, the remaining gaps, and times.

python benchmarks/solver.py FOLDER... [--time-limit 10] [--certificates DIR] [--expected CSV]...
                            [--csv FILE] [--without SEARCH]...
"""

import argparse
import csv
import statistics
import sys
from math import inf
from pathlib import Path
from typing import NamedTuple

import entanglement as ent

from measure import heading, row
from searches import ALL_SEARCHES, leave_out


class Result(NamedTuple):
    path: Path
    vertices: int
    lower: int
    upper: int
    seconds: float

    @property
    def gap(self) -> float:
        return self.upper / max(self.lower, 1)


class Known(NamedTuple):
    lower: int
    upper: float
    treedepth: float


def run(path: Path, time_limit: float, certificates: Path | None) -> Result:
    """One file at a time, so that each has all the cores."""
    row = ent.survey(path, time_limit, certificates=certificates)[0]
    return Result(path.resolve(), row["vertices"], row["lower"], row["upper"], row["seconds"])


def read_tables(paths: list[Path]) -> dict[Path, Known]:
    """Each table has the column `file`, relative to it.

    It may have `lower` and `upper`, or `at_least` and `exact` (yes or no), and `treedepth`.
    """
    known = {}
    for path in paths:
        with path.open() as table:
            for entry in csv.DictReader(table):
                lower = int(entry.get("lower") or entry.get("at_least") or 0)
                upper = lower if entry.get("exact") == "yes" else float(entry.get("upper") or inf)
                depth = float(entry.get("treedepth") or inf)
                known[(path.parent / entry["file"]).resolve()] = Known(lower, upper, depth)
    return known


def contradicts(result: Result, known: Known) -> bool:
    return result.upper < known.lower or result.lower > min(known.upper, known.treedepth - 1)


def summarize(sets: dict[Path, list[Result]]) -> None:
    heading("Set", "Graphs", "Exact", "Largest exact", "Smallest open", "Median gap", "Longest run")
    for folder, results in sets.items():
        solved = [result.vertices for result in results if result.lower == result.upper]
        unsolved = [result for result in results if result.lower < result.upper]
        largest = f"{max(solved):,}" if solved else ""
        smallest = f"{min(result.vertices for result in unsolved):,}" if unsolved else ""
        gap = f"{statistics.median(result.gap for result in unsolved):.2f}" if unsolved else ""
        longest = max(result.seconds for result in results)
        row(folder.name, len(results), len(solved), largest, smallest, gap, f"{longest:.2f} s")


def compare(sets: dict[Path, list[Result]], known: dict[Path, Known]) -> None:
    """Geometric means over the graphs for which the tables have two bounds that differ."""
    heading("Set", "Open in the table", "Its upper/lower", "Ours", "Our upper/(treedepth − 1)", "At worst")
    for folder, results in sets.items():
        pairs = [(result, known[result.path]) for result in results if result.path in known]
        if pairs := [(result, entry) for result, entry in pairs if entry.lower < entry.upper < inf]:
            theirs = statistics.geometric_mean(entry.upper / entry.lower for _, entry in pairs)
            ours = statistics.geometric_mean(result.gap for result, _ in pairs)
            depths = [result.upper / (entry.treedepth - 1) for result, entry in pairs if entry.treedepth < inf]
            cells = [f"{mean(depths):.2f}" if depths else "" for mean in (statistics.geometric_mean, max)]
            row(folder.name, len(pairs), f"{theirs:.2f}", f"{ours:.2f}", *cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--certificates", type=Path, help="a new folder for the proofs, for `entanglement verify`")
    parser.add_argument("--expected", type=Path, action="append", default=[], help="a table of known bounds")
    parser.add_argument("--csv", type=Path, help="write each graph's bounds and time here")
    parser.add_argument("--without", action="append", default=[], choices=[search.name for search in ALL_SEARCHES])
    options = parser.parse_args()
    leave_out(options.without)

    sets = {
        folder: [run(path, options.time_limit, options.certificates) for path in sorted(folder.iterdir())]
        for folder in options.folders
    }
    summarize(sets)

    everything = [result for results in sets.values() for result in results]
    if options.csv:
        with options.csv.open("w", newline="") as table:
            rows = (
                (r.path.parent.name, r.path.name, r.vertices, r.lower, r.upper, f"{r.seconds:.3f}") for r in everything
            )
            csv.writer(table, lineterminator="\n").writerows(
                [("set", "file", "vertices", "lower", "upper", "seconds"), *rows]
            )
    if known := read_tables(options.expected):
        compare(sets, known)
        if wrong := [r.path for r in everything if r.path in known and contradicts(r, known[r.path])]:
            sys.exit(f"bounds contradict the known ones: {wrong}")
        print("\nNo bound contradicts a known one.")


if __name__ == "__main__":
    main()
