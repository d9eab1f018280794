"""The facts about a table's columns that the rules judge it by. Each is worked out when a rule first asks for it."""

import re
from collections import Counter
from functools import cached_property
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from entanglement.formats.listing import Listing, listing_from_names
from entanglement.formats.tables.cells import ARROWS, NUMBER, is_whole, is_word, without_annotation
from entanglement.formats.tables.headings import Layout
from entanglement.formats.tables.rows import BLANKS, SAMPLE_ROWS, Row, rows_of, separator_of, telling_rows
from entanglement.formats.text._integers import ANY_BLANKS, scan_pairs
from entanglement.formats.text.source import Source
from entanglement.graph.digraph import Integers
from entanglement.graph.labels import number_integers


class Overlap(NamedTuple):
    """How many names two columns share, and which part that is of the one with fewer names, and of the other."""

    names: int
    of_fewer: float
    of_more: float


class Profile:
    """Columns count from the source column. The facts about the two ends hold for the whole file.

    So do those about `rows`, unless the file is long and `scanned`. Then a choice of its rows stands for all.
    """

    def __init__(self, source: Source, layout: Layout) -> None:
        self.source, self.layout, self.separator = source, layout, separator_of(source)
        self._integers = _scan_integers(source, layout, self.separator) if layout.is_plain else None
        # The edges, if every row begins with two ends that need no thought.
        self.scanned = None if self._integers is None else Listing(*number_integers(self._integers), None)
        if self.scanned is None and layout.is_plain:
            self.scanned = _scan_names(source, layout, self.separator)
        self._long = self.scanned if self.scanned and len(self.scanned.pairs) > SAMPLE_ROWS else None

    @cached_property
    def all_rows(self) -> list[Row]:
        """As they are written, with titles and headings."""
        return list(rows_of(self.source, self.source.text, self.separator))

    @cached_property
    def written(self) -> list[Row]:
        """The rows below the headings."""
        rows = telling_rows(self.source, self.layout.first_line, self.count) if self._long else self.all_rows
        return [row for row in rows if row.line >= self.layout.first_line]

    @cached_property
    def rows(self) -> list[Row]:
        """The same from the source column on, without comments and attributes."""
        if not self.layout.source and all(
            len(cells) == 2 and cells[1] != "#" and cells[0] for _, cells in self.written
        ):
            return self.written
        return [Row(line, self._trimmed(cells)) for line, cells in self.written]

    def _trimmed(self, cells: list[str]) -> list[str]:
        if self.separator == "\t" and not self.layout.headings and not all(cells[:2]):
            cells = [cell for cell in cells if cell]
        return without_annotation(cells[self.layout.source :]) or [""]

    @cached_property
    def edges(self) -> list[Row]:
        return [row for row in self.rows if len(row.cells) > 1 and row.cells[1]]

    @cached_property
    def lone(self) -> list[Row]:
        return [row for row in self.rows if len(row.cells) < 2 or not row.cells[1]]

    @cached_property
    def wordy(self) -> list[Row]:
        """The rows with words after their two ends."""
        words = set(filter(is_word, {cell for row in self.edges for cell in row.cells[2:]}))
        return [row for row in self.edges if not words.isdisjoint(row.cells[2:])] if words else []

    @cached_property
    def widths(self) -> Counter[int]:
        return Counter(len(row.cells) for row in self.edges)

    @property
    def width(self) -> int:
        return self.widths.most_common(1)[0][0]

    @property
    def count(self) -> int:
        """The number of rows with two ends."""
        return len(self._long.pairs) if self._long else len(self.edges)

    def column(self, place: int) -> list[str]:
        return [cells[place] for _, cells in self.edges if place < len(cells) and cells[place]]

    @cached_property
    def tails(self) -> set[str]:
        return {cells[0] for _, cells in self.edges}

    @cached_property
    def heads(self) -> set[str]:
        return {cells[1] for _, cells in self.edges}

    @cached_property
    def numbers(self) -> Integers | None:
        """The ends, if all are whole numbers."""
        if self._integers is not None or self._long or not all(map(is_whole, self.tails | self.heads)):
            return self._integers
        return np.array([[int(cells[0]), int(cells[1])] for _, cells in self.edges], np.int64)

    @cached_property
    def _is_at(self) -> list[np.typing.NDArray[np.bool_]]:
        assert self._long
        return [np.bincount(ends, minlength=len(self._long.labels)) > 0 for ends in self._long.pairs.T]

    def found_in(self, place: int, names: set[str]) -> set[str]:
        """Those of the names that stand in a column."""
        if not self._long or place > 1:
            return names.intersection(self.column(place))
        if self._integers is None:
            return names.intersection(map(str, compress(self._long.labels, self._is_at[place])))
        whole = list(filter(is_whole, names))
        return set(compress(whole, np.isin(list(map(int, whole)), self._integers[:, place])))

    @cached_property
    def sizes(self) -> tuple[int, int, int]:
        """How many names there are in the first column, in the second, and in both."""
        if not self._long:
            return len(self.tails), len(self.heads), len(self.tails & self.heads)
        tails, heads = self._is_at
        return int(tails.sum()), int(heads.sum()), int((tails & heads).sum())

    def overlap(self, one: int = 0, other: int = 1) -> Overlap:
        if (one, other) == (0, 1):
            return Overlap(self.sizes[2], self.sizes[2] / min(self.sizes[:2]), self.sizes[2] / max(self.sizes[:2]))
        names, others = set(self.column(one)), set(self.column(other))
        shared = len(self.found_in(one, others))
        fewer, more = sorted((len(names) or 1, len(others) or 1))
        # A choice of rows makes small weights seem as many as the vertices. Their range gives them away.
        values = [int(name) for name in others if is_whole(name)] or [0]
        low, high = min(values), max(values)
        in_range = sum(not is_whole(name) or low <= int(name) <= high for name in names)
        return Overlap(shared, shared / fewer, min(shared, in_range) / more)

    def share_of_loops(self, one: int, other: int) -> float:
        return sum(other < len(cells) and cells[one] == cells[other] for _, cells in self.edges) / len(self.edges)

    @property
    def has_one_pool(self) -> bool:
        """The two columns draw on the same names. That is strong evidence of edges, which bipartite lists lack."""
        return self.overlap().of_fewer >= 1 / 2

    @property
    def has_key(self) -> bool:
        """No name opens two rows, as in a table with one row for each thing."""
        return self.sizes[0] == self.count

    @property
    def is_numeric(self) -> bool:
        return all(map(NUMBER.fullmatch, chain(self.tails, self.heads)))


