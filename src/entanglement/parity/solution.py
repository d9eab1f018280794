"""A parity game's solution as users see it: by label."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from entanglement.base.errors import InvalidInput
from entanglement.base.text import counted
from entanglement.graph.labels import Label
from entanglement.parity.arena import EVEN, ODD, UNDECIDED, Regions
from entanglement.parity.by_label import ByLabel
from entanglement.parity.game import ParityGame, labels_of, numbering_of


class ParitySolution:
    """Who wins a parity game from each vertex, and how. It is immutable.

    `solve_parity` makes one, and `verify_parity` checks it. If a limit ended the run, it holds the vertices
    that were decided until then.

    Examples
    --------
    >>> import entanglement as ent
    >>> arcs = [("a", "b"), ("b", "a"), ("b", "b")]
    >>> solution = ent.solve_parity(ent.ParityGame(arcs, priority={"a": 2, "b": 1}, owner={"a": 1, "b": 0}))
    >>> solution
    <ParitySolution: Even wins 2 vertices, Odd 0>
    >>> solution.winner, solution.strategy
    ({'a': 0, 'b': 0}, {'b': 'a'})
    """

    __slots__ = ("_game", "_method", "_regions", "_stopped")
    _game: ParityGame
    _method: str
    _regions: Regions
    _stopped: str | None

    def __init__(self) -> None:
        """Not for use: `solve_parity` makes solutions."""
        raise InvalidInput("get a ParitySolution from solve_parity")

    @property
    def winner(self) -> Mapping[Label, int]:
        """The winner from each decided vertex: 0 for Even, 1 for Odd."""
        return ByLabel(numbering_of(self._game), self._regions.winner, int)

    @property
    def strategy(self) -> Mapping[Label, Label]:
        """Where to move, from each vertex that its owner wins. These moves win, whatever the other player does."""
        return ByLabel(numbering_of(self._game), self._regions.move, labels_of(self._game).__getitem__)

    @property
    def method(self) -> str:
        """The method that found it."""
        return self._method

    @property
    def stopped(self) -> str | None:
        """None if the run came to its end, else ``"time limit"``, ``"memory limit"`` or ``"interrupt"``."""
        return self._stopped

    def __str__(self) -> str:
        even, odd, undecided = (int(np.count_nonzero(self._regions.winner == who)) for who in (EVEN, ODD, UNDECIDED))
        rest = f", {undecided:,} undecided" if undecided else ""
        reason = f" ({self._stopped})" if self._stopped else ""
        return f"Even wins {counted(even, 'vertex', 'vertices')}, Odd {odd:,}{rest}{reason}"

    def __repr__(self) -> str:
        return f"<ParitySolution: {self}>"


def solution_of(game: ParityGame, regions: Regions, method: str, stopped: str | None = None) -> ParitySolution:
    solution = object.__new__(ParitySolution)
    solution._game, solution._regions, solution._method, solution._stopped = game, regions, method, stopped
    return solution


def regions_of(solution: ParitySolution) -> Regions:
    return solution._regions


def game_of(solution: ParitySolution) -> ParityGame:
    return solution._game
