"""The exact search.

A *trap* of a vertex v is a set of cops against which the thief on v, with the cops to move, is lost. More
cops never hurt, so only the least traps matter. They follow from one rule: answer each move v -> w with a
cop on w or a trap of w; if the answers together need at most k cops, then they, without v, trap v. The cops
win when the empty set traps every vertex, and the thief when nothing more follows.

With too few cops, traps are small pockets and the search ends early, whatever the number of positions.
With enough, nearly every position is one, so the search should be left only a small digraph to win on.
"""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum, auto
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from entanglement.certificates import proofs
from entanglement.graph import _arrays
from entanglement.graph.digraph import Digraph, Ints, ints, numbers
from entanglement.graph.labels import Labels
from entanglement.graph.lazy import LazyTuple
from entanglement.solver.exact import _traps, pricing
from entanglement.solver.state.cost import Cost
from entanglement.solver.state.plan import Subplan
from entanglement.solver.steps import SLICE, Steps

Words: TypeAlias = np.ndarray[Any, np.dtype[np.uint64]]
NO_SYMMETRIES = np.empty((0, 0), np.int32)
# Beyond this many vertices the thief seldom wins a search in time, and beyond that many the bit masks are too slow.
LARGEST_PROMISING = 500
LARGEST_TABLE = 1024


class Status(Enum):
    COPS_WIN = auto()
    THIEF_WINS = auto()
    UNFINISHED = auto()
    OUT_OF_MEMORY = auto()


def memory_to_start(size: int) -> int:
    return 9 * size * (size + 64)


class TrapSearch:
    """`weights` and `greed` steer the search towards an early win for the cops, and never change who wins."""

    def __init__(
        self,
        digraph: Digraph,
        k: int,
        memory: int,
        symmetries: Ints = NO_SYMMETRIES,
        weights: Ints | None = None,
        greed: int = 0,
    ) -> None:
        self.k = k
        self.symmetries = symmetries
        self._digraph = digraph
        self._size = digraph.size
        self._memory = memory
        back = digraph.reversed()
        weights = np.full(digraph.size, 16, np.int32) if weights is None else weights
        self._search = _traps.Search(
            digraph.offsets, digraph.heads, back.offsets, back.heads, k, self.symmetries, weights, greed
        )

    @property
    def work(self) -> int:
        return self._search.work

    @property
    def trap_count(self) -> int:
        return self._search.trap_count

    def run(self, effort: int) -> Steps[Status]:
        """Go on for about `effort` more units of work."""
        limit = self.work + effort
        while not self._search.advance(min(SLICE, limit - self.work)):
            if self._search.memory > self._memory or self.trap_count > 2**30:
                return Status.OUT_OF_MEMORY
            yield
            if self.work >= limit:
                return Status.UNFINISHED
        return Status.COPS_WIN if self._search.cops_win else Status.THIEF_WINS

    def table(self) -> Subplan:
        """The cops' strategy, after they have won."""
        thieves, kept = self._search.winning_traps()
        prove, cost = partial(_table_proof, self.k, thieves, kept), partial(pricing.table_cost, self._digraph, thieves)
        return Subplan(0, self._size, self.k, numbers(self._size), prove, cost)

    def traps(self) -> Sequence[Sequence[int]]:
        """For each vertex its traps, up to symmetry, after the thief has won."""
        return _TrapLists(self._size, *self._search.all_traps())

    def escape_cost(self) -> Steps[Cost]:
        """What the core with `traps` costs, after the thief has won."""
        traps = pricing.Traps(self._search.active, *self._search.census())
        spare_memory = max(self._memory - self._search.memory, self._memory // 8)
        return pricing.core_cost(self._digraph, self.k, self.symmetries, traps, spare_memory)


def _masks(words: Words) -> tuple[int, ...]:
    return tuple(int.from_bytes(row.tobytes(), "little") for row in words.astype("<u8"))


def _table_proof(k: int, thieves: Ints, kept: Words, vertices: Labels) -> proofs.Table:
    return proofs.Table(k, vertices, _Steps(thieves, kept))


class _Steps(LazyTuple[tuple[int, int]]):
    def __init__(self, thieves: Ints, kept: Words) -> None:
        self._thieves, self._kept = thieves, kept

    def __len__(self) -> int:
        return len(self._thieves)

    def _item(self, index: int) -> tuple[int, int]:
        return int(self._thieves[index]), _masks(self._kept[index : index + 1])[0]


class _TrapLists(LazyTuple[tuple[int, ...]]):
    def __init__(self, size: int, thieves: Ints, words: Words) -> None:
        self._offsets, self._rows = _arrays.group(thieves, ints(np.arange(len(thieves))), size)
        self._words = words

    def __len__(self) -> int:
        return len(self._offsets) - 1

    def _item(self, index: int) -> tuple[int, ...]:
        return _masks(self._words[self._rows[self._offsets[index] : self._offsets[index + 1]]])
