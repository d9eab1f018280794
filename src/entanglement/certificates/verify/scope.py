"""The digraph that an upper proof is about, and the thief's ways between the vertices where cops may land."""

from collections.abc import Container, Iterable, Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import filterfalse
from typing import TypeAlias

from entanglement.base.errors import InvalidCertificate
from entanglement.certificates.verify.board import Board

# Each vertex of the scope, by its number on the board, with its successors in the scope.
Scope: TypeAlias = Mapping[int, list[int]]

_NOWHERE = -1
_SEVERAL = -2
# An arc that is walked again may add a follower, so it is charged for that memory too.
_STEPS_PER_REPEATED_ARC = 32


def induced(scope: Scope, vertices: Iterable[int]) -> Scope:
    inside = set(vertices)
    return {v: [w for w in scope[v] if w in inside] for v in inside}


def require_within(board: Board, scope: Scope, vertices: Iterable[int]) -> None:
    for v in filterfalse(scope.__contains__, vertices):
        raise InvalidCertificate(f"{board.name(v)} lies outside the scope of its proof")


def passed_vertices(board: Board, scope: Scope, stops: Container[int], what: str) -> list[int]:
    """The vertices other than the stops, each after its successors. They must hold no cycle."""
    passed = {v: [w for w in successors if w not in stops] for v, successors in scope.items() if v not in stops}
    try:
        return list(TopologicalSorter(passed).static_order())
    except CycleError as error:
        raise InvalidCertificate(f"the cycle through {board.name(error.args[1][0])} avoids {what}") from None


def followers(board: Board, scope: Scope, stops: list[int], what: str) -> list[list[int]]:
    """For each stop, the indices of those that the thief can come to next.

    This takes linear time if each other vertex leads to a single stop, or is reached from a single one.
    """
    require_within(board, scope, stops)
    leads_to = {v: i for i, v in enumerate(stops)}
    if len(stops) == len(scope):
        return [[leads_to[w] for w in scope[stop]] for stop in stops]
    for v in passed_vertices(board, scope, leads_to, what):
        ends = {leads_to[w] for w in scope[v]} - {_NOWHERE}
        leads_to[v] = _SEVERAL if len(ends) > 1 else min(ends, default=_NOWHERE)

    last_reached_from: dict[int, int] = {}
    found = []
    for stop in stops:
        ends, unexplored = set(), [stop]
        while unexplored:
            for w in scope[unexplored.pop()]:
                if (end := leads_to[w]) >= 0:
                    ends.add(end)
                elif end == _SEVERAL and last_reached_from.get(w) != stop:
                    if w in last_reached_from:
                        board.spend(_STEPS_PER_REPEATED_ARC * len(scope[w]))
                    last_reached_from[w] = stop
                    unexplored.append(w)
        found.append(list(ends))
    return found
