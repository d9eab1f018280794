"""A whole game as a table for the page: each position, its legal moves, and the best of them."""

from collections.abc import Callable
from math import comb
from typing import Any

from entanglement.base.audience import option
from entanglement.base.errors import TooLarge
from entanglement.base.text import counted
from entanglement.game.literal import solve_backwards
from entanglement.game.rules import Game, Position
from entanglement.graph.core import Graph, digraph_of

MOST_VERTICES = 60
MOST_POSITIONS = 500_000


def require_playable(graph: Graph, k: int, is_needed: bool = False) -> None:
    """With `is_needed`, the user gave no k, and fewer cops are known to lose."""
    size = graph.vertex_count
    if size > MOST_VERTICES:
        raise TooLarge(f"the graph has {size:,} vertices, and the page has room for {MOST_VERTICES}")
    if _positions(size, k) <= MOST_POSITIONS:
        return
    fewer = max(cops for cops in range(min(k, size)) if _positions(size, cops) <= MOST_POSITIONS)
    smaller = max(vertices for vertices in range(size) if _positions(vertices, k) <= MOST_POSITIONS)
    game = f"the graph needs at least {counted(k, 'cop')}, and their game" if is_needed else f"the game with {k} cops"
    raise TooLarge(
        f"{game} has {_positions(size, k):,} positions. The page can hold {MOST_POSITIONS:,}, which allows {k} cops on "
        f"{smaller} vertices. On these {size}, you can play with {counted(fewer, 'cop')}{', who lose' * is_needed}: "
        f"pass {option('k', fewer)}"
    )


def _positions(size: int, k: int) -> int:
    return 2 * size * sum(comb(size, cops) for cops in range(min(k, size) + 1))


def game_table(graph: Graph, k: int) -> dict[str, Any]:
    """`graph` is on the vertices 0..n-1. Only positions that can arise against the computer are listed.

    A row is [thief, cops, moves, best move, moves until capture or -1]. A move is the index of a row, and
    the sides take turns. Row 0 is the thief's choice of a start.
    """
    moves, distance = solve_backwards(Game(graph, k))
    choose = _chooser(graph, moves, distance)
    best: dict[Position | None, Position | None] = {}
    for computer in ("cops", "thief"):
        seen: set[Position | None] = {None}
        unexplored = list(seen)
        while unexplored:
            position = unexplored.pop()
            if position not in best:
                best[position] = choose(position)
            is_computers = (position.turn if position else "thief") == computer
            following = [best[position]] if is_computers else moves[position]
            new = [move for move in following if move not in seen]
            seen.update(new)
            unexplored += new

    index = {position: row for row, position in enumerate(best)}
    rows = []
    for position, chosen in best.items():
        thief, cops = _numbers(position)
        listed = [index[move] for move in moves[position] if move in index]
        rows.append([thief, cops, listed, -1 if chosen is None else index[chosen], distance.get(position, -1)])
    return {"k": k, "rows": rows}


def _numbers(position: Any) -> tuple[int, list[int]]:
    return (-1, []) if position is None else (position.thief, sorted(position.cops))


def _chooser(
    graph: Graph, moves: dict[Position | None, list[Position]], distance: dict[Position | None, int]
) -> Callable[[Position | None], Position | None]:
    """The winning side takes the surest way. A doomed thief runs longest, and outnumbered cops set traps."""
    degree = digraph_of(graph).out_degrees().tolist()

    def for_thief(move: Position) -> tuple[float, ...]:
        return distance.get(move, float("inf")), degree[_numbers(move)[0]]

    def for_cops(move: Position) -> tuple[float, ...]:
        replies = moves[move]
        safe = sum(reply not in distance for reply in replies)
        return distance.get(move, float("inf")), safe / max(len(replies), 1), safe, move.thief not in move.cops

    def choose(position: Position | None) -> Position | None:
        if position and position.turn == "cops":
            return min(moves[position], key=for_cops)
        return max(moves[position], key=for_thief, default=None)

    return choose
