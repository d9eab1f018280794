"""Plays that serve as examples: the longest against the cops' strategy, and an endless one by the thief's."""

from collections.abc import Collection, Iterator
from typing import NamedTuple, TypeAlias

from entanglement.certificates import proofs
from entanglement.certificates.verify.board import Board
from entanglement.strategies.cops import Team, reply_by
from entanglement.strategies.thief import escape_by

MOST_POSITIONS = 30_000
_Position: TypeAlias = tuple[int, Team]  # the cops are to move


class Chase(NamedTuple):
    """The thief's vertices from his start until he has no move, and where the cops then stand."""

    route: list[int]
    cops: Team
    is_longest: bool


def endless_run(board: Board, proof: proofs.LowerProof) -> list[int]:
    """The route that the thief ends up repeating, if in each round the cop lands who has waited longest."""
    escape = escape_by(board, proof)
    route, seen = [escape.start], dict[tuple[int, ...], int]()
    while (held := tuple(route[1 - proof.bound :])) not in seen:
        seen[held] = len(route)
        step = escape.step(route[-1], frozenset(held))
        assert step is not None
        route.append(step)
    return route[seen[held] :]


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
