"""The table that counting gives."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from entanglement.batch.job import Kind, Tally, UndecidedGraph
from entanglement.errors import InvalidInput


@dataclass(frozen=True, repr=False)
class Census:
    """How many graphs have each value. `graphs` is the sum of the `counts` and `undecided`.

    `undecided_graphs` lists those that hit a limit, each with its `place`, `lower` and `upper` bound.
    """

    _kinds: tuple[tuple[Kind, int], ...]
    undecided_graphs: tuple[UndecidedGraph, ...] = ()

    @property
    def graphs(self) -> int:
        return sum(count for _, count in self._kinds)

    @property
    def undecided(self) -> int:
        return sum(count for kind, count in self._kinds if kind.value is None)

    @property
    def counts(self) -> dict[int, int]:
        counts: Counter[int] = Counter()
        for kind, count in self._kinds:
            if kind.value is not None:
                counts[kind.value] += count
        return dict(sorted(counts.items()))

    def by(self, size: Literal["vertices", "edges"]) -> dict[int, Census]:
        """A census for each number of vertices, or of edges. The parts count the undecided, but do not list them."""
        if size not in ("vertices", "edges"):
            raise InvalidInput(f"a census is split by 'vertices' or 'edges', not {size!r}")
        groups: dict[int, list[tuple[Kind, int]]] = {}
        for kind, count in self._kinds:
            groups.setdefault(getattr(kind, size), []).append((kind, count))
        return {number: Census(tuple(groups[number])) for number in sorted(groups)}

    def __repr__(self) -> str:
        return f"<Census of {self.graphs} graphs: {self.counts}, {self.undecided} undecided>"


def census_of(tally: Tally) -> Census:
    kinds = sorted(tally.kinds.items(), key=lambda item: (item[0][:2], item[0].value is None, item[0].value))
    return Census(tuple(kinds), tuple(tally.undecided))
