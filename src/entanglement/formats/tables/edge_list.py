"""Edge lists and edge tables: one edge in each row, between blanks, commas, semicolons or tabs."""

import re
from collections.abc import Iterator
from itertools import chain

import numpy as np

from entanglement.base.audience import option
from entanglement.base.text import counted, excerpt, show
from entanglement.formats.foreign.bulk import is_plainly_edges, is_plainly_named_edges, row_lengths
from entanglement.formats.foreign.checks import require_edge_list
from entanglement.formats.foreign.counts import check_counts_like_an_edge
from entanglement.formats.foreign.table import Table
from entanglement.formats.listing import Listing, listing_from_names
from entanglement.formats.readers.numbered import require_promised
from entanglement.formats.tables.doubts import doubt_names, doubt_rows, doubt_widths
from entanglement.formats.tables.edge_types import with_types
from entanglement.formats.tables.headings import Layout, known_columns, layout_of
from entanglement.formats.tables.rows import BLANKS, KONECT, NUMBER, SAMPLE_ROWS, Row, first_rows, rows_of, separator_of
from entanglement.formats.text._integers import ANY_BLANKS, scan_pairs
from entanglement.formats.text.source import Source
from entanglement.graph.labels import number_integers

_LEADING_COMMENTS = re.compile(r"(?:\s*[#%].*\n)*+")
# SNAP's `# Directed graph`, and the like.
_DECLARATION = re.compile(
    r"^[ \t]*#[ \t]*(un)?directed(?:[ \t]+(?:graph|network)\b|[ \t]*[:=][ \t]*(?:(false|no|0)|true|yes|1)\b|[ \t]*$)",
    re.IGNORECASE | re.MULTILINE,
)
_ARROWS = {"->", "-", "–", "—", "--", "<-", "<->", "=>", "-->", "→"}
_TWO_NAMES = re.compile(r"^[^\s,;]+[,;\t][^\s,;]|^[0-9]+ +[0-9]+$")
_QUOTED = re.compile(r'"[^"]*"')
_BARE_IN_R = re.compile(r"(?:[^A-Za-z]|NA|NaN|Inf|TRUE|FALSE|e[-+]|[A-Z]{1,3}T)*+")


def read(source: Source) -> Iterator[Listing]:
    separator = separator_of(source)
    sample = first_rows(source, separator)
    konect = KONECT.match(source.head)
    layout, listing = _layout_and_integers(source, sample, separator)
    first = next((row for row in sample if row.line >= layout.first_line), None)
    is_declared = bool(konect or source.options.columns or known_columns(list(layout.headings)))
    are_integers = listing is not None
    is_plain = is_plainly_edges if are_integers else is_plainly_named_edges
    listing = listing or _read_plain_names(source, layout, separator)
    if not is_declared and not (listing and is_plain(source.data, layout, listing, separator)):
        _examine(source, layout, separator)
    listing = listing or _read_rows(source, layout, separator)
    if first and not (konect or layout.headings) and source.options.header is None:
        check_counts_like_an_edge(source, first, listing, separator)
    if layout.headings:
        start, count = layout.first_offset(source.data), len(listing.pairs)
        if not are_integers or max(row_lengths(source.data, start, count, separator), default=0) > len(layout.headings):
            doubt_widths(source, layout, separator)
    doubt_names(source, listing, separator)
    if konect:
        listing = _as_konect(source, listing, konect)
    elif listing.directed is None:
        listing = listing._replace(directed=_declared_direction(source))
    if listing.labels and not len(listing.pairs) and listing.directed is None and source.options.format is None:
        cause = "no line has the two ends of an edge, so this is no edge list"
        raise source.fault(max(layout.first_line, sample[0].line if sample else 1), cause)
    if not listing.labels:
        source.remark("the file lists no edges")
    yield listing


