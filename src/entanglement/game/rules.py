"""The entanglement game: its positions and moves (section 2 of the paper)."""

from __future__ import annotations

from collections.abc import Callable, Set
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeAlias

from entanglement.base.errors import IllegalMove, InvalidInput
from entanglement.base.integers import as_integer
from entanglement.base.text import counted, show
from entanglement.graph.adapters import as_graph
from entanglement.graph.core import number_of
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.labels import Label

Side: TypeAlias = Literal["cops", "thief"]


class Position(NamedTuple):
    """A position of the `Game` (section 2 of the paper), as a named tuple.

    The position before the thief has chosen his start is None.

    Attributes
    ----------
    thief : hashable
        The vertex where the thief stands.
    cops : frozenset
        The vertices where cops stand. Cops who have not yet landed are left out.
    turn : {"cops", "thief"}
        Who moves next.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.Game([("a", "b")], k=1).apply(None, "a")
    Position(thief='a', cops=frozenset(), turn='cops')
    """

    thief: Label
    cops: frozenset[Label]
    turn: Side


# The thief's move is the vertex that he goes to, and the cops' the set of vertices that they hold afterwards.
Move: TypeAlias = Any
CopStrategy: TypeAlias = Callable[[Position], Set[Label]]
ThiefStrategy: TypeAlias = Callable[[Position | None], Label]


@dataclass(frozen=True)
class Trace:
    """The answer of `Game.play`: the record of one play.

    Attributes
    ----------
    positions : tuple of Position
        The positions in order, from the thief's start. If he wins, the last repeats an earlier one.
    winner : {"cops", "thief"} or None
        It is None if the play was cut off by ``max_rounds``.

    Examples
    --------
    >>> import entanglement as ent
    >>> game = ent.Game([("a", "b")], k=1)
    >>> trace = game.play(cops=lambda at: {at.thief}, thief=lambda at: game.moves(at)[0], max_rounds=1)
    >>> len(trace.positions), trace.winner
    (2, None)
    """

    positions: tuple[Position, ...]
    winner: Side | None


def cop_count(k: int) -> int:
    """Check a number of cops that a user gave."""
    count = as_integer(k)
    if isinstance(k, bool) or count is None or count < 0:
        raise InvalidInput(f"the number of cops must be an integer of at least 0, not {k!r}")
    return count


def after(position: Position | None, move: Move) -> Position:
    """Where a move leads, if it is legal."""
    if position is None:
        return Position(move, frozenset(), "cops")
    if position.turn == "thief":
        return Position(move, position.cops, "cops")
    return Position(position.thief, frozenset(move), "thief")


