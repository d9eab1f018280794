"""Branches in a graph, and beside it the small graph that they contract to: a core, or a minor."""

from string import ascii_uppercase

from entanglement.certificates.verify.board import Board
from entanglement.drawing.figures import figure as roles
from entanglement.drawing.figures.branch_trees import BranchTrees
from entanglement.drawing.figures.core_figures import add_core
from entanglement.drawing.figures.excerpts import edges_among, is_small
from entanglement.drawing.figures.figure import Badge, Figure, LinkStyle, NodeStyle
from entanglement.graph.core import Graph

_MOST_LETTERS = len(ascii_uppercase)

LETTER = Badge("A", "name of the branch set", roles.INK)
KEPT_LINK = LinkStyle("joins two sets", weight=1.9)
INNER_LINK = LinkStyle("", weight=1.1)
UNUSED = roles.MUTED._replace(meaning="")


def add_branches(
    figure: Figure,
    graph: Graph,
    board: Board,
    branches: list[list[int]],
    arcs: set[tuple[int, int]],
    name: str,
    most_beside: int = _MOST_LETTERS,
) -> None:
    """Each branch has its root first, and `arcs` joins their indices. `name` is the word for what they contract to."""
    is_subgraph = all(len(branch) == 1 for branch in branches)
    # A core's arcs need not come in pairs, even in an undirected graph.
    core = Figure(f"the {name}", [], graph.directed or any((j, i) not in arcs for i, j in arcs))
    core.links = {core.key(i, j): roles.PLAIN_LINK for i, j in sorted(arcs)}
    for i, branch in enumerate(branches):
        if is_subgraph:
            core.add_node(i, board.labels[branch[0]], NodeStyle("", fill=roles.ORANGE))
        else:
            letter = ascii_uppercase[i] if len(branches) <= _MOST_LETTERS else i + 1
            core.add_node(i, letter, NodeStyle("", fill=roles.TINTS[i % len(roles.TINTS)]))

    trees = BranchTrees(board, branches, figure.key)
    is_legible = len(branches) <= most_beside and len(core.links) <= 3 * most_beside
    if not is_small(graph):
        add_core(figure, graph, board, trees, core, is_legible)
    elif (len(branches), len(core.links), core.directed) == (graph.vertex_count, graph.edge_count, graph.directed):
        figure.caption.append(f"The {name} is the whole graph.")
        figure.links = dict.fromkeys(edges_among(graph, trees.roots), roles.PLAIN_LINK)
        for v in range(graph.vertex_count):
            figure.add_node(v, board.labels[v], NodeStyle(""))
    else:
        _mark_in_graph(figure, graph, board, trees, core, is_subgraph)
        figure.inset = core if is_legible else None
    if (figure.inset or figure.is_core) and any(i == j and len(branches[i]) > 1 for i, j in arcs):
        figure.caption.append(f"A loop in the {name}: he can keep moving within that set.")


def _mark_in_graph(
    figure: Figure, graph: Graph, board: Board, trees: BranchTrees, core: Figure, is_subgraph: bool
) -> None:
    for v in range(graph.vertex_count):
        if v not in trees.branch_of:
            figure.add_node(v, board.labels[v], UNUSED)
        elif is_subgraph:
            figure.add_node(v, board.labels[v], roles.THIEF._replace(meaning=f"vertex of {core.title}"))
        else:
            letter, style = core.nodes[trees.branch_of[v]]
            figure.add_node(v, board.labels[v], style)
            figure.badges[v] = LETTER._replace(text=letter)
    figure.links = dict.fromkeys(edges_among(graph, list(figure.nodes)), roles.QUIET_LINK)
    kept = roles.THIEF_LINK._replace(meaning=f"its {'arcs' if graph.directed else 'edges'}", weight=2.2)
    figure.links |= {figure.key(*arcs[0]): kept if is_subgraph else KEPT_LINK for arcs in trees.arcs_for(core).values()}
    figure.group_meaning = f"branch set: one vertex of {core.title}"
    for i, (_, style) in core.nodes.items():
        if group := trees.inner_links(i):
            figure.links |= dict.fromkeys(group, INNER_LINK)
            figure.groups.append(group)
            figure.group_tints.append(style.fill)
