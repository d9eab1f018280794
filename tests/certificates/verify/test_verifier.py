"""One valid certificate of each kind, and one way to break each rule."""

import copy
import itertools
import json
import random

import pytest

import entanglement as ent

from support import least_cops, random_graphs


def graph(text):
    """Edges are pairs of letters; with `>` between the letters, arcs."""
    return ent.Graph.from_edges([(word[0], word[-1]) for word in text.split()], directed=">" in text)


def molecule(a, b, dead="", edge=True):
    return {"a": a, "b": b, "dead": list(dead), "edge": edge}


def proof(kind, bound, **fields):
    return {"kind": kind, "bound": bound} | {k: list(v) if isinstance(v, str) else v for k, v in fields.items()}


def document(argument):
    side = "upper" if argument["kind"].endswith(("molecules", "nesting", "table", "block-tree")) else "lower"
    return {"format": "entanglement-certificate", "version": 3, "lower": None, "upper": None, side: argument}


LOOPED_PAIR = proof("table", 2, vertices="ab", steps=[[0, "2"], [1, "1"], [0, "0"], [1, "0"]])
SPARSE_PAIR = proof("sparse-table", 2, vertices="ab", steps=[[0, 1], [1, 0], [0], [1]])
# The parts b and c hang at a, and d at c. The part e hangs nowhere.
TREE_ARCS = "a>b b>a b>x x>c c>a c>d d>c e>e"
TREE_PARTS = [[0, 0], [1, 0], [2, 0], [3, 2], [4, 4]]
IN_PARTS = proof("nesting", 1, order="abcde", guards=[[0, 1], [2, 3], [4, 5]], blocks=[])
PENTAGON = [[1, 4], [0, 2], [1, 3], [2, 4], [3, 0]]
VALID = {
    "cycle": ("a>b b>c c>a", proof("cycle", 1, cycle="abc")),
    "no-star": ("ab bc cd", proof("no-star", 2, path="abcd")),
    "two-cycles": ("a>a a>b b>b b>a", proof("two-cycles", 2, first="a", second="b", there="ab", back="ba")),
    "detours": (
        "a>b b>c c>a a>x x>c b>a c>b",
        proof("detours", 2, cycle="abc", detours=[list("axc"), list("ba"), list("cb")]),
    ),
    "long-cycle": ("ab bc cd de ea ad", proof("long-cycle", 3, cycle="abcde")),
    "3C": ("ab bc ca ax by cz", proof("3C", 3, cycle="abc", outside="xyz")),
    "AC": ("ab bc cd da ax by", proof("AC", 3, cycle="abcd", outside="xy")),
    "core": (
        "a>b b>c c>d d>e e>a b>a c>b d>c e>d a>x x>e",
        proof(
            "core", 3, branches=[["a"], ["b"], ["c"], ["d"], ["e", "x"]], successors=PENTAGON,
            symmetries=[[1, 2, 3, 4, 0]], traps=[["12"], [], [], [], []],
        ),
    ),
    "molecules": ("ab ac bc bd", proof("molecules", 2, molecules=[molecule("a", "b", "c"), molecule("b", "d")])),
    "table": ("a>a a>x x>b b>b b>a", LOOPED_PAIR),
    "gated-table": (
        "a>b b>a b>c c>b c>d d>c",
        proof("gated-table", 2, vertices="abcd", gates=[[1, 0], [2, 1], [3, 2]], steps=[[0], [1], [2], [3]]),
    ),
    "sparse-table": ("a>a a>x x>b b>b b>a", SPARSE_PAIR),
    "block-tree": (TREE_ARCS, proof("block-tree", 2, vertices="abcde", parts=TREE_PARTS, inner=IN_PARTS)),
    "nesting": ("a>b b>c c>b c>a c>d", proof("nesting", 2, order="abcd", guards=[[0, 3], [1, 3]], blocks=[])),
    "subproof": (
        "ga gb aa ab bb",
        proof("nesting", 3, order="gab", guards=[[0, 3]], blocks=[{"start": 1, "end": 3, "proof": LOOPED_PAIR}]),
    ),
}  # fmt: skip

