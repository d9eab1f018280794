"""Each reduction alone, against the literal game."""

import entanglement as ent
from entanglement.graph.core import digraph_of
from entanglement.solver.state import reduction

from differential import cases, value_of


def test_the_value_is_the_largest_of_the_strong_components():
    for _, digraph, value in cases():
        assert max((value_of(part.digraph) for part in reduction.cyclic_components(digraph)), default=0) == value


def test_bypassing_keeps_the_value_and_reaches_a_fixpoint():
    for _, digraph, value in cases():
        reduced = reduction.bypass(digraph)[0].digraph
        assert value_of(reduced) == value
        assert all(len(row) != 1 or row == [v] for v, row in enumerate(reduced.rows()))


def test_eliminating_chains_never_lowers_the_value():
    for _, digraph, value in cases():
        assert value_of(reduction.eliminate_chains(digraph).digraph) >= value


def test_bypassing_a_vertex_with_one_predecessor_can_raise_the_value():
    successors = {"a": "bf", "b": "dv", "c": "cef", "d": "abde", "e": "ade", "f": "acdf", "v": "acf"}
    digraph = digraph_of(ent.Graph.from_edges([(u, w) for u in successors for w in successors[u]], directed=True))
    bypassed = reduction.eliminate_chains(digraph).digraph
    assert (digraph.size, value_of(digraph), bypassed.size, value_of(bypassed)) == (7, 3, 6, 4)
