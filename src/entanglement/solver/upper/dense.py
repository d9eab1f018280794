"""A first plan for a dense component, where each pass over the arcs is dear and few vertices can go unguarded."""

import numpy as np

from entanglement.graph.digraph import Digraph, ints, mask_of
from entanglement.solver.state.component import Component
from entanglement.solver.state.plan import Plan
from entanglement.solver.state.search import Searching, Share, Won

_LEAST_DEGREE = 64


def is_dense(component: Component) -> bool:
    return len(component.digraph.heads) >= _LEAST_DEGREE * component.digraph.size


def search_dense(component: Component, share: Share) -> Searching[None]:
    yield Won(guard_all_but_acyclic(component.digraph))


def guard_all_but_acyclic(digraph: Digraph) -> Plan:
    """Spare a greedy set of vertices with no cycle. This is optimal on complete multipartite graphs."""
    must_guard = mask_of(digraph.tails[digraph.tails == digraph.heads], digraph.size)
    spared = []
    for v in np.argsort(digraph.out_degrees(), kind="stable").tolist():
        if not must_guard[v]:
            spared.append(v)
            must_guard[digraph.heads[digraph.offsets[v] : digraph.offsets[v + 1]]] = True
    # Arcs among the spared lead only to those spared earlier, which must therefore come later in the order.
    guards = np.flatnonzero(~mask_of(ints(spared), digraph.size))
    guard_end = np.zeros(digraph.size, np.int32)
    guard_end[: len(guards)] = digraph.size
    return Plan(np.append(ints(guards), ints(spared[::-1])), guard_end)
