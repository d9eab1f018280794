"""Large graphs whose value is small or known: bounds, time and memory. Each runs in a process of its own.

python benchmarks/known_values.py [WORD...]    only the graphs whose name has one of these words
"""

import sys
import time
from collections.abc import Callable
from functools import partial

import networkx as nx

import entanglement as ent

import families
from measure import heading, in_own_process, peak_megabytes, row

TIME_LIMIT = 10
# For each graph: how to make it, and the bounds aimed at, as the least lower bound and the widest gap.
GRAPHS: dict[str, tuple[Callable[[], ent.Graph], int, int | None]] = {
    **{
        f"{name}, {size:,}": (partial(make, size), value, 0)
        for name, (make, value) in families.BLOCK_TREES.items()
        for size in (100_000, 1_000_000)
    },
    "tree of 10-vertex cubic blocks": (lambda: families.glued(30_000, families.cubic_blocks(10)), 5, 1),
    "ladder": (partial(families.ladder, 50_000), 4, 0),
    "ladder with half its rungs": (partial(families.ladder, 50_000, 0.5), 4, 0),
    "square of a path": (partial(families.square_of_path, 100_000), 4, 0),
    "fanned clique of 20": (lambda: families.fanned_clique(20), 20, 0),
    **{f"directed torus, {n} × {n}": (partial(families.directed_torus, n, n), n, 0) for n in (10, 30, 100)},
    "directed torus, 40 × 70": (partial(families.directed_torus, 40, 70), 40, None),
    "square mesh, side 30": (partial(families.mesh, 30, 0), 30, None),
    "mesh with one diagonal, side 30": (partial(families.mesh, 30, 1), 30, None),
    "mesh with both diagonals, side 30": (partial(families.mesh, 30, 2), 30, None),
    "triangular mesh, side 30": (lambda: families.renumbered(nx.triangular_lattice_graph(29, 58)), 30, None),
    "hexagonal mesh, side 30": (lambda: families.renumbered(nx.hexagonal_lattice_graph(30, 30)), 30, None),
    "complete graph": (lambda: ent.generate("complete", 2000), 1999, 0),
}


def measure(name: str) -> tuple[object, ...]:
    make, least, gap = GRAPHS[name]
    graph = make()
    began = time.perf_counter()
    solution = ent.solve(graph, TIME_LIMIT)
    solved, megabytes = time.perf_counter(), peak_megabytes()
    assert ent.verify(graph, solution.certificate.to_json()) == (solution.lower, solution.upper)
    is_met = solution.lower >= least and (gap is None or solution.upper - solution.lower <= gap)
    bounds = solution.lower if solution.exact else f"{solution.lower}..{solution.upper}"
    times = f"{solved - began:.2f} s", f"{megabytes} MB", f"{time.perf_counter() - solved:.1f} s"
    return f"{graph.vertex_count:,}", f"{bounds}{'' if is_met else ', MISSED'}", *times


if __name__ == "__main__":
    heading("Graph", "Vertices", "Entanglement", "Time", "Peak memory", "To write and verify")
    for name in GRAPHS:
        if not sys.argv[1:] or any(word in name for word in sys.argv[1:]):
            row(name, *in_own_process(measure, name))
