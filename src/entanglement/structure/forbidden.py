"""From a cycle that breaks one of the paper's three conditions to the forbidden subgraph on it."""

import numpy as np

from entanglement.certificates import proofs
from entanglement.graph.core import Graph, edge_arrays
from entanglement.graph.digraph import Ints
from entanglement.graph.labels import Selection


def forbidden_subgraph_on(graph: Graph, cycle: Ints) -> proofs.Forbidden:
    """Take a long cycle, a triangle of degrees above 2, or a square with two such neighbours."""
    labels = graph.vertices
    if len(cycle) > 4:
        return proofs.LongCycle(Selection(labels, cycle))
    corners = cycle.tolist()
    near = {corner: first_neighbours(graph, corner, 4) for corner in corners}

    def outside(corner: int) -> int | None:
        return next((v for v in near[corner] if v not in corners), None)

    if len(corners) == 4:
        while len(near[corners[0]]) == 2 or len(near[corners[1]]) == 2:
            corners = corners[1:] + corners[:1]
        x, y = outside(corners[0]), outside(corners[1])
        if x is not None and y is not None:
            return proofs.AdjacentCollapses(Selection(labels, corners), Selection(labels, [x, y]))
        # The third edge of one corner is a chord, which makes a triangle of three degrees above 2.
        del corners[3 if x is None else 2]
    neighbours = [v for v in map(outside, corners) if v is not None]
    return proofs.ThreeCollapses(Selection(labels, corners), Selection(labels, neighbours))


def first_neighbours(graph: Graph, vertex: int, count: int) -> list[int]:
    """A scan of the edges is cheaper than building every vertex's list for the sake of a few."""
    tails, heads = edge_arrays(graph)
    later = heads[np.searchsorted(tails, np.int32(vertex)) : np.searchsorted(tails, np.int32(vertex + 1))]
    found: list[int] = np.append(tails[heads == vertex][:count], later[:count])[:count].tolist()
    return found
