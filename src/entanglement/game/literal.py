"""The game of section 2, written out and solved backwards.

It uses no theory at all, which makes it the reference for every other algorithm, and far too slow
for anything but small graphs.
"""

from collections import defaultdict
from itertools import count

from entanglement.game.rules import Game, Position, after
from entanglement.graph.adapters import GraphLike, as_graph


def cops_win(graph: GraphLike, k: int) -> bool:
    """Whether k cops catch the thief from every start."""
    game = Game(graph, k)

    def next_positions(position: Position | None) -> list[Position]:
        return [after(position, move) for move in game.moves(position)]

    starts = next_positions(None)

    # How many more moves from a position must be known to lose for the thief before it does too.
    missing: dict[Position, int] = {}
    comes_from: defaultdict[Position, list[Position]] = defaultdict(list)
    unexplored = list(starts)
    while unexplored:
        position = unexplored.pop()
        if position not in missing:
            moves = next_positions(position)
            missing[position] = 1 if position.turn == "cops" else len(moves)
            unexplored += moves
            for move in moves:
                comes_from[move].append(position)

    won = [position for position, number in missing.items() if number == 0]
    for position in won:
        for earlier in comes_from[position]:
            missing[earlier] -= 1
            if missing[earlier] == 0:
                won.append(earlier)
    return all(missing[start] <= 0 for start in starts)


def least_cops(graph: GraphLike) -> int:
    """The entanglement, by its definition."""
    graph = as_graph(graph)
    return next(k for k in count() if cops_win(graph, k))
