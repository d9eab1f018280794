"""A numbering that keeps neighbours close together in memory, which makes passes over a huge graph much faster."""

from entanglement.graph.core import Graph, digraph_of, edge_arrays, from_numbers
from entanglement.graph.digraph import LARGEST_WITHIN_CACHES, places
from entanglement.graph.labels import Selection


def renumbered_for_speed(graph: Graph) -> Graph:
    """The same graph, with its vertices listed breadth first if it is large."""
    if graph.vertex_count <= LARGEST_WITHIN_CACHES:
        return graph
    order = digraph_of(graph).local_order()
    place, (tails, heads) = places(order, len(order)), edge_arrays(graph)
    return from_numbers(Selection(graph.vertices, order), place[tails], place[heads], graph.directed)
