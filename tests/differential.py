"""What the tests of single rules share: small graphs with their values by the literal game."""

import random
from functools import cache
from itertools import islice
from math import inf

import entanglement as ent
from entanglement.graph.core import digraph_of
from entanglement.solver.state.component import Component
from entanglement.solver.state.incumbent import Incumbent
from entanglement.solver.state.plan import Plan
from entanglement.solver.state.search import Share

from support import graph_of, least_cops, solved_random_graphs

MEMORY = 1 << 30


def cases():
    return [(graph, digraph_of(graph), value) for graph, value in solved_random_graphs(1, 200)]


def value_of(digraph):
    return least_cops(graph_of(digraph))


def proved_by(graph, plan):
    upper = ent.verify(graph, ent.Certificate(upper_proof=plan.proof(graph.vertices)).to_json()).upper
    assert upper == plan.bound
    return upper


def random_block_tree(rng, most_vertices=8):
    """Small strongly connected blocks glued at cut vertices, with loops, arcs and undirected edges mixed."""
    arcs, size = [], 1
    both_ways, loops = rng.choice((0, 0.5, 1)), rng.choice((0, 0, 0.3))
    while size < most_vertices:
        block = [rng.randrange(size), *range(size, min(size + rng.randint(1, 4), most_vertices))]
        size = block[-1] + 1
        pairs = [
            *zip(block, block[1:] + block[:1], strict=True),
            *(rng.sample(block, 2) for _ in block[rng.randrange(4) :]),
        ]
        arcs += [*pairs, *((v, u) for u, v in pairs if rng.random() < both_ways)]
    names = rng.sample(range(size), size)
    arcs += [(v, v) for v in range(size) if rng.random() < loops]
    return ent.Graph.from_edges([(names[u], names[v]) for u, v in arcs], True, size)


@cache
def block_trees():
    rng = random.Random(0)
    graphs = [random_block_tree(rng, rng.randint(3, 8)) for _ in range(150)]
    return [(graph, digraph_of(graph), least_cops(graph)) for graph in graphs]


def component_of(graph):
    """A strongly connected graph, as the searches see it before any of them has run."""
    return Component(Incumbent(0, inf), digraph_of(graph), graph.vertices, Plan.guarding_all(graph.vertex_count), 0)


def share(seed=0):
    return Share(MEMORY, random.Random(seed))


def record(component, outcomes, slices=None, until=None):
    """Run a search alone, until it ends, or its slices do, or the lower bound is `until`."""
    for outcome in islice(outcomes, slices):
        component.record(outcome)
        if component.incumbent.lower == until:
            break


def lower_bound_by(search, graph, slices=None, until=None):
    component = component_of(graph)
    record(component, search(component, share()), slices, until)
    proved = ent.verify(graph, ent.Certificate(component.incumbent.proved.proof).to_json()).lower
    assert proved == component.incumbent.lower
    return proved
