"""The paper's two forests: the derived graph of a decomposition, and the superstructure."""

from collections.abc import Callable

from entanglement.base.errors import InvalidInput
from entanglement.base.text import counted, show_all
from entanglement.certificates import proofs
from entanglement.certificates.explanation import explain
from entanglement.drawing.figures import figure as roles
from entanglement.drawing.figures.excerpts import edges_among, excerpt_note, surroundings
from entanglement.drawing.figures.figure import Figure, LinkStyle, NodeStyle
from entanglement.graph.adapters import as_simple_graph
from entanglement.graph.core import Graph
from entanglement.graph.labels import Label
from entanglement.paper.superstructure import superstructure
from entanglement.structure.recognizer import prove_two

_THROUGH_DEAD = LinkStyle("joined only through dead points", dashed=True, weight=1.6)
_BY_EDGE = LinkStyle("joined by an edge", weight=1.6)
_ARTICULATION = roles.GLUE._replace(meaning="articulation point")
_COMPONENT = NodeStyle("biconnected component, with its vertices", fill=roles.TINTS[0])


def _forest_figure(
    title: str, caption: str, forest: Graph, node: Callable[[Label], tuple[object, NodeStyle]]
) -> Figure:
    shown = surroundings(forest, ())
    figure = Figure(title, [caption, *excerpt_note(forest, len(shown), "the surroundings of its busiest vertex")])
    for v in shown:
        figure.add_node(v, *node(forest.vertices[v]))
    figure.links = dict.fromkeys(edges_among(forest, shown), roles.PLAIN_LINK)
    return figure


def derived_figure(graph: Graph) -> Figure:
    proof = prove_two(as_simple_graph(graph))
    if not isinstance(proof, proofs.Molecules):
        raise InvalidInput(f"the graph has entanglement above 2, so it has no derived forest: {explain(proof)}")
    has_edge = {frozenset((a, b)): edge for a, b, _, edge in proof.molecules}
    dead = {x for molecule in proof.molecules for x in molecule.dead}
    forest = Graph.from_edges((m[:2] for m in proof.molecules), vertices=(v for v in graph.vertices if v not in dead))
    caption = f"One link for each molecule, with {counted(len(dead), 'dead point')} left out. It has no cycle."
    figure = _forest_figure("The derived forest", caption, forest, lambda label: (label, roles.GLUE))
    for u, v in figure.links:
        figure.links[u, v] = (
            _BY_EDGE if has_edge[frozenset((forest.vertices[u], forest.vertices[v]))] else _THROUGH_DEAD
        )
    return figure


def superstructure_figure(graph: Graph) -> Figure:
    structure = superstructure(graph)

    def node(label: Label) -> tuple[object, NodeStyle]:
        assert isinstance(label, tuple)
        if label[0] == "point":
            return label[1], _ARTICULATION
        return show_all(sorted(structure.components[label[1]], key=str)), _COMPONENT

    components = counted(len(structure.components), "biconnected component")
    caption = f"{components}, joined at {counted(len(structure.articulation_points), 'articulation point')}."
    return _forest_figure("The superstructure", caption, structure.forest, node)
