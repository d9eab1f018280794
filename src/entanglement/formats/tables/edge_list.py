"""Edge lists and edge tables: one edge in each row, between blanks, commas, semicolons or tabs."""

import re
import unicodedata
from collections.abc import Iterator

import numpy as np

from entanglement.base.audience import option
from entanglement.base.text import counted, excerpt, show
from entanglement.formats.listing import Listing, listing_from_names
from entanglement.formats.readers.numbered import require_promised
from entanglement.formats.tables.cells import NUMBER
from entanglement.formats.tables.edge_types import with_types
from entanglement.formats.tables.headings import Layout, known_columns, layout_of
from entanglement.formats.tables.profile import Profile
from entanglement.formats.tables.rows import BLANKS, KONECT, Row, table_format
from entanglement.formats.tables.rules import judge
from entanglement.formats.text.source import Source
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
_BARE_IN_R = re.compile(r"(?:[^A-Za-z]|NA|NaN|Inf|TRUE|FALSE|e[-+]|[A-Z]{1,3}T)*+")


def recognize(source: Source) -> str | None:
    """Only a table that KONECT's or SNAP's comments, or the user, declare to list edges."""
    is_declared = KONECT.match(source.head) or source.options.columns or "# Nodes:" in source.head
    return table_format(source) if is_declared else None


def read(source: Source) -> Iterator[Listing]:
    konect = KONECT.match(source.head)
    table = Profile(source, Layout(1) if konect else layout_of(source))
    if not (konect and table.scanned):
        judge(table, is_declared=bool(konect or source.options.columns or known_columns(list(table.layout.headings))))
    listing = table.scanned or _read_rows(table)
    _remark_on_spellings(source, listing, table.separator)
    if konect:
        listing = _as_konect(source, listing, konect)
    elif listing.directed is None:
        listing = listing._replace(directed=_declared_direction(source))
    if listing.labels and not len(listing.pairs) and listing.directed is None and source.options.format is None:
        raise source.fault(table.written[0].line, "no line has the two ends of an edge, so this is no edge list")
    if not listing.labels:
        source.remark("the file lists no edges")
    yield listing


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


def _read_rows(table: Profile) -> Listing:
    source, separator, kind = table.source, table.separator, table.layout.type_column
    _, tail, head, headings = table.layout
    missing = _lines_with_missing_values(source)
    ends: list[str] = []
    lone: list[Row] = []
    skipped = False
    kinds: list[tuple[int, str]] = []
    for row in table.written:
        line, cells = row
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