STRAY = proof("molecules", 2, molecules=[molecule("g", "a")])
BROKEN = [
    ("cycle", {"cycle": ["a", "b", "q"]}, "no vertex q"),
    ("cycle", {"cycle": ["a", "c", "b"]}, "no edge from a to c"),
    ("cycle", {"cycle": ["a", "b"]}, "no edge from b to a"),
    ("cycle", {"cycle": []}, "a cycle is empty"),
    ("cycle", {"bound": 2}, "gives the bound 1, not 2"),
    ("no-star", {"path": list("abc")}, "three edges"),
    ("no-star", {"path": list("abcb")}, "b appears twice"),
    ("no-star", {"path": list("babc")}, "b appears twice"),
    ("no-star", {"graph": "a>b b>c c>d"}, "no edge from d to c"),
    ("two-cycles", {"second": ["a"]}, "share a vertex"),
    ("two-cycles", {"there": ["a"]}, "needs two ends"),
    ("two-cycles", {"there": ["b", "b"]}, "from the first cycle"),
    ("two-cycles", {"back": ["b", "b"]}, "from the second cycle"),
    ("detours", {"detours": [list("ba"), list("cb")]}, "no detour passes b by"),
    ("detours", {"detours": [list("ax")]}, "start and end on the cycle"),
    ("detours", {"detours": [list("abc")]}, "touches the cycle"),
    ("long-cycle", {"cycle": list("abcd")}, "needs five vertices"),
    ("long-cycle", {"cycle": list("adabcd")}, "a appears twice"),
    ("long-cycle", {"graph": "a>b b>c c>d d>e e>a"}, "no edge from a to e"),
    ("3C", {"cycle": list("abcx")}, "needs 3 vertices"),
    ("3C", {"outside": list("xy")}, "needs 3 outside"),
    ("3C", {"outside": list("byz")}, "b is not outside"),
    ("AC", {"outside": list("yx")}, "no edge from a to y"),
    ("core", {"bound": 4}, "can corner the thief"),
    ("core", {"bound": 6}, "cannot give the bound"),
    ("core", {"traps": [[]] * 5}, "can corner the thief"),
    ("core", {"symmetries": []}, "can corner the thief at b"),
    ("core", {"traps": [["0"]] * 5}, "no safe start"),
    ("core", {"traps": [["20"]] * 5}, "outside the core"),
    ("core", {"traps": []}, "each branch needs"),
    ("core", {"symmetries": [[0, 0, 1, 2, 3]]}, "not a permutation"),
    ("core", {"symmetries": [[1, 0, 2, 3, 4]]}, "does not preserve"),
    ("core", {"successors": [[1, 2, 4], *PENTAGON[1:]]}, "no way to branch 2"),
    ("core", {"successors": [[0, 1, 4], *PENTAGON[1:]]}, "no way to branch 0"),
    ("core", {"branches": [["a"], ["b"], ["c"], ["d"], []]}, "a branch is empty"),
    ("core", {"branches": [["a"], ["b"], ["c"], ["d", "e"], ["e", "x"]]}, "e appears twice"),
    ("core", {"branches": [["a", "x"], ["b"], ["c"], ["d"], ["e"]]}, "has a path to that root"),
    ("core", {"graph": "a>b b>c c>d d>e x>a b>a c>b d>c e>d a>x x>e"}, "branch of e has no way to branch 0"),
    ("molecules", {"molecules": [molecule(*pair) for pair in ("ab", "bc", "ca", "bd")]}, "closes a cycle"),
    ("molecules", {"molecules": [molecule("a", "a")]}, "closes a cycle"),
    ("molecules", {"molecules": [molecule("a", "b", "cc")]}, "dead point twice"),
    (
        "molecules",
        {"molecules": [molecule("a", "c", "b"), molecule("b", "d")]},
        "both a dead point and a glue",
    ),
    (
        "molecules",
        {"molecules": [molecule("a", "b", "c", False), molecule("b", "d")]},
        "a to b is in no molecule",
    ),
    ("molecules", {"graph": "ab ac bc bd cd"}, "c to d is in no molecule"),
    ("molecules", {"graph": "ab ac bc bd dd"}, "d to d is in no molecule"),
    ("table", {"bound": 1}, "after step 0 the thief goes from a to a"),
    ("table", {"steps": [[0, "0"], [1, "0"]]}, "after step 0 the thief goes from a to b"),
    ("table", {"steps": LOOPED_PAIR["steps"][:3]}, "starts at b"),
    ("table", {"bound": 1, "steps": [[0, "3"]]}, "keeps more than 1"),
    ("table", {"steps": [[2, "0"]]}, "outside the table"),
    ("table", {"steps": [[0, "4"]]}, "outside the table"),
    ("table", {"graph": "a>a a>x x>b b>b b>a x>x"}, "through x avoids the table"),
    ("gated-table", {"bound": 1}, "after step 0 the thief goes from a to b"),
    ("gated-table", {"bound": 0}, "a gate has more than 0 cops"),
    ("gated-table", {"gates": [[1, 0], [2, 1], [3, 1, 2]]}, "after step 0 the thief goes from a to b"),
    ("gated-table", {"gates": [[1, 0], [2, 1]]}, "after step 2 the thief goes from c to d"),
    ("gated-table", {"gates": [[1, 2]]}, "gate 0 does not cut b off"),
    ("gated-table", {"gates": [[0, 1]]}, "gate 0 does not cut a off"),
    ("gated-table", {"gates": [[1, 1]]}, "gate 0 does not cut b off"),
    ("gated-table", {"gates": [[1]]}, "gate 0 does not cut b off"),
    ("gated-table", {"gates": [[1, 4]]}, "outside the table"),
    ("gated-table", {"gates": [[3, 2, 1]]}, "gate 0 are not in increasing order"),
    ("gated-table", {"graph": "a>b b>a b>c c>b c>d d>c d>a"}, "gate 1 does not cut c off"),
    ("gated-table", {"graph": "a>b b>a b>c c>d d>c"}, "c has no way to the root a"),
    ("gated-table", {"steps": [[0], [1], [2]]}, "starts at d"),
    ("gated-table", {"vertices": []}, "needs a root"),
    ("sparse-table", {"bound": 1}, "after step 0 the thief goes from a to a"),
    ("sparse-table", {"steps": [[0], [1]]}, "after step 0 the thief goes from a to b"),
    ("sparse-table", {"steps": [[0, 1], [0], [1, 0], [1]]}, "after step 1 the thief goes from a to b"),
    ("sparse-table", {"steps": SPARSE_PAIR["steps"][:3]}, "starts at b"),
    ("sparse-table", {"bound": 1, "steps": [[0, 0, 1]]}, "keeps more than 1"),
    ("sparse-table", {"steps": [[0, 1, 0]]}, "not in increasing order"),
    ("sparse-table", {"steps": [[0, 1, 1]]}, "not in increasing order"),
    ("sparse-table", {"steps": [[]]}, "step 0 is empty"),
    ("sparse-table", {"steps": [[2]]}, "outside the table"),
    ("sparse-table", {"steps": [[0, 2]]}, "outside the table"),
    ("sparse-table", {"steps": [[0, True]]}, "expected a whole number"),
    ("sparse-table", {"steps": [[0, -1]]}, "expected a whole number"),
    ("sparse-table", {"steps": [0]}, "expected a list"),
    ("sparse-table", {"vertices": list("aba")}, "a appears twice"),
    ("sparse-table", {"graph": "a>a a>x x>b b>b b>a x>x"}, "through x avoids the table"),
    ("block-tree", {"bound": 1}, "needs 2 cops, not 1"),
    ("block-tree", {"vertices": list("abcda")}, "a appears twice"),
    ("block-tree", {"graph": TREE_ARCS + " x>x"}, "through x avoids the block tree"),
    ("block-tree", {"parts": []}, "must start at 0"),
    ("block-tree", {"parts": TREE_PARTS[1:]}, "must start at 0"),
    ("block-tree", {"parts": [[0, 0], [2, 0], [1, 0]]}, "2..1 is empty or misplaced"),
    ("block-tree", {"parts": [*TREE_PARTS, [5, 0]]}, "5..5 is empty or misplaced"),
    ("block-tree", {"parts": [[0, 0], [2**31 - 1, 0]]}, "misplaced"),
    ("block-tree", {"parts": [[0, 1], *TREE_PARTS[1:]]}, "not in an earlier part"),
    ("block-tree", {"graph": TREE_ARCS + " c>b"}, "from c to b, in another part"),
    ("block-tree", {"graph": TREE_ARCS + " x>d"}, "from b to d, in another part"),
    ("block-tree", {"graph": TREE_ARCS + " d>a"}, "from d to a, in another part"),
    ("block-tree", {"graph": TREE_ARCS + " a>e"}, "from a to e, in another part"),
    ("block-tree", {"graph": TREE_ARCS + " d>d"}, "from d back to d"),
    ("block-tree", {"inner": IN_PARTS | {"guards": [[0, 1], [4, 5]]}}, "from c back to c"),
    ("block-tree", {"inner": IN_PARTS | {"order": list("abcdex")}}, "x lies outside the scope"),
    ("block-tree", {"inner": IN_PARTS | {"order": list("abcd")}}, "e is missing"),
    ("block-tree", {"inner": None}, "expected an object"),
    ("nesting", {"bound": 1}, "needs 2 cops"),
    ("nesting", {"order": list("abc")}, "d is missing"),
    ("nesting", {"order": list("abcc")}, "c appears twice"),
    ("nesting", {"guards": [[0, 3]]}, "from c back to b"),
    ("nesting", {"guards": [[0, 2], [1, 2]]}, "no cop watches"),
    ("nesting", {"guards": [[0, 3], [1, 4]]}, "crosses the end"),
    ("nesting", {"guards": [[0, 5]]}, "misplaced"),
    ("nesting", {"guards": [[0, 3], [0, 3]]}, "misplaced"),
    ("nesting", {"graph": "a>b b>c c>b c>a c>d d>d"}, "from d back to d"),
    ("subproof", {"blocks": [{"start": 2, "end": 3, "proof": SPARSE_PAIR}]}, "a lies outside the scope"),
    ("subproof", {"bound": 2}, "needs 3 cops"),
    ("subproof", {"guards": [[0, 3], [2, 3]], "bound": 9}, "misplaced"),
    ("subproof", {"blocks": [{"start": 2, "end": 3, "proof": LOOPED_PAIR}]}, "outside the scope"),
    ("subproof", {"blocks": [{"start": 1, "end": 3, "proof": STRAY}]}, "g lies outside the scope"),
]


