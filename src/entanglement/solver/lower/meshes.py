"""Rows and columns where a digraph looks like a mesh: disjoint paths between opposite sides, or disjoint cycles."""

from itertools import pairwise
from random import Random
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from entanglement.graph.digraph import Digraph, Integers, Ints, Mask, ints, mask_of
from entanglement.solver.lower import _disjoint_paths
from entanglement.solver.lower.crosses import Crosses, Lines, best_crosses
from entanglement.solver.steps import Steps

# A few far-apart vertices are enough to lay a mesh flat.
_LANDMARKS = 8
# A corner moves within one of these shares of the graph.
_CORNER_MOVES = (0.02, 0.1, 0.3)
# Which rows lead into which columns is kept in a matrix.
_MOST_PATHS = 2000

Points: TypeAlias = np.ndarray[Any, np.dtype[np.complex128]]


def _ball(digraph: Digraph, centre: int, size: int) -> Ints:
    """At least so many of the vertices nearest to the centre, or all that it reaches."""
    distance = digraph.distances_from(centre)
    radius = np.searchsorted(np.cumsum(np.bincount(distance[distance >= 0])), size)
    return ints(np.flatnonzero((distance >= 0) & (distance <= radius)))


def disjoint_paths(digraph: Digraph, sources: Mask, sinks: Mask) -> Steps[Lines]:
    """As many as there are. Each is listed from its sink back to its source."""
    starts = ints(np.flatnonzero(sources))
    packer = _disjoint_paths.PathPacker(digraph.offsets, digraph.heads, starts, sinks.view(np.uint8))
    while packer.augment():
        yield
    return list(map(ints, packer.paths()))


def flat_map(graph: Digraph, rng: Random) -> Steps[Points]:
    """Points in the plane that keep the distances roughly, by classical scaling from a few far-apart vertices."""
    nearest = graph.distances_from(rng.randrange(graph.size))
    squares: list[Any] = []
    # Of equally far vertices, one with few neighbours is the likeliest corner.
    tie_break = 1 / (1 + graph.out_degrees())
    for _ in range(_LANDMARKS):
        distance = graph.distances_from(int((nearest + tie_break).argmax()))
        nearest = np.minimum(nearest, distance) if squares else distance
        squares.append(distance.astype(float) ** 2)
        yield
    centred = np.array(squares)
    centred -= centred.mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    axes = _two_main_axes(np.einsum("iv,jv->ij", centred, centred))
    x, y = (along / (along.std() or 1) for along in np.einsum("ia,iv->av", axes, centred))
    points: Points = x + 1j * y
    return points


def _two_main_axes(matrix: NDArray[np.float64]) -> NDArray[np.float64]:
    """The eigenvectors of the two largest eigenvalues of a small Gram matrix, as columns, the largest last.

    They are found by repeated squaring, since OpenBLAS, behind `np.linalg`, ends the process if it gets no memory.
    """
    axes = np.zeros((len(matrix), 2))
    for column in (1, 0):
        power = matrix
        for _ in range(30):
            power = power / (np.abs(power).max() or 1)
            power = np.einsum("ij,jk->ik", power, power)
        axis = power[power.diagonal().argmax()]
        axes[:, column] = axis = axis / (np.sqrt((axis**2).sum()) or 1)
        matrix = matrix - np.einsum("i,ij,j", axis, matrix, axis) * np.outer(axis, axis)
    return axes


def corners_of(points: Points, angle: float) -> list[int]:
    """The outermost vertices in four directions at right angles. The first is turned by this share of one."""
    return [int((points * 1j ** (angle + turn)).real.argmax()) for turn in range(4)]


def one_moved(graph: Digraph, corners: list[int], rng: Random) -> list[int]:
    moved, i = list(corners), rng.randrange(4)
    moved[i] = int(rng.choice(_ball(graph, corners[i], int(graph.size * rng.choice(_CORNER_MOVES)))))
    return moved


def paths_across(graph: Digraph, corners: list[int], rim_power: float) -> Steps[Crosses]:
    """For a connected symmetric digraph. In the plane, paths from left to right meet those from top to bottom."""
    # A side keeps to vertices of low degree, and so to the rim of a mesh.
    price, sides = graph.out_degrees().astype(float) ** rim_power, []
    for start, goal in pairwise([*corners, corners[0]]):
        sides.append(mask_of(_disjoint_paths.cheapest_path(graph.offsets, graph.heads, price, start, goal), graph.size))
        yield
    rows = yield from disjoint_paths(graph, sides[0], sides[2])
    columns = yield from disjoint_paths(graph, sides[1], sides[3])
    rows, columns = (_spread(graph, lines[:_MOST_PATHS]) for lines in (rows, columns))
    return best_crosses(graph, rows, columns)


def _spread(graph: Digraph, lines: Lines) -> Lines:
    """Each other vertex joins the nearest line, which can only make it meet more."""
    starts = np.concatenate(lines)
    line_of = np.repeat(np.arange(len(lines)), list(map(len, lines)))[graph.nearest_start(starts)[0]]
    return _grouped(line_of)


def cycles_around(digraph: Digraph, rng: Random) -> Steps[Crosses]:
    """For a strong digraph. Without one row, a directed torus falls into its other rows, and so for columns."""
    row = digraph.cycle_through(int(rng.choice(digraph.tails)))
    following = np.full(digraph.size, -1)
    following[row] = np.roll(row, -1)
    yield
    column = digraph.keep_arcs(following[digraph.tails] != digraph.heads).cycle_through(int(row[0]))
    families = []
    for cycle in (row, column):
        yield
        count, component = digraph.isolate(mask_of(cycle, digraph.size)).strong_components()
        component = np.where(mask_of(cycle, digraph.size), count, component)
        families.append(_grouped(component))
    yield
    return best_crosses(digraph, *families)


def _grouped(line_of: Integers) -> Lines:
    """The largest of the lines that have two vertices or more."""
    sizes = np.bincount(line_of)
    order, ends = ints(np.argsort(line_of, kind="stable")), np.cumsum(sizes)
    return [order[ends[i] - sizes[i] : ends[i]] for i in np.argsort(sizes)[-_MOST_PATHS:] if sizes[i] > 1]
