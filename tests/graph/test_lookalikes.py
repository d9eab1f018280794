import re
from types import MappingProxyType

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
import scipy.sparse

import entanglement as ent

pytestmark = pytest.mark.filterwarnings("error")
PAIRS = [(0, 1), (1, 2), (2, 3), (3, 4)]
PATH = ent.Graph.from_edges(PAIRS)
TAILS, HEADS = map(list, zip(*PAIRS, strict=True))
GRID = nx.grid_2d_graph(2, 3)
ARROWS = nx.DiGraph(PAIRS)
RING = [[(v - 1) % 6, (v + 1) % 6] for v in range(6)]
MATRIX = nx.to_numpy_array(nx.Graph(PAIRS), dtype=int)


class Cursor(list):
    column_names = ("source", "target")


@pytest.mark.parametrize(
    "thing",
    [
        pd.DataFrame({"weight": 1.5, "Target": HEADS, "Source": TAILS}),
        pd.DataFrame(PAIRS),
        pd.DataFrame(PAIRS, columns=[("end", 1), ("end", 2)]),
        np.array([TAILS, HEADS]),
        [TAILS, HEADS],
        np.array([(0.5, *pair) for pair in PAIRS], [("weight", float), ("from", int), ("to", int)]),
        np.ma.masked_equal([*PAIRS, (4, -1)], -1),
        [(*pair, 0.5) for pair in PAIRS],
        np.array(PAIRS, float),
        MATRIX,
        MATRIX.tolist(),
    ],
    ids=lambda thing: type(thing).__name__,
)
def test_a_refusal_gives_a_call_that_works(thing):
    with pytest.raises(ent.InvalidInput) as refusal:
        ent.as_graph(thing)
    call = re.search(r"pass (.*?)(, with directed|$)", str(refusal.value))[1]
    names = dict.fromkeys(["table", "rows", "array", "matrix"], thing)
    assert ent.as_graph(eval(call, names | {"Graph": ent.Graph, "numpy": np, "scipy": scipy})) == PATH


@pytest.mark.parametrize(
    ("thing", "advice"),
    [
        (GRID.nodes, "pass the graph itself"),
        (GRID.nodes(data="colour"), "pass the graph itself"),
        (GRID.degree, "pass the graph itself"),
        (ARROWS.in_degree, "pass the graph itself"),
        (GRID.adj[0, 0], "none is another's neighbour"),
        (GRID.adj.items(), "pass the mapping itself"),
        (dict(enumerate(map(tuple, RING))).items(), "pass the mapping itself"),
        (dict(enumerate(RING)).items(), "pass the mapping itself"),
        ([{"source": 0, "target": 1}], "the two ends of each record"),
        (GRID.edges(data=True), "the two ends of each record"),
        (pd.DataFrame(MATRIX), "csr_array"),
        (pd.Series(TAILS), "must be a pair"),
    ],
    ids=lambda value: type(value).__name__,
)
@pytest.mark.parametrize("convert", [ent.as_graph, ent.Graph.from_edges])
def test_what_only_looks_like_pairs_is_refused(thing, advice, convert):
    with pytest.raises(ent.InvalidInput, match=advice):
        convert(thing)


@pytest.mark.parametrize(
    ("thing", "advice"),
    [
        (ARROWS.edges, "directed=True"),
        (ARROWS.in_edges, "directed=True"),
        (ARROWS.out_edges([0, 1]), "directed=True"),
        (nx.MultiDiGraph(PAIRS).edges(), "directed=True"),
        (rustworkx.generators.directed_cycle_graph(3).edge_list(), "directed=True"),
        (np.array([[0, 1], [1, 0]]), "csr_array"),
        ([[0, 1], [1, 1]], "csr_array"),
        ([[0, 5], [7, 0]], "csr_array"),
        (RING, r"dict\(enumerate\(rows\)\)"),
        (pd.Series({"a": ["b", "c"], "b": ["a", "c"], "c": ["a", "b"]}), "to_dict"),
        ({0: (1, 2), 1: (2,)}.items(), "pass the mapping itself"),
        (MappingProxyType(dict.fromkeys(PAIRS, 2.5)), r"list\(mapping\)"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_doubtful_pairs_are_read_as_edges_with_a_warning(thing, advice):
    with pytest.warns(ent.FormatWarning, match=advice) as caught:
        graph = ent.as_graph(thing)
    assert len(caught) == 1
    assert graph == ent.as_graph([tuple(pair) for pair in thing])


@pytest.mark.parametrize("call", [ent.Graph.from_edges, ent.solve, ent.game_page, lambda edges: ent.count([edges])])
def test_a_warning_points_at_the_caller(call):
    with pytest.warns(ent.FormatWarning) as caught:
        call(ARROWS.edges)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    "thing",
    [
        nx.Graph(PAIRS).edges,
        nx.MultiGraph(PAIRS).edges(),
        dict(PAIRS).items(),
        dict.fromkeys(PAIRS).keys(),
        pd.Series(PAIRS),
        pd.Series(map(list, PAIRS)),
        pd.MultiIndex.from_tuples(PAIRS),
        pd.DataFrame(PAIRS).to_numpy(),
        list(pd.DataFrame(PAIRS).itertuples(index=False)),
        list(map(list, PAIRS)),
        set(map(frozenset, PAIRS)),
        Cursor(PAIRS),
    ],
    ids=lambda thing: type(thing).__name__,
)
def test_true_pairs_are_read_without_a_word(thing):
    assert ent.as_graph(thing) == PATH


def test_what_the_caller_has_stated_needs_no_warning():
    assert ent.Graph.from_edges(ARROWS.edges, directed=True) == ent.as_graph(ARROWS)
    assert ent.Graph.from_edges(np.array([[0, 1], [1, 0]])) == ent.as_graph([(0, 1), (1, 0)])
    assert ent.as_graph([[0, 1], [1, 2]]) == ent.generate("path", 3)


def test_a_map_to_parents_in_a_grid_is_edges():
    assert ent.as_graph({(0, 2): (0, 1), (0, 1): (0, 0)}.items()).edge_count == 2


@pytest.mark.parametrize("dtype", [float, "float32", "Int64", "string", "category", object, "datetime64[s]"])
def test_a_missing_value_is_no_vertex(dtype):
    table = pd.DataFrame({"source": [1, 2, 3], "target": [2, None, None]}, dtype=object).astype(dtype)
    with pytest.raises(ent.InvalidInput, match="the edge at index 1 has the missing value"):
        ent.Graph.from_edges(zip(table.source, table.target, strict=True))
    table = table.dropna(subset=["source", "target"])
    assert ent.Graph.from_edges(zip(table.source, table.target, strict=True)).edge_count == 1


@pytest.mark.parametrize("thing", [[(1, pd.NA)], nx.Graph([(1, np.nan)]), np.array([("a", np.nan)], object)])
def test_nor_in_any_other_form(thing):
    with pytest.raises(ent.InvalidInput, match="missing value"):
        ent.as_graph(thing)
