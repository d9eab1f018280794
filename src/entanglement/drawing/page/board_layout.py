"""Where the page puts vertices and edges: as `draw` does, if Graphviz is there."""

from dataclasses import replace
from typing import Any

import numpy as np

from entanglement.base.errors import MissingExtra
from entanglement.drawing.figures import figure as roles
from entanglement.drawing.figures.excerpts import is_small
from entanglement.drawing.figures.figure import Figure, Sheet
from entanglement.drawing.figures.sheets import certificate_figure
from entanglement.drawing.layout.graphviz import require_graphviz
from entanglement.drawing.layout.panels import layouts_of
from entanglement.drawing.layout.placement import place
from entanglement.drawing.layout.positions import Layout, lay_out
from entanglement.drawing.layout.regular import as_torus
from entanglement.drawing.layout.shapes import Point
from entanglement.graph.core import Graph
from entanglement.solver.questions import solve

# The page's vertices are larger than those of a picture.
_SCALE = 1.3
_SECONDS_FOR_THE_PROOF = 2
_TALLEST = 800
_SHARES = np.linspace(0, 1, 25)


def board_layout(graph: Graph, edges: list[tuple[int, int]]) -> dict[str, Any]:
    """`points` for the vertices, and `routes` along the edges. Without routes, the page finds its own."""
    try:
        require_graphviz()
    except MissingExtra:
        length = 115 * min(max(len(edges) / graph.vertex_count / 1.25, 1), 1.5)
        return {"points": _rounded(place(graph.vertex_count, edges) * length), "routes": None}
    layout = _as_drawn(graph, edges)
    points = np.array([complex(*layout.centres[v]) for v in range(graph.vertex_count)])
    return {
        "points": _rounded(points * _SCALE),
        "routes": [_rounded(_along(layout.curves[edge]) * _SCALE) for edge in edges],
    }


def _as_drawn(graph: Graph, edges: list[tuple[int, int]]) -> Layout:
    """The proof's marks affect the layout. Springs take over where `draw` shows only parts, or is too tall."""
    if is_small(graph):
        certificate = solve(graph, _SECONDS_FOR_THE_PROOF)._plainest
        assert certificate is not None
        drawn = certificate_figure(graph, certificate)
        layout = layouts_of(drawn.panels)[0] if isinstance(drawn, Sheet) else lay_out(drawn)
        if not graph.directed or np.ptp([y for _, y in layout.centres.values()]) <= _TALLEST:
            return layout
    plain = Figure("", [], graph.directed, links=dict.fromkeys(edges, roles.PLAIN_LINK))
    for v, label in enumerate(graph.vertices):
        plain.add_node(v, label, roles.DEAD)
    return as_torus(plain) or lay_out(replace(plain, directed=False))


def _along(curve: list[Point]) -> Any:
    points, t = [complex(*point) for point in curve], _SHARES
    segments = (points[i : i + 4] for i in range(0, len(points) - 1, 3))
    return np.concatenate(
        [(1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d for a, b, c, d in segments]
    )


def _rounded(points: Any) -> list[list[float]]:
    return [[round(point.real, 1), round(point.imag, 1)] for point in points.tolist()]
