"""Each reader against its peer, and against itself on a file ten times the size.

python benchmarks/readers.py
"""

import json
import tempfile
import tracemalloc
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

import networkx as nx
import numpy as np
import pygraphviz

import entanglement as ent
from entanglement.formats.writers import WRITERS

from measure import at_most, best_time, heading, ratio_heading, row

Pairs = list[list[int]]


def lines(template: str, pairs: Pairs, shift: int = 0) -> str:
    return "".join(template.format(u + shift, v + shift) for u, v in pairs)


def by_tail(size: int, pairs: Pairs) -> Iterator[tuple[int, list[int]]]:
    rows: list[list[int]] = [[] for _ in range(size)]
    for u, v in pairs:
        rows[u].append(v)
    return enumerate(rows)


def node_link(n: int, pairs: Pairs) -> str:
    edges = [{"source": u, "target": v} for u, v in pairs]
    return json.dumps({"directed": True, "multigraph": False, "nodes": [{"id": v} for v in range(n)], "edges": edges})


def matrix(pairs: Pairs) -> str:
    side = int((10 * len(pairs)) ** 0.5)
    cells = np.zeros((side, side), int)
    cells[tuple((np.array(pairs) % side).T)] = 1
    return "\n".join(" ".join(map(str, cells_of_row)) for cells_of_row in cells.tolist())


TEXTS: dict[str, Callable[[int, Pairs], str]] = {
    "integer edge list": lambda n, p: lines("{} {}\n", p),
    "DIMACS": lambda n, p: f"p edge {n} {len(p)}\n" + lines("e {} {}\n", p, 1),
    "PACE": lambda n, p: f"p tw {n} {len(p)}\n" + lines("{} {}\n", p, 1),
    "named edge list": lambda n, p: lines("v{} v{}\n", p),
    "CSV": lambda n, p: "#Source,Target\n" + lines("v{},v{}\n", p),
    "sparse6": lambda n, p: WRITERS["sparse6"](ent.Graph.from_edges(p, vertices=n)).decode(),
    "graph6, one graph": lambda n, p: WRITERS["graph6"](ent.generate("complete", int((2 * len(p)) ** 0.5))).decode(),
    "graph6, many graphs": lambda n, p: "IheA@GUAo\n" * (len(p) // 15),
    "GraphML": lambda n, p: (
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="directed">\n'
        + "".join(f'<node id="{v}"/>\n' for v in range(n))
        + lines('<edge source="{}" target="{}"/>\n', p)
        + "</graph></graphml>"
    ),
    "GML": lambda n, p: (
        "graph [ directed 1\n"
        + "".join(f'node [ id {v} label "v{v}" ]\n' for v in range(n))
        + lines("edge [ source {} target {} ]\n", p)
        + "]"
    ),
    "node-link JSON": node_link,
    "DOT": lambda n, p: "digraph {\n" + lines("v{} -> v{};\n", p) + "}",
    "Matrix Market": lambda n, p: (
        f"%%MatrixMarket matrix coordinate real general\n{n} {n} {len(p)}\n" + lines("{} {} 0.5\n", p, 1)
    ),
    "adjacency matrix": lambda n, p: matrix(p),
    "PGSolver": lambda n, p: "".join(f"{v} 0 0 {','.join(map(str, [v, *to]))};\n" for v, to in by_tail(n, p)),
    "Aldebaran": lambda n, p: f"des (0,{len(p)},{n})\n" + lines('({},"a",{})\n', p),
    "HOA": lambda n, p: (
        "HOA: v1\n--BODY--\n"
        + "".join(f"State: {v}\n" + "".join(f"[0&!1] {w}\n" for w in to) for v, to in by_tail(n, p))
        + "--END--"
    ),
}

# The peer's name, its reader, and the most that our time may be of its time.
PEERS: dict[str, tuple[str, Callable[[Path], object], float]] = {
    "named edge list": ("NetworkX", nx.read_edgelist, 1),
    "CSV": ("NetworkX", lambda path: nx.read_edgelist(path, delimiter=","), 1),
    "sparse6": ("NetworkX", nx.read_sparse6, 1),
    "graph6, one graph": ("NetworkX", nx.read_graph6, 1),
    "graph6, many graphs": ("NetworkX", nx.read_graph6, 1),
    "GraphML": ("NetworkX", nx.read_graphml, 1),
    "GML": ("NetworkX", nx.read_gml, 1),
    "node-link JSON": ("NetworkX", lambda path: nx.node_link_graph(json.loads(path.read_text()), edges="edges"), 1),
    "DOT": ("pygraphviz", lambda path: pygraphviz.AGraph(str(path)), 3),
}


def written(name: str, edges: int, path: Path) -> Path:
    size = edges // 3
    pairs = np.unique(np.random.default_rng(0).integers(0, size, (edges, 2)), axis=0)
    path.write_text(TEXTS[name](size, np.random.default_rng(1).permutation(pairs).tolist()))
    return path


def ours(path: Path, repeats: int = 3) -> float:
    return best_time(lambda: list(ent.read_all(path)), repeats)


def peak_memory(path: Path) -> int:
    tracemalloc.start()
    list(ent.read_all(path))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main(path: Path) -> None:
    ratio_heading()
    written("integer edge list", 10**6, path)
    loadtxt = best_time(lambda: np.loadtxt(path, dtype=np.int64))
    for name in ("integer edge list", "DIMACS", "PACE"):
        at_most(f"{name}, 1M edges", ours(written(name, 10**6, path), 5), "`numpy.loadtxt`", loadtxt, 2)
    for name, (peer, read, target) in PEERS.items():
        written(name, 10**5, path)
        at_most(f"{name}, 100k edges", ours(path), peer, best_time(lambda read=read: read(path), 3), target)

    heading("Format", "100k edges", "1M edges", "Time grows", "Memory grows")
    for name in TEXTS:
        small, large = (ours(written(name, edges, path), 2) for edges in (10**5, 10**6))
        # Tracing is slow, so memory is measured on smaller files.
        less, more = (peak_memory(written(name, edges, path)) for edges in (20_000, 200_000))
        row(name, f"{small:.3f} s", f"{large:.2f} s", f"{large / small:.1f}×", f"{more / less:.1f}×")


if __name__ == "__main__":
    warnings.simplefilter("ignore", ent.FormatWarning)
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch) / "graph")
