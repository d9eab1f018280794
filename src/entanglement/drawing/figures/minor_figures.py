"""A minor: its branches in the graph, and the minor itself beside it."""

from entanglement.base.errors import InvalidCertificate, InvalidInput
from entanglement.base.limits import DEFAULT_LIMITS
from entanglement.base.text import counted
from entanglement.certificates.verify.board import Board
from entanglement.drawing.figures.branch_figures import add_branches
from entanglement.drawing.figures.branch_trees import tree_within
from entanglement.drawing.figures.figure import Figure, Sheet
from entanglement.graph.core import Graph
from entanglement.minors.minor import Minor

_MOST_VERTICES_BESIDE = 60


def minor_figure(graph: Graph, minor: Minor) -> Sheet:
    board, small = Board(graph, DEFAULT_LIMITS), minor.graph
    index = {label: i for i, label in enumerate(small.vertices)}
    arcs = {(index[u], index[v]) for u, v in small.edges()}
    if not small.directed:
        arcs |= {(j, i) for i, j in arcs}
    try:
        branches = [list(map(board.vertex, minor.branches[label])) for label in small.vertices]
    except InvalidCertificate as error:
        raise InvalidInput(f"the minor is not one of this graph: {error}") from None
    _require_model(board, branches, arcs)

    name, edge = ("subgraph", "arc") if small.directed else ("minor", "edge")
    size = f"{counted(small.vertex_count, 'vertex', 'vertices')} and {counted(small.edge_count, edge)}"
    deleting = "Contracting each branch set and deleting" if any(len(branch) > 1 for branch in branches) else "Deleting"
    caption = [f"{deleting} the other vertices and lines leaves a {name} with {size}."]
    needs = f"A search shows that it needs {counted(minor.k, 'cop')}, and a graph needs as many as any {name} of it."
    if minor.proved_critical:
        title = f"A critical {name} of entanglement {minor.k}"
        change = "Deleting any arc" if small.directed else "Deleting or contracting any edge"
        caption.append(f"{needs} {change} of the {name} lowers its value.")
    else:
        title = f"A {name} of entanglement at least {minor.k}"
        caption.append(f"{needs} This is the smallest reached, and may not be critical.")
    panel = Figure("Where it lies in the graph", caption, graph.directed)
    add_branches(panel, graph, board, branches, arcs, name, _MOST_VERTICES_BESIDE)
    return Sheet(title, [panel])


def _require_model(board: Board, branches: list[list[int]], arcs: set[tuple[int, int]]) -> None:
    trees = [tree_within(branch, board.successors.__getitem__) for branch in branches]
    branch_of = {v: i for i, tree in enumerate(trees) for v in tree}
    if len(branch_of) < sum(map(len, branches)):
        raise InvalidInput("the minor is not one of this graph: its branches are not disjoint and connected")
    if not arcs <= {(i, branch_of.get(w)) for v, i in branch_of.items() for w in board.successors[v]}:
        raise InvalidInput("the minor is not one of this graph: an edge between its branches is missing")
