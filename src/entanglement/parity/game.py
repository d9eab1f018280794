"""A parity game as users see it: by label."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from entanglement.base.errors import InvalidInput
from entanglement.base.integers import as_integer
from entanglement.base.text import counted, show
from entanglement.graph.adapters import as_graph_of_arcs
from entanglement.graph.core import Graph, digraph_of, from_numbers, number_of
from entanglement.graph.digraph import numbers
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.labels import Label, Labels
from entanglement.graph.lookalikes import ancestors
from entanglement.parity.arena import ODD, Arena
from entanglement.parity.by_label import ByLabel, Numbering

HIGHEST_PRIORITY = 10**18 - 1


class ParityGame:
    """An immutable parity game: a digraph whose vertices have priorities and owners.

    A token moves along the arcs, and the owner of its vertex chooses the arc. Player 0, Even, wins if the
    highest priority that is seen infinitely often is even. Otherwise player 1, Odd, wins. A player who
    cannot move loses.

    Parameters
    ----------
    digraph : graph-like
        Anything that `as_graph` takes. Here pairs are arcs, and a mapping lists successors. An edge of an
        undirected graph leads both ways.
    priority : str or mapping, default "priority"
        Each vertex's priority, an integer of at least 0 and at most 18 digits. Give a mapping by label, or
        the name of a vertex attribute of a NetworkX or igraph graph.
    owner : str or mapping, default "owner"
        Each vertex's owner, 0 for Even and 1 for Odd, given in the same way.
    start : hashable, optional
        The vertex at which the token starts. The game is solved from every vertex in any case.

    Raises
    ------
    InvalidInput
        If a vertex has no priority or no owner, if one of these is out of range, or if ``start`` is no vertex.

    See Also
    --------
    read_parity : A game from a file.
    solve_parity : Who wins where, and how.

    Examples
    --------
    >>> import entanglement as ent
    >>> arcs = [("a", "b"), ("b", "a"), ("b", "b")]
    >>> game = ent.ParityGame(arcs, priority={"a": 2, "b": 1}, owner={"a": 1, "b": 0})
    >>> game
    <ParityGame: 2 vertices, 3 arcs, highest priority 2>
    >>> game.priority, game.graph.successors("a")
    ({'a': 2, 'b': 1}, ('b',))
    """

    __slots__ = ("_arena", "_graph", "_names", "_numbering", "_start")
    _arena: Arena
    _graph: Graph | None
    _names: Sequence[str] | None
    _numbering: Numbering
    _start: Label | None

    def __init__(
        self,
        digraph: GraphLike,
        priority: str | Mapping[Any, Any] = "priority",
        owner: str | Mapping[Any, Any] = "owner",
        start: Label | None = None,
    ) -> None:
        if isinstance(digraph, str | bytes | os.PathLike):
            raise InvalidInput(f"expected a digraph, not {digraph!r:.80}; to load a file, use entanglement.read_parity")
        graph = as_graph_of_arcs(digraph)
        labels, arcs = graph.vertices, digraph_of(graph)
        priorities = _integers(digraph, labels, "priority", priority, HIGHEST_PRIORITY)
        owners = _integers(digraph, labels, "owner", owner, ODD)
        self._arena = Arena(arcs.offsets, arcs.heads.copy(), np.array(priorities, np.int64), np.array(owners, np.int8))
        self._graph = graph if graph.directed else None
        self._names = None
        self._numbering = Numbering(labels)
        self._start = None if start is None else labels[number_of(graph, start)]

    @property
    def graph(self) -> Graph:
        """The vertices and arcs, as a directed `Graph`."""
        if self._graph is None:
            tails = np.repeat(numbers(self._arena.size), np.diff(self._arena.offsets))
            self._graph = from_numbers(labels_of(self), tails, self._arena.heads, directed=True)
        return self._graph

    @property
    def priority(self) -> Mapping[Label, int]:
        """Each vertex's priority."""
        return ByLabel(self._numbering, self._arena.priority, int)

    @property
    def owner(self) -> Mapping[Label, int]:
        """Each vertex's owner: 0 for Even, 1 for Odd."""
        return ByLabel(self._numbering, self._arena.owner, int)

    @property
    def start(self) -> Label | None:
        """The vertex at which the token starts, or None if none was named."""
        return self._start

    def __str__(self) -> str:
        arena = self._arena
        highest = f", highest priority {arena.priority.max()}" if arena.size else ""
        return f"{counted(arena.size, 'vertex', 'vertices')}, {counted(len(arena.heads), 'arc')}{highest}"

    def __repr__(self) -> str:
        return f"<ParityGame: {self}>"


def game_on(
    arena: Arena, labels: Labels | None = None, start: Label | None = None, names: Sequence[str] | None = None
) -> ParityGame:
    """The game on a valid arena. `start` is a label. By default each vertex's label is its number."""
    game = object.__new__(ParityGame)
    game._arena, game._graph, game._names, game._start = arena, None, names, start
    game._numbering = Numbering(range(arena.size) if labels is None else labels)
    return game


def arena_of(game: ParityGame) -> Arena:
    if not isinstance(game, ParityGame):
        raise InvalidInput(
            f"expected a ParityGame, not {game!r:.80}; make one with entanglement.ParityGame or read_parity"
        )
    return game._arena


def labels_of(game: ParityGame) -> Labels:
    """By vertex number. Those of a file are its ids, in increasing order."""
    return game._numbering.labels


def numbering_of(game: ParityGame) -> Numbering:
    return game._numbering


def names_of(game: ParityGame) -> Sequence[str] | None:
    """What a file calls each vertex, by number, and "" where it is silent. None if it names no vertex."""
    return game._names


def _integers(digraph: Any, labels: Labels, what: str, given: object, most: int) -> list[int]:
    values = _attribute(digraph, labels, what, given) if isinstance(given, str) else given
    if not isinstance(values, Mapping):
        raise InvalidInput(f"{what} must be the name of an attribute, or a mapping by vertex, not {given!r:.80}")
    integers = []
    for label in labels:
        try:
            value = values[label]
        except KeyError:
            value = None
        if value is None:
            advice = f": its attribute {given!r} is missing" if isinstance(given, str) else ""
            raise InvalidInput(f"vertex {show(label)} has no {what}{advice}")
        integer = as_integer(bool(value) if isinstance(value, np.bool_) else value)
        if integer is None or not 0 <= integer <= most:
            rule = "0 (Even) or 1 (Odd)" if what == "owner" else "an integer of at least 0 and at most 18 digits"
            shown = f"{value!r:.60}" if integer is None or abs(integer) < 10**60 else "a huge number"
            raise InvalidInput(f"the {what} of vertex {show(label)} must be {rule}, not {shown}")
        integers.append(integer)
    return integers


def _attribute(digraph: Any, labels: Labels, what: str, name: str) -> Mapping[Label, object]:
    kinds = set(ancestors(digraph))
    if ("networkx", "Graph") in kinds:
        return {label: attributes.get(name) for label, attributes in digraph.nodes(data=True)}
    if ("igraph", "Graph") in kinds:
        return dict(zip(labels, digraph.vs[name], strict=True)) if name in digraph.vs.attributes() else {}
    raise InvalidInput(
        f"a {type(digraph).__name__} has no vertex attribute {name!r}; pass {what}= a mapping from each vertex "
        f"to its {what}"
    )