def _layout_and_integers(source: Source, sample: list[Row], separator: str) -> tuple[Layout, Listing | None]:
    """The first rows suggest a layout. Unless only numbers follow, a guess is made again from all rows."""
    if KONECT.match(source.head):
        return Layout(1), _read_integers(source, Layout(1), separator)
    before = len(source.remarks)
    layout = layout_of(source, sample, separator)
    listing = _read_integers(source, layout, separator)
    if listing is None and sample and (len(sample) == SAMPLE_ROWS or not source.head_is_all):
        headings = layout.headings[layout.source : layout.target + 1]
        if len(source.remarks) > before or any(source.text.casefold().count(heading) > 1 for heading in headings):
            del source.remarks[before:]
            if layout != Layout(sample[0].line) or not _first_edge_recurs(source, sample[0], separator):
                layout = layout_of(source, list(rows_of(source, source.text, separator)), separator)
    return layout, listing


def _first_edge_recurs(source: Source, first: Row, separator: str) -> bool:
    """One of its names opens a later line, so the row holds no headings."""
    text = source.text.split("\n", first.line)[-1]
    return not source.options.columns and any(f"\n{name}{separator}" in text for name in first.cells[:2])


def _examine(source: Source, layout: Layout, separator: str) -> None:
    """Nothing says that the file lists edges, so all of it must look that way."""
    table = Table(source, layout, separator)
    if source.options.format is None:
        require_edge_list(table)
    doubt_rows(source, table.rows, layout, separator)


def _declared_direction(source: Source) -> bool | None:
    leading = _LEADING_COMMENTS.match(source.head)
    comments = leading[0] if leading else ""
    if declaration := _DECLARATION.search(comments):
        return bool(declaration[1]) == bool(declaration[2])
    if source.options.directed is None and re.search(r"\b(directed|digraph)\b", comments, re.IGNORECASE):
        source.remark(
            "read as undirected, though a comment speaks of direction; "
            f"pass {option('directed', True)} if the lines are arcs"
        )
    return None


def _read_integers(source: Source, layout: Layout, separator: str) -> Listing | None:
    """The fast way, if every row begins with two whole numbers."""
    data, start = source.data, layout.first_offset(source.data)
    if not layout.is_plain or (separator != BLANKS and data.find(b'"', start) >= 0):
        return None
    comments, mark = (b"#%", ANY_BLANKS) if separator == BLANKS else (b"", ord(separator))
    pairs, _, stop = scan_pairs(data, start, data.count(10), comments, b"", mark, as_names=True)
    return Listing(*number_integers(pairs), None) if stop == len(data) else None


def _read_plain_names(source: Source, layout: Layout, separator: str) -> Listing | None:
    """The fast way for names, if every row begins with two that need no thought."""
    if not layout.is_plain or '"' in source.text or "(" in source.text:
        return None
    body = source.text.split("\n", layout.first_line - 1)[-1]
    gap, mark = (r"[ \t]+", r" \t") if separator == BLANKS else (re.escape(separator),) * 2
    name = rf"([^\s{mark}#%\[][^\s{mark}]*)"
    pairs = re.findall(rf"^{name}{gap}{name}(?:[{mark}].*)?\n", body, re.MULTILINE)
    if len(pairs) != body.count("\n"):
        return None
    listing = listing_from_names(list(chain.from_iterable(pairs)), None)
    special = {*_ARROWS, *layout.headings[:1]}
    is_plain = not any(isinstance(name, str) and name.casefold() in special for name in listing.labels)
    return listing if is_plain else None


