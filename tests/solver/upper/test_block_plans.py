"""Block trees alone, against the literal game."""

import random
from functools import partial

import pytest

import entanglement as ent
from entanglement.solver.state.blocks import blocks_of, well_rooted
from entanglement.solver.state.plan import Plan
from entanglement.solver.steps import SLICE, finish
from entanglement.solver.upper import attempts, block_plans
from entanglement.solver.upper.attempts import Attempt

from differential import block_trees, proved_by, random_block_tree, share, value_of


def bound_of(graph, subplan):
    return proved_by(graph, Plan.of(subplan, graph.vertex_count))


@pytest.mark.parametrize("largest_table", [0, 3, 1024])
def test_nested_block_trees_give_upper_bounds(largest_table, monkeypatch):
    monkeypatch.setattr(block_plans, "LARGEST_TABLE", largest_table)
    rng, reached = random.Random(0), 0
    for graph, digraph, value in block_trees():
        for enough, most in ((0, 9), (value, value), (value - 1, value - 1)):
            if subplan := finish(
                block_plans.nested_block_trees(well_rooted(blocks_of(digraph)), partial(int, enough), most, rng, 9)
            ):
                assert value <= bound_of(graph, subplan) <= most
                reached += subplan.bound == value
    assert reached > 50 or not largest_table


@pytest.mark.parametrize("largest_in_bulk", [1, 3, 12])
def test_searching_the_blocks_reaches_their_bound(largest_in_bulk, monkeypatch):
    monkeypatch.setattr(attempts, "LARGEST_IN_BULK", largest_in_bulk)
    monkeypatch.setattr(block_plans, "LARGEST_TABLE", 4 if largest_in_bulk == 12 else 1024)
    for graph, digraph, value in block_trees():
        blocks, attempt = well_rooted(blocks_of(digraph)), Attempt(share(), SLICE)
        bound = 1 + value_of(blocks.interior())
        assert value <= bound_of(graph, finish(attempt.on_blocks(blocks, bound))) <= bound
        assert finish(attempt.on_blocks(blocks, bound - 1)) is None


def test_the_cost_is_no_less_than_the_verifier_charges():
    for graph, digraph, value in block_trees():
        subplan = finish(Attempt(share(), SLICE).on_blocks(blocks_of(digraph), value + 1))
        certificate = ent.Certificate(upper_proof=subplan.prove([graph.vertices[v] for v in subplan.vertices]))
        ent.verify(graph, certificate, limits=ent.Limits(verify_steps=subplan.cost(digraph.size).steps))


def test_guards_and_blocks_together_on_larger_graphs():
    rng = random.Random(1)
    for _ in range(12):
        tree = random_block_tree(rng, 300)
        stray = [rng.sample(range(300), 2) for _ in range(rng.randrange(4))]
        graph = ent.Graph.from_edges([*tree.edges(), *stray], directed=True)
        solution = ent.solve(graph, 0.3)
        assert ent.verify(graph, solution.certificate.to_json()) == (solution.lower, solution.upper)
