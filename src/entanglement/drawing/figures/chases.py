"""The longest that the thief can hold out against the cops' strategy."""

from collections.abc import Collection, Iterator
from typing import NamedTuple, TypeAlias

from entanglement.certificates import proofs
from entanglement.certificates.verify.board import Board
from entanglement.strategies.cops import Team, reply_by

MOST_POSITIONS = 30_000
_Position: TypeAlias = tuple[int, Team]  # the cops are to move


class Chase(NamedTuple):
    """The thief's vertices from his start until he has no move, and where the cops then stand."""

    route: list[int]
    cops: Team
    is_longest: bool


def long_chase(board: Board, proof: proofs.UpperProof, scope: Collection[int]) -> Chase:
    """A longest play within a nonempty scope. Past `MOST_POSITIONS`, the longest that was seen."""
    reply = reply_by(board, proof, scope)
    # For each position, the length of the best play from it, and the next position of that play.
    best: dict[_Position, tuple[int, _Position | None]] = {}
    is_longest = True

    def moves(thief: int, cops: Team) -> Iterator[_Position]:
        cops = reply(thief, cops)
        return ((w, cops) for w in sorted(board.successors[thief] - cops) if w in scope)

    # A verified strategy wins, so no position repeats in a play. The root stands for the choice of a start.
    root: _Position = -1, Team()
    best[root] = 0, None
    stack: list[tuple[_Position, Iterator[_Position]]] = [(root, ((v, Team()) for v in sorted(scope)))]
    while stack:
        position, options = stack[-1]
        following = next(options, None)
        if following is not None and len(best) > MOST_POSITIONS and best[position][0]:
            following, is_longest = None, False
        if following is None:
            following = stack.pop()[0]
        elif following not in best:
            best[following] = 0, None
            stack.append((following, moves(*following)))
            continue
        if stack and best[following][0] >= best[stack[-1][0]][0]:
            best[stack[-1][0]] = best[following][0] + 1, following

    route, position = [], root
    while following := best[position][1]:
        position = following
        route.append(position[0])
    return Chase(route, reply(*position), is_longest)
