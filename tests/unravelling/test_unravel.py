import json
import re
from functools import cache
from itertools import pairwise
from types import SimpleNamespace

import networkx as nx
import pytest

import entanglement as ent

from support import ROOT, random_graphs, run, solved_random_graphs
from upper_proofs import proved_graphs, queue_proof


def feedback(tree):
    """By the definition, from the edges alone."""
    down = nx.DiGraph(tree.tree_edges)
    down.add_node(0)
    assert nx.is_arborescence(down)
    parent = {child: node for node, child in tree.tree_edges}
    receiving = {node: set() for node in down}
    for node, target in tree.back_edges:
        receiving[node].add(target)
        while node != target:
            node = parent[node]
            receiving[node].add(target)
    return max(map(len, receiving.values()))


def remembering(meaning):
    known = cache(lambda items: meaning(dict(items)))
    return lambda env: known(frozenset((name, frozenset(value)) for name, value in env.items()))


def holds_at(text, graph):
    """A model checker for the printed formula or equations: the vertices at which they are true."""
    tokens, named = [], {}
    vertices, following = set(graph.vertices), {v: set(graph.successors(v)) for v in graph.vertices}

    def diamond(target):
        return {v for v in vertices if following[v] & target}

    def box(target):
        return {v for v in vertices if following[v] <= target}

    def chain(operator, operand):
        parts = [operand()]
        while tokens and tokens[-1] == operator:
            tokens.pop()
            parts.append(operand())
        return parts

    def disjunction():
        terms = chain("∨", lambda: chain("∧", atom))
        return lambda env: set().union(*(vertices.intersection(*(f(env) for f in term)) for term in terms))

    def atom():
        token = tokens.pop()
        if token == "ν":
            name, _, body = tokens.pop(), tokens.pop(), disjunction()

            def greatest(env):
                value = vertices
                while (smaller := body(env | {name: value})) != value:
                    value = smaller
                return value

            return remembering(greatest)
        if token == "∇":
            _, parts, _ = tokens.pop(), [] if tokens[-1] == "}" else chain(",", disjunction), tokens.pop()
            return lambda env: box(set().union(*(sets := [f(env) for f in parts]))).intersection(*map(diamond, sets))
        if token == "(":
            inner, _ = disjunction(), tokens.pop()
            return inner
        if token[0] == "F":
            return named[token]
        if token in "◇□":
            inner = atom()
            return lambda env: (diamond if token == "◇" else box)(inner(env))
        return lambda env: env[token] if token[0] == "X" else {v for v in vertices if f'"{v}"' == token}

    for line in reversed(text.splitlines()):
        name, _, formula = line.rpartition(" = ")
        tokens += re.findall(r'"[^"]*"|[XF]\d+|\S', formula)[::-1]
        meaning = named[name] = remembering(disjunction())
        assert not tokens
    return meaning({})


def bisimilar_to(graph, start, other):
    pairs = {(u, v) for u in graph.vertices for v in other.vertices}
    while True:
        kept = {
            (u, v)
            for u, v in pairs
            if all(any((a, b) in pairs for b in other.successors(v)) for a in graph.successors(u))
            and all(any((a, b) in pairs for a in graph.successors(u)) for b in other.successors(v))
        }
        if kept == pairs:
            return {v for u, v in pairs if u == start}
        pairs = kept


def test_the_feedback_at_the_worst_start_is_the_entanglement():
    for graph, value in solved_random_graphs(2):
        trees = [ent.unravel(graph, start) for start in graph.vertices]
        assert max(tree.feedback for tree in trees) == value
        for start, tree in zip(graph.vertices, trees, strict=True):
            assert tree.feedback == feedback(tree) <= tree.cops
            assert tree.exact and tree.vertices[0] == start
            assert len(set(re.findall(r"X\d+", tree.formula()))) <= tree.cops
            copies = [(node, tree.vertices[to]) for node, to in tree.tree_edges + tree.back_edges]
            assert sorted(copies) == [(node, w) for node, v in enumerate(tree.vertices) for w in graph.successors(v)]


def test_the_formula_holds_exactly_at_bisimilar_vertices():
    graphs = random_graphs(4, 90, 5, directed=True)
    seen = set()
    for graph, stranger in pairwise(graphs):
        tree = ent.unravel(graph, 0)
        doubled = [((u, side), (v, 1 - side)) for u, v in graph.edges() for side in (0, 1)]
        cover = ent.Graph.from_edges(doubled, True, [(0, 0)])
        for other in (graph, cover, stranger):
            expected = bisimilar_to(graph, 0, other)
            assert holds_at(tree.formula(), other) == expected
            seen.add(bool(expected))
        assert (0, 0) in holds_at(tree.formula(), cover)
        assert holds_at(tree.formula(labels=True), graph) == {0}
        if len(tree.vertices) < 12:
            assert holds_at(tree.formula(expand=True), graph) == bisimilar_to(graph, 0, graph)
    assert seen == {True, False}


