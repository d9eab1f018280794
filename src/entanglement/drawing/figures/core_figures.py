"""The core of a graph that is too large to draw: each branch as a cluster, with only the vertices that it needs."""

from collections.abc import Sequence

from entanglement.base.text import counted
from entanglement.certificates.verify.board import Board
from entanglement.drawing.figures import figure as roles
from entanglement.drawing.figures.branch_trees import BranchTrees
from entanglement.drawing.figures.excerpts import edges_among, excerpt_note, nearest
from entanglement.drawing.figures.figure import Badge, Figure, Frame, LinkStyle, NodeStyle
from entanglement.drawing.figures.paths import shortened
from entanglement.graph.core import Graph, from_numbers
from entanglement.graph.digraph import ints

_MOST_CLUSTERS = 8
_MOST_IN_CLUSTERS = 56
_MOST_IN_TABLE = 20

WITHIN = LinkStyle("within a set", roles.RUST, 2)
BETWEEN = LinkStyle("joins two sets", roles.GREY, 1.1)
LEADS = NodeStyle("the set of this row leads into that of this column", roles.ORANGE, roles.WHITE, square=True)
SET_SIZE = Badge("+1", "further vertices in its branch set", roles.INK)


def add_core(figure: Figure, graph: Graph, board: Board, trees: BranchTrees, core: Figure, is_legible: bool) -> None:
    """`core` is what the branches contract to, with a node for each. `is_legible` if it can be drawn whole."""
    inside, between = trees.needed_links(core)
    ends = {v for link in between for v in link}
    drawn = shortened(inside, graph.directed, ends | set(trees.roots))
    shown = list(dict.fromkeys([*trees.roots, *ends, *(v for link in drawn for v in link)]))
    if len(shown) == len(core.nodes) or len(core.nodes) > _MOST_CLUSTERS or len(shown) > _MOST_IN_CLUSTERS:
        if not is_legible and len(core.links) > len(core.nodes) ** 2 // 8:
            _add_table(figure, board, trees.branches, core)
        else:
            _add_contracted(figure, graph, board, trees.branches, core, is_legible)
        return
    for v in shown:
        figure.add_node(v, board.labels[v], NodeStyle(""))
    figure.links = dict.fromkeys(sorted(between), BETWEEN)
    figure.links |= {figure.key(*link): roles.PATH_LINK if is_path else WITHIN for link, is_path in drawn.items()}
    figure.group_meaning = f"branch set: one vertex of {core.title}"
    for i, (name, style) in core.nodes.items():
        figure.frames.append(Frame(name, [v for v in shown if trees.branch_of[v] == i], [], roles.lighter(style.fill)))
    figure.inset = core
    figure.caption += excerpt_note(graph, len(shown), "what the branch sets need")


def _add_table(figure: Figure, board: Board, branches: Sequence[Sequence[int]], core: Figure) -> None:
    """In a dense core, links could not be told apart."""
    shown = range(min(len(branches), _MOST_IN_TABLE))
    for i in shown:
        name = chr(ord("A") + i)
        figure.add_cell(0, i + 1, name, roles.HEADING)
        members = f"{board.labels[branches[i][0]]}" + f" and {len(branches[i]) - 1:,} more" * (len(branches[i]) > 1)
        figure.add_cell(i + 1, 0, f"{name}: {members}", roles.HEADING)
        for j in shown:
            if core.key(i, j) in core.links:
                figure.add_cell(i + 1, j + 1, "", LEADS)
    part = f", and only {len(shown)} of its {len(branches):,} sets" * (len(shown) < len(branches))
    figure.caption.append(f"Only {core.title}{part}, as a table.")


def _add_contracted(
    figure: Figure, graph: Graph, board: Board, branches: Sequence[Sequence[int]], core: Figure, is_whole: bool
) -> None:
    """Too many clusters would be a tangle again, so each branch is one node, under the label of its root."""
    tails, heads = ints(list(core.links)).reshape(-1, 2).T
    whole = from_numbers(range(len(branches)), ints(tails), ints(heads), core.directed)
    shown = list(range(len(branches))) if is_whole else nearest(whole, ())
    figure.directed, figure.is_core = core.directed, True
    for i in shown:
        figure.add_node(branches[i][0], board.labels[branches[i][0]], NodeStyle("", fill=roles.LIGHT_ORANGE))
        if len(branches[i]) > 1:
            figure.badges[branches[i][0]] = SET_SIZE._replace(text=f"+{len(branches[i]) - 1}")
    style = BETWEEN._replace(meaning="joins two sets" if figure.badges else "")
    figure.links = {figure.key(branches[i][0], branches[j][0]): style for i, j in edges_among(whole, shown)}
    if figure.badges:
        part = "" if is_whole else f", {len(shown)} of the {len(branches):,}"
        others = counted(graph.vertex_count - sum(map(len, branches)), "vertex", "vertices")
        figure.caption.append(f"Only {core.title}{part}: each branch set is drawn as one vertex. In no set: {others}.")
    else:
        figure.caption += excerpt_note(graph, len(shown), core.title if is_whole else f"a part of {core.title}")
