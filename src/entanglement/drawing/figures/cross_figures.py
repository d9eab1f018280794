"""Rows and columns: marked in a small graph, and for a large one as the grid that they form."""

from itertools import pairwise

from entanglement.certificates import proofs
from entanglement.certificates.verify.board import Board
from entanglement.certificates.verify.core import in_parts
from entanglement.drawing.figures import figure as roles
from entanglement.drawing.figures.branch_figures import UNUSED
from entanglement.drawing.figures.branch_trees import tree_within
from entanglement.drawing.figures.excerpts import edges_among, is_small
from entanglement.drawing.figures.figure import Badge, Figure, LinkStyle, NodeStyle
from entanglement.graph.core import Graph

_MOST_LINES_IN_GRID = 12

ROW_LINK = LinkStyle("within a row", roles.RUST, 2.6)
COLUMN_LINK = LinkStyle("within a column", roles.BLUE, 1.6, dashed=True)
LINE = Badge("R1", "names a row (R) or column (C) through this vertex", roles.INK)
SHARED = NodeStyle("lies in both")
ENTERED = NodeStyle("lies in the column, one step from the row", fill=roles.TINTS[0])


def add_crosses(figure: Figure, graph: Graph, board: Board, proof: proofs.Crosses) -> None:
    rows, columns = (
        sorted((list(map(board.vertex, line)) for line in lines), key=min) for lines in (proof.rows, proof.columns)
    )
    if is_small(graph):
        _mark_in_graph(figure, graph, board, rows, columns)
        return
    _add_grid(figure, board, rows[:_MOST_LINES_IN_GRID], columns[:_MOST_LINES_IN_GRID])
    first = f", and only the first {_MOST_LINES_IN_GRID} of each" * (max(len(rows), len(columns)) > _MOST_LINES_IN_GRID)
    figure.caption.append(f"Only the rows and columns{first}, drawn straight, with one vertex for each crossing.")


def _mark_in_graph(figure: Figure, graph: Graph, board: Board, rows: list[list[int]], columns: list[list[int]]) -> None:
    figure.links = dict.fromkeys(edges_among(graph, list(range(graph.vertex_count))), roles.QUIET_LINK)
    on_lines: set[int] = set()
    names: dict[int, list[str]] = {}
    for letter, lines, style in (("R", rows, ROW_LINK), ("C", columns, COLUMN_LINK)):
        line_of = {v: i for i, line in enumerate(lines) for v in line}
        on_lines.update(line_of)
        figure.links |= {(u, v): style for u, v in figure.links if u in line_of and line_of[u] == line_of.get(v)}
        for number, line in enumerate(lines, 1):
            names.setdefault(line[0], []).append(f"{letter}{number}")
    for v in range(graph.vertex_count):
        figure.add_node(v, board.labels[v], NodeStyle("") if v in on_lines else UNUSED)
        if v in names:
            figure.badges[v] = LINE._replace(text=" ".join(names[v]))


def _add_grid(figure: Figure, board: Board, rows: list[list[int]], columns: list[list[int]]) -> None:
    figure.directed = False
    column_of = in_parts(board, [[board.labels[v] for v in column] for column in columns])
    down = [[figure.add_cell(0, j, f"C{j}", roles.HEADING)] for j in range(1, len(columns) + 1)]
    for i, row in enumerate(rows, 1):
        reached = tree_within(row, board.successors.__getitem__)
        entries = {column_of[w]: w for v in reached for w in board.successors[v] if w in column_of}
        entries |= {column_of[v]: v for v in reached if v in column_of}
        across = [figure.add_cell(i, 0, f"R{i}", roles.HEADING)]
        for j, v in sorted(entries.items()):
            across.append(figure.add_cell(i, j + 1, board.labels[v], SHARED if v in row else ENTERED))
            down[j].append(across[-1])
        figure.links |= dict.fromkeys(pairwise(across), ROW_LINK._replace(meaning="a row"))
    for cells in down:
        figure.links |= dict.fromkeys(pairwise(cells), COLUMN_LINK._replace(meaning="a column"))
