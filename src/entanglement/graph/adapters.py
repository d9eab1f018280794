"""Graphs of other libraries. They are recognized by their classes' modules, so none is ever imported."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from typing import Any, cast

import numpy as np

from entanglement.base.errors import InvalidInput
from entanglement.base.text import show
from entanglement.graph.adjacency import arcs_of, one_way_arc
from entanglement.graph.core import Graph, from_numbers
from entanglement.graph.digraph import ints
from entanglement.graph.graph_like import Edges, GraphLike
from entanglement.graph.lookalikes import ancestors, is_adjacency, warn_if_not_meant_as_edges, warn_of_stored_zeros


def as_graph(graph: GraphLike) -> Graph:
    """Convert a graph of another library, or a collection of edges, to a `Graph`.

    Every function that takes a graph does this itself. Call it to convert once, for repeated use.

    Parameters
    ----------
    graph : graph-like
        Any of the inputs listed in the notes.

    Returns
    -------
    Graph
        The same graph. A `Graph` is returned as it is, and a `GlueGraph` gives its graph.

    Raises
    ------
    InvalidInput
        For any other object. The message gives the call to use. For a path, that is `read`.

    Warns
    -----
    FormatWarning
        If pairs are read as undirected edges but are seldom meant so: the ``.edges`` of a directed
        NetworkX or Sage graph, the ``edge_list()`` of any rustworkx graph, a 2 × 2 matrix, or lists that
        are also the adjacency lists of a cycle. A list of tuples never warns. Also if a sparse matrix stores
        zeros, which are no edges.

    Notes
    -----
    These inputs are taken:

    - A NetworkX graph of any of the four classes, or a Sage graph, keeps its direction and vertices.
    - An igraph graph keeps its direction. The labels are its ``name`` attribute if that is hashable and
      tells the vertices apart, and otherwise the indices.
    - A rustworkx graph keeps its direction. The labels are the node indices.
    - A SciPy sparse matrix is undirected if its pattern of nonzeros is symmetric. The labels are the
      row numbers.
    - A mapping from each vertex to its neighbours, such as ``G.adj`` or a dict of lists, sets or dicts,
      is undirected, and must list each edge at both ends. The labels are its keys.
    - An integer array of shape ``(m, 2)``, or an iterable of pairs, is undirected. The labels are the
      values that occur.

    These are refused, since they could be misread:

    - A mapping with one-way entries. Pass ``Graph.from_edges(mapping, directed=True)`` if it lists
      successors, and leave out ``directed`` if it lists each edge once.
    - A pandas, Polars or Arrow table, or a dict of columns. Pass
      ``Graph.from_edges(zip(table["source"], table["target"]))``, with ``directed=True`` for arcs. A
      missing value in either column is an error.
    - A dense adjacency matrix. Pass ``scipy.sparse.csr_array(matrix)``.
    - An array of shape ``(2, m)``. Pass ``array.T``.
    - A structured array. Pass ``array[["source", "target"]].tolist()``.
    - ``G.nodes``, ``G.degree``, or the ``.items()`` of an adjacency mapping. Pass the graph or the
      mapping itself.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.as_graph([("a", "b"), ("b", "c")])
    <Graph: undirected, 3 vertices, 2 edges>
    >>> ent.as_graph({"a": ["b"], "b": ["a"], "lone": []})
    <Graph: undirected, 3 vertices, 1 edge>
    """
    if isinstance(graph, Graph):
        return graph
    if isinstance(graph, str | bytes | os.PathLike):
        raise InvalidInput(f"expected a graph, not {graph!r:.80}; to load a file, use entanglement.read")
    for ancestor in ancestors(graph):
        if adapter := _ADAPTERS.get(ancestor):
            return adapter(graph)
    if is_adjacency(graph):
        return _from_adjacency(graph)
    converted = Graph.from_edges(cast(Edges, graph))
    warn_if_not_meant_as_edges(graph)
    return converted


def as_graph_of_arcs(graph: GraphLike) -> Graph:
    """Convert for a use in which pairs can only be arcs, and a mapping can only list successors."""
    if isinstance(graph, Graph) or not _ADAPTERS.keys().isdisjoint(ancestors(graph)):
        return as_graph(graph)
    return Graph.from_edges(cast(Edges, graph), directed=True)


def as_simple_graph(graph: GraphLike) -> Graph:
    """Convert for the paper's constructions, which are about undirected graphs without loops."""
    simple = as_graph(graph)
    if simple.directed or simple.loop_count:
        raise InvalidInput(f"this needs an undirected graph without loops, but the graph is {simple}")
    return simple


def _from_adjacency(mapping: Mapping[Any, Any]) -> Graph:
    """A one-way entry may be a successor, a predecessor or an edge listed once, and each has its own value."""
    arcs = arcs_of(mapping)
    if one_way := one_way_arc(arcs):
        tail, head = map(show, one_way)
        raise InvalidInput(
            f"in this mapping {tail} lists {head}, but {head} does not list {tail}; pass the graph that it comes "
            "from, or Graph.from_edges(mapping, directed=True) if it lists successors, or "
            "Graph.from_edges(mapping) if it lists each undirected edge once"
        )
    return Graph.from_edges(arcs, vertices=mapping)


def _from_networkx(graph: Any) -> Graph:
    return Graph.from_edges(graph.edges(), graph.is_directed(), graph.nodes)


def _from_sage(graph: Any) -> Graph:
    return Graph.from_edges(graph.edge_iterator(labels=False), graph.is_directed(), graph.vertex_iterator())


def _from_igraph(graph: Any) -> Graph:
    """Labels are the `name` attribute if it is hashable and tells all vertices apart, else the indices."""
    names = tuple(graph.vs["name"]) if "name" in graph.vs.attributes() else ()
    try:
        are_labels = len(set(names)) == graph.vcount()
    except TypeError:
        are_labels = False
    labels = names if are_labels else range(graph.vcount())
    pairs = ints(graph.get_edgelist()).reshape(-1, 2)
    return from_numbers(labels, pairs[:, 0], pairs[:, 1], graph.is_directed())


def _from_rustworkx(graph: Any, directed: bool) -> Graph:
    """Labels are the node indices, since payloads need not be hashable or distinct."""
    indices = list(graph.node_indices())
    without_holes = not indices or indices[-1] == len(indices) - 1
    pairs = np.asarray(graph.edge_list()).reshape(-1, 2)
    return Graph.from_edges(pairs, directed, len(indices) if without_holes else indices)


def _from_scipy(matrix: Any) -> Graph:
    """A nonzero in row i, column j is an arc from i to j. A symmetric pattern is undirected."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InvalidInput(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    tails, heads = entries.nonzero()
    warn_of_stored_zeros(entries.nnz - len(tails))
    labels = range(matrix.shape[0])
    undirected = from_numbers(labels, tails, heads, False)
    if 2 * undirected.edge_count - undirected.loop_count == len(tails):
        return undirected
    return from_numbers(labels, tails, heads, True)


_ADAPTERS: dict[tuple[str, str], Callable[[Any], Graph]] = {
    ("entanglement", "GlueGraph"): lambda glue_graph: as_graph(glue_graph.graph),
    ("networkx", "Graph"): _from_networkx,
    ("igraph", "Graph"): _from_igraph,
    ("rustworkx", "PyGraph"): lambda graph: _from_rustworkx(graph, directed=False),
    ("rustworkx", "PyDiGraph"): lambda graph: _from_rustworkx(graph, directed=True),
    ("scipy", "sparray"): _from_scipy,
    ("scipy", "spmatrix"): _from_scipy,
    ("sage", "GenericGraph"): _from_sage,
}
