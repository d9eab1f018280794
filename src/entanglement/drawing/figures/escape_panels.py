"""The panel that shows why one cop fewer fails."""

from entanglement.base.text import counted, show
from entanglement.certificates import proofs
from entanglement.certificates.explanation import explain
from entanglement.certificates.verify.board import Board
from entanglement.drawing.figures import figure as roles
from entanglement.drawing.figures.branch_figures import add_branches
from entanglement.drawing.figures.chases import endless_run
from entanglement.drawing.figures.cross_figures import add_crosses
from entanglement.drawing.figures.excerpts import MOST_IN_FOCUS, excerpt_note, is_small
from entanglement.drawing.figures.figure import Figure, LinkStyle, sentence
from entanglement.drawing.figures.paths import shortened
from entanglement.drawing.figures.proof_figures import add_escape_and_cops, thiefs_ground
from entanglement.graph.core import Graph

RUN_LINK = LinkStyle("his route in one play", roles.RUST, 2.6)
_MOST_MOVES_LISTED = 16


def escape_panel(graph: Graph, board: Board, proof: proofs.LowerProof) -> Figure:
    title = f"Why {counted(proof.bound - 1, 'cop')} fail{'s' * (proof.bound == 2)}"
    if proof.bound == 1:
        title = "Why a cop is needed"
    figure = Figure(title, [sentence(explain(proof, graph))], graph.directed)
    match proof:
        case proofs.Core():
            branches = [list(map(board.vertex, branch)) for branch in proof.branches]
            arcs = {(i, j) for i, row in enumerate(proof.successors) for j in row}
            add_branches(figure, graph, board, branches, arcs, "core")
            if any(proof.traps) and len(branches) == graph.vertex_count == len(figure.nodes) and not figure.cells:
                _add_run(figure, board, proof)
        case proofs.Crosses():
            add_crosses(figure, graph, board, proof)
        case _ if is_small(graph):
            add_escape_and_cops(figure, graph, board, proof, None)
        case _:
            _add_witness_alone(figure, graph, board, proof)
    return figure


def _add_witness_alone(figure: Figure, graph: Graph, board: Board, proof: proofs.LowerProof) -> None:
    ground, ways = thiefs_ground(graph, board, proof)
    named = [proof.first[0], proof.second[0]] if isinstance(proof, proofs.TwoCycles) else []
    kept = [next(iter(ground)), *map(board.vertex, named)]
    links = shortened(dict.fromkeys(figure.key(u, v) for u, v in ways), graph.directed, kept)
    needed = {v for link in links for v in link}
    shown = [v for v in ground if v in needed][:MOST_IN_FOCUS]
    for v in shown:
        figure.add_node(v, board.labels[v], ground[v])
    for (u, v), is_path in links.items():
        if u in figure.nodes and v in figure.nodes:
            figure.links[figure.key(u, v)] = roles.PATH_LINK if is_path else roles.THIEF_LINK
    figure.caption += excerpt_note(graph, len(shown), "a part of " * (len(shown) < len(ground)) + "the witness")


def _add_run(figure: Figure, board: Board, proof: proofs.Core) -> None:
    """A search on the whole graph singles out nothing, so one play stands for it."""
    route = endless_run(board, proof)
    for v in route:
        figure.add_node(v, board.labels[v], roles.THIEF._replace(meaning=""))
    ways = {figure.key(u, v) for u, v in zip(route, route[1:] + route[:1], strict=True)}
    figure.links = {link: RUN_LINK if link in ways else roles.QUIET_LINK for link in figure.links}
    listed = ", ".join(show(board.labels[v]) for v in route[:_MOST_MOVES_LISTED])
    figure.caption.append(
        "As an example, let the cops land in every round, each in his turn. "
        f"The thief then repeats this route for ever: {listed}{', ..' * (len(route) > _MOST_MOVES_LISTED)}."
    )
