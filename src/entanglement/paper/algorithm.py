"""ENTANGLEMENT-TWO and IS-MOLECULE, to be read beside section 6 of the paper.

Comments mark where the printed pseudocode needs a correction. `at_most` gives the same answers
much faster, by the method of `recognizer.py`.
"""

from __future__ import annotations

from collections.abc import Mapping, Set

from entanglement.base.collector import collector_paused
from entanglement.graph.adapters import as_simple_graph
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.labels import Label
from entanglement.paper.superstructure import superstructure


@collector_paused()
def entanglement_two(graph: GraphLike) -> bool:
    """Tell whether the entanglement is at most 2, by the paper's algorithm ENTANGLEMENT-TWO.

    Its source is meant to be read beside section 6, and marks where the printed pseudocode needs a
    correction. ``at_most(graph, k=2)`` gives the same answers much faster.

    Parameters
    ----------
    graph : graph-like
        An undirected graph without loops, in any form that `as_graph` takes.

    Returns
    -------
    bool
        Whether two cops catch the thief. On a graph with no vertices they do.

    Raises
    ------
    InvalidInput
        If the graph is directed or has a loop.

    Examples
    --------
    >>> import entanglement as ent
    >>> [ent.entanglement_two(ent.generate("cycle", n)) for n in (4, 5)]
    [True, False]
    """
    # Corrected: the theorem is false for graphs with loops, so they are refused.
    graph = as_simple_graph(graph)
    # Corrected: count merged, undirected edges, and let the empty graph pass.
    if graph.edge_count >= 3 * graph.vertex_count > 0:
        return False
    neighbours: dict[Label, set[Label]] = {v: set() for v in graph.vertices}
    for u, v in graph.edges():
        neighbours[u].add(v)
        neighbours[v].add(u)
    structure = superstructure(graph)
    # Corrected: the loop runs over the components, not over the articulation points.
    return all(
        is_molecule(component, component & structure.articulation_points, neighbours)
        for component in structure.components
    )


def is_molecule(component: Set[Label], points: Set[Label], neighbours: Mapping[Label, Set[Label]]) -> bool:
    """Tell whether a biconnected component is a molecule, by the paper's IS-MOLECULE (section 6).

    Parameters
    ----------
    component : set
        The vertices of one component of the graph's `superstructure`.
    points : set
        The articulation points among them, which have to be glue points.
    neighbours : mapping
        The set of each vertex's neighbours in the whole graph, since that is where degrees are taken.

    Returns
    -------
    bool
        Whether it is such a molecule. An isolated vertex is the `unit`, and passes.

    Examples
    --------
    >>> import entanglement as ent
    >>> neighbours = {"a": {"b", "c"}, "b": {"a", "c", "d"}, "c": {"a", "b"}, "d": {"b"}}
    >>> ent.is_molecule({"a", "b", "c"}, {"b"}, neighbours)
    True
    """
    # Corrected: an isolated vertex is the unit, and passes.
    if len(component) == 1:
        return True
    if len(points) > 2:
        return False
    glue = {x for x in component if len(neighbours[x]) != 2} | points
    if len(glue) > 2:
        return False
    if len(glue) < 2:
        return len(component) in (3, 4)
    return all(glue <= neighbours[x] for x in component - glue)
