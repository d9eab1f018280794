"""Signs that a file read as a list of edges may be something else. Each gives a remark."""

import re
import unicodedata

from entanglement.base.audience import option
from entanglement.base.text import show
from entanglement.formats.foreign.names import is_word
from entanglement.formats.listing import Listing
from entanglement.formats.tables.headings import Layout
from entanglement.formats.tables.rows import BLANKS, NUMBER, Row, rows_of
from entanglement.formats.text.source import Source

_SPELLED_INTEGER = re.compile(r"\+?[0-9]{1,15}(\.0*)?([eE]\+0[0-9])?")


def doubt_rows(source: Source, rows: list[Row], layout: Layout, separator: str) -> None:
    if not rows or layout[1:3] != (0, 1):
        return
    _remark_on_triples(source, rows, layout)
    if separator == BLANKS and len(layout.headings) < 3:
        _remark_on_further_fields(source, rows)
    elif not layout.headings:
        _remark_on_uneven_words(source, rows)


def doubt_widths(source: Source, layout: Layout, separator: str) -> None:
    """A row with more cells than the headings may have a separator in a name."""
    width, mark = len(layout.headings), re.escape(separator).encode()
    gap, cell = (rb"[ \t]++", rb"[^ \t\n]++") if separator == BLANKS else (mark, rb"[^\n%b]*+" % mark)
    if not re.search(rb"\n(?:%b%b){%d}" % (cell, gap, width), source.data):
        return
    rows = [row for row in rows_of(source, source.text, separator) if row.line >= layout.first_line]
    wide = [row for row in rows if any(row.cells[width:])]
    if wide and not (len(wide) == len(rows) and all(len(row.cells) == width + 1 for row in rows)):
        source.remark(
            f"line {wide[0].line} has more cells than the headings; a name that holds the separator needs quotes"
        )


def _remark_on_triples(source: Source, rows: list[Row], layout: Layout) -> None:
    """Source, relation, target: the third column shares names with the first, and the second does not."""
    triples = [row.cells[:3] for row in rows if len(row.cells) > 2]
    first, second, third = ({cells[column] for cells in triples} for column in range(3))
    if not layout.headings and first & third and not first & second and not all(map(NUMBER.fullmatch, second)):
        source.remark(
            f"columns 1 and 2 were read as the ends; if the second names a relation, pass {option('columns', (1, 3))}"
        )


def _remark_on_further_fields(source: Source, rows: list[Row]) -> None:
    """Weights, times and attributes are expected there. Words, or lists of varying length, may be vertices."""
    rows = [row for row in rows if len(row.cells) < 3 or row.cells[2][:1] not in "{#%"]
    words = next((row for row in rows if len(row.cells) > 2 and not NUMBER.fullmatch(row.cells[2])), None)
    if words:
        source.remark(
            f"line {words.line} was read as the edge {show(words.cells[0])} {show(words.cells[1])}, with the rest "
            "ignored; names with spaces need quotes, tabs or commas"
        )
    elif len({len(row.cells) for row in rows}) > 2:
        source.remark("lines differ in length, and only the first two fields of each were read")
    if tuples := next((row for row in rows if row.cells[0].startswith("(") and " " in row.cells[0]), None):
        source.remark(f"line {tuples.line}: {show(tuples.cells[0])} was read as one name, as NetworkX writes a tuple")


def _remark_on_uneven_words(source: Source, rows: list[Row]) -> None:
    """Words that only some rows have may be labels, or more neighbours."""
    if len({len(row.cells) for row in rows}) < 2:
        return
    if worded := next((row for row in rows if any(map(is_word, row.cells[2:]))), None):
        source.remark(f"rows differ in length, and only the first two cells of each were read; see line {worded.line}")


def doubt_names(source: Source, listing: Listing, separator: str) -> None:
    """Two spellings of one name, such as 2 and 2.0; and names that begin as comments do."""
    spelling: dict[object, str] = {}
    names = listing.labels if listing.labels and isinstance(listing.labels[0], str) else ()
    marked = next((str(name) for name in names if str(name).startswith(("#", "%"))), "")
    if marked and separator == BLANKS:
        source.remark(f"lines that begin with {marked[0]} are comments, so {show(marked)} needs quotes there")
    elif marked[1:2].isdigit():
        source.remark(f"{show(marked)} was read as a name; a comment needs a space after its {marked[0]}")
    for name in names:
        plain = unicodedata.normalize("NFKC", str(name))
        meaning = float(plain) if _SPELLED_INTEGER.fullmatch(plain) else plain
        if (other := spelling.setdefault(meaning, str(name))) != name:
            source.remark(f"{other!a} and {name!a} were read as different vertices, since ids are names")
            return
