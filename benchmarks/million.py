"""Bounds, time and memory on graphs with a million vertices. Each runs in a process of its own.

python benchmarks/million.py
"""

import time

import entanglement as ent

import families
from measure import heading, in_own_process, peak_megabytes, row

TIME_LIMIT = 10
GRAPHS = {
    "random digraph, 3 arcs per vertex": lambda side: families.random_digraph(side**2),
    "directed torus": lambda side: ent.generate("torus", side, side),
    "ladder": lambda side: ent.generate("grid", 2, side**2 // 2),
    "square mesh": lambda side: ent.generate("grid", side, side),
    "cycle": lambda side: ent.generate("cycle", side**2),
}


def measure(name: str, side: int) -> tuple[object, ...]:
    graph = GRAPHS[name](side)
    began = time.perf_counter()
    solution = ent.solve(graph, TIME_LIMIT)
    seconds, megabytes = time.perf_counter() - began, peak_megabytes()
    assert ent.verify(graph, solution.certificate) == solution.certified_bounds
    return f"{graph.vertex_count:,}", solution.lower, f"{solution.upper:,}", f"{seconds:.2f} s", f"{megabytes} MB"


if __name__ == "__main__":
    heading("Graph", "Vertices", "Lower", "Upper", "Time", "Peak memory")
    for name in GRAPHS:
        row(name, *in_own_process(measure, name, 1000))
