"""The superstructure of section 6: articulation points, biconnected components, and their forest.

a - b - d        articulation points   b
 \\ /             components            {a, b, c}, {b, d}
  c              forest                {a, b, c} - b - {b, d}
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from entanglement.base.collector import collector_paused
from entanglement.graph.adapters import as_simple_graph
from entanglement.graph.core import Graph, digraph_of
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.labels import Label


@dataclass(frozen=True)
class Superstructure:
    """The answer of `superstructure`: where a graph can be cut at one vertex, and into what.

    Attributes
    ----------
    articulation_points : frozenset
        The vertices whose removal would split a connected component.
    components : tuple of frozenset
        The vertices of each biconnected component. A bridge is a component of two vertices, and an
        isolated vertex a component of one.

    Examples
    --------
    >>> import entanglement as ent
    >>> structure = ent.superstructure([("a", "b"), ("b", "c")])
    >>> structure.articulation_points, structure.forest
    (frozenset({'b'}), <Graph: undirected, 3 vertices, 2 edges>)
    """

    articulation_points: frozenset[Label]
    components: tuple[frozenset[Label], ...]

    @property
    def forest(self) -> Graph:
        """The paper's forest F_G, a `Graph` that joins each component to its articulation points.

        Its vertices are ``("point", label)`` and ``("component", index)``.
        """
        edges = [
            (("point", point), ("component", index))
            for index, component in enumerate(self.components)
            for point in component & self.articulation_points
        ]
        return Graph.from_edges(edges, vertices=[("component", i) for i in range(len(self.components))])


@collector_paused()
def superstructure(graph: GraphLike) -> Superstructure:
    """Find the articulation points and biconnected components of a graph (section 6 of the paper).

    This takes linear time.

    Parameters
    ----------
    graph : graph-like
        An undirected graph without loops, in any form that `as_graph` takes.

    Returns
    -------
    Superstructure
        The points, the components, and the forest that they form.

    Raises
    ------
    InvalidInput
        If the graph is directed or has a loop.

    Examples
    --------
    >>> import entanglement as ent
    >>> structure = ent.superstructure([("a", "b"), ("b", "c"), ("c", "a"), ("b", "d")])
    >>> sorted(sorted(component) for component in structure.components)
    [['a', 'b', 'c'], ['b', 'd']]
    """
    simple = as_simple_graph(graph)
    labels = tuple(simple.vertices)
    components = [frozenset(labels[v] for v in c) for c in biconnected_components(digraph_of(simple).rows())]
    seen: set[Label] = set()
    points: set[Label] = set()
    for component in components:
        points |= component & seen
        seen |= component
    return Superstructure(frozenset(points), tuple(components))


def biconnected_components(neighbours: list[list[int]]) -> Iterator[list[int]]:
    """Hopcroft and Tarjan's search, with its own stack so that a long path is no problem."""
    depth = [-1] * len(neighbours)
    low = [0] * len(neighbours)
    for root in range(len(neighbours)):
        if depth[root] >= 0:
            continue
        if not neighbours[root]:
            yield [root]
        depth[root] = 0
        unassigned = [root]
        path = [(root, iter(neighbours[root]), 0)]
        while path:
            v, untried, first_descendant = path[-1]
            for w in untried:
                if depth[w] < 0:
                    depth[w] = low[w] = len(path)
                    path.append((w, iter(neighbours[w]), len(unassigned)))
                    unassigned.append(w)
                    break
                low[v] = min(low[v], depth[w])
            else:
                path.pop()
                if path:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[v])
                    if low[v] >= depth[parent]:
                        yield [parent, *unassigned[first_descendant:]]
                        del unassigned[first_descendant:]
