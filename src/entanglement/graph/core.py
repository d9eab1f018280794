"""The one graph type of the library."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import chain
from typing import Any, NoReturn, cast

import numpy as np

from entanglement.base.errors import InvalidInput, MissingExtra
from entanglement.base.integers import as_integer
from entanglement.base.text import counted, show
from entanglement.graph import _arrays
from entanglement.graph.adjacency import arcs_of
from entanglement.graph.digraph import Digraph, Integers, Ints, ints
from entanglement.graph.labels import Label, Labels, Selection, number_integers, number_labels
from entanglement.graph.lookalikes import FOR_A_MATRIX, check_edges, is_adjacency, warn_if_view_has_direction

# Kernels count vertices and arcs in 32 bits, and an edge is two arcs.
LARGEST_COUNT = 2**30 - 1


class Graph:
    """An immutable graph, directed or not. Loops are allowed, and repeated edges merge.

    Make one with `Graph.from_edges`, `as_graph`, `read` or `generate`: calling ``Graph`` itself raises
    `InvalidInput`.

    Attributes
    ----------
    vertices : sequence
        The labels of the vertices, in order. A label is any hashable value.
    directed : bool
        Whether the edges are arcs, which lead one way only.

    Notes
    -----
    ``v in graph`` tells whether ``v`` is a vertex. Two graphs are equal if they have the same
    direction, labels and edges, in any order. A graph can be pickled, to pass it between processes that
    run the same version.

    Examples
    --------
    >>> import entanglement as ent
    >>> graph = ent.Graph.from_edges([("a", "b"), ("b", "a"), ("b", "b")], vertices=["lone"])
    >>> graph.vertices, graph.edges()
    (('lone', 'a', 'b'), [('a', 'b'), ('b', 'b')])
    >>> graph.vertex_count, graph.edge_count, graph.loop_count, "lone" in graph
    (3, 2, 1, True)
    """

    vertices: Labels
    directed: bool
    _tails: Ints
    _heads: Ints

    def __init__(self, edges: object = None, directed: object = None, vertices: object = None) -> None:
        """Not for use: make a graph with `Graph.from_edges`, `as_graph` or `read`."""
        raise InvalidInput("make a graph with Graph.from_edges(edges), as_graph or read")

    @staticmethod
    def from_edges(
        edges: Iterable[Any], directed: bool = False, vertices: Iterable[Label] | int | None = None
    ) -> Graph:
        """Make a graph from its edges. Repeated edges merge, and loops stay.

        Parameters
        ----------
        edges : iterable of pairs, array or mapping
            Pairs of hashable labels, an integer array of shape ``(m, 2)``, or a mapping from each vertex to
            its neighbours.
        directed : bool, default False
            Whether each pair is an arc from its first label to its second.
        vertices : iterable or int, optional
            Adds labels that no edge needs to mention, and fixes their order. A number n stands for
            ``range(n)``.

        Returns
        -------
        Graph
            The new graph.

        Raises
        ------
        InvalidInput
            If an edge is not a pair of hashable labels, or has a missing value: NaN, NaT, ``pandas.NA``, or
            None in a ``zip`` of columns.

        Examples
        --------
        >>> import entanglement as ent
        >>> ent.Graph.from_edges([(0, 1), (1, 0)], directed=True, vertices=3)
        <Graph: directed, 3 vertices, 2 arcs>
        """
        known = _known_vertices(vertices)
        if is_adjacency(edges):
            arcs = arcs_of(edges)
            if not directed:
                warn_if_view_has_direction(edges, arcs)
            edges, known = arcs, chain(() if known is None else known, edges)
        else:
            check_edges(edges, directed)
        if isinstance(edges, np.ndarray):
            labels, pairs = _number_array(np.asarray(edges), known)
        else:
            if getattr(edges, "ndim", None) == 2 and hasattr(edges, "tolist"):  # equal entries of a tensor hash apart
                edges = edges.tolist()
            labels, pairs = number_labels(edges, () if known is None else known)
        return from_numbers(labels, pairs[:, 0], pairs[:, 1], directed)

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""
        return len(self.vertices)

    @property
    def edge_count(self) -> int:
        """The number of distinct edges or arcs, loops included."""
        return len(self._tails)

    @cached_property
    def loop_count(self) -> int:
        """The number of edges from a vertex to itself."""
        return int(np.count_nonzero(self._tails == self._heads))

    def edges(self) -> list[tuple[Label, Label]]:
        """List each edge or arc once.

        Returns
        -------
        list of tuple
            Pairs of labels, in the order of ``vertices``.

        Examples
        --------
        >>> import entanglement as ent
        >>> ent.generate("path", 3).edges()
        [(0, 1), (1, 2)]
        """
        tails, heads = Selection(self.vertices, self._tails), Selection(self.vertices, self._heads)
        return list(zip(tails, heads, strict=True))

    def successors(self, vertex: Label) -> tuple[Label, ...]:
        """List where the thief can go from a vertex: in an undirected graph, its neighbours.

        Parameters
        ----------
        vertex : hashable
            The label of a vertex.

        Returns
        -------
        tuple
            Their labels. A vertex with a loop is its own successor.

        Raises
        ------
        InvalidInput
            If the graph has no such vertex.

        Examples
        --------
        >>> import entanglement as ent
        >>> ent.generate("path", 3).successors(1)
        (0, 2)
        """
        return tuple(Selection(self.vertices, self._digraph.row(number_of(self, vertex))))

    def to_networkx(self) -> Any:
        """Copy the graph to NetworkX.

        Returns
        -------
        networkx.Graph or networkx.DiGraph
            A new graph with the same labels, in the same order.

        Raises
        ------
        MissingExtra
            If NetworkX is not installed.
        InvalidInput
            If a vertex is None, which NetworkX does not allow.

        Examples
        --------
        >>> import entanglement as ent
        >>> list(ent.generate("path", 3).to_networkx().edges)
        [(0, 1), (1, 2)]
        """
        try:
            import networkx
        except ImportError:
            raise MissingExtra("to_networkx needs NetworkX: run pip install networkx") from None
        if None in self:
            raise InvalidInput("NetworkX does not allow the vertex None")
        graph = networkx.DiGraph() if self.directed else networkx.Graph()
        graph.add_nodes_from((vertex, {}) for vertex in self.vertices)
        graph.add_edges_from(self.edges())
        return graph

    def __contains__(self, vertex: object) -> bool:
        try:
            return vertex in self._numbers
        except TypeError:
            return False

    @cached_property
    def _numbers(self) -> dict[Label, int]:
        return {label: number for number, label in enumerate(self.vertices)}

    @cached_property
    def _digraph(self) -> Digraph:
        tails, heads = self._tails, self._heads
        if self.directed:
            return Digraph(self.vertex_count, tails, heads)
        return Digraph.from_arcs(self.vertex_count, np.append(tails, heads), np.append(heads, tails))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Graph):
            return NotImplemented
        if self._shape() != other._shape() or not all(label in self for label in other.vertices):
            return False
        ours = ints([self._numbers[label] for label in other.vertices])
        same = from_numbers(self.vertices, ours[other._tails], ours[other._heads], self.directed)
        return np.array_equal(self._tails, same._tails) and np.array_equal(self._heads, same._heads)

    def __hash__(self) -> int:
        return hash(self._shape())

    def _shape(self) -> tuple[bool, int, int]:
        return self.directed, self.vertex_count, self.edge_count

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Graph is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a Graph is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        return from_numbers, (self.vertices, self._tails, self._heads, self.directed)

    def __str__(self) -> str:
        direction, edge = ("directed", "arc") if self.directed else ("undirected", "edge")
        vertices, edges = counted(self.vertex_count, "vertex", "vertices"), counted(self.edge_count, edge)
        loops = f" ({counted(self.loop_count, 'loop')})" if self.loop_count else ""
        return f"{direction}, {vertices}, {edges}{loops}"

    def __repr__(self) -> str:
        return f"<Graph: {self}>"


def _known_vertices(vertices: Any) -> Iterable[Label] | None:
    count = as_integer(vertices)
    if count is None:
        if vertices is not None and not hasattr(vertices, "__iter__") and not hasattr(vertices, "__getitem__"):
            raise InvalidInput(f"vertices must be an iterable of hashable labels, or an integer, not {vertices!r:.60}")
        return cast(Iterable[Label] | None, vertices)
    if not 0 <= count <= LARGEST_COUNT:
        raise InvalidInput(f"a graph cannot have {count} vertices")
    return range(count)


def _number_array(edges: np.ndarray[Any, Any], vertices: Iterable[Label] | None) -> tuple[Labels, Integers]:
    if edges.shape == (0,) or edges.shape == (0, 2):
        edges = np.empty((0, 2), np.int32)
    if edges.ndim != 2 or edges.shape[1] != 2:
        raise InvalidInput(f"an edge array must have the shape (m, 2), not {edges.shape}")
    if edges.dtype.kind not in "iuUO":
        advice = FOR_A_MATRIX if len(edges) == 2 else "if these are whole numbers, pass array.astype(int)"
        raise InvalidInput(f"an edge array must hold integers, not {edges.dtype}; {advice}")
    if edges.dtype.kind in "iu":
        if vertices is None:
            return number_integers(edges)
        if isinstance(vertices, range) and vertices == range(len(vertices)):
            in_range = not edges.size or 0 <= edges.min() <= edges.max() < len(vertices)
            if in_range:
                return vertices, edges
    return number_labels(edges.tolist(), () if vertices is None else vertices)


def from_numbers(labels: Labels, tails: Integers, heads: Integers, directed: bool) -> Graph:
    """The graph on distinct, immutable `labels` whose edges join valid indices into them."""
    if max(len(labels), len(tails)) > LARGEST_COUNT:
        raise InvalidInput(f"a graph can have at most {LARGEST_COUNT:,} vertices and as many edges")
    if tails.dtype != heads.dtype or tails.dtype not in (np.int32, np.int64):
        tails, heads = ints(tails), ints(heads)
    tails, heads = _arrays.merge_pairs(tails, heads, len(labels), bool(directed))
    tails.flags.writeable = heads.flags.writeable = False
    graph = object.__new__(Graph)
    vars(graph).update(vertices=labels, directed=bool(directed), _tails=tails, _heads=heads)
    return graph


def edge_arrays(graph: Graph) -> tuple[Ints, Ints]:
    """The sorted edges as vertex numbers. An undirected edge has its smaller end first."""
    return graph._tails, graph._heads


def digraph_of(graph: Graph) -> Digraph:
    """The arcs as vertex numbers. An undirected edge gives two."""
    return graph._digraph


def number_of(graph: Graph, vertex: Label) -> int:
    if vertex not in graph:
        raise InvalidInput(f"the graph has no vertex {show(vertex)}")
    return graph._numbers[vertex]
