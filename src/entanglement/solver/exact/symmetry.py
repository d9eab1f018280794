"""Automorphisms of a small digraph, by individualization and refinement.

The search is cut off after a fixed effort. Any set of automorphisms is sound for its callers; a larger
group only saves more work.
"""

from typing import Any, TypeAlias

import numpy as np

from entanglement.graph.digraph import Digraph, Ints, ints, numbers
from entanglement.solver.steps import Steps

Colours: TypeAlias = np.ndarray[Any, np.dtype[np.uint64]]
_MOST_REFINEMENTS = 3000
_REFINEMENTS_PER_SLICE = 50


def automorphisms(digraph: Digraph) -> Steps[Ints]:
    """Generators of a group of automorphisms, one permutation in each row."""
    return ints((yield from _Search(digraph).generators())).reshape(-1, digraph.size)


def _scrambled(colours: Colours, salt: int) -> Colours:
    mixed = (colours + np.uint64(salt)) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ mixed >> np.uint64(29)) * np.uint64(0xBF58476D1CE4E5B9)
    return np.asarray(mixed ^ mixed >> np.uint64(32))


class _Search:
    def __init__(self, digraph: Digraph) -> None:
        self._digraph = digraph
        self._refinements, self._next_pause = 0, _REFINEMENTS_PER_SLICE
        # The first path: colourings, each with one more vertex singled out, until all colours differ.
        self._path = [self._refine(np.zeros(digraph.size, np.uint64))]
        self._cells: list[int] = []
        while (colour := self._shared_colour(self._path[-1])) is not None:
            self._cells.append(colour)
            self._path.append(self._single_out(self._path[-1], int(np.argmax(self._path[-1] == colour))))

    def generators(self) -> Steps[list[Ints]]:
        found = []
        orbit = numbers(self._digraph.size)
        for level in reversed(range(len(self._cells))):
            first, *others = np.flatnonzero(self._path[level] == self._cells[level]).tolist()
            refused: list[int] = []
            for other in others:
                if orbit[other] in orbit[[first, *refused]]:
                    continue
                image = yield from self._match(level, other)
                if image is None:
                    refused.append(other)
                    continue
                found.append(image)
                for v in np.flatnonzero(orbit != orbit[image]).tolist():
                    orbit[orbit == orbit[v]] = orbit[image[v]]
        return found

    def _match(self, level: int, vertex: int) -> Steps[Ints | None]:
        """An automorphism that follows the first path down to `level`, and there takes `vertex`."""
        choices = [(level, self._path[level], vertex)]
        while choices and self._refinements < _MOST_REFINEMENTS:
            if self._refinements >= self._next_pause:
                self._next_pause = self._refinements + _REFINEMENTS_PER_SLICE
                yield
            level, colours, vertex = choices.pop()
            colours = self._single_out(colours, vertex)
            level += 1
            if not np.array_equal(np.sort(colours), np.sort(self._path[level])):
                continue
            # Pairing equal colours in order often succeeds long before they all differ, as with twins.
            image = np.empty(len(colours), np.int32)
            image[np.argsort(self._path[level], kind="stable")] = np.argsort(colours, kind="stable")
            if self._preserves_arcs(image):
                return image
            if level < len(self._cells):
                choices += [(level, colours, v) for v in np.flatnonzero(colours == self._cells[level]).tolist()]
        return None

    def _preserves_arcs(self, image: Ints) -> bool:
        ours = self._digraph
        moved = Digraph.from_arcs(ours.size, image[ours.tails], image[ours.heads])
        return np.array_equal(moved.tails, ours.tails) and np.array_equal(moved.heads, ours.heads)

    @staticmethod
    def _shared_colour(colours: Colours) -> int | None:
        distinct, counts = np.unique(colours, return_counts=True)
        return int(distinct[np.argmax(counts)]) if len(distinct) < len(colours) else None

    def _single_out(self, colours: Colours, vertex: int) -> Colours:
        colours = colours.copy()
        colours[vertex : vertex + 1] = _scrambled(colours[vertex : vertex + 1], 1)
        return self._refine(colours)

    def _refine(self, colours: Colours) -> Colours:
        """Mix each colour with those of the successors and predecessors, until no class splits."""
        tails, heads = self._digraph.tails, self._digraph.heads
        classes = len(set(colours.tolist()))
        while True:
            self._refinements += 1
            refined = _scrambled(colours, 2)
            np.add.at(refined, tails, _scrambled(colours, 3)[heads])
            np.add.at(refined, heads, _scrambled(colours, 4)[tails])
            before, classes, colours = classes, len(set(refined.tolist())), refined
            if classes <= before:
                return colours
