"""The algebra of section 3: molecules, collapses, the derived graph, and the class zeta_2.

>>> triangle = molecule("a", "b", ["x"])
>>> glued = legal_collapse(triangle, "b", molecule("c", "d", []), "c", "z")
>>> sorted(glued.glue), derived_graph(glued).edges()
(['a', 'd', 'z'], [('a', 'z'), ('z', 'd')])
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations

import numpy as np

from entanglement.base.errors import IllegalCollapse, InvalidInput
from entanglement.base.text import show
from entanglement.graph.adapters import as_graph
from entanglement.graph.core import Graph, edge_arrays, number_of
from entanglement.graph.glue import GlueGraph
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.labels import Label, number_labels
from entanglement.structure import _recognizer


def _distinct(labels: list[Label], where: str) -> list[Label]:
    first = number_labels((), labels)[0]
    if len(first) < len(labels):
        repeated = next(b for a, b in zip([*first, object()], labels, strict=False) if a is not b)
        raise InvalidInput(f"the vertex {show(repeated)} appears twice in {where}")
    return labels


def star(centre: Label, leaves: Iterable[Label]) -> Graph:
    """Make a star: one centre, joined to each leaf.

    Disjoint unions of stars are the undirected graphs without loops whose entanglement is at most 1
    (section 2 of the paper).

    Parameters
    ----------
    centre : hashable
        The label of the centre.
    leaves : iterable
        The labels of the leaves. With none, the star is one vertex.

    Returns
    -------
    Graph
        The star, undirected.

    Raises
    ------
    InvalidInput
        If a label appears twice.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.star("hub", ["a", "b"]).edges()
    [('hub', 'a'), ('hub', 'b')]
    """
    vertices = _distinct([centre, *leaves], "the star")
    return Graph.from_edges([(centre, leaf) for leaf in vertices[1:]], vertices=vertices)


def molecule(a: Label, b: Label, dead: Iterable[Label], edge: bool = True) -> GlueGraph:
    """Make a molecule: two glue points, each joined to every dead point.

    Molecules are the pieces from which graphs of entanglement at most 2 are built (section 3 of the
    paper).

    Parameters
    ----------
    a, b : hashable
        The labels of the glue points.
    dead : iterable
        The labels of the dead points. There may be none.
    edge : bool, default True
        Whether an edge joins ``a`` and ``b``.

    Returns
    -------
    GlueGraph
        The molecule.

    Raises
    ------
    InvalidInput
        If a label appears twice.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.molecule("a", "b", ["x", "y"], edge=False).graph.edges()
    [('a', 'x'), ('a', 'y'), ('b', 'x'), ('b', 'y')]
    """
    if not isinstance(dead, Iterable):
        raise InvalidInput(f"dead must list the dead points, not be {dead!r}")
    vertices = _distinct([a, b, *dead], "the molecule")
    edges = [(point, x) for x in vertices[2:] for point in (a, b)] + [(a, b)] * bool(edge)
    return GlueGraph(Graph.from_edges(edges, vertices=vertices), (a, b))


def unit(vertex: Label) -> GlueGraph:
    """Make the unit η: one glue point and no edge. It is neutral for collapses (section 3 of the paper).

    Parameters
    ----------
    vertex : hashable
        The label of the glue point.

    Returns
    -------
    GlueGraph
        The unit.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.unit("a").glue
    frozenset({'a'})
    """
    return GlueGraph(Graph.from_edges([], vertices=[vertex]), [vertex])


def collapse(g1: GraphLike, a1: Label, g2: GraphLike, a2: Label, z: Label) -> Graph:
    """Join two undirected graphs by making a vertex of each into one (section 3 of the paper).

    Parameters
    ----------
    g1 : graph-like
        The first graph.
    a1 : hashable
        Its vertex to merge.
    g2 : graph-like
        The second graph. The two may share no vertex besides those that are merged.
    a2 : hashable
        Its vertex to merge.
    z : hashable
        The label of the merged vertex: ``a1``, ``a2``, or a new one.

    Returns
    -------
    Graph
        The union of the graphs, with ``z`` in place of ``a1`` and ``a2``.

    Raises
    ------
    InvalidInput
        If a graph is directed or lacks its vertex, or a label would appear twice.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.collapse([("a", "b")], "b", [("c", "d")], "c", "z").edges()
    [('a', 'z'), ('z', 'd')]
    """
    vertices: list[Label] = []
    edges: list[list[Label]] = []
    for graph, point in ((as_graph(g1), a1), (as_graph(g2), a2)):
        if graph.directed:
            raise InvalidInput("only undirected graphs can be collapsed")
        at = number_of(graph, point)
        names = [z if i == at else v for i, v in enumerate(graph.vertices)]
        edges += [[names[u], names[v]] for u, v in np.stack(edge_arrays(graph), axis=1).tolist()]
        vertices += names[:at] + names[at + 1 :] if vertices else names
    return Graph.from_edges(edges, vertices=_distinct(vertices, "the collapse"))


def legal_collapse(g1: GlueGraph, a1: Label, g2: GlueGraph, a2: Label, z: Label) -> GlueGraph:
    """Join two glue graphs by a `collapse` at a glue point of each (section 3 of the paper).

    Parameters
    ----------
    g1 : GlueGraph
        The first graph.
    a1 : hashable
        Its glue point to merge.
    g2 : GlueGraph
        The second graph. The two may share no vertex besides those that are merged.
    a2 : hashable
        Its glue point to merge.
    z : hashable
        The label of the merged vertex: ``a1``, ``a2``, or a new one.

    Returns
    -------
    GlueGraph
        The collapse. Its glue points are ``z`` and the other glue points of both graphs.

    Raises
    ------
    IllegalCollapse
        If ``a1`` or ``a2`` is a dead point. The message names it.
    InvalidInput
        If a graph is not a `GlueGraph` or lacks its vertex, or a label would appear twice.

    Examples
    --------
    >>> import entanglement as ent
    >>> first, second = ent.molecule("a", "b", ["x"]), ent.molecule("c", "d", [])
    >>> sorted(ent.legal_collapse(first, "b", second, "c", "z").glue)
    ['a', 'd', 'z']
    """
    for which, operand, point in (("first", g1, a1), ("second", g2, a2)):
        number_of(_checked(operand).graph, point)
        if point not in operand.glue:
            raise IllegalCollapse(f"illegal collapse: {show(point)} is a dead point of the {which} graph")
    return GlueGraph(collapse(g1, a1, g2, a2, z), (g1.glue - {a1}) | (g2.glue - {a2}) | {z})


def derived_graph(glue_graph: GlueGraph) -> Graph:
    """Make the derived graph, which shows how the glue points hang together (section 3 of the paper).

    Parameters
    ----------
    glue_graph : GlueGraph
        A graph with its glue points.

    Returns
    -------
    Graph
        The graph on the glue points that joins two if an edge does, or if they share a dead neighbour.

    Raises
    ------
    InvalidInput
        If the argument is not a `GlueGraph`.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.derived_graph(ent.molecule("a", "b", ["x", "y"], edge=False)).edges()
    [('a', 'b')]
    """
    graph, glue = _checked(glue_graph).graph, glue_graph.glue
    links = []
    glued_to: dict[Label, list[Label]] = {}
    for u, v in graph.edges():
        if u in glue and v in glue:
            links.append((u, v))
        elif u in glue or v in glue:
            dead, point = (v, u) if u in glue else (u, v)
            glued_to.setdefault(dead, []).append(point)
    links += [link for points in glued_to.values() for link in combinations(points, 2)]
    return Graph.from_edges(links, vertices=[v for v in graph.vertices if v in glue])


def in_zeta2(glue_graph: GlueGraph) -> bool:
    """Tell whether molecules and legal collapses build a graph *with exactly these glue points*.

    Such graphs form the class ζ₂ (section 3 of the paper). ``at_most(graph, k=2)`` asks whether some
    choice of glue points will do.

    Parameters
    ----------
    glue_graph : GlueGraph
        A graph with its glue points.

    Returns
    -------
    bool
        By the paper's proposition, true if the `derived_graph` is a forest, and each dead point has two
        neighbours, both glue points.

    Raises
    ------
    InvalidInput
        If the argument is not a `GlueGraph`.

    Examples
    --------
    >>> import entanglement as ent
    >>> triangle = [("a", "b"), ("b", "c"), ("c", "a")]
    >>> ent.in_zeta2(ent.GlueGraph(triangle, ["a", "b"]))
    True
    >>> ent.in_zeta2(ent.GlueGraph(triangle, ["a", "b", "c"]))
    False
    """
    graph, glue = _checked(glue_graph).graph, glue_graph.glue
    tails, heads = edge_arrays(graph)
    dead = np.array([v not in glue for v in graph.vertices], bool)
    degrees = np.bincount(np.append(tails, heads), minlength=len(dead))
    if (degrees[dead] != 2).any() or (dead[tails] & dead[heads]).any():
        return False
    derived = derived_graph(glue_graph)
    stripped = _recognizer.strip_leaves(*edge_arrays(derived), derived.vertex_count) >= 0
    return int(stripped.sum()) == derived.edge_count


def _checked(operand: GlueGraph) -> GlueGraph:
    if not isinstance(operand, GlueGraph):
        raise InvalidInput(f"expected a GlueGraph, not a {type(operand).__name__}")
    return operand
