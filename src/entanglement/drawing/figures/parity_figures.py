"""A solved parity game: shapes for owners, colours for winners, and the strategies in bold."""

from entanglement.drawing.figures import figure as roles
from entanglement.drawing.figures.excerpts import MOST_IN_FOCUS, edges_among, excerpt_note, fits
from entanglement.drawing.figures.figure import Badge, Figure, LinkStyle, NodeStyle
from entanglement.graph.core import number_of
from entanglement.graph.digraph import Digraph, ints
from entanglement.parity.arena import EVEN, ODD, UNDECIDED
from entanglement.parity.game import arena_of, labels_of, names_of
from entanglement.parity.solution import ParitySolution, game_of, regions_of

OWNED_BY = {EVEN: NodeStyle("round: Even moves"), ODD: NodeStyle("box: Odd moves", square=True)}
WON_BY = {
    EVEN: NodeStyle("blue: Even wins", fill=roles.TINTS[0]),
    ODD: NodeStyle("orange: Odd wins", fill=roles.ORANGE),
    UNDECIDED: NodeStyle("grey: undecided", fill=roles.PALE),
}
MOVE_OF = {EVEN: LinkStyle("Even's strategy", roles.BLUE, 3.2), ODD: LinkStyle("Odd's strategy", roles.RUST, 3.2)}
OTHER_MOVE = LinkStyle("other moves", roles.GREY, 1)
_MOST_ARCS_IN_EXCERPT = 70


def winners_figure(solution: ParitySolution) -> Figure:
    game, (winner, move) = game_of(solution), regions_of(solution)
    arena, labels, names = arena_of(game), labels_of(game), names_of(game)
    start = 0 if game.start is None else number_of(game.graph, game.start)
    shown = list(range(arena.size)) if fits(game.graph) else _first_rounds(arena.digraph(), start)
    caption = ["Even wins a play if the highest priority that is seen infinitely often is even."]
    figure = Figure(str(solution), caption, directed=True)
    for v in shown:
        label = names[v] if names and names[v] else labels[v]
        figure.add_node(v, label, WON_BY[int(winner[v])], OWNED_BY[int(arena.owner[v])])
        figure.badges[v] = Badge(str(arena.priority[v]), "priority", roles.INK)
    for v, w in edges_among(game.graph, shown):
        figure.links[v, w] = MOVE_OF[int(winner[v])] if move[v] == w else OTHER_MOVE
    if any(arena.offsets[v] == arena.offsets[v + 1] for v in shown):
        caption.append("A player who cannot move loses.")
    if game.start is not None:
        caption.append(f"The token starts at {figure.nodes[start][0]}.")
    if len(shown) < arena.size:
        caption += excerpt_note(game.graph, len(shown), f"what is nearest to {figure.nodes[start][0]}")
        caption.append("Moves to the others are left out.")
    return figure


def _first_rounds(graph: Digraph, start: int) -> list[int]:
    """The vertices that the token can reach first, as far as their arcs can be told apart."""
    nearest = graph.breadth_first_order(ints([start]))[:MOST_IN_FOCUS]
    while len(graph.induced(nearest).heads) > _MOST_ARCS_IN_EXCERPT:
        nearest = nearest[:-1]
    return [int(v) for v in nearest]
