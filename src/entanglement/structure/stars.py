"""Entanglement at most 1 for undirected graphs without loops: every component is a star."""

import numpy as np

from entanglement.certificates import proofs
from entanglement.graph import _arrays
from entanglement.graph.core import Graph, edge_arrays
from entanglement.graph.digraph import Ints, Mask, ints, numbers
from entanglement.graph.labels import Selection
from entanglement.graph.lazy import ArrayTuple
from entanglement.structure.forbidden import first_neighbours


def _branching(graph: Graph) -> Mask:
    degrees = sum(np.bincount(ends, minlength=graph.vertex_count) for ends in edge_arrays(graph))
    return np.asarray(degrees) > 1


def is_star_forest(graph: Graph) -> bool:
    """No edge may join two vertices that both have another edge."""
    tails, heads = edge_arrays(graph)
    branching = _branching(graph)
    return not (branching[tails] & branching[heads]).any()


def prove_stars(graph: Graph) -> proofs.Nesting | proofs.NoStar:
    tails, heads = edge_arrays(graph)
    branching = _branching(graph)
    inner = np.flatnonzero(branching[tails] & branching[heads])
    if len(inner):
        b, c = int(tails[inner[0]]), int(heads[inner[0]])
        a = next(v for v in first_neighbours(graph, b, 2) if v != c)
        d = next(v for v in first_neighbours(graph, c, 2) if v != b)
        return proofs.NoStar(Selection(graph.vertices, [a, b, c, d]))

    head_is_centre = branching[heads]
    centre: Ints = numbers(graph.vertex_count)
    centre[np.where(head_is_centre, tails, heads)] = np.where(head_is_centre, heads, tails)
    is_centre = centre == numbers(graph.vertex_count)
    centres_first = ints(np.append(np.flatnonzero(is_centre), np.flatnonzero(~is_centre)))
    offsets, order = _arrays.group(centre[centres_first], centres_first, graph.vertex_count)
    guards = np.stack([offsets[:-1], offsets[1:]], axis=1)[np.diff(offsets) > 1]
    return proofs.Nesting(min(len(guards), 1), Selection(graph.vertices, order), ArrayTuple(guards))
