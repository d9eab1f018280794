"""What is drawn of a graph that is too large to draw whole is checked against the graph, by NetworkX."""

from itertools import combinations
from random import Random

import networkx as nx
import pygraphviz
import pytest

import entanglement as ent
from entanglement.certificates import proofs
from entanglement.drawing.figures import cross_figures, escape_panels
from entanglement.drawing.figures.paths import shortened
from entanglement.drawing.layout.panels import layouts_of


def subdivided(graph, seed):
    """Arcs become paths, and a tail that lies on no cycle is added."""
    rng, longer = Random(seed), type(graph)()
    for u, v in graph.edges:
        nx.add_path(longer, [u, *(f"{u}-{v}.{i}" for i in range(rng.randrange(2, 6))), v])
    nx.add_path(longer, [0, *range(100, 130)])
    return nx.convert_node_labels_to_integers(longer)


LARGE = [subdivided(nx.complete_graph(4, nx.DiGraph), 0), subdivided(nx.complete_graph(5), 1)]


def overlap(first, second):
    return all(
        first.top_left[i] < second.bottom_right[i] and second.top_left[i] < first.bottom_right[i] for i in (0, 1)
    )


@pytest.mark.parametrize("graph", LARGE)
def test_each_branch_set_is_a_cluster_placed_as_in_the_core(graph):
    panel = ent.draw(graph)._figure.panels[0]
    frame_of = {v: i for i, frame in enumerate(panel.frames) for v in frame.nodes}
    assert frame_of.keys() == panel.nodes.keys() and len(panel.nodes) < len(graph) - 30
    for (u, v), style in panel.links.items():
        assert nx.has_path(graph, u, v) and frame_of[u] == frame_of[v] if style.dashed else graph.has_edge(u, v)
    assert set(panel.inset.links) <= {panel.inset.key(frame_of[u], frame_of[v]) for u, v in panel.links}
    (layout,) = layouts_of([panel])
    assert not any(overlap(*pair) for pair in combinations(layout.boxes, 2))
    assert min(layout.boxes, key=lambda box: box.top_left[1] + box.bottom_right[1]).frame.title == "A"


def check_frames(graph, frames):
    pieces = [piece for piece in nx.strongly_connected_components(graph) if graph.subgraph(piece).number_of_edges()]
    for frame in frames:
        if frame.nodes:
            (piece,) = (piece for piece in pieces if frame.nodes[0] in piece)
            assert frame.title.startswith(f"{len(piece)} vert") and piece >= set(frame.nodes)
            check_frames(graph.subgraph(piece - set(frame.nodes)), frame.inner)
    left_out = [int(frame.title.split()[0]) - 1 for frame in frames if "more piece" in frame.title]
    assert len(frames) + sum(left_out) == len(pieces)


@pytest.mark.parametrize("seed", range(6))
def test_the_plan_is_drawn_as_nested_strong_components(seed):
    graph = nx.gnm_random_graph(60, 80 + 12 * seed, seed, directed=True)
    picture = ent.draw(graph, ent.decide(graph, 12))
    (panel,) = picture._figure.panels
    check_frames(graph, panel.frames)
    assert all(graph.has_edge(*link) for link, style in panel.links.items() if not style.dashed)
    (layout,) = layouts_of([panel])
    for box in layout.boxes:
        assert not any(
            overlap(*pair) for pair in combinations([b for b in layout.boxes if b.frame in box.frame.inner], 2)
        )
    assert pygraphviz.AGraph(string=picture.render("dot").decode()).subgraphs()


def test_rows_and_columns_are_drawn_as_a_grid():
    panel = ent.draw(ent.generate("torus", 9, 9))._figure.panels[0]
    crossings = {
        panel.cells[v]: int(label) for v, (label, style) in panel.nodes.items() if style == cross_figures.SHARED
    }
    assert sorted(crossings.values()) == list(range(81))
    assert {crossings[1, j] for j in range(1, 10)} in (set(range(9)), set(range(0, 81, 9)))


@pytest.mark.parametrize("rungs", [10, 40])
def test_each_gate_of_a_ladder_cuts_it(rungs):
    ladder = nx.ladder_graph(rungs)
    (panel,) = ent.draw(ladder, ent.decide(ladder, 4))._figure.panels
    assert len(panel.nodes) <= 20
    for number in "123":
        gate = {v for v, badge in panel.badges.items() if badge.text == number}
        assert not nx.is_connected(ladder.subgraph(set(ladder) - gate))


def test_a_dense_core_is_a_table():
    core = proofs.Core(14, [(v,) for v in range(15)], [[w for w in range(15) if w != v] for v in range(15)], [()] * 15)
    (panel,) = ent.draw(nx.complete_graph(25), ent.Certificate(core))._figure.panels
    assert {cell for cell in panel.cells.values() if all(cell)} == {
        (i + 1, j + 1) for i in range(15) for j in core.successors[i]
    }


def test_a_search_on_the_whole_graph_shows_a_route():
    torus = ent.generate("torus", 3, 5)
    panel = ent.draw(torus, ent.decide(torus, 3))._figure.panels[0]
    route = nx.DiGraph(link for link, style in panel.links.items() if style == escape_panels.RUN_LINK)
    assert len(route) > 3 and nx.is_strongly_connected(route)


@pytest.mark.parametrize("directed", [False, True])
def test_a_long_cycle_keeps_its_shape(directed):
    assert shortened(proofs.around(range(50)), directed) == {(0, 1): False, (1, 2): False, (2, 3): False, (3, 0): True}
