"""The entanglement game: its positions and moves (section 2 of the paper)."""

from __future__ import annotations

from functools import cache
from operator import index
from typing import Literal, NamedTuple

from entanglement.errors import InvalidInput
from entanglement.graph.adapters import GraphLike, as_graph
from entanglement.graph.core import number_of
from entanglement.graph.labels import Label


class Position(NamedTuple):
    """Where the thief stands, where cops stand, and who moves next."""

    thief: Label
    cops: frozenset[Label]
    turn: Literal["cops", "thief"]


def cop_count(k: int) -> int:
    """Check a number of cops that a user gave."""
    if isinstance(k, bool) or not hasattr(k, "__index__") or k < 0:
        raise InvalidInput(f"the number of cops must be an integer of at least 0, not {k!r}")
    return index(k)


class Game:
    """The game of one thief against k cops on a graph.

    A move is named by the position that it leads to. `None` is the position before the thief has
    chosen where to start.
    """

    def __init__(self, graph: GraphLike, k: int) -> None:
        self.graph = as_graph(graph)
        self.k = cop_count(k)
        self._successors = cache(self.graph.successors)

    def moves(self, position: Position | None) -> list[Position]:
        """The legal moves. A thief who has none is caught."""
        if position is None:
            return [Position(vertex, frozenset(), "cops") for vertex in self.graph.vertices]
        thief, cops, turn = position
        if turn == "thief":
            return [Position(to, cops, "cops") for to in self._successors(thief) if to not in cops]
        teams = [cops]
        if len(cops) < self.k:
            teams.append(cops | {thief})
        teams += [cops - {cop} | {thief} for cop in sorted(cops, key=lambda c: number_of(self.graph, c))]
        return [Position(thief, team, "thief") for team in teams]
