"""The facts about a table's columns that the rules judge it by."""

from collections import Counter
from itertools import compress
from typing import NamedTuple

import numpy as np

from entanglement.formats.listing import Listing
from entanglement.formats.tables.cells import is_whole, is_word, without_annotation
from entanglement.formats.tables.headings import Layout
from entanglement.formats.tables.rows import BLANKS, SAMPLE_ROWS, Row, all_rows, first_rows, rows_of, separator_of
from entanglement.formats.text.source import Source
from entanglement.graph.digraph import Integers

_BYTES_AT_ONCE = 1 << 18
_ROWS_OF_EACH_KIND = 128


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
        self.rows = [
            row if len(row.cells) == 2 and all(row.cells) and row.cells[1] != "#" else self._trimmed(row)
            for row in rows
        ]
        self.edges = [row for row in self.rows if any(row.cells[1:2])]
        self.lone = [row for row in self.rows if not any(row.cells[1:2])]
        self.widths = Counter(len(cells) for _, cells in self.edges)
        self.width = max(self.widths, key=self.widths.__getitem__, default=0)
        self.tails, self.heads = ({cells[place] for _, cells in self.edges} for place in (0, 1))
        words = set(filter(is_word, {cell for _, cells in self.edges for cell in cells[2:]}))
        self.wordy = [row for row in self.edges if not words.isdisjoint(row.cells[2:])] if words else []

        self.count, self.numbers = len(scanned.pairs if scanned else self.edges), numbers
        self._whole = scanned if self.count > len(self.edges) else None
        if self._whole:
            self._is_at = np.zeros((2, len(self._whole.labels)), bool)
            for place, is_at in enumerate(self._is_at):
                is_at[self._whole.pairs[:, place]] = True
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


def telling_rows(source: Source, first_line: int, scanned: Listing | None) -> list[Row]:
    """All rows. Of a long file whose ends are scanned: the first, some from all over it, and one of every shape."""
    if not scanned or (count := len(scanned.pairs)) <= SAMPLE_ROWS:
        return [row for row in all_rows(source) if row.line >= first_line]
    data, separator = source.data, separator_of(source)
    sample = [row for row in first_rows(source) if row.line >= first_line][:_ROWS_OF_EACH_KIND]
    top = sample[0].line if sample else first_line
    content = np.frombuffer(data, np.uint8)[source.offset_of(top) :]
    blocks = [content[i : i + _BYTES_AT_ONCE] for i in range(0, len(content), _BYTES_AT_ONCE)]
    # Each row has a gap and a line feed. With no other byte below the digits, none has a third field.
    if sample and separator < "0" and sum(np.count_nonzero(block < ord("0")) for block in blocks) == 2 * count:
        return sample
    feeds = np.concatenate([np.flatnonzero(block == 10) + i * _BYTES_AT_ONCE for i, block in enumerate(blocks)])
    gaps = b" \t\n" if separator == BLANKS else f"{separator}\n".encode()
    shapes = content.tobytes().translate(None, bytes(set(range(256)) - set(gaps)))
    chosen = set(range(0, len(feeds), len(feeds) // _ROWS_OF_EACH_KIND))
    if shapes != shapes[: shapes.index(10) + 1] * len(feeds):
        chosen.update(dict(zip(shapes.split(b"\n")[-2::-1], range(len(feeds) - 1, -1, -1), strict=True)).values())
    lines = sorted(i for i in chosen if not sample or top + i > sample[-1].line)
    text = b"".join(content[feeds[i - 1] + 1 if i else 0 : feeds[i] + 1].tobytes() for i in lines)
    return sample + [
        Row(top + lines[line - 1], cells) for line, cells in rows_of(source, text.decode(errors="replace"))
    ]
