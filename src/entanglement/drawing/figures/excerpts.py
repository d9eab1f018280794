"""The part of a graph that a picture has room for."""

from collections.abc import Iterable
from itertools import chain

import numpy as np

from entanglement.graph.core import Graph, digraph_of, edge_arrays
from entanglement.graph.digraph import mask_of

MOST_VERTICES_WHOLE = 120
MOST_EDGES = 600
MOST_IN_FOCUS = 40
_MOST_IN_EXCERPT = 60
_MOST_NEIGHBOURS = 6
_MOST_NEAREST = 24
_MOST_EDGES_AMONG_NEAREST = 70


def is_small(graph: Graph) -> bool:
    """Whether a proof can be made out when it is marked in the whole graph."""
    if graph.vertex_count > 40 or graph.edge_count > 80:
        return graph.vertex_count <= 20
    # The layers of a digraph grow long, unless it is as regular as a torus.
    return graph.vertex_count <= 24 or not graph.directed or not np.ptp(digraph_of(graph).out_degrees())


def fits(graph: Graph) -> bool:
    """Whether it can be drawn whole if it is as regular as a forest or a grid."""
    return graph.vertex_count <= MOST_VERTICES_WHOLE and graph.edge_count <= MOST_EDGES


def surroundings(graph: Graph, focus: Iterable[int]) -> list[int]:
    """All vertices of a graph that fits. Of a larger one, the focus and what is nearest to it."""
    return list(range(graph.vertex_count)) if fits(graph) else _around(graph, focus, _MOST_IN_EXCERPT)


def nearest(graph: Graph, focus: Iterable[int], most: int = _MOST_NEAREST) -> list[int]:
    """The focus, and as much around it as still makes a small graph."""
    if is_small(graph):
        return list(range(graph.vertex_count))
    focus = list(dict.fromkeys(focus))
    shown = _around(graph, focus, most)
    while len(shown) > len(focus) and len(edges_among(graph, shown)) > _MOST_EDGES_AMONG_NEAREST:
        shown.pop()
    return shown


def _around(graph: Graph, focus: Iterable[int], most: int) -> list[int]:
    forward = digraph_of(graph)
    backward = forward.reversed() if graph.directed else forward
    shown = list(dict.fromkeys(focus))[:MOST_IN_FOCUS] or [int(forward.out_degrees().argmax())]
    # A dense graph gets fewer vertices, so that its edges can still be told apart.
    room = min(most, 3 * len(shown) + 24, max(150 * graph.vertex_count // max(graph.edge_count, 1), 12))
    for v in shown:
        near = chain(forward.row(v)[:_MOST_NEIGHBOURS].tolist(), backward.row(v)[:_MOST_NEIGHBOURS].tolist())
        shown += [w for w in dict.fromkeys(near) if w not in shown][: max(room - len(shown), 0)]
    return shown


def edges_among(graph: Graph, shown: list[int]) -> list[tuple[int, int]]:
    tails, heads = edge_arrays(graph)
    is_shown = mask_of(shown, graph.vertex_count)
    kept = np.flatnonzero(is_shown[tails] & is_shown[heads])
    return list(zip(tails[kept].tolist(), heads[kept].tolist(), strict=True))


def excerpt_note(graph: Graph, shown: int, what: str) -> list[str]:
    if shown == graph.vertex_count:
        return []
    return [f"Only {what}: {shown} of {graph.vertex_count:,} vertices are drawn."]
