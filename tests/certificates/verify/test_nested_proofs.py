"""Upper proofs within each other: they are sound, and their checks are bounded."""

import dataclasses
import itertools
import json
import random

import networkx as nx
import pytest

import entanglement as ent
from entanglement.certificates import proofs

from support import all_plays
from upper_proofs import proved_graphs, queue_proof, tower

LOOP = [(0, 0)]


def upper_bound(graph, proof, **limits):
    return ent.verify(graph, ent.Certificate(None, proof), limits=ent.Limits(**limits)).upper


def test_random_proofs_verify_and_survive_storing():
    for graph, certificate in proved_graphs(0, 300, 8):
        stored = certificate.to_json()
        assert ent.Certificate.from_json(stored) == certificate
        assert ent.verify(graph, stored).upper == certificate.upper_proof.bound
        version = 3 if "gated-table" in stored else 2 if "sparse-table" in stored or "block-tree" in stored else 1
        assert json.loads(stored)["version"] == version


def lists_in(value):
    if isinstance(value, list) and value:
        yield value
    for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from lists_in(item)


def mutate(rng, proof):
    for items in rng.choices(lists := list(lists_in(proof)), k=min(len(lists), rng.randint(0, 2))):
        if items:
            i, j = rng.randrange(len(items)), rng.randrange(len(items))
            if rng.random() < 0.3:
                del items[i]
            elif isinstance(items[i], int):
                items[i] = rng.randrange(6)
            else:
                items[i], items[j] = items[j], items[i]
    while rng.random() < 0.2 and proof:
        proof["bound"] -= 1
        proof = proof.get("inner")


def test_a_changed_proof_that_verifies_is_true_and_its_strategy_wins():
    """Most proofs have a cop to spare, so the bound alone would hide a missing rule."""
    rng = random.Random(0)
    accepted = refused = 0
    for original, certificate in proved_graphs(1, 400, 6):
        pairs = list(itertools.product(original.vertices, repeat=2))
        for _ in range(15):
            changed = json.loads(certificate.to_json())
            mutate(rng, changed["upper"])
            graph = ent.Graph.from_edges([*original.edges(), *rng.sample(pairs, rng.randint(0, 2))], True)
            try:
                upper = ent.verify(graph, changed).upper
            except ent.InvalidCertificate:
                refused += 1
            else:
                accepted += 1
                assert ent.cops_win(graph, upper)
                plays = all_plays(ent.Game(graph, upper), "cops", ent.cop_strategy(graph, changed))
                assert nx.is_directed_acyclic_graph(plays)
    assert min(accepted, refused) > 500


def test_a_hundred_levels_are_stored_verified_played_and_drawn():
    certificate = ent.Certificate(None, tower(100))
    assert ent.verify(LOOP, certificate.to_json()).upper == 50
    assert ent.cop_strategy(LOOP, certificate)(ent.Position(0, frozenset(), "cops")) == {0}
    assert b"at most 50" in ent.draw(LOOP, certificate).render()


@pytest.mark.parametrize("levels", [101, 5000])
def test_more_levels_are_refused(levels):
    built, parsed = ent.Certificate(None, tower(levels)), json.loads(ent.Certificate(None, tower(1)).to_json())
    for bound in range(2, levels + 1):
        outer = {"kind": "block-tree", "bound": bound, "vertices": [0], "parts": [[0, 0]]}
        parsed["upper"] = outer | {"inner": parsed["upper"]}
    for attempt in (built.to_json, lambda: ent.verify(LOOP, built), lambda: ent.verify(LOOP, parsed)):
        with pytest.raises(ent.InvalidCertificate, match="nested more than 100 deep"):
            attempt()


def test_an_object_used_twice_at_each_level_costs_no_doubling():
    proof = tower(1)
    for _ in range(45):
        twice = proofs.Nesting(proof.bound, (0,), (), [proofs.Subproof(0, 1, proof)] * 2)
        proof = proofs.BlockTree(proof.bound + 1, (0,), ((0, 0),), twice)
    with pytest.raises(ent.InvalidCertificate, match="misplaced"):
        upper_bound(LOOP, proof)


@pytest.mark.parametrize(
    ("change", "failure"),
    [
        ({"bound": 0, "inner": proofs.Nesting(-1, (0,), ())}, "-1 is not a bound"),
        ({"inner": None}, "expected a proof"),
        ({"inner": proofs.Cycle((0,))}, "Cycle is not an upper proof"),
        ({"parts": [(0, -1)]}, "from 0 up"),
        ({"parts": [(0, 1)]}, "not in an earlier part"),
        ({"inner": proofs.SparseTable(1, (0,), [(-1,)])}, "from 0 up"),
        ({"inner": proofs.SparseTable(1, (0,), [(1,)])}, "outside the table"),
        ({"inner": proofs.Nesting(1, (0,), (), [proofs.Subproof(0, 1, tower(2))])}, "cannot be a nesting"),
    ],
)
def test_objects_that_json_could_not_hold(change, failure):
    with pytest.raises(ent.InvalidCertificate, match=failure):
        upper_bound(LOOP, dataclasses.replace(queue_proof(1), **change))


def test_only_vertices_between_several_stops_on_both_sides_are_charged():
    sources, sinks, chain = range(100), range(100, 200), list(itertools.pairwise(range(200, 300)))
    proof = proofs.SparseTable(0, range(200), [(v,) for v in (*sinks, *sources)])

    def funnel(tails, heads):
        return ent.Graph.from_edges([*((v, 200) for v in tails), *chain, *((299, v) for v in heads)], True, 300)

    assert upper_bound(funnel(sources, sinks[:1]), proof, verify_steps=300) == 0
    assert upper_bound(funnel(sources[:1], sinks), proof, verify_steps=300) == 0
    assert upper_bound(funnel(sources, sinks), proof) == 0
    with pytest.raises(ent.InvalidCertificate, match="verify_steps"):
        upper_bound(funnel(sources, sinks), proof, verify_steps=100_000)


def test_each_level_is_charged_for_its_arcs():
    graph, proof = ent.generate("complete", 10), proofs.Nesting(10, range(10), [(v, 10) for v in range(10)])
    for _ in range(20):
        proof = proofs.BlockTree(proof.bound + 1, range(10), [(0, 0)], proof)
    assert upper_bound(graph, proof, verify_steps=20 * 90) == 30
    with pytest.raises(ent.InvalidCertificate, match="verify_steps"):
        upper_bound(graph, proof, verify_steps=19 * 90)


def test_the_subsets_of_a_large_team_are_never_listed():
    """The thief is chased along a path, and a cop stays on every vertex behind him."""
    graph = ent.Graph.from_edges([(v, w) for v in range(60) for w in range(min(v + 2, 60))], True)
    chase = [(v, *range(v)) for v in reversed(range(60))]
    with pytest.raises(ent.InvalidCertificate, match="no step answers a thief who starts at 1"):
        upper_bound(graph, proofs.SparseTable(2**31 - 1, range(60), chase), verify_steps=10**6)
