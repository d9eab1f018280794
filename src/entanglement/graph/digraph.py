"""The form in which algorithms see a graph: arcs between the numbers 0..size-1, in compressed rows."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from entanglement.graph import _arrays, _traversal

Ints: TypeAlias = np.ndarray[Any, np.dtype[np.int32]]
Integers: TypeAlias = np.ndarray[Any, np.dtype[np.integer[Any]]]
Mask: TypeAlias = np.ndarray[Any, np.dtype[np.bool_]]

# On a larger digraph, passes are much faster if neighbours have close numbers. See `Digraph.local_order`.
LARGEST_WITHIN_CACHES = 2**13


def ints(values: Any) -> Ints:
    """A contiguous array of the integer type that kernels take."""
    return np.ascontiguousarray(values, dtype=np.int32)


def numbers(size: int) -> Ints:
    return np.arange(size, dtype=np.int32)


def mask_of(members: Integers | Sequence[int], size: int) -> Mask:
    mask = np.zeros(size, bool)
    mask[ints(members)] = True
    return mask


def places(members: Integers, size: int) -> Ints:
    """For each number below `size`, its index in `members`, or -1."""
    place = np.full(size, -1, np.int32)
    place[members] = numbers(len(members))
    return place


class Digraph:
    """The successors of v are `heads[offsets[v]:offsets[v + 1]]`; `tails` runs beside `heads`."""

    __slots__ = ("_components", "_is_symmetric", "heads", "offsets", "size", "tails")

    def __init__(self, size: int, tails: Ints, heads: Ints) -> None:
        """Take distinct arcs that are already sorted by tail."""
        self.size = size
        self.tails = tails
        self.heads = heads
        self.offsets = np.zeros(size + 1, np.int32)
        np.cumsum(np.bincount(tails, minlength=size), out=self.offsets[1:])
        self._components: tuple[int, Ints] | None = None
        self._is_symmetric: bool | None = None

    @classmethod
    def from_arcs(cls, size: int, tails: Integers, heads: Integers) -> Digraph:
        """Take arcs in any order, with repeats."""
        return cls(size, *_arrays.merge_pairs(ints(tails), ints(heads), size, True))

    def row(self, vertex: int) -> Ints:
        return self.heads[self.offsets[vertex] : self.offsets[vertex + 1]]

    def rows(self) -> list[list[int]]:
        """Every vertex's successors, for algorithms in plain Python."""
        heads = self.heads.tolist()
        return [heads[start:end] for start, end in pairwise(self.offsets.tolist())]

    def out_degrees(self) -> Ints:
        return np.diff(self.offsets)

    def keep_arcs(self, kept: Mask) -> Digraph:
        return self if kept.all() else Digraph(self.size, self.tails[kept], self.heads[kept])

    def isolate(self, removed: Mask) -> Digraph:
        """Drop every arc at the given vertices, and keep the numbering."""
        return self.keep_arcs(~(removed[self.tails] | removed[self.heads]))

    def induced(self, members: Ints) -> Digraph:
        """The subgraph on `members`, in which `members[i]` becomes i. Other vertices cost no time."""
        degrees = self.offsets[members + 1] - self.offsets[members]
        tails = np.repeat(numbers(len(members)), degrees)
        heads = self.heads[np.arange(len(tails)) + (self.offsets[members + 1] - np.cumsum(degrees))[tails]]
        if 64 * len(members) >= self.size:
            place = places(members, self.size)[heads]
        else:
            by_number = np.argsort(members)
            place = by_number[np.searchsorted(members, heads, sorter=by_number) % max(len(members), 1)]
            place[members[place] != heads] = -1
        return Digraph.from_arcs(len(members), tails[place >= 0], place[place >= 0])

    def reversed(self) -> Digraph:
        """A symmetric digraph is its own reverse."""
        if self._is_symmetric:
            return self
        offsets, tails = _arrays.group(self.heads, self.tails, self.size)
        self._is_symmetric = np.array_equal(offsets, self.offsets) and np.array_equal(tails, self.heads)
        return (
            self if self._is_symmetric else Digraph(self.size, np.repeat(numbers(self.size), np.diff(offsets)), tails)
        )

    def is_symmetric(self) -> bool:
        return self.reversed() is self if self._is_symmetric is None else self._is_symmetric

    def strong_components(self) -> tuple[int, Ints]:
        """Their count, and each vertex's component. No arc leads to a lower component."""
        if self._components is None:
            count, component = _traversal.strong_components(self.offsets, self.heads)
            component.flags.writeable = False  # all callers share it
            self._components = count, component
        return self._components

    def arcs_within(self, component: Ints) -> Digraph:
        """Only the arcs that join two vertices of one component."""
        return self.keep_arcs(component[self.tails] == component[self.heads])

    def shortest_path(self, starts: Ints | Sequence[int], goals: Ints | Sequence[int]) -> Ints:
        """A shortest path with at least one arc from a start to a goal; empty if there is none."""
        is_goal = mask_of(goals, self.size).view(np.uint8)
        return _traversal.shortest_path(self.offsets, self.heads, ints(starts), is_goal)

    def nearest_start(self, starts: Ints) -> tuple[Ints, Ints]:
        """For each vertex, the index of the nearest start and the vertex before it on the way, or -1."""
        return _traversal.breadth_first(self.offsets, self.heads, ints(starts))[1:]

    def breadth_first_order(self, starts: Ints) -> Ints:
        """The vertices that the starts reach, nearest first."""
        return _traversal.breadth_first(self.offsets, self.heads, ints(starts))[0]

    def distances_from(self, start: int) -> Ints:
        """With -1 for the vertices that it does not reach."""
        return _traversal.distances(self.offsets, self.heads, start)

    def local_order(self) -> Ints:
        """All vertices, breadth first from one of each strong component, which keeps neighbours close together."""
        count, component = self.strong_components()
        any_member = np.empty(count, np.int32)
        any_member[component] = numbers(self.size)
        return self.breadth_first_order(any_member)

    def cycle_through(self, vertex: int) -> Ints:
        return self.shortest_path([vertex], [vertex])[:-1]