def _read_rows(source: Source, layout: Layout, separator: str) -> Listing:
    _, tail, head, headings = layout
    kind = layout.type_column
    missing = _lines_with_missing_values(source)
    ends: list[str] = []
    lone: list[Row] = []
    skipped = False
    kinds: list[tuple[int, str]] = []
    for row in rows_of(source, source.text, separator):
        line, cells = row
        if line < layout.first_line:
            continue
        if separator == "\t" and not headings and (len(cells) < 2 or not (cells[0] and cells[1])):
            cells = _in_a_list_with_tabs(cells)
        cells = cells if len(cells) > max(tail, head) else cells + [""] * (max(tail, head) + 1 - len(cells))
        if line in missing and "NA" in (cells[tail], cells[head]):
            cells = _without_missing_ends(source, Row(line, cells), tail, head, missing)
        if not (cells[tail] or cells[head]):
            if not skipped:
                source.remark(f"rows with neither a source nor a target were skipped, first on line {line}")
            skipped = True
            continue
        if not cells[tail]:
            raise source.fault(line, f"the row has no source: {excerpt(separator.join(row.cells))}")
        if cells[head] in _ARROWS and not headings:
            ways = f"leave it out, pass {option('columns', (1, 3))}, or for DOT, put the edges in 'digraph {{ }}'"
            raise source.fault(line, f"'{cells[head]}' is no vertex; {ways}")
        if not cells[head] or (cells[head] == "#" and separator == BLANKS):
            lone.append(Row(line, [cells[tail]]))
        elif not (headings and cells[tail].casefold() == headings[tail] and _repeats(cells, headings)):
            ends += cells[tail], cells[head]
            if kind is not None:
                kinds.append((line, cells[kind].casefold() if kind < len(cells) else ""))

    listing = listing_from_names(ends, None, _lone_vertices(source, lone, separator, set(ends) if lone else set()))
    return with_types(source, listing, kinds)


def _lines_with_missing_values(source: Source) -> dict[int, str]:
    """R quotes all text, so where every other word is quoted, a bare NA is no name."""
    text = source.text
    if "NA" not in text or '"' not in text or not _BARE_IN_R.fullmatch(_QUOTED.sub("", text)):
        return {}
    return {number: line for number, line in enumerate(text.split("\n"), 1) if "NA" in _QUOTED.sub("", line)}


def _without_missing_ends(source: Source, row: Row, tail: int, head: int, missing: dict[int, str]) -> list[str]:
    """What is left of the row names one vertex or none."""
    spellings = re.findall(r'"[^"]*"|\bNA\b', missing[row.line])
    is_bare = (spelling == "NA" for spelling in spellings if spelling in ("NA", '"NA"'))
    cells = ["" if cell == "NA" and next(is_bare, False) else cell for cell in row.cells]
    if cells[tail] and cells[head]:
        return cells
    if source.options.format:
        source.remark("NA without quotes was read as a name, though R writes a missing value so")
        return row.cells
    source.remark("NA without quotes was read as a missing value, as R writes it")
    cells[tail], cells[head] = cells[tail] or cells[head], ""
    return cells


def _repeats(cells: list[str], headings: tuple[str, ...]) -> bool:
    """Joining files leaves their heading rows among the data."""
    return tuple(cell.casefold() for cell in cells) == headings


def _in_a_list_with_tabs(cells: list[str]) -> list[str]:
    """With no headings to keep columns in place, a run of tabs is one separator, and a typed line may have none."""
    cells = [cell for cell in cells if cell]
    fields = cells[0].split()
    return fields if len(cells) == 1 and all(map(NUMBER.fullmatch, fields)) else cells


def _lone_vertices(source: Source, lone: list[Row], separator: str, known: set[str]) -> list[str]:
    for line, (name,) in lone:
        if _TWO_NAMES.search(name) or (separator == "\t" and len(name.split()) == 2 and name not in known):
            raise source.fault(line, f"{excerpt(name)} does not have the separator of the other lines")
    if lone:
        line, (name,) = lone[0]
        others = f", as were those of {counted(len(lone) - 1, 'more line')}" if len(lone) > 1 else ""
        source.remark(f"line {line} names only {show(name)}, which was read as a vertex with no edge there{others}")
    return [name for _, (name,) in lone]


def _as_konect(source: Source, listing: Listing, konect: re.Match[str]) -> Listing:
    require_promised(source, len(listing.pairs), int(konect[2] or 0))
    if konect[1].lower() != "bip":
        return listing._replace(directed=konect[1].lower() == "asym")
    # Each column numbers its own side.
    size = len(listing.labels)
    used, pairs = number_integers(listing.pairs + np.array([0, size]))
    labels = tuple(f"{'LR'[v >= size]}{listing.labels[v % size]}" for v in np.asarray(used).tolist())
    return Listing(labels, pairs, directed=False)
