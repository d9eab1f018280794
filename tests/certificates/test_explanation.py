"""Every name that an explanation uses is checked against the graph, by NetworkX."""

import re
from collections import Counter
from random import Random

import networkx as nx
import pytest

import entanglement as ent
from entanglement.base.audience import Audience, addressing
from entanglement.certificates import proofs
from entanglement.certificates.explanation import explain
from entanglement.graph.lazy import LazyTuple


def seeded_graph(seed):
    rng = Random(seed)
    size, directed = rng.randint(4, 13), seed % 2
    graph = nx.gnp_random_graph(size, rng.choice((0.2, 0.3, 0.45, 0.7, 0.95)), seed, directed)
    graph.add_edges_from((v, v) for v in range(size) if rng.random() < (0, 0, 0.3, 0.9)[seed // 2 % 4])
    return graph


def contracted(graph, branches):
    """Each branch is connected, and becomes one vertex. It has a loop if a thief can stay in it."""
    branch_of = {v: i for i, branch in enumerate(branches) for v in branch}
    assert len(branch_of) == sum(map(len, branches))
    minor = type(graph)()
    minor.add_edges_from((branch_of[u], branch_of[v]) for u, v in graph.subgraph(branch_of).edges)
    for i, branch in enumerate(branches):
        inside = graph.subgraph(branch).to_directed()
        assert nx.is_weakly_connected(inside)
        if minor.has_edge(i, i) and nx.is_directed_acyclic_graph(inside):
            minor.remove_edge(i, i)
    return minor


def check_lower(graph, proof, text):
    minor, size = contracted(graph, proof.branches), len(proof.branches)
    without_loops = min(len(set(minor[v]) - {v}) for v in minor)
    with_loops = min(len(minor[v]) for v in minor)
    singles = all(len(branch) == 1 for branch in proof.branches)
    claims = {
        r"form a clique K(\d+)": lambda n: singles and size == n == without_loops + 1,
        r"form a complete digraph": lambda: singles and size == without_loops + 1,
        r"contracts to K(\d+)": lambda n: size == n == without_loops + 1,
        r"contracts to a complete digraph on (\d+)": lambda n: size == n == without_loops + 1,
        r"inside each|a loop at each": lambda: nx.number_of_selfloops(minor) == size,
        r"the graph contracts": lambda: sum(map(len, proof.branches)) == len(graph),
        r"every vertex has (?:out-)?degree at least (\d+)": lambda d: min(len(graph[v]) for v in graph) >= d,
        r"at least (\d+) of them\.": lambda d: without_loops >= d,
        r"always has (\d+) ways": lambda d: with_loops >= d == proof.bound,
        r"exhaustive search": lambda: any(proof.traps),
    }
    return check_claims(claims, text)


def rounds_to_delete(digraph, guards):
    """The first guard of each strong component is deleted, until no cycle is left."""
    parts = [digraph.subgraph(part) for part in nx.strongly_connected_components(digraph)]
    return max(
        (
            1 + rounds_to_delete(part.subgraph(set(part) - {next(v for v in guards if v in part)}), guards)
            for part in parts
            if part.number_of_edges()
        ),
        default=0,
    )


def check_upper(graph, proof, text):
    guards = [proof.order[start] for start, _ in proof.guards]
    rest = graph.subgraph(set(graph) - set(guards))
    claims = {
        r"a feedback vertex set": lambda: nx.is_directed_acyclic_graph(rest) and len(guards) == proof.bound,
        r"a vertex cover": lambda: not rest.number_of_edges() and len(guards) == proof.bound,
        r"leaves a forest\.": lambda: nx.is_forest(rest) and len(guards) + 2 == proof.bound,
        r"leaves a forest of molecules": lambda: not nx.is_forest(rest) and ent.entanglement(nx.Graph(rest)) == 2,
        r"cycle rank is at most (\d+)": lambda k: rounds_to_delete(graph, guards) <= k == proof.bound,
        r"tree-depth is at most (\d+)": lambda k: rounds_to_delete(graph.to_directed(), guards) < k,
    }
    return check_claims(claims, text)


def check_claims(claims, text):
    made = {pattern: found for pattern in claims if (found := re.search(pattern, text))}
    for pattern, found in made.items():
        assert claims[pattern](*map(int, found.groups())), (pattern, text)
    return {pattern: pattern in made for pattern in claims}


def test_every_name_is_true_of_the_graph():
    seen = Counter()
    for seed in range(600):
        graph = seeded_graph(seed)
        solution = ent.solve(graph)
        assert ent.verify(graph, solution.certificate) == (solution.lower, solution.upper)
        assert ent.verify(graph, solution._plainest) == (solution.lower, solution.upper)
        lower, upper = solution._plainest.lower_proof, solution._plainest.upper_proof
        lines = str(solution).splitlines()
        if isinstance(lower, proofs.Core):
            seen.update(check_lower(graph, lower, lines[1]))
        if isinstance(upper, proofs.Nesting):
            seen.update(check_upper(graph, upper, lines[-1]))
        foreign = "clique|minor|tree-depth|vertex cover" if graph.is_directed() else "digraph|out-degree|cycle rank"
        assert not re.search(foreign, str(solution))
    assert [pattern for pattern, count in seen.items() if not count] == []


def test_a_minor_of_least_degree_4():
    graph = nx.octahedral_graph()
    successors = [tuple(graph[v]) for v in range(6)]
    graph.remove_edge(0, 1)
    nx.add_path(graph, [0, "x", 1])
    proof = proofs.Core(4, [(0, "x"), *((v,) for v in range(1, 6))], successors, [()] * 6)
    assert ent.verify(graph, ent.Certificate(proof)).lower == 4
    assert "a minor of 6 branch sets (0 x | 1 | 2 | 3 | 4 | 5) has least degree 4." in explain(
        proof, ent.as_graph(graph)
    )


def test_the_petersen_graph():
    text = str(ent.solve(nx.petersen_graph()))
    assert "the graph contracts to K5 with an edge inside each branch set" in text
    assert "deleting 3 vertices (0, 2, 8) leaves a forest." in text


@pytest.mark.parametrize(
    ("audience", "name"), [(Audience.PYTHON, "ent.critical"), (Audience.COMMAND_LINE, "entanglement critical")]
)
def test_a_search_points_to_critical(audience, name):
    solution = ent.solve(nx.ladder_graph(10))
    with addressing(audience):
        assert re.search(f"at least 4: an exhaustive search .* try {name}[.]", str(solution))


class Endless(LazyTuple):
    def __init__(self, item):
        self.item = item

    def __len__(self):
        return 10**9

    def _item(self, index):
        assert index < 2000
        return self.item(index)


@pytest.mark.parametrize(
    "proof",
    [
        proofs.Crosses(3, Endless(lambda _: Endless(int)), Endless(lambda _: Endless(int))),
        proofs.Core(2, [Endless(int)] * 2, [(0, 1)] * 2, [()] * 2),
        proofs.Nesting(5, Endless(int), Endless(lambda i: (i, i + 1))),
        proofs.SparseTable(4, Endless(int), Endless(lambda i: (i,))),
        proofs.GatedTable(4, Endless(int), Endless(lambda i: (i, 1, 2)), Endless(lambda i: (i,))),
        proofs.BlockTree(3, Endless(int), Endless(lambda i: (i + 1, i)), proofs.Molecules(())),
    ],
    ids=lambda proof: proof.kind,
)
def test_a_huge_proof_is_not_read_through(proof):
    assert len(explain(proof)) < 300
