"""Large graphs of known value, with shuffled vertex numbers so that no search profits from their order."""

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, pairwise
from random import Random

import networkx as nx
import numpy as np

import entanglement as ent

Edges = Sequence[tuple[int, int]]


def shuffled(edges: Iterable[tuple[int, int]], directed: bool = False) -> ent.Graph:
    pairs = np.array(list(edges))
    return ent.Graph.from_edges(np.random.default_rng(0).permutation(pairs.max() + 1)[pairs], directed)


def renumbered(graph: nx.Graph | ent.Graph) -> ent.Graph:
    graph = ent.as_graph(graph)
    number = {label: i for i, label in enumerate(graph.vertices)}
    return shuffled(((number[u], number[v]) for u, v in graph.edges()), graph.directed)


def glued(size: int, blocks: Sequence[Edges], directed: bool = False) -> ent.Graph:
    """Random blocks, each hung by its vertex 0 at one of the 30 latest vertices, which makes the tree deep."""
    rng, edges, count = Random(0), [], 1
    while count < size:
        block = rng.choice(blocks)
        names = [count - 1 - rng.randrange(min(count, 30)), *range(count, count + max(map(max, block)))]
        edges += [(names[u], names[v]) for u, v in block]
        count = names[-1] + 1
    return shuffled(edges, directed)


def cycles(lengths: Iterable[int]) -> list[Edges]:
    return [list(pairwise([*range(length), 0])) for length in lengths]


def cubic_blocks(size: int) -> list[Edges]:
    graphs = (nx.random_regular_graph(3, size, seed) for seed in range(300))
    return [list(graph.edges) for graph in graphs if nx.is_biconnected(graph)]


def one_hard_block(size: int) -> ent.Graph:
    """A tree of K5s and one dodecahedron, of value 7."""
    tree = glued(size, [list(combinations(range(5), 2))])
    return shuffled(
        [*tree.edges(), *((u and size + 9 + u, v and size + 9 + v) for u, v in nx.dodecahedral_graph().edges)]
    )


def looped_tree(size: int) -> ent.Graph:
    return shuffled([*nx.random_labeled_tree(size, seed=0).edges, *((v, v) for v in range(size))])


def queue(size: int) -> ent.Graph:
    return shuffled(((v, w) for v in range(size) for w in range(max(v - 1, 0), min(v + 2, size))), directed=True)


def fanned_clique(size: int) -> ent.Graph:
    """The complete digraph with loops, of value `size`, with the arcs out of each vertex spread over a binary tree."""
    rng, arcs, count = Random(0), [], size
    unsplit = [(v, rng.sample(range(size), size)) for v in range(size)]
    for fork, targets in unsplit:
        cut = rng.randrange(1, len(targets))
        for share in (targets[:cut], targets[cut:]):
            if len(share) == 1:
                arcs.append((fork, share[0]))
            else:
                arcs.append((fork, count))
                unsplit.append((count, share))
                count += 1
    return shuffled(arcs, directed=True)


def ladder(rungs: int, kept: float = 1) -> ent.Graph:
    """Each rung is kept with this probability."""
    rng, rails = Random(0), [(v, v + 2) for v in range(2 * rungs - 2)]
    return shuffled([*rails, *((2 * i, 2 * i + 1) for i in range(rungs) if rng.random() < kept)])


def square_of_path(size: int) -> ent.Graph:
    return shuffled((v, v + step) for step in (1, 2) for v in range(size - step))


def random_digraph(size: int) -> ent.Graph:
    """With three arcs for each vertex."""
    arcs = np.random.default_rng(0).integers(0, size, (3 * size, 2))
    return ent.Graph.from_edges(arcs, directed=True, vertices=size)


def directed_torus(height: int, width: int) -> ent.Graph:
    cells = np.arange(height * width).reshape(height, width)
    arcs = (arc for axis in (0, 1) for arc in zip(cells.flat, np.roll(cells, -1, axis).flat, strict=True))
    return shuffled(arcs, directed=True)


def mesh(side: int, diagonals: int) -> ent.Graph:
    """A square grid with 0, 1 or 2 diagonals in each cell."""
    graph = nx.grid_2d_graph(side, side)
    for i, j in np.ndindex(side - 1, side - 1):
        graph.add_edges_from([((i, j), (i + 1, j + 1)), ((i + 1, j), (i, j + 1))][:diagonals])
    return renumbered(graph)


# For each family: its graph with about so many vertices, and its value.
BLOCK_TREES: dict[str, tuple[Callable[[int], ent.Graph], int]] = {
    "cactus": (lambda size: glued(size, cycles(range(3, 8))), 3),
    "directed cactus": (lambda size: glued(size, cycles(range(3, 8)), directed=True), 2),
    "tree of K5s": (lambda size: glued(size, [list(combinations(range(5), 2))]), 5),
    "tree with loops": (looped_tree, 2),
    "queue": (queue, 2),
}
