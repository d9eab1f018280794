"""The solver's price of a proof against what the verifier really spends."""

import json
from random import Random

import networkx as nx
import pytest

import entanglement as ent
from entanglement.certificates.verify.board import Board
from entanglement.certificates.verify.verifier import verify_on
from entanglement.graph.adapters import as_graph
from entanglement.graph.core import digraph_of
from entanglement.graph.digraph import ints, numbers
from entanglement.solver.exact.symmetry import automorphisms
from entanglement.solver.exact.traps import NO_SYMMETRIES, Status, TrapSearch
from entanglement.solver.state import cost
from entanglement.solver.state.minors import MinorModel, core_on
from entanglement.solver.steps import SLICE, finish

LABELS = ("branches", "vertices")


def really_costs(graph, certificate):
    board = Board(graph, ent.Limits())
    verify_on(board, certificate)
    document = json.loads(certificate.to_json())
    proof = {key: value for key, value in (document["lower"] or document["upper"]).items() if key not in LABELS}
    return cost.Cost(board.steps, len(json.dumps(proof, separators=(",", ":"))))


def core_of(graph, search):
    digraph = digraph_of(graph)
    whole = MinorModel(digraph, numbers(digraph.size), numbers(digraph.size))
    return ent.Certificate(whole.proof(digraph, graph.vertices, search.k, search.traps(), search.symmetries))


def seeded_graph(seed):
    rng = Random(seed)
    size = rng.randrange(6, 14)
    if seed % 4 == 0:
        return nx.circulant_graph(size, rng.sample(range(1, size), 2))
    if seed % 4 == 1:
        jumps = rng.sample(range(size), 3)
        return nx.DiGraph([(v, (v + jump) % size) for v in range(size) for jump in jumps])
    graph = nx.gnp_random_graph(size, 0.3, seed, directed=seed % 4 == 2)
    graph.add_edges_from((v, v) for v in range(size) if rng.random() < 0.15)
    return graph


@pytest.mark.parametrize("symmetric", [False, True])
def test_the_price_is_never_below_the_real_cost(symmetric):
    priced = spent = 0
    for seed in range(120):
        graph = as_graph(seeded_graph(seed))
        digraph = digraph_of(graph)
        symmetries = finish(automorphisms(digraph)) if symmetric else NO_SYMMETRIES
        for k in range(digraph.size + 1):
            search = TrapSearch(digraph, k, 1 << 30, symmetries)
            if finish(search.run(10**9)) == Status.COPS_WIN:
                break
            price, real = finish(search.escape_cost()), really_costs(graph, core_of(graph, search))
            assert real.within(price), (seed, k)
            priced, spent = priced + price.steps, spent + real.steps
        table = search.table()
        real = really_costs(graph, ent.Certificate(None, table.prove(graph.vertices)))
        assert real.within(table.cost(digraph.size)), seed
    assert 0 < priced < 1.1 * spent


def test_a_butterfly_core_has_the_price_of_its_search():
    grid = nx.DiGraph(nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 5)))
    graph = as_graph(nx.DiGraph([arc for u, w in grid.edges for arc in ((u, -1 - u), (-1 - u, w))]))
    digraph, number = digraph_of(graph), {label: v for v, label in enumerate(graph.vertices)}
    branch_of = ints([max(label, -1 - label) for label in graph.vertices])
    core = core_on(digraph, branch_of, ints([number[v] for v in range(25)]), butterfly=True)
    search = TrapSearch(core.digraph, 4, 1 << 30)
    assert finish(search.run(10**9)) == Status.THIEF_WINS
    proof = core.proof(digraph, graph.vertices, search.k, search.traps(), search.symmetries)
    assert (proof.kind, proof.bound) == ("butterfly-core", 4)
    assert really_costs(graph, ent.Certificate(proof)).within(finish(search.escape_cost()))


@pytest.mark.parametrize(
    ("graph", "k"), [(nx.random_regular_graph(3, 70, 1), 6), (nx.hypercube_graph(7), 12), (nx.grid_2d_graph(6, 6), 6)]
)
@pytest.mark.parametrize("symmetric", [False, True])
def test_the_price_holds_on_larger_cores_and_with_no_memory_to_count_in(graph, k, symmetric):
    graph = as_graph(graph)
    digraph = digraph_of(graph)
    search = TrapSearch(digraph, k, 1 << 30, finish(automorphisms(digraph)) if symmetric else NO_SYMMETRIES)
    assert finish(search.run(10**9)) == Status.THIEF_WINS
    price = finish(search.escape_cost())
    assert really_costs(graph, core_of(graph, search)).within(price)
    search._memory = 0
    assert price.within(finish(search.escape_cost()))


@pytest.mark.parametrize("allowance", [cost.Cost(1, 10**9, 50), cost.Cost(10**9, 1, 50), cost.Cost(10**9, 10**9, 0)])
def test_a_long_count_pauses_and_stops_at_the_allowance(monkeypatch, allowance):
    search = TrapSearch(digraph_of(as_graph(nx.grid_2d_graph(7, 7))), 8, 1 << 30)
    assert finish(search.run(1000 * SLICE)) == Status.THIEF_WINS
    assert len(list(search.escape_cost())) > 1
    full = finish(search.escape_cost())
    monkeypatch.setattr(cost, "ALLOWANCE", allowance)
    assert 1 < finish(search.escape_cost()).steps < full.steps


def test_a_core_without_traps_costs_no_steps():
    graph = nx.complete_graph(80)
    assert ent.verify(graph, ent.solve(graph).certificate, limits=ent.Limits(verify_steps=1)) == (79, 79)


def subdivided_ladders(count):
    """Each needs a table, whose stretch is far longer than the digraph that was searched."""
    graph = nx.DiGraph()
    for copy in range(count):
        for u, v in nx.ladder_graph(16).to_directed().edges:
            nx.add_path(graph, [(copy, u), *((copy, u, v, i) for i in range(5)), (copy, v)])
    return graph


def test_tables_add_up_and_give_way_to_guards(monkeypatch):
    one = as_graph(subdivided_ladders(1))
    steps = really_costs(one, ent.Certificate(None, ent.solve(one).certificate.upper_proof)).steps
    monkeypatch.setattr(cost, "ALLOWANCE", cost.Cost(3 * steps, 10**9, 50))
    graph = subdivided_ladders(12)
    solution = ent.solve(graph)
    assert (solution.lower, solution.upper, solution.stopped) == (4, 4, None)
    assert solution.certified_bounds.upper > 4
    assert "at most 4: found by exhaustive search" in str(solution)
    assert (
        ent.verify(graph, solution.certificate, limits=ent.Limits(verify_steps=3 * steps)) == solution.certified_bounds
    )
