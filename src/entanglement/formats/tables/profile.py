"""The facts about a table's columns that the rules judge it by."""

from collections import Counter
from itertools import compress
from typing import NamedTuple

import numpy as np

from entanglement.formats.listing import Listing
from entanglement.formats.tables.cells import is_whole, is_word, without_annotation
from entanglement.formats.tables.headings import Layout
from entanglement.formats.tables.rows import Row, separator_of
from entanglement.formats.text.source import Source
from entanglement.graph.digraph import Integers


class Overlap(NamedTuple):
    """How many names two columns share, and which part that is of the one with fewer names, and of the other."""

    names: int
    of_fewer: float
    of_more: float


class Profile:
    """`rows` begin at the source column, and lack comments and attributes. `edges` are those with two ends.

    For a long file whose ends are `scanned`, and are perhaps `numbers`, a choice of rows stands for all.
    The facts about the two ends hold for the whole file even then.
    """

    def __init__(
        self, source: Source, layout: Layout, rows: list[Row], scanned: Listing | None, numbers: Integers | None
    ) -> None:
        self.source, self.layout, self.separator = source, layout, separator_of(source)
        self.rows = [row if len(row.cells) == 2 and all(row.cells) else self._trimmed(row) for row in rows]
        self.edges = [row for row in self.rows if any(row.cells[1:2]) and row.cells[1] != "#"]
        self.lone = [row for row in self.rows if not any(row.cells[1:2]) or row.cells[1] == "#"]
        self.widths = Counter(len(cells) for _, cells in self.edges)
        self.width = max(self.widths, key=self.widths.__getitem__, default=0)
        self.tails, self.heads = ({cells[place] for _, cells in self.edges} for place in (0, 1))
        words = set(filter(is_word, {cell for _, cells in self.edges for cell in cells[2:]}))
        self.wordy = [row for row in self.edges if not words.isdisjoint(row.cells[2:])] if words else []

        self.count, self.numbers = len(scanned.pairs if scanned else self.edges), numbers
        self._whole = scanned if self.count > len(self.edges) else None
        if self._whole:
            self._is_at = [np.bincount(ends, minlength=len(self._whole.labels)) > 0 for ends in self._whole.pairs.T]
            tails, heads, shared = (int(np.count_nonzero(at)) for at in (*self._is_at, self._is_at[0] & self._is_at[1]))
        else:
            tails, heads, shared = len(self.tails), len(self.heads), len(self.tails & self.heads)
            if all(map(is_whole, self.tails | self.heads)):
                self.numbers = np.array([list(map(int, cells[:2])) for _, cells in self.edges], np.int64)
        self.ends = Overlap(shared, shared / (min(tails, heads) or 1), shared / (max(tails, heads) or 1))
        self.distinct_heads, self.distinct_ends = heads, tails + heads - shared
        # Two columns that draw on the same names are strong evidence of edges, which bipartite lists lack.
        self.has_one_pool = self.ends.of_fewer >= 1 / 2
        # No name opens two rows, as in a table with one row for each thing.
        self.has_key = tails == self.count

    def _trimmed(self, row: Row) -> Row:
        cells = row.cells[self.layout.source :]
        if self.separator == "\t" and not self.layout.headings and not all(cells[:2]):
            cells = [cell for cell in cells if cell]
        return Row(row.line, without_annotation(cells) or [""])

    def column(self, place: int) -> list[str]:
        return [cells[place] for _, cells in self.edges if place < len(cells) and cells[place]]

    def found_in(self, place: int, names: set[str]) -> set[str]:
        """Those of the names that stand in a column."""
        if not self._whole or place > 1:
            return names.intersection(self.column(place))
        if self.numbers is None:
            return names.intersection(map(str, compress(self._whole.labels, self._is_at[place])))
        whole = list(filter(is_whole, names))
        return set(compress(whole, np.isin(list(map(int, whole)), self.numbers[:, place]))) if whole else set()

    def overlap(self, one: int, other: int) -> Overlap:
        names, others = set(self.column(one)), set(self.column(other))
        shared = len(self.found_in(one, others))
        fewer, more = sorted((len(names) or 1, len(others) or 1))
        # A choice of rows makes small weights seem as many as the vertices. Their range gives them away.
        low, *_, high = sorted(map(int, filter(is_whole, others))) * 2 or (0, 0)
        in_range = sum(not is_whole(name) or low <= int(name) <= high for name in names)
        return Overlap(shared, shared / fewer, min(shared, in_range) / more)

    def share_of_loops(self, one: int, other: int) -> float:
        return sum(other < len(cells) and cells[one] == cells[other] for _, cells in self.edges) / len(self.edges)
