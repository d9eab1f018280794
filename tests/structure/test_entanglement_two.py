import random

import networkx as nx
import pytest

import entanglement as ent
from entanglement.game.literal import cops_win
from entanglement.paper.algorithm import entanglement_two
from entanglement.paper.superstructure import superstructure

from support import atlas, checked_decision


def three_conditions(graph):
    """CS, No-3C and No-AC, word for word."""
    for cycle in nx.simple_cycles(graph):
        high = [graph.degree[v] > 2 for v in cycle]
        if len(cycle) > 4 or all(high) or (len(cycle) == 4 and any(high[i] and high[i - 1] for i in range(4))):
            return False
    return True


@pytest.mark.parametrize("part", range(4))
def test_all_methods_agree_on_every_graph_up_to_seven_vertices(part):
    for graph in atlas()[part::4]:
        assert cops_win(graph, 2) == entanglement_two(graph) == checked_decision(graph, 2) == three_conditions(graph)
        assert cops_win(graph, 1) == checked_decision(graph, 1)
        assert cops_win(graph, 0) == checked_decision(graph, 0)


def test_the_choice_of_dead_points_works_in_every_numbering():
    rng = random.Random(0)
    for graph in atlas():
        if graph.number_of_edges() <= 10:
            for _ in range(3):
                shuffled = ent.Graph.from_edges(graph.edges, vertices=rng.sample(list(graph), len(graph)))
                assert checked_decision(shuffled, 2) == three_conditions(graph)


@pytest.mark.parametrize("seed", range(4))
def test_molecule_trees_with_an_edge_added_or_removed(seed):
    rng = random.Random(seed)
    kinds = set()
    for _ in range(100):
        graph = nx.Graph(ent.generate("zeta2", rng.randint(8, 120), seed=rng.getrandbits(32)).edges())
        assert checked_decision(graph, 2)
        graph.remove_edge(*rng.choice(list(graph.edges)))
        assert checked_decision(graph, 2)
        start = rng.choice([v for v in graph if graph.degree[v]])
        graph.add_edge(start, rng.choice(list(nx.single_source_shortest_path(graph, start, rng.randint(2, 4)))[1:]))
        assert checked_decision(graph, 2) == entanglement_two(graph) == three_conditions(graph)
        kinds.add(getattr(ent.decide(graph, 2).certificate.lower_proof, "kind", "yes"))
    assert kinds == {"yes", "long-cycle", "3C", "AC"}


def test_superstructure_matches_networkx():
    for graph in atlas():
        found = superstructure(graph)
        expected = [*nx.biconnected_components(graph), *({v} for v in nx.isolates(graph))]
        assert sorted(map(sorted, found.components)) == sorted(map(sorted, expected))
        assert found.articulation_points == set(nx.articulation_points(graph))
        forest = found.forest
        assert forest.vertex_count - forest.edge_count == nx.number_connected_components(graph)


def test_the_molecules_are_the_biconnected_components():
    for graph in filter(entanglement_two, atlas()):
        molecules = ent.decide(graph, 2).certificate.upper_proof.molecules
        found = sorted(sorted([a, b, *dead]) for a, b, dead, _ in molecules)
        assert found == sorted(map(sorted, nx.biconnected_components(graph)))
        assert all(graph.has_edge(a, b) == edge for a, b, _, edge in molecules)
        assert list(molecules) == [molecules[i] for i in range(len(molecules))]


def test_the_edge_guard_counts_edges_not_arcs():
    assert entanglement_two(ent.generate("molecule", 4))


def test_the_readable_algorithm_refuses_loops():
    with pytest.raises(ent.InvalidInput, match="without loops"):
        entanglement_two([(1, 1)])


def test_a_dense_no_still_names_a_subgraph():
    assert not checked_decision(ent.generate("complete", 300), 2)


def test_the_sentence_for_a_square():
    square = ent.generate("AC")
    assert (
        str(ent.decide(square, 2)) == "no: square a b c d has adjacent vertices a, b of degree above 2. "
        "When 2 cops flank the thief, he can step aside."
    )


LARGE = {"path": 2, "cycle": 3, "star": 1, "molecule": 2}


@pytest.mark.parametrize(("family", "value"), LARGE.items())
def test_a_million_vertices(family, value):
    graph = ent.generate(family, 10**6)
    assert [ent.at_most(graph, k) for k in range(3)] == [value <= k for k in range(3)]
    assert len(str(ent.decide(graph, 2))) < 200


@pytest.mark.parametrize(("family", "value"), LARGE.items())
def test_the_verifier_and_the_readable_algorithm_on_large_graphs(family, value):
    """Both are plain Python, and slow where every edge is a molecule."""
    graph = ent.generate(family, 10**5 if family in ("path", "star") else 10**6)
    lower, upper = ent.verify(graph, ent.decide(graph, 2).certificate.to_json())
    assert upper == 2 if value <= 2 else lower == 3
    assert entanglement_two(graph) == (value <= 2)