def _scan_integers(source: Source, layout: Layout, separator: str) -> Integers | None:
    data, start = source.data, source.offset_of(layout.first_line)
    if separator != BLANKS and data.find(b'"', start) >= 0:
        return None
    comments, mark = (b"#%", ANY_BLANKS) if separator == BLANKS else (b"", ord(separator))
    pairs, _, stop = scan_pairs(data, start, data.count(10), comments, b"", mark, as_names=True)
    return pairs if stop == len(data) else None


def _scan_names(source: Source, layout: Layout, separator: str) -> Listing | None:
    if '"' in source.text or "(" in source.text:
        return None
    body = source.text.split("\n", layout.first_line - 1)[-1]
    gap, mark = (r"[ \t]+", r" \t") if separator == BLANKS else (re.escape(separator),) * 2
    name = rf"([^\s{mark}#%\[][^\s{mark}]*)"
    pairs = re.findall(rf"^{name}{gap}{name}(?:[{mark}].*)?\n", body, re.MULTILINE)
    if len(pairs) != body.count("\n"):
        return None
    listing = listing_from_names(list(chain.from_iterable(pairs)), None)
    special = {*ARROWS, *layout.headings[:1]}
    return None if any(isinstance(name, str) and name.casefold() in special for name in listing.labels) else listing
