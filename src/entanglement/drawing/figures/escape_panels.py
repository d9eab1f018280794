"""The panel that shows why one cop fewer fails."""

from entanglement.base.text import counted
from entanglement.certificates import proofs
from entanglement.certificates.explanation import explain
from entanglement.certificates.verify.board import Board
from entanglement.drawing.figures import figure as roles
from entanglement.drawing.figures.branch_figures import UNUSED, add_branches
from entanglement.drawing.figures.excerpts import edges_among, excerpt_note, surroundings
from entanglement.drawing.figures.figure import Badge, Figure, LinkStyle, NodeStyle, sentence
from entanglement.drawing.figures.proof_figures import add_escape_and_cops
from entanglement.graph.core import Graph

ROW_LINK = LinkStyle("within a row", roles.RUST, 2.6)
COLUMN_LINK = LinkStyle("within a column", roles.BLUE, 1.6, dashed=True)
LINE = Badge("R1", "names a row (R) or column (C) through this vertex", roles.INK)


def escape_panel(graph: Graph, board: Board, proof: proofs.LowerProof) -> Figure:
    title = f"Why {counted(proof.bound - 1, 'cop')} fail{'s' * (proof.bound == 2)}"
    figure = Figure(title, [sentence(explain(proof, graph))], graph.directed)
    match proof:
        case proofs.Core():
            branches = [list(map(board.vertex, branch)) for branch in proof.branches]
            arcs = {(i, j) for i, row in enumerate(proof.successors) for j in row}
            add_branches(figure, graph, board, branches, arcs, "core")
        case proofs.Crosses():
            _add_crosses(figure, graph, board, proof)
        case _:
            add_escape_and_cops(figure, graph, board, proof, None)
    return figure


def _add_crosses(figure: Figure, graph: Graph, board: Board, proof: proofs.Crosses) -> None:
    shown = surroundings(graph, [board.vertex(proof.rows[0][0])])
    figure.caption += excerpt_note(graph, len(shown), "a part of the rows and columns")
    figure.links = dict.fromkeys(edges_among(graph, shown), roles.QUIET_LINK)
    on_lines: set[int] = set()
    names: dict[int, list[str]] = {}
    for letter, lines, style in (("R", proof.rows, ROW_LINK), ("C", proof.columns, COLUMN_LINK)):
        line_of = {board.vertex(label): i for i, line in enumerate(lines) for label in line}
        on_lines.update(line_of)
        figure.links |= {(u, v): style for u, v in figure.links if u in line_of and line_of[u] == line_of.get(v)}
        for number, line in enumerate(lines, 1):
            names.setdefault(board.vertex(line[0]), []).append(f"{letter}{number}")
    for v in shown:
        figure.add_node(v, board.labels[v], NodeStyle("") if v in on_lines else UNUSED)
        if v in names:
            figure.badges[v] = LINE._replace(text=" ".join(names[v]))