@pytest.mark.parametrize("name", VALID)
def test_valid(name):
    edges, argument = VALID[name]
    lower, upper = ent.verify(graph(edges), document(argument))
    assert (lower if document(argument)["lower"] else upper) == argument["bound"]
    assert lower <= least_cops(graph(edges)) <= upper


@pytest.mark.parametrize(("name", "change", "failure"), BROKEN)
def test_broken(name, change, failure):
    edges, argument = VALID[name]
    with pytest.raises(ent.InvalidCertificate, match=failure):
        ent.verify(graph(change.get("graph", edges)), document(argument | change))


def test_a_certificate_holds_on_every_graph_where_its_argument_does():
    assert ent.verify(graph("ab bc cd de ea ac eq"), document(VALID["long-cycle"][1])).lower == 3
    assert ent.verify(graph("ac bc bd"), document(VALID["molecules"][1])).upper == 2


def test_an_id_may_be_a_number_in_one_file_and_text_in_another():
    numbers, names = [(1, 2), (2, 3)], [("1", "2"), ("2", "3")]
    assert ent.verify(names, ent.solve(numbers).certificate) == (1, 1)
    assert ent.verify(numbers, ent.solve(names).certificate) == (1, 1)


def test_a_proof_on_the_wrong_side_is_refused():
    certificate = ent.solve(graph("ab")).certificate
    for swapped in (ent.Certificate(certificate.upper_proof), ent.Certificate(None, certificate.lower_proof)):
        with pytest.raises(ent.InvalidCertificate, match="is not a"):
            ent.verify(graph("ab"), swapped)


def places(value):
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(item, dict | list):
            yield from places(item)


def test_whatever_is_accepted_is_true():
    """Change the certificate or the graph at random: the verifier refuses, or its bounds hold."""
    rng = random.Random(0)
    accepted = refused = 0
    for original in random_graphs(5, 150, 6):
        stored = json.loads(ent.solve(original).certificate.to_json())
        pairs = list(itertools.product(original.vertices, repeat=2))
        for _ in range(12):
            other, changed = original, copy.deepcopy(stored)
            if rng.random() < 0.3:
                edges = set(original.edges()) ^ {rng.choice(pairs)}
                other = ent.Graph.from_edges(edges, original.directed, original.vertices)
            else:
                parent, key = rng.choice(list(places(changed)))
                parent[key] = rng.choice([0, 1, 2, 3, 4, "0", "3", None, [], True, -1, 1.5, {}])
            try:
                lower, upper = ent.verify(other, changed)
            except ent.InvalidCertificate:
                refused += 1
            else:
                accepted += 1
                assert lower <= ent.entanglement(other) <= upper
    assert min(accepted, refused) > 100
