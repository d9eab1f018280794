"""The table that counting gives."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import Literal

from entanglement.base.errors import InvalidInput
from entanglement.batch.job import Kind, Tally, UndecidedGraph


@dataclass(frozen=True, repr=False)
class Census:
    """The answer of `count`: how many graphs have each entanglement.

    Attributes
    ----------
    undecided_graphs : tuple
        The graphs that hit a limit, each with its ``place`` in the input and its ``lower`` and
        ``upper`` bound.

    Examples
    --------
    >>> import entanglement as ent
    >>> census = ent.count(["CF", "CU", "C~"])
    >>> census.graphs, census.counts, census.undecided
    (3, {1: 1, 2: 1, 3: 1}, 0)
    """

    _kinds: tuple[tuple[Kind, int], ...]
    undecided_graphs: tuple[UndecidedGraph, ...] = ()

    @property
    def graphs(self) -> int:
        """The number of graphs counted: the sum of the ``counts`` and ``undecided``."""
        return sum(count for _, count in self._kinds)

    @property
    def undecided(self) -> int:
        """The number of graphs that hit a limit."""
        return sum(count for kind, count in self._kinds if kind.value is None)

    @property
    def counts(self) -> dict[int, int]:
        """A dict from each value that occurs, in rising order, to its number of graphs."""
        counts: Counter[int] = Counter()
        for kind, count in self._kinds:
            if kind.value is not None:
                counts[kind.value] += count
        return dict(sorted(counts.items()))

    def by(self, size: Literal["vertices", "edges"]) -> dict[int, Census]:
        """Split the census by the size of the graphs.

        Parameters
        ----------
        size : {"vertices", "edges"}
            What to split by.

        Returns
        -------
        dict
            A `Census` for each size that occurs. These count the undecided graphs, but do not list them.

        Raises
        ------
        InvalidInput
            If ``size`` is anything else.

        Examples
        --------
        >>> import entanglement as ent
        >>> parts = ent.count(["CF", "CU", "C~"]).by("edges")
        >>> {edges: part.counts for edges, part in parts.items()}
        {3: {1: 1, 2: 1}, 6: {3: 1}}
        """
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
