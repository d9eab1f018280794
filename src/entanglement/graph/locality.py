"""A numbering that keeps neighbours close together in memory, which makes passes over a huge graph much faster."""

import numpy as np

from entanglement.graph.core import Graph, digraph_of, edge_arrays, from_numbers
from entanglement.graph.digraph import ints, places
from entanglement.graph.labels import Selection

LARGEST_WITHIN_CACHES = 50_000


def renumbered_for_speed(graph: Graph) -> Graph:
    """The same graph, with its vertices listed breadth first if it is large."""
    if graph.vertex_count <= LARGEST_WITHIN_CACHES:
        return graph
    digraph = digraph_of(graph)
    one_of_each_component = np.unique(digraph.strong_components()[1], return_index=True)[1]
    order = digraph.breadth_first_order(ints(one_of_each_component))
    place, (tails, heads) = places(order, digraph.size), edge_arrays(graph)
    return from_numbers(Selection(graph.vertices, order), place[tails], place[heads], graph.directed)
