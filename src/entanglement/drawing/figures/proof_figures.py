"""One figure for both proofs of a certificate, as suits bounds up to 2."""

from itertools import chain

from entanglement.base.limits import DEFAULT_LIMITS
from entanglement.base.text import bounds_in_words
from entanglement.certificates import proofs
from entanglement.certificates.certificate import Certificate
from entanglement.certificates.explanation import explain
from entanglement.certificates.verify.board import Board
from entanglement.drawing.figures import figure as roles
from entanglement.drawing.figures.excerpts import edges_among, excerpt_note, nearest
from entanglement.drawing.figures.figure import Figure, NodeStyle, sentence
from entanglement.graph.core import Graph
from entanglement.graph.labels import Label


def proof_figure(graph: Graph, certificate: Certificate) -> Figure:
    lower, upper = certificate.lower_proof, certificate.upper_proof
    sides = [(side, proof) for side, proof in (("least", lower), ("most", upper)) if proof]
    caption = [sentence(f"at {side} {proof.bound}: {explain(proof, graph)}") for side, proof in sides]
    bounds = bounds_in_words(lower.bound if lower else 0, upper.bound if upper else None)
    figure = Figure(f"Entanglement {bounds}", caption, graph.directed)
    board = Board(graph, DEFAULT_LIMITS)
    if isinstance(upper, proofs.Molecules):
        _add_molecules(figure, graph, board, upper)
    else:
        add_escape_and_cops(figure, graph, board, lower, upper)
    return figure


def _add_molecules(figure: Figure, graph: Graph, board: Board, proof: proofs.Molecules) -> None:
    molecules = [(board.vertex(a), board.vertex(b), list(map(board.vertex, dead))) for a, b, dead, _ in proof.molecules]
    a, b, dead = max(molecules, key=lambda molecule: len(molecule[2]), default=(0, 0, []))
    shown = set(nearest(graph, [a, b, *dead[:6]]))
    # A dead point is never drawn without its two glue points.
    shown -= {x for a, b, dead in molecules if not (a in shown and b in shown) for x in dead}
    all_dead = {x for _, _, dead in molecules for x in dead}
    for v in sorted(shown):
        figure.add_node(v, board.labels[v], roles.DEAD if v in all_dead else roles.GLUE)
    figure.links = dict.fromkeys(edges_among(graph, list(shown)), roles.PLAIN_LINK)
    for a, b, dead in molecules:
        if a in shown and b in shown:
            pairs = [(a, b), *((x, point) for x in dead if x in shown for point in (a, b))]
            if group := [link for u, v in pairs for link in ((u, v), (v, u)) if link in figure.links]:
                figure.groups.append(group)
    figure.caption += excerpt_note(graph, len(shown), "the largest molecule and its surroundings")


def _landings(proof: proofs.UpperProof | None) -> dict[Label, NodeStyle]:
    match proof:
        case proofs.Molecules():
            return dict.fromkeys(proof.glue_points(), roles.LANDING)
        case proofs.Table() | proofs.SparseTable() | proofs.GatedTable():
            return dict.fromkeys(proof.vertices, roles.LANDING)
        case proofs.BlockTree():
            gates = {gate for start, gate in proof.parts if gate != start}
            return _landings(proof.inner) | {proof.vertices[gate]: roles.GUARD for gate in sorted(gates)}
        case proofs.Nesting():
            order = tuple(proof.order)
            landings = dict.fromkeys((order[start] for start, _ in proof.guards), roles.GUARD)
            for block in proof.blocks:
                landings |= _landings(block.proof)
            return landings
    return {}


def thiefs_ground(
    graph: Graph, board: Board, proof: proofs.LowerProof | None
) -> tuple[dict[int, NodeStyle], list[tuple[int, int]]]:
    """His vertices and his arcs."""
    if proof is None:
        return {}, []
    if not isinstance(proof, proofs.Core | proofs.Crosses):
        arcs = [(board.vertex(u), board.vertex(v)) for u, v in proofs.arcs_of(proof)]
        ground = dict.fromkeys(chain.from_iterable(arcs), roles.THIEF)
        return ground | dict.fromkeys(map(board.vertex, getattr(proof, "outside", ())), roles.PASSAGE), arcs

    labelled = proof.branches if isinstance(proof, proofs.Core) else (*proof.rows, *proof.columns)
    sets = [list(map(board.vertex, each)) for each in labelled]
    ground = dict.fromkeys(chain.from_iterable(sets), roles.PASSAGE) | {each[0]: roles.THIEF for each in sets}
    edges = edges_among(graph, list(ground))
    if isinstance(proof, proofs.Crosses):
        return ground, [(u, v) for u, v in edges if any(u in line and v in line for line in sets)]
    branch_of = {v: i for i, branch in enumerate(sets) for v in branch}
    arcs = edges if graph.directed else edges + [(v, u) for u, v in edges]
    return ground, [(u, v) for u, v in arcs if branch_of[v] in (branch_of[u], *proof.successors[branch_of[u]])]


def add_escape_and_cops(
    figure: Figure, graph: Graph, board: Board, lower: proofs.LowerProof | None, upper: proofs.UpperProof | None
) -> None:
    """The graph is small, or has nothing to mark."""
    ground, ways = thiefs_ground(graph, board, lower)
    landings = {board.vertex(label): role for label, role in _landings(upper).items()}
    shown = nearest(graph, ())
    for v in shown:
        if v in ground:
            figure.add_node(v, board.labels[v], ground[v], landings.get(v))
        else:
            figure.add_node(v, board.labels[v], landings.get(v, roles.MUTED))
    figure.links = dict.fromkeys(edges_among(graph, shown), roles.MUTED_LINK if ground else roles.PLAIN_LINK)
    figure.links |= {figure.key(u, v): roles.THIEF_LINK for u, v in ways}
    if isinstance(lower, proofs.Core):
        figure.group_meaning = "group that acts as one vertex"
        branches = [set(map(board.vertex, branch)) for branch in lower.branches if len(branch) > 1]
        groups = ([(u, v) for u, v in figure.links if u != v and {u, v} <= branch] for branch in branches)
        figure.groups = list(filter(None, groups))
    figure.caption += excerpt_note(graph, len(shown), "the surroundings of its busiest vertex")
