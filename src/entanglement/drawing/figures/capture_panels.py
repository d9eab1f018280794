"""The panel that shows how the cops win."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from entanglement.base.text import counted, show
from entanglement.certificates import proofs
from entanglement.certificates.explanation import explain
from entanglement.certificates.verify.board import Board
from entanglement.certificates.verify.scope import followers, induced
from entanglement.drawing.figures import figure as roles
from entanglement.drawing.figures.chases import long_chase
from entanglement.drawing.figures.excerpts import MOST_IN_FOCUS, edges_among, excerpt_note, is_small, nearest
from entanglement.drawing.figures.figure import Badge, Figure, LinkStyle, NodeStyle, sentence
from entanglement.drawing.figures.piece_figures import add_pieces
from entanglement.graph.core import Graph
from entanglement.graph.digraph import Digraph, ints

_MOST_MOVES_SHOWN = 15
_MOST_NUMBERS_IN_BADGE = 4
_MOST_GATES_SHOWN = 3
_MOST_AROUND = 4

GUARD = roles.STAYING_GUARD
GATE = GUARD._replace(meaning="gate: a cop here shuts the thief in")
LAST_COP = NodeStyle("a cop ends here", outline=roles.BLUE, weight=3.2, square=True)
CAUGHT = NodeStyle("the thief is caught here", fill=roles.ORANGE, weight=1.8)
UNMARKED = NodeStyle("")
GLUE = NodeStyle("glue point", square=True, weight=2)
ROOT = NodeStyle("the thief is driven away from here", fill=roles.TINTS[0])
GATE_NUMBER = Badge("1", "a few gates, in the order in which they can close", roles.BLUE)
MOVE = Badge("t1", "his place after so many moves", roles.RUST, filled=True)
FOREST_LINK = LinkStyle("the forest that is left", weight=2.4)
ACYCLIC_LINK = LinkStyle("what is left has no cycle", weight=1.6)
PATH_LINK = roles.PATH_LINK._replace(colour=roles.GREY, weight=1.2)
CHASE_LINK = LinkStyle("his route", roles.RUST, 2.6)


@dataclass
class _Marks:
    nodes: dict[int, NodeStyle] = field(default_factory=dict)
    badges: dict[int, Badge] = field(default_factory=dict)
    links: dict[tuple[int, int], LinkStyle] = field(default_factory=dict)
    molecules: list[list[tuple[int, int]]] = field(default_factory=list)
    chased: list[int] = field(default_factory=list)  # what a chase needs drawn; it ends at the last
    outline: list[tuple[int, int]] = field(default_factory=list)  # arcs and paths among the first gates
    notes: list[str] = field(default_factory=list)


def capture_panel(graph: Graph, board: Board, proof: proofs.UpperProof) -> Figure:
    title = f"How {counted(proof.bound, 'cop')} win{'s' * (proof.bound == 1)}"
    figure = Figure(title, [sentence(explain(proof, graph))], graph.directed)
    if isinstance(proof, proofs.Nesting) and proof.guards and not is_small(graph):
        add_pieces(figure, graph, board, proof)
        return figure
    marks = _Marks()
    _mark(marks, board, proof, range(graph.vertex_count))
    if marks.outline and not is_small(graph):
        _add_outline(figure, graph, board, marks)
        return figure
    focus = marks.chased or list(marks.nodes)[:1]
    shown = nearest(graph, focus, len(set(focus)) + _MOST_AROUND) if marks.chased else nearest(graph, focus)
    what = f"the {'chase' if marks.chased else 'first places of the cops'} and the surroundings"
    figure.caption += [*marks.notes, *excerpt_note(graph, len(shown), what)]
    for v in shown:
        role = marks.nodes.get(v, UNMARKED)
        if marks.chased and v == marks.chased[-1]:
            figure.add_node(v, board.labels[v], CAUGHT, role if role.square else None)
        else:
            figure.add_node(v, board.labels[v], role)
    figure.badges = {v: badge for v, badge in marks.badges.items() if v in figure.nodes}

    guards = {v for v in shown if marks.nodes.get(v) == GUARD}
    is_acyclic = isinstance(proof, proofs.Nesting) and not proof.blocks
    marked = {figure.key(*link): style for link, style in marks.links.items()}
    for link in edges_among(graph, shown):
        if marks.chased or guards.intersection(link):
            figure.links[link] = marked.get(link, roles.QUIET_LINK)
        else:
            figure.links[link] = marked.get(link, ACYCLIC_LINK if is_acyclic else roles.PLAIN_LINK)
    for molecule in marks.molecules:
        if group := [link for u, v in molecule for link in ((u, v), (v, u)) if link in figure.links]:
            figure.groups.append(group)
    return figure


def _add_outline(figure: Figure, graph: Graph, board: Board, marks: _Marks) -> None:
    for v in dict.fromkeys(v for link in marks.outline for v in link):
        figure.add_node(v, board.labels[v], marks.nodes.get(v, UNMARKED))
    figure.badges = {v: badge for v, badge in marks.badges.items() if v in figure.nodes}
    for u, v in marks.outline:
        figure.links[figure.key(u, v)] = roles.PLAIN_LINK if v in board.successors[u] else PATH_LINK
    figure.caption += [
        *marks.notes,
        *excerpt_note(graph, len(figure.nodes), "where the cops land near the first gates"),
    ]


def _mark(marks: _Marks, board: Board, proof: proofs.UpperProof, scope: range | set[int]) -> None:
    match proof:
        case proofs.Nesting():
            _mark_nesting(marks, board, proof)
        case proofs.Molecules():
            _mark_molecules(marks, board, proof)
        case proofs.BlockTree():
            gates = sorted({gate for start, gate in proof.parts if gate != start})
            marks.nodes |= {board.vertex(proof.vertices[gate]): GATE for gate in gates}
        case proofs.GatedTable() if proof.gates:
            _mark_gates(marks, board, proof, scope)
        case _ if scope and not marks.chased:
            _mark_chase(marks, board, proof, scope)


def _mark_nesting(marks: _Marks, board: Board, proof: proofs.Nesting) -> None:
    order = list(map(board.vertex, proof.order))
    open_ends: list[int] = []
    for start, end in sorted(map(tuple, proof.guards)):
        while open_ends and open_ends[-1] <= start:
            open_ends.pop()
        open_ends.append(end)
        marks.nodes[order[start]] = GUARD
        marks.badges[order[start]] = roles.DEPTH._replace(text=str(len(open_ends)))
    # Only one chase is shown: that of the table with most cops.
    for start, end, inner in sorted(proof.blocks, key=lambda block: (-block.proof.bound, block.start - block.end)):
        _mark(marks, board, inner, set(order[start:end]))


def _mark_molecules(marks: _Marks, board: Board, proof: proofs.Molecules) -> None:
    molecules = [(board.vertex(a), board.vertex(b), list(map(board.vertex, dead))) for a, b, dead, _ in proof.molecules]
    is_forest = all(len(molecule.dead) + molecule.edge <= 1 for molecule in proof.molecules)
    for a, b, dead in molecules:
        pairs = [(a, b), *((x, point) for x in dead for point in (a, b))]
        if is_forest:
            marks.links |= {link: FOREST_LINK for u, v in pairs for link in ((u, v), (v, u))}
        else:
            marks.nodes |= {a: GLUE, b: GLUE}
            marks.molecules += [pairs] * bool(dead)


def _mark_gates(marks: _Marks, board: Board, proof: proofs.GatedTable, scope: range | set[int]) -> None:
    """Gates overlap, so only a few are shown, each further from the root than the last."""
    vertices = list(map(board.vertex, proof.vertices))
    following = followers(board, induced(dict(enumerate(board.rows)), scope), vertices, "the table")
    tails, heads = ints([(i, j) for i, row in enumerate(following) for j in row]).reshape(-1, 2).T
    by_distance = Digraph.from_arcs(len(vertices), heads, tails).breadth_first_order(ints([0])).tolist()
    rank = {i: place for place, i in enumerate(by_distance)}
    gates = sorted({tuple(sorted(rank[i] for i in gate[1:])) for gate in proof.gates}, key=_nearest_first)
    marks.nodes[vertices[0]], last, count = ROOT, 0, 0
    for gate in gates:
        if count < _MOST_GATES_SHOWN and (gate[0] > last + len(gate) or (not count and gate == gates[-1])):
            last, count = gate[-1], count + 1
            closed = [vertices[by_distance[place]] for place in gate]
            marks.nodes |= dict.fromkeys(closed, GATE)
            marks.badges |= dict.fromkeys(closed, GATE_NUMBER._replace(text=str(count)))
    near = set(by_distance[: min(last + _MOST_AROUND, MOST_IN_FOCUS)])
    marks.outline = marks.outline or [
        (vertices[i], vertices[j]) for i in sorted(near) for j in following[i] if j in near
    ]
    marks.notes.append(
        f"A gate takes at most {counted(proof.bound - proof.chasing, 'cop')}. "
        f"The others follow a table of {counted(len(proof.steps), 'position')}."
    )


def _nearest_first(gate: tuple[int, ...]) -> tuple[int, int, int]:
    return gate[-1], -gate[0], len(gate)


def _mark_chase(marks: _Marks, board: Board, proof: proofs.UpperProof, scope: range | set[int]) -> None:
    chase = long_chase(board, proof, scope)
    moves = len(chase.route) - 1
    first = max(moves - _MOST_MOVES_SHOWN, 0)
    numbers = defaultdict(list)
    for number, v in enumerate(chase.route[first:], first):
        numbers[v].append(str(number))
    for v, visits in numbers.items():
        listed = visits if len(visits) <= _MOST_NUMBERS_IN_BADGE else [visits[0], "...", visits[-1]]
        marks.badges[v] = MOVE._replace(text="t" + ",".join(listed))
    marks.chased = [*sorted(chase.cops - set(numbers)), *chase.route[first:]]
    marks.nodes |= dict.fromkeys(numbers, UNMARKED) | dict.fromkeys(chase.cops, LAST_COP)
    marks.links |= dict.fromkeys(pairwise(chase.route[first:]), CHASE_LINK)

    marks.notes.append("The proof is the whole table; the picture shows an example.")
    which = "A longest chase" if chase.is_longest else "One chase"
    where = "" if len(scope) == len(board.labels) else ", in one piece that the guards leave,"
    cut = f". The last {_MOST_MOVES_SHOWN} are drawn" if first else ""
    route = ", ".join(show(board.labels[v]) for v in chase.route[first:])
    marks.notes.append(f"{which} against this strategy{where} takes {counted(moves, 'move')}{cut}: {route}.")