def test_the_equations_hold_exactly_at_bisimilar_vertices():
    most_lines = 0
    for graph, stranger in pairwise(random_graphs(4, 90, 5, directed=True)):
        system = ent.unravel(graph, 0, equations=True)
        text = system.formula()
        doubled = [((u, side), (v, 1 - side)) for u, v in graph.edges() for side in (0, 1)]
        for other in (graph, ent.Graph.from_edges(doubled, True, [(0, 0)]), stranger):
            assert holds_at(text, other) == bisimilar_to(graph, 0, other)
        assert holds_at(system.formula(labels=True), graph) == {0}
        if len(text) < 60:
            assert holds_at(system.formula(expand=True), graph) == bisimilar_to(graph, 0, graph)
        assert system.feedback <= len(set(re.findall(r"X\d+", text))) <= system.cops == ent.unravel(graph, 0).cops
        names, bodies = zip(*(line.split(" = ") for line in text.splitlines()), strict=True)
        assert len(set(bodies)) == len(bodies)
        assert all(re.findall(r"F\d+", text).count(name) > 2 for name in names[1:])
        most_lines = max(most_lines, len(names))
    assert most_lines > 3


def test_equations_stay_short_where_the_tree_is_refused():
    diamonds = [(v, (top + 3) % 90) for top in range(0, 90, 3) for v in (top + 1, top + 2)]
    graph = ent.Graph.from_edges([*((v - v % 3, v) for v, _ in diamonds), *diamonds], directed=True)
    with pytest.raises(ent.TooLarge, match="equations=True"):
        ent.unravel(graph, 0, max_size=5000)
    assert len(ent.unravel(graph, 0, equations=True, max_size=5000).formula(labels=True, expand=True)) < 10_000
    with pytest.raises(ent.TooLarge, match="more than 50 parts"):
        ent.unravel(graph, 0, equations=True, max_size=50)


def test_a_long_formula_points_to_the_equations():
    torus = run("generate", "torus", 4, 4).stdout
    plain, short = run("unravel", "-", stdin=torus), run("unravel", "-", "--equations", "--json", stdin=torus)
    assert "--equations" in plain.err and not short.err
    assert json.loads(short.out)["formula"].startswith("F0 = ")


def test_deep_trees_need_no_recursion_and_expansion_is_refused():
    tree = ent.unravel(ent.generate("path", 50_000), 0)
    assert (tree.feedback, tree.formula().count("∇")) == (2, 50_000)
    with pytest.raises(ent.TooLarge, match="characters"):
        tree.formula(expand=True)
    assert ent.unravel(ent.generate("path", 5000), 0, equations=True).formula().count("∇") >= 5000


def test_an_exponential_tree_is_refused():
    with pytest.raises(ent.TooLarge, match="more than 5,000"):
        ent.unravel(ent.generate("complete", 12), 0, max_size=5000)


def unravel_by(monkeypatch, proof, graph, start):
    solution = SimpleNamespace(certificate=ent.Certificate(None, proof), upper=proof.bound, exact=False)
    monkeypatch.setattr("entanglement.unravelling.tree.solve", lambda *_, **limits: solution)
    return ent.unravel(graph, start)


def test_nested_proofs_keep_the_feedback_within_their_bound(monkeypatch):
    for graph, certificate in proved_graphs(1, 400, 6):
        tree = unravel_by(monkeypatch, certificate.upper_proof, graph, 0)
        assert feedback(tree) == tree.feedback <= certificate.upper_proof.bound
        assert 0 in holds_at(tree.formula(), graph)
        system = ent.unravel(graph, 0, equations=True, max_size=10_000)
        assert system.feedback <= system.cops and holds_at(system.formula(labels=True), graph) == {0}


@pytest.mark.parametrize("start", [0, 100, 199])
def test_a_thief_who_climbs_is_not_let_back_down(monkeypatch, start):
    path = ent.generate("path", 200)
    for proof in (queue_proof(200), ent.decide(path, 2).certificate.upper_proof):
        assert len(unravel_by(monkeypatch, proof, path, start).vertices) == 200


def test_an_upper_bound_is_called_one(monkeypatch):
    monkeypatch.setattr("entanglement.solver.runtime.driver.SECONDS_WITHOUT_THREADS", 0)
    monkeypatch.setattr("entanglement.solver.runtime.scheduler.Scheduler.start", lambda *_: None)
    tree = ent.unravel(nx.ladder_graph(4), 0, time_limit=0)
    assert not tree.exact
    assert "an upper bound" in str(tree)
    assert feedback(tree) == tree.feedback <= tree.cops


def test_the_command():
    loops = ROOT / "examples/loops.dot"
    record = json.loads(run("unravel", "--json", loops).out)
    assert (record["start"], record["feedback"], record["cops"], record["exact"]) == ("entry", 2, 2, True)
    assert run("unravel", loops, "--start", "found", "--labels").out.endswith('"found" ∧ ∇{"exit" ∧ ∇{}}\n')
    for arguments, cause in [(["--start", "nowhere"], "no vertex 'nowhere'"), (["--max-size", 3], "more than 3")]:
        refused = run("unravel", loops, *arguments)
        assert refused.returncode == 2
        assert cause in refused.err
