"""The exhaustive solver that a benchmark compares with, loaded from a file that the user names.

The file must define `entanglement(n, arcs)` for a list of arcs on the vertices 0..n-1.
"""

import runpy
from collections.abc import Callable
from pathlib import Path


def load_baseline(path: Path) -> Callable[[int, list[tuple[int, int]]], int]:
    solver: Callable[[int, list[tuple[int, int]]], int] = runpy.run_path(str(path))["entanglement"]
    solver(1, [(0, 0)])  # lets it compile itself before any timing
    return solver