class Game:
    """The game of one thief against ``k`` cops on a graph (section 2 of the paper).

    The thief chooses a vertex to start on. Then, in each round, the cops either do nothing, or land one
    cop on the thief's vertex: a new one, or one who stood elsewhere. The thief must then follow an edge
    to a vertex with no cop. He is caught if he cannot, and wins if he runs for ever.

    The thief's move is the vertex that he goes to. The cops' move is the set of vertices that they hold
    afterwards. The position before the thief has chosen his start is None.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    k : int
        The number of cops, at least 0.

    Attributes
    ----------
    graph : Graph
        The graph that is played on.
    k : int
        The number of cops.

    Raises
    ------
    InvalidInput
        If ``graph`` is not a graph, or another argument is out of range.

    Examples
    --------
    >>> import entanglement as ent
    >>> game = ent.Game([("a", "b")], k=1)
    >>> position = game.apply(None, "a")
    >>> game.apply(position, {"a"})
    Position(thief='a', cops=frozenset({'a'}), turn='thief')
    """

    def __init__(self, graph: GraphLike, k: int) -> None:
        self.graph = as_graph(graph)
        self.k = cop_count(k)
        self._successors = lru_cache(1024, typed=True)(self.graph.successors)

    def moves(self, position: Position | None) -> list[Move]:
        """List the legal moves in a position.

        Parameters
        ----------
        position : Position or None
            None stands for the position before the start.

        Returns
        -------
        list
            Vertices on the thief's turn, and sets of vertices on the cops'. A thief who has none is caught.

        Raises
        ------
        InvalidInput
            If the position is not one of this game.

        Examples
        --------
        >>> import entanglement as ent
        >>> game = ent.Game([("a", "b")], k=1)
        >>> game.moves(None)
        ['a', 'b']
        >>> game.moves(game.apply(None, "a"))
        [frozenset(), frozenset({'a'})]
        """
        if position is None:
            return list(self.graph.vertices)
        thief, cops, turn = self._checked(position)
        if turn == "thief":
            return [to for to in self._successors(thief) if to not in cops]
        teams = [cops, cops | {thief}] if len(cops) < self.k else [cops]
        return teams + [cops - {cop} | {thief} for cop in sorted(cops, key=lambda v: number_of(self.graph, v))]

    def apply(self, position: Position | None, move: Move) -> Position:
        """Make a move.

        Parameters
        ----------
        position : Position or None
            None stands for the position before the start.
        move : hashable or set
            The vertex that the thief goes to, or the set of vertices that the cops hold afterwards.

        Returns
        -------
        Position
            The position after the move.

        Raises
        ------
        IllegalMove
            If the move breaks a rule, which the message gives.
        InvalidInput
            If the position is not one of this game.

        Examples
        --------
        >>> import entanglement as ent
        >>> game = ent.Game([("a", "b")], k=1)
        >>> game.apply(game.apply(None, "a"), {"b"})
        Traceback (most recent call last):
        entanglement.base.errors.IllegalMove: a cop may only land where the thief stands, which is a, not b
        """
        if position is not None and self._checked(position).turn == "cops":
            self._check_cops(position, move)
        elif move not in self.graph:
            raise IllegalMove(f"the thief must go to a vertex of the graph, and {show(move)} is none")
        elif position is not None and move not in self._successors(position.thief):
            raise IllegalMove(
                f"the thief must follow an edge, and none leads from {show(position.thief)} to {show(move)}"
            )
        elif position is not None and move in position.cops:
            raise IllegalMove(f"the thief may not go to a vertex that a cop holds, as one does {show(move)}")
        return after(position, move)

    def _checked(self, position: Position) -> Position:
        thief, cops, turn = position
        if turn not in ("cops", "thief") or len(cops) > self.k or thief not in self.graph:
            raise InvalidInput(f"{position!r:.200} is not a position of this game")
        return position

    def __reduce__(self) -> tuple[Any, ...]:
        return Game, (self.graph, self.k)

    def _check_cops(self, position: Position, team: Move) -> None:
        if not isinstance(team, Set):
            raise IllegalMove(f"the cops' move must be the set of vertices that they then hold, not {team!r:.60}")
        thief, cops, _ = position
        for elsewhere in team - cops - {thief}:
            raise IllegalMove(
                f"a cop may only land where the thief stands, which is {show(thief)}, not {show(elsewhere)}"
            )
        if len(team) > self.k:
            raise IllegalMove(f"the game has only {counted(self.k, 'cop')}, so no further one can be placed")
        if len(team) < len(cops):
            raise IllegalMove("a cop may leave his vertex only to land on the thief's, and only one at a time")

    def play(self, cops: CopStrategy, thief: ThiefStrategy, max_rounds: int | None = None) -> Trace:
        """Play two strategies against each other. A strategy is a function from a position to a move.

        The cops win when the thief has no move. The thief wins when a position repeats, since strategies
        that look only at the position would then go on for ever.

        Parameters
        ----------
        cops : callable
            The cops' strategy, such as one from `cop_strategy`.
        thief : callable
            The thief's strategy, such as one from `thief_strategy`. It is first given None, for his start.
        max_rounds : int, optional
            Cut the play off after this many moves by each side. By default it is played to its end.

        Returns
        -------
        Trace
            The positions, and the winner.

        Raises
        ------
        IllegalMove
            If a strategy breaks a rule.

        Examples
        --------
        On a single edge, a cop who always follows the thief loses, and one who lands and stays wins.

        >>> import entanglement as ent
        >>> game = ent.Game([("a", "b")], k=1)
        >>> game.play(cops=lambda at: {at.thief}, thief=lambda at: game.moves(at)[0]).winner
        'thief'
        >>> game.play(cops=lambda at: at.cops or {at.thief}, thief=lambda at: game.moves(at)[0]).winner
        'cops'
        """
        seen: dict[Position, None] = {}
        position = None
        while max_rounds is None or len(seen) < 2 * max_rounds:
            if position is not None and position.turn == "cops":
                position = self.apply(position, cops(position))
            elif self.moves(position):
                position = self.apply(position, thief(position))
            else:
                return Trace(tuple(seen), "cops")
            if position in seen:
                return Trace((*seen, position), "thief")
            seen[position] = None
        return Trace(tuple(seen), None if self.moves(position) else "cops")
