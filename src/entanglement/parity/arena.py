"""A parity game and its solution as algorithms see them: arrays over the vertex numbers 0..size-1."""

from __future__ import annotations

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from entanglement.graph.digraph import Digraph, Ints, numbers

Players: TypeAlias = np.ndarray[Any, np.dtype[np.int8]]
Priorities: TypeAlias = np.ndarray[Any, np.dtype[np.int64]]

# A player's number is the parity of the priorities that he likes.
EVEN, ODD = 0, 1
PLAYER_NAMES = ("Even", "Odd")
UNDECIDED = -1
NO_MOVE = -1


class Arena(NamedTuple):
    """The successors of v are `heads[offsets[v]:offsets[v + 1]]`. All arrays are contiguous.

    In a `ParityGame` they are in increasing order. The methods must not count on that.
    """

    offsets: Ints
    heads: Ints
    priority: Priorities
    owner: Players

    @property
    def size(self) -> int:
        return len(self.owner)

    def digraph(self) -> Digraph:
        return Digraph(self.size, np.repeat(numbers(self.size), np.diff(self.offsets)), self.heads)


class Regions(NamedTuple):
    """Each vertex's winner or UNDECIDED, and where the winner moves if he owns it, else NO_MOVE."""

    winner: Players
    move: Ints
