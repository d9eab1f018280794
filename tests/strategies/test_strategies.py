import itertools
import pickle
import random

import networkx as nx
import pytest

import entanglement as ent
from entanglement.certificates import proofs
from entanglement.graph.core import digraph_of
from entanglement.solver.exact.traps import Status, TrapSearch
from entanglement.solver.lower.shrinking import shrink
from entanglement.solver.steps import SLICE, finish

from support import all_digraphs, all_plays, atlas, random_graphs
from upper_proofs import proved_graphs


def assert_certificate_plays(graph, certificate):
    lower, upper = certificate.lower_proof, certificate.upper_proof
    if upper:
        plays = all_plays(ent.Game(graph, upper.bound), "cops", ent.cop_strategy(graph, certificate))
        assert nx.is_directed_acyclic_graph(plays)
    if lower:
        plays = all_plays(ent.Game(graph, lower.bound - 1), "thief", ent.thief_strategy(graph, certificate))
        assert min(degree for _, degree in plays.out_degree) > 0
    blocks = [f"{block.proof.kind} block" for block in getattr(upper, "blocks", ())]
    return {proof.kind for proof in (lower, upper) if proof} | set(blocks)


@pytest.mark.parametrize("part", range(2))
def test_the_papers_strategies_on_every_graph_up_to_seven_vertices(part):
    kinds = set().union(*(assert_certificate_plays(g, ent.decide(g, 2).certificate) for g in atlas()[part::2]))
    assert kinds == {"molecules", "long-cycle", "3C", "AC"}


def test_every_kind_of_certificate_against_every_reply():
    ladder = nx.ladder_graph(7)
    with_apex = nx.DiGraph(
        [*nx.DiGraph(nx.path_graph(20)).edges, *[e for v in range(20) for e in ((v, "x"), ("x", v))]]
    )
    with_apex.add_edge(0, 0)
    graphs = [*atlas(6), *all_digraphs(3), *random_graphs(0, 300, 11), ladder, with_apex]
    kinds = set().union(*(assert_certificate_plays(graph, ent.solve(graph).certificate) for graph in graphs))
    kinds |= assert_certificate_plays([(0, 1)], ent.decide([(0, 1)], 0).certificate)
    assert kinds >= {
        "cycle",
        "no-star",
        "two-cycles",
        "detours",
        "core",
        "nesting",
        "table",
        "table block",
    }


def test_nested_proofs_against_every_reply():
    pairs = set()
    for graph, certificate in proved_graphs(0, 300, 8):
        assert_certificate_plays(graph, certificate)
        for outer in proofs.with_inner_proofs(certificate.upper_proof):
            pairs |= {(outer.kind, block.proof.kind) for block in getattr(outer, "blocks", ())}
            pairs |= {(outer.kind, outer.inner.kind)} if outer.kind == "block-tree" else set()
    assert ("nesting", "molecules") in pairs
    assert len(pairs) >= 8  # all but a nesting in a nesting, and molecules, which allow no gate's loop, in a block tree


def test_the_cops_win_from_positions_that_they_would_not_choose():
    for graph, certificate in proved_graphs(1, 400, 6)[:150]:
        game, cops = ent.Game(graph, certificate.upper_proof.bound), ent.cop_strategy(graph, certificate)
        plays = nx.DiGraph()
        for thief, *team in itertools.permutations(graph.vertices, min(certificate.upper_proof.bound, 3) + 1):
            position = ent.Position(thief, frozenset(team), "cops")
            after = game.apply(position, cops(position))
            plays.add_edges_from((position, game.apply(after, move)) for move in game.moves(after))
        assert nx.is_directed_acyclic_graph(plays)


def test_the_thief_plays_through_bypasses_and_contractions():
    rng = random.Random(0)
    merged = 0
    for graph in random_graphs(3, 250, 12):
        digraph = digraph_of(graph)
        core = finish(shrink(digraph, rng)).core(rng.randint(1, digraph.size))
        k = ent.entanglement(ent.Graph.from_edges(zip(core.digraph.tails, core.digraph.heads, strict=True), True)) - 1
        if 0 <= k <= 3:
            search = TrapSearch(core.digraph, k, 1 << 30)
            assert finish(search.run(SLICE)) == Status.THIEF_WINS
            proof = core.proof(digraph, graph.vertices, k, search.traps(), search.symmetries)
            assert_certificate_plays(graph, ent.Certificate(proof))
            merged += any(len(branch) > 2 for branch in proof.branches)
    assert merged > 20


def test_two_cops_catch_a_random_thief_on_a_huge_graph():
    graph, rng = ent.generate("path", 200_000), random.Random(0)
    game = ent.Game(graph, 2)
    cops = ent.cop_strategy(graph, ent.decide(graph, 2).certificate)
    trace = game.play(cops, lambda position: rng.choice(game.moves(position)) if position else 190_000)
    assert trace.winner == "cops"
    assert len(trace.positions) > 10_000
    assert game.moves(trace.positions[-1]) == []


def test_two_strategies_play_each_other_from_a_stored_certificate():
    graph = nx.relabel_nodes(nx.cycle_graph(6), lambda v: bytes([v]))
    stored = ent.solve(graph).certificate.to_json()
    cops, thief = ent.cop_strategy(graph, stored), ent.thief_strategy(graph, stored)
    assert ent.Game(graph, 3).play(cops, thief).winner == "cops"
    short_handed = ent.Game(graph, 2)
    escape = short_handed.play(lambda position: short_handed.moves(position)[-1], thief)
    assert escape.winner == "thief"
    assert escape.positions[-1] in escape.positions[:-1]
    cut_off = ent.Game(graph, 3).play(cops, thief, max_rounds=1)
    assert (cut_off.winner, len(cut_off.positions)) == (None, 2)


def test_a_strategy_needs_a_valid_proof_of_its_side():
    yes = ent.decide(nx.path_graph(5), 2).certificate
    with pytest.raises(ent.InvalidInput, match="no lower bound"):
        ent.thief_strategy(nx.path_graph(5), yes)
    with pytest.raises(ent.InvalidCertificate):
        ent.cop_strategy(nx.cycle_graph(5), yes)


@pytest.mark.parametrize(
    ("cops", "turn", "move", "rule"),
    [
        ({0}, "thief", 9, "a vertex of the graph"),
        ({0}, "thief", [], "a vertex of the graph"),
        ({0}, "thief", 3, "must follow an edge"),
        ({0}, "thief", 1, "must follow an edge"),
        ({0}, "thief", 0, "that a cop holds"),
        ({0}, "cops", {0, 2}, "only land where the thief stands"),
        ({0, 2}, "cops", {0, 1, 2}, "only 2 cops"),
        ({0, 2}, "cops", {1}, "one at a time"),
        ({0}, "cops", set(), "only to land"),
        ({0}, "cops", 1, "must be the set"),
    ],
)
def test_an_illegal_move_is_refused_with_its_rule(cops, turn, move, rule):
    with pytest.raises(ent.IllegalMove, match=rule):
        ent.Game(nx.path_graph(4), 2).apply(ent.Position(1, frozenset(cops), turn), move)


@pytest.mark.parametrize("position", [(9, frozenset(), "cops"), (0, frozenset(), "x"), (0, frozenset({1, 2}), "cops")])
def test_a_position_must_belong_to_the_game(position):
    game = pickle.loads(pickle.dumps(ent.Game(nx.path_graph(4), 1)))
    with pytest.raises(ent.InvalidInput, match="not a position"):
        game.moves(ent.Position(*position))
