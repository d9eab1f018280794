"""Random valid upper proofs of every kind, nested in each other. They are made naively, with none of the solver."""

import itertools
import random
from functools import cache

import networkx as nx

import entanglement as ent
from entanglement.certificates import proofs


def glued_graph(rng, most_vertices):
    """Small random pieces, glued at single vertices, with loops and with arcs one way or both."""
    graph, both_ways = nx.empty_graph(1, nx.DiGraph), rng.choice([0, 0.5, 1])
    while (room := most_vertices - len(graph)) > 0:
        piece = [rng.randrange(len(graph)), *range(len(graph), len(graph) + rng.randint(1, min(room, 3)))]
        for u, v in [*proofs.around(piece), *(rng.choices(piece, k=2) for _ in range(rng.randint(0, 2)))]:
            graph.add_edges_from([(u, v), (v, u)] if rng.random() < both_ways else [(u, v)])
    return nx.relabel_nodes(graph, dict(enumerate(rng.sample(range(len(graph)), len(graph)))))


def on_random_stops(rng, graph):
    """The digraph of "follows", on some vertices that meet every cycle."""
    graph = graph.copy()
    for v in list(graph):
        if not graph.has_edge(v, v) and rng.random() < 0.3:
            graph.add_edges_from(list(itertools.product(graph.pred[v], graph.succ[v])))
            graph.remove_node(v)
    return graph


def steps_for(follows, k, gates=()):
    """All steps that k cops have, or None if they do not win."""
    teams = [team for size in range(k + 1) for team in itertools.combinations(sorted(follows), size)]
    steps, traps, known = [], {i: [tuple(gate) for thief, *gate in gates if thief == i] for i in follows}, -1
    while known < len(steps):
        known = len(steps)
        for team, i in itertools.product(teams, follows):
            held = {*team, i} if len(team) < k else set(team)
            is_new = not any(map(set(team).issuperset, traps[i]))
            if is_new and all(j in held or any(map(held.issuperset, traps[j])) for j in follows[i]):
                traps[i].append(team)
                steps.append((i, *team))
    return tuple(steps) if all(() in found for found in traps.values()) else None


def numbered_stops(rng, graph):
    follows = nx.convert_node_labels_to_integers(on_random_stops(rng, graph), label_attribute="label")
    return follows, tuple(label for _, label in follows.nodes("label"))


def sparse_table(rng, graph, levels):
    follows, vertices = numbered_stops(rng, graph)
    k = next(k for k in itertools.count() if steps_for(follows, k) is not None)
    return proofs.SparseTable(k, vertices, steps_for(follows, k))


def gated_table(rng, graph, levels):
    follows, vertices = numbered_stops(rng, graph)
    if not follows or len(nx.ancestors(follows, 0) | {0}) < len(follows):
        return sparse_table(rng, graph, levels)
    gates = []
    for size in range(1, rng.randint(2, 3)):
        for gate in itertools.combinations(sorted(follows), size):
            rest = follows.subgraph(follows.nodes - gate)
            cut_off = rest.nodes - (nx.ancestors(rest, 0) | {0} if 0 in rest else set())
            gates += [(i, *gate) for i in sorted(cut_off) if rng.random() < 0.8]
    k = next(k for k in itertools.count() if steps_for(follows, k, gates) is not None)
    waiting = max(map(len, gates), default=1) - 1
    return proofs.GatedTable(k + waiting, vertices, tuple(gates), steps_for(follows, k, gates))


def table(rng, graph, levels):
    sparse = sparse_table(rng, graph, levels)
    return proofs.Table(sparse.bound, sparse.vertices, tuple((i, sum(1 << c for c in X)) for i, *X in sparse.steps))


def molecules(rng, graph, levels):
    undirected = graph.to_undirected()
    found = None if nx.number_of_selfloops(graph) else ent.decide(undirected, 2).certificate.upper_proof
    return found if isinstance(found, proofs.Molecules) else sparse_table(rng, graph, levels)


def components_in_order(graph):
    condensed = nx.condensation(graph)
    return [condensed.nodes[c]["members"] for c in nx.topological_sort(condensed)]


def block_tree(rng, graph, levels):
    follows, vertices, parts, within = on_random_stops(rng, graph), [], [], nx.DiGraph()
    undirected = follows.to_undirected()
    waiting = [(component, None) for component in nx.connected_components(undirected)]
    for part, gate in waiting:
        fixed, below = {v for v in part if not part.issuperset(undirected[v])}, []
        for v in rng.sample(sorted(part), len(part)):
            for piece in list(nx.connected_components(undirected.subgraph(part - {v}))) if v in part else ():
                if not piece & fixed and rng.random() < 0.8:
                    part -= piece
                    fixed.add(v)
                    below += [(sibling, v) for sibling in components_in_order(follows.subgraph(piece))]
        parts.append((len(vertices), len(vertices) if gate is None else vertices.index(gate)))
        vertices += part
        within.update(follows.subgraph(part))
        within.add_edges_from((v, v) for _, v in below)
        waiting += below
    inner = any_proof(rng, within, levels - 1)
    return proofs.BlockTree(inner.bound + 1, tuple(vertices), tuple(parts), inner)


def nesting(rng, graph, levels):
    order, guards, subproofs = [], [], []

    def cops_for(component):
        start = len(order)
        if len(component) == 1 and not graph.subgraph(component).edges:
            order.extend(component)
            return 0
        if levels > 0 and rng.random() < 0.5:
            inner = any_proof(rng, graph.subgraph(component), levels - 1, kinds=INNER_KINDS)
            order.extend(component)
            subproofs.append(proofs.Subproof(start, len(order), inner))
            return inner.bound
        order.append(rng.choice(sorted(component)))
        guards.append((start, start + len(component)))
        return 1 + max(map(cops_for, components_in_order(graph.subgraph(component - {order[-1]}))), default=0)

    bound = max(map(cops_for, components_in_order(graph)), default=0)
    return proofs.Nesting(bound, tuple(order), tuple(guards), tuple(subproofs))


INNER_KINDS = (block_tree, block_tree, molecules, sparse_table, gated_table, table)


def any_proof(rng, graph, levels, kinds=(nesting, nesting, *INNER_KINDS)):
    return (rng.choice(kinds) if levels > 0 else sparse_table)(rng, graph, levels)


@cache
def proved_graphs(seed, count, most_vertices):
    """Pairs of a graph and a certificate with an upper proof."""
    rng = random.Random(seed)
    graphs = [glued_graph(rng, rng.randint(2, most_vertices)) for _ in range(count)]
    return [(ent.as_graph(graph), ent.Certificate(None, any_proof(rng, graph, 4))) for graph in graphs]


def queue_proof(places):
    """Two cops for a path on 0, 1, ... with any loops: each vertex is a part that hangs at the one before."""
    inner = proofs.Nesting(1, range(places), [(v, v + 1) for v in range(places)])
    return proofs.BlockTree(2, range(places), [(v, max(v - 1, 0)) for v in range(places)], inner)


def tower(levels):
    """So many proofs within each other, for a loop at 0."""
    proof = proofs.SparseTable(1, (0,), ((0,),))
    for level in range(levels - 1):
        if level % 2:
            proof = proofs.BlockTree(proof.bound + 1, (0,), ((0, 0),), proof)
        else:
            proof = proofs.Nesting(proof.bound, (0,), (), (proofs.Subproof(0, 1, proof),))
    return proof
