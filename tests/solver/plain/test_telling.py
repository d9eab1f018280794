import json

import networkx as nx
import pytest

import entanglement as ent

CACTUS = nx.Graph(edge for i in range(7) for edge in nx.utils.pairwise([2 * i, *range(4 * i + 1, 4 * i + 5)], True))


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (ent.generate("torus", 6, 6), "6 rows and 6 columns cross"),
        (CACTUS, "hang together like a tree"),
        (nx.disjoint_union(CACTUS, nx.path_graph(3)), "hang together like a tree"),
        (nx.ladder_graph(10), "close a gate further on"),
    ],
)
def test_words_and_pictures_are_plain_while_version_1_is_stored(graph, words):
    solution = ent.solve(graph)
    assert words in str(solution) and "table" not in str(solution)
    assert any(words in panel.caption[0] for panel in ent.draw(graph, solution)._figure.panels)
    assert words in f"{ent.decide(graph, solution.upper)} {ent.decide(graph, solution.upper - 1)}"
    assert ent.verify(graph, solution._plainest) == (solution.lower, solution.upper)
    assert json.loads(solution.certificate.to_json())["version"] == 1


def test_a_certificate_is_drawn_as_it_is():
    torus = ent.generate("torus", 4, 4)
    caption = ent.draw(torus, ent.solve(torus).certificate)._figure.panels[0].caption[0]
    assert caption.startswith("An exhaustive search") and "critical" not in caption
