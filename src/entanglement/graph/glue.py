"""Glue graphs, on which the algebra of section 3 works."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from entanglement.base.errors import InvalidInput
from entanglement.graph.adapters import as_simple_graph
from entanglement.graph.core import Graph, number_of
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.labels import Label


@dataclass(frozen=True, init=False)
class GlueGraph:
    """A graph with some vertices marked as glue points (section 3 of the paper).

    Only at those may `legal_collapse` join it to another. The other vertices are its dead points. It
    can be passed wherever a graph is taken.

    Parameters
    ----------
    graph : graph-like
        An undirected graph without loops, in any form that `as_graph` takes.
    glue : iterable
        The labels of the glue points.

    Attributes
    ----------
    graph : Graph
        The graph without its marks.
    glue : frozenset
        The glue points.

    Raises
    ------
    InvalidInput
        If the graph is directed or has a loop, or a glue point is not one of its vertices.

    Examples
    --------
    >>> import entanglement as ent
    >>> sorted(ent.GlueGraph([("a", "x"), ("x", "b")], glue=["a", "b"]).glue)
    ['a', 'b']
    """

    graph: Graph
    glue: frozenset[Label]

    def __init__(self, graph: GraphLike, glue: Iterable[Label]) -> None:
        if not isinstance(glue, Iterable):
            raise InvalidInput(f"glue must list the glue points, not be {glue!r}")
        simple, points = as_simple_graph(graph), list(glue)
        for point in points:
            number_of(simple, point)
        vars(self).update(graph=simple, glue=frozenset(points))
