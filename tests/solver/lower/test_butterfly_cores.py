"""Butterfly cores against the literal game, from the search to the thief's play."""

import itertools
import random
from collections import Counter

import pytest

import entanglement as ent
from entanglement.certificates.explanation import explain
from entanglement.graph.core import digraph_of
from entanglement.solver.exact.traps import NO_SYMMETRIES, Status, TrapSearch
from entanglement.solver.lower.contender import Contender
from entanglement.solver.lower.core_search import search_cores
from entanglement.solver.lower.regrowing import regrow
from entanglement.solver.lower.shrinking import merge_chains, shrink, unmerged
from entanglement.solver.steps import SLICE, finish

from differential import component_of, record, share
from support import all_plays, graph_of, least_cops


def fanned(arcs, rng, forks):
    """Move some of the arcs out of a vertex to a new successor, so many times."""
    arcs = list(arcs)
    for fork in range(forks):
        tail = rng.choice(arcs)[0]
        arcs = [(f"x{fork}" if u == tail and rng.random() < 0.6 else u, w) for u, w in arcs] + [(tail, f"x{fork}")]
    return arcs


def proofs_on(core, digraph, labels):
    if degree := int(core.digraph.out_degrees().min()):
        yield core.proof(digraph, labels, degree - 1, [()] * core.digraph.size, NO_SYMMETRIES)
    if (k := least_cops(graph_of(core.digraph)) - 1) >= max(degree, 1):
        search = TrapSearch(core.digraph, k, 1 << 30)
        assert finish(search.run(SLICE)) == Status.THIEF_WINS
        yield core.proof(digraph, labels, k, search.traps(), NO_SYMMETRIES)


def test_every_proof_holds_and_its_thief_escapes_every_reply():
    rng, seen = random.Random(0), Counter()
    for _ in range(150):
        size = rng.randint(3, 5)
        arcs = [arc for arc in itertools.product(range(size), repeat=2) if rng.random() < 0.65] or [(0, 0)]
        arcs = fanned(arcs, rng, 3)
        graph = ent.Graph.from_edges([*arcs, (rng.choice(arcs)[0], rng.choice(arcs)[1])], True)
        digraph, value = digraph_of(graph), least_cops(graph)
        shrunk = finish(shrink(digraph, rng, butterfly=True)).core(min(size, digraph.size))
        for core in (finish(merge_chains(digraph)), shrunk, finish(regrow(digraph, shrunk, 5000, rng))):
            plain = unmerged(digraph, core)
            assert least_cops(graph_of(core.digraph)) - 1 <= least_cops(graph_of(plain.digraph)) <= value
            on_core = list(proofs_on(core, digraph, graph.vertices))
            seen.update((proof.kind, any(proof.traps)) for proof in on_core)
            for proof in [*on_core, *proofs_on(plain, digraph, graph.vertices)]:
                stored = ent.Certificate(proof).to_json()
                assert ent.verify(graph, stored).lower == proof.bound <= value
                plays = all_plays(ent.Game(graph, proof.bound - 1), "thief", ent.thief_strategy(graph, stored))
                assert min(degree for _, degree in plays.out_degree) > 0
    assert len(seen) == 4
    assert min(seen.values()) > 10


@pytest.mark.parametrize("loops", [False, True])
def test_a_fanned_clique_is_exact_and_explained(loops):
    arcs = [(u, w) for u, w in itertools.product(range(14), repeat=2) if loops or u != w]
    graph = ent.Graph.from_edges(fanned(arcs, random.Random(0), 150), True)
    solution = ent.solve(graph, 60)
    assert ent.verify(graph, solution.certificate.to_json()) == (13 + loops, 13 + loops)
    # In a whole run, crosses may reach the bound first.
    component = component_of(graph)
    record(component, search_cores(component, share()), 200, 13 + loops)
    assert component.incumbent.lower == 13 + loops
    assert "contracts to a complete digraph" in explain(component.incumbent.proved.proof)


def test_keeping_the_forks_wins_back_the_cop_that_merging_gives_away():
    rng, won_back = random.Random(0), 0
    for _ in range(20):
        arcs = [(v, w) for v in range(9) for w in {(v + 1) % 9, *rng.sample(range(9), 3)}]
        # Each arc comes twice, under different forks, so that the core needs only part of the graph.
        forks = [(u, f"{u}{side}") for u in range(9) for side in "ab"]
        graph = ent.Graph.from_edges([*forks, *((f"{u}{side}", w) for u, w in arcs for side in "ab")], True)
        component = component_of(graph)
        host = component.reduced.then(finish(merge_chains(component.reduced.digraph)))
        contender = Contender(component, host, finish(shrink(host.digraph, rng, True)).core(9), 1 << 28, rng)
        record(component, contender.improve(1, 1))
        before = component.incumbent.lower
        record(component, contender.win_back_a_cop(SLICE))
        proved = ent.verify(graph, ent.Certificate(component.incumbent.proved.proof).to_json()).lower
        assert proved == component.incumbent.lower <= least_cops(graph_of(host.digraph))
        won_back += proved > before
    assert won_back > 10


def test_regrowing_finds_arcs_that_shrinking_misses():
    rng = random.Random(0)
    digraph = digraph_of(ent.Graph.from_edges([(v, rng.randrange(300)) for v in range(300) for _ in range(3)], True))
    for butterfly in (False, True):
        shrunk = finish(shrink(digraph, rng, butterfly)).core(30)
        assert len(finish(regrow(digraph, shrunk, SLICE, rng)).digraph.heads) > 1.1 * len(shrunk.digraph.heads)
