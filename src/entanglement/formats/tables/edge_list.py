"""Edge lists and edge tables: one edge in each row, between blanks, commas, semicolons or tabs."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import chain

import numpy as np

from entanglement.base.audience import option
from entanglement.base.text import counted, excerpt, show
from entanglement.formats.listing import Listing, listing_from_names
from entanglement.formats.readers.numbered import require_promised
from entanglement.formats.tables.cells import ARROWS, NUMBER
from entanglement.formats.tables.edge_types import with_types
from entanglement.formats.tables.headings import Layout, known_columns, layout_of
from entanglement.formats.tables.profile import Profile, telling_rows
from entanglement.formats.tables.rows import BLANKS, KONECT, Row, rows_of, separator_of, table_format
from entanglement.formats.tables.rules import judge
from entanglement.formats.text._integers import ANY_BLANKS, scan_pairs
from entanglement.formats.text.source import Source
from entanglement.graph.digraph import Integers
from entanglement.graph.labels import number_integers

_LEADING_COMMENTS = re.compile(r"(?:\s*[#%].*\n)*+")
# SNAP's `# Directed graph`, and the like.
_DECLARATION = re.compile(
    r"^[ \t]*#[ \t]*(un)?directed(?:[ \t]+(?:graph|network)\b|[ \t]*[:=][ \t]*(?:(false|no|0)|true|yes|1)\b|[ \t]*$)",
    re.IGNORECASE | re.MULTILINE,
)
_SPELLED_INTEGER = re.compile(r"\+?[0-9]{1,15}(\.0*)?([eE]\+0[0-9])?")
_TWO_NAMES = re.compile(r"^[^\s,;]+[,;\t][^\s,;]|^[0-9]+ +[0-9]+$")
_QUOTED = re.compile(r'"[^"]*"')
_MISSING = "\0"  # which no text holds
_BARE_IN_R = re.compile(r"(?:[^A-Za-z]|NA|NaN|Inf|TRUE|FALSE|e[-+]|[A-Z]{1,3}T)*+")


def recognize(source: Source) -> str | None:
    """Only a table that KONECT's or SNAP's comments, or the user, declare to list edges."""
    is_declared = KONECT.match(source.head) or source.options.columns or "# Nodes:" in source.head
    return table_format(source) if is_declared else None


def read(source: Source) -> Iterator[Listing]:
    konect = KONECT.match(source.head)
    layout, separator = Layout(1) if konect else layout_of(source), separator_of(source)
    numbers = _scan_integers(source, layout, separator) if layout.is_plain else None
    scanned = _scan_names(source, layout, separator) if numbers is None else Listing(*number_integers(numbers), None)
    rows = [] if konect and scanned else telling_rows(source, layout.first_line, scanned)
    # A table that is declared to list edges needs no evidence.
    if not (konect or source.options.columns or known_columns(list(layout.headings))):
        judge(Profile(source, layout, rows, scanned, numbers))
    listing = scanned or _read_rows(source, layout, separator, rows)
    _remark_on_widths(source, rows, len(layout.headings))
    _remark_on_spellings(source, listing, separator)
    if konect:
        listing = _as_konect(source, listing, konect)
    elif listing.directed is None:
        listing = listing._replace(directed=_declared_direction(source))
    if listing.labels and not len(listing.pairs) and listing.directed is None and source.options.format is None:
        raise source.fault(rows[0].line, "no line has the two ends of an edge, so this is no edge list")
    if not listing.labels:
        source.remark("the file lists no edges")
    yield listing


def _scan_integers(source: Source, layout: Layout, separator: str) -> Integers | None:
    """The fast way, if every row begins with two whole numbers."""
    data, start = source.data, source.offset_of(layout.first_line)
    if separator != BLANKS and data.find(b'"', start) >= 0:
        return None
    comments, mark = (b"#%", ANY_BLANKS) if separator == BLANKS else (b"", ord(separator))
    pairs, _, stop = scan_pairs(data, start, data.count(10), comments, b"", mark, as_names=True)
    return pairs if stop == len(data) else None


def _scan_names(source: Source, layout: Layout, separator: str) -> Listing | None:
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
    special = {*ARROWS, *layout.headings[:1]}
    return None if any(isinstance(name, str) and name.casefold() in special for name in listing.labels) else listing


def _remark_on_widths(source: Source, rows: list[Row], width: int) -> None:
    """Unless all rows have one cell more than the headings, a name may hold the separator."""
    wide = [row for row in rows if any(row.cells[width:])] if width else []
    if wide and sum(len(row.cells) == width + 1 for row in wide) < len(rows):
        source.remark(f"line {wide[0].line} has more cells than the headings; a name with the separator needs quotes")


def _remark_on_spellings(source: Source, listing: Listing, separator: str) -> None:
    """Two spellings of one name, such as 2 and 2.0; and names that begin as comments do."""
    names = list(map(str, listing.labels)) if listing.labels and isinstance(listing.labels[0], str) else []
    marked = next((name for name in names if name.startswith(("#", "%"))), "")
    if marked and separator == BLANKS:
        source.remark(f"lines that begin with {marked[0]} are comments, so {show(marked)} needs quotes there")
    elif marked[1:2].isdigit():
        source.remark(f"{show(marked)} was read as a name; a comment needs a space after its {marked[0]}")
    spelling: dict[object, str] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", name)
        if (other := spelling.setdefault(float(plain) if _SPELLED_INTEGER.fullmatch(plain) else plain, name)) != name:
            source.remark(f"{other!a} and {name!a} were read as different vertices, since ids are names")
            return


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


def _read_rows(source: Source, layout: Layout, separator: str, rows: list[Row]) -> Listing:
    (_, tail, head, headings), kind = layout, layout.type_column
    ends: list[str] = []
    lone: list[Row] = []
    skipped = False
    kinds: list[tuple[int, str]] = []
    for line, cells in _without_missing_values(source, layout, rows):
        if separator == "\t" and not headings and (len(cells) < 2 or not (cells[0] and cells[1])):
            cells = _in_a_list_with_tabs(cells)
        cells = cells if len(cells) > max(tail, head) else cells + [""] * (max(tail, head) + 1 - len(cells))
        if not (cells[tail] or cells[head]):
            if not skipped:
                source.remark(f"rows with neither a source nor a target were skipped, first on line {line}")
            skipped = True
            continue
        if not cells[tail]:
            raise source.fault(line, f"the row has no source: {excerpt(separator.join(cells))}")
        if cells[head] in ARROWS and not headings:
            raise source.fault(line, f"'{cells[head]}' is no vertex; name the two ends with {option('columns')}")
        if not cells[head] or (cells[head] == "#" and separator == BLANKS):
            lone.append(Row(line, [cells[tail]]))
        # Joining files leaves their heading rows among the data.
        elif not headings or cells[tail].casefold() != headings[tail] or tuple(map(str.casefold, cells)) != headings:
            ends += cells[tail], cells[head]
            if kind is not None:
                kinds.append((line, cells[kind].casefold() if kind < len(cells) else ""))

    listing = listing_from_names(ends, None, _lone_vertices(source, lone, separator, set(ends) if lone else set()))
    return with_types(source, listing, kinds)


def _without_missing_values(source: Source, layout: Layout, rows: list[Row]) -> list[Row]:
    """R quotes all text, so where every other word is quoted, a bare NA is no name. The other end is then alone."""
    text, (_, tail, head, _) = source.text, layout
    if "NA" not in text or '"' not in text or not _BARE_IN_R.fullmatch(_QUOTED.sub("", text)):
        return rows
    marked = rows_of(source, re.sub(r'("[^"]*")|\bNA\b', lambda found: found[1] or _MISSING, text))
    gaps = {line: cells for line, cells in marked if _MISSING in cells[tail : tail + 1] + cells[head : head + 1]}
    if gaps and source.options.format:
        source.remark("NA without quotes was read as a name, though R writes a missing value so")
        return rows
    for cells in gaps.values():
        source.remark("NA without quotes was read as a missing value, as R writes it")
        cells += [""] * max(tail, head)
        cells[tail], cells[head] = (cells[tail] + cells[head]).replace(_MISSING, ""), ""
    return [Row(line, gaps.get(line, cells)) for line, cells in rows]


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
