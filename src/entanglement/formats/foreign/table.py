"""A whole file as rows, with the facts about them that the checks share."""

from collections import Counter
from functools import cached_property
from itertools import takewhile

from entanglement.base.audience import option
from entanglement.base.errors import FormatError
from entanglement.base.text import excerpt
from entanglement.formats.foreign.names import is_word, without_annotation
from entanglement.formats.foreign.notations import appearance
from entanglement.formats.tables.headings import Layout
from entanglement.formats.tables.rows import BLANKS, Row, rows_of
from entanglement.formats.text.source import Source

WIDE = 5  # columns: more than two ends, a weight and a time


def refusal(source: Source, line: int, fault: str, looks_like: str | None = None, advice: str = "") -> FormatError:
    shown = excerpt(source.data.split(b"\n", line)[line - 1][:400].decode(errors="replace"))
    cause = f"{shown} {fault}, so this is no edge list; it looks like {looks_like or appearance(source.head)}"
    return source.fault(line, f"{cause}; {advice}" if advice else cause)


def if_edges(separator: str) -> str:
    name = {BLANKS: "edgelist", "\t": "tsv"}.get(separator, "csv")
    return f"if each line does begin with the two ends of an edge, pass {option('format', name)}"


class Table:
    """`rows` begin at the source column, and lack comments and attributes. `edges` are those with two ends."""

    def __init__(self, source: Source, layout: Layout, separator: str) -> None:
        self.source, self.layout, self.separator = source, layout, separator
        rows = list(rows_of(source, source.text, separator))
        self.titles = list(takewhile(lambda row: row.line < layout.first_line, rows))
        self.rows = rows[len(self.titles) :]
        if layout.source or separator == "\t" or any(len(row.cells) > 2 or "#" in row.cells for row in self.rows):
            self.rows = [Row(line, self._trimmed(cells)) for line, cells in self.rows]
        self.edges = [row for row in self.rows if len(row.cells) > 1 and row.cells[1]]
        self.lone = [row for row in self.rows if len(row.cells) < 2 or not row.cells[1]]
        self.widths = Counter(len(row.cells) for row in self.edges)
        self.tails = {row.cells[0] for row in self.edges}
        self.heads = {row.cells[1] for row in self.edges}

    def _trimmed(self, cells: list[str]) -> list[str]:
        if self.separator == "\t" and not self.layout.headings and not all(cells[:2]):
            cells = [cell for cell in cells if cell]
        return without_annotation(cells[self.layout.source :]) or [""]

    @cached_property
    def wordy(self) -> list[Row]:
        """The rows with words after their two ends."""
        words = set(filter(is_word, {cell for row in self.edges for cell in row.cells[2:]}))
        return [row for row in self.edges if not words.isdisjoint(row.cells[2:])] if words else []

    @cached_property
    def shared(self) -> set[str]:
        return self.tails & self.heads

    @property
    def is_knit(self) -> bool:
        """The two columns draw on the same names. That is strong evidence of edges, which bipartite lists lack."""
        return 2 * len(self.shared) >= min(len(self.tails), len(self.heads)) > 0

    @property
    def has_key(self) -> bool:
        """No name opens two rows, as in a table with one row for each thing."""
        return len(self.tails) == len(self.edges)

    def refusal(self, row: Row, fault: str, looks_like: str | None = None, advice: str = "") -> FormatError:
        return refusal(self.source, row.line, fault, looks_like, advice)
