"""Where an edge table's data begins, and which columns hold the two ends."""

import re
from collections.abc import Iterator
from itertools import chain, islice, product
from string import digits
from typing import NamedTuple

from entanglement.base.audience import option
from entanglement.base.text import excerpt
from entanglement.formats.tables.cells import NUMBER
from entanglement.formats.tables.rows import BLANKS, SAMPLE_ROWS, Row, filled, first_rows, sample_of, separator_of
from entanglement.formats.text.source import Source

_MOST_TITLE_ROWS = 10
_LONGEST_ROW = 2000
_CERTAIN_PAIRS = [("source", "target"), ("from", "to"), ("src", "dst")]
_USUAL_PAIRS = (
    "source/destination source/dest src/dest src/tgt src/target origin/destination origin/dest tail/head parent/child "
    "caller/callee sender/receiver sender/recipient predecessor/successor start/end source/sink 1/2 a/b u/v"
)
_PAIRS = _CERTAIN_PAIRS + [tuple(pair.split("/")) for pair in _USUAL_PAIRS.split()]
# With a word, these make headings too, as in `person1` and `person2`.
_AFFIXES = [*_PAIRS, ("0", "1"), ("x", "y"), ("i", "j"), ("left", "right"), ("first", "second"), ("out", "in")]
_DATA_TYPE = re.compile(
    r"<?(?:str|string|text|chr|(?:var)?char|u?int(?:eger)?|long|float|double|dbl|numeric)\d*>?|:?--+:?"
)
_TYPE_HEADINGS = {"type", "typ", "tipo", "típus", "тип", "类型", "タイプ"}
_FILLER = re.compile(r"node|vertex|state|name|id|[\W_]")
_INDEX = re.compile(r"|#|(edge.?)?(id|index|no|nr|number)\.?|row|unnamed: ?0", re.IGNORECASE)


class Layout(NamedTuple):
    """`headings` are lower-case, and line up with the cells of the rows from `first_line` on."""

    first_line: int
    source: int = 0
    target: int = 1
    headings: tuple[str, ...] = ()

    @property
    def is_plain(self) -> bool:
        """The ends come first, and no other column matters."""
        return (self.source, self.target) == (0, 1) and self.type_column is None

    @property
    def type_column(self) -> int | None:
        """Where Gephi says whether a row is an arc."""
        places = (i for i, heading in enumerate(self.headings) if heading in _TYPE_HEADINGS)
        return next((i for i in places if i not in (self.source, self.target)), None)


def known_columns(cells: list[str]) -> tuple[int, int] | None:
    """The places of a pair of headings such as Source and Target, `from_id` and `to_id`, or `node1` and `node2`."""
    plain = [cell.casefold() for cell in cells]
    stems = [_FILLER.sub("", cell) for cell in plain]
    # Single letters and digits are names of vertices, unless a word such as "node" goes with them.
    worded = [stem if stem != cell and cell[:2].isalpha() else "" for stem, cell in zip(stems, plain, strict=True)]
    for pair in _PAIRS:
        for names in (plain, stems) if len(pair[0]) > 1 else (worded,):
            if pair[0] in names and pair[1] in names:
                return names.index(pair[0]), names.index(pair[1])
    return None


def layout_of(source: Source) -> Layout:
    sample, header, chosen = first_rows(source), source.options.header, source.options.columns
    if chosen and all(str(column).strip().isdecimal() for column in chosen):
        return _numbered_layout(source, sample, *(int(str(column)[:9]) - 1 for column in chosen))
    if chosen:
        return _named_layout(source, sample, (str(chosen[0]), str(chosen[1])))
    if header is False or not sample:
        return Layout(1)
    if columns := _columns_in_comment(source, sample[0], separator_of(source)):
        return Layout(1, *columns)
    for index, row in enumerate(sample[:_MOST_TITLE_ROWS]):
        if (columns := known_columns(row.cells)) and _is_heading_row(source, sample, index, columns):
            return _layout(source, sample, index, *columns)

    index = _first_row_after_titles(source, sample)
    line, cells = sample[index]
    if not (header or _is_unlike_data(source, sample[index:], (0, 1))):
        _remark_on_titles(source, sample, index)
        _remark_on_first_edge(source, sample[index:], (0, 1))
        return Layout(line)
    first = int(len(cells) > 2 and bool(_INDEX.fullmatch(cells[0])))
    if not header and {"source", "target"} & {cell.casefold() for cell in cells}:
        raise source.fault(line, f"the headings have only one of Source and Target; name them with {option('columns')}")
    if not header:
        taken = f"headings, and columns {first + 1} and {first + 2} as the ends"
        _remark(source, sample[index], taken, f"{option('header', False)} or {option('columns')} overrides")
    return _layout(source, sample, index, first, first + 1)


def _remark(source: Source, row: Row, taken: str, advice: str = "") -> None:
    advice = advice or f"{option('header', False)} overrides"
    source.remark(f"line {row.line} ({excerpt(' '.join(row.cells))}) was read as {taken}; {advice}")


def _ends(row: Row, columns: tuple[int, int]) -> list[str]:
    return [row.cells[column] if column < len(row.cells) else "" for column in columns]


def _recurs(source: Source, rows: list[Row], columns: tuple[int, int]) -> bool:
    """Whether an end of the first row is an end of another one too, however far down."""
    data, names = source.data, set(_ends(rows[0], columns)) - {""}

    def far_rows() -> Iterator[Row]:
        for name in names:
            hits = re.compile(re.escape(name.encode()) + rb"(?!\w)").finditer(data, source.offset_of(rows[-1].line))
            for hit in islice(hits, SAMPLE_ROWS):
                before = data[max(hit.start() - _LONGEST_ROW, 0) : hit.start()].rpartition(b"\n")[2]
                after = data[hit.start() : hit.end() + _LONGEST_ROW].partition(b"\n")[0]
                yield from sample_of(source, (before + after).decode(errors="replace") + "\n")

    return any(row.cells != rows[0].cells and names & {*_ends(row, columns)} for row in chain(rows, far_rows()))


def _numbered_layout(source: Source, sample: list[Row], tail: int, head: int) -> Layout:
    line, cells = sample[0] if sample else (1, [])
    if min(tail, head) < 0 or max(tail, head) >= max((len(row.cells) for row in sample), default=0):
        raise source.fault(line, f"there are no columns {tail + 1} and {head + 1}; they count from 1")
    has_headings = source.options.header
    if has_headings is None:
        if has_headings := bool(known_columns(cells)) or _is_unlike_data(source, sample, (tail, head)):
            _remark(source, sample[0], "headings")
        else:
            _remark_on_first_edge(source, sample, (tail, head))
    if not has_headings:
        return Layout(1, tail, head)
    return Layout(_line_of_data(source, sample, (tail, head)), tail, head, tuple(map(str.casefold, cells)))


def _columns_in_comment(source: Source, first: Row, separator: str) -> tuple[int, int] | None:
    """NumPy writes headings as a comment. They matter if they put the ends elsewhere than first."""
    above = source.head.split("\n", first.line)[max(first.line - 2, 0)]
    cells = [cell.strip() for cell in above.lstrip("#% \t").split(None if separator == BLANKS else separator)]
    columns = known_columns(cells) if above.startswith(("#", "%")) and len(cells) == len(first.cells) else None
    if columns in (None, (0, 1)) or first.line == 1 or known_columns(first.cells):
        return None
    source.remark(f"the comment on line {first.line - 1} was read as headings; {option('header', False)} overrides")
    return columns


def _named_layout(source: Source, sample: list[Row], columns: tuple[str, str]) -> Layout:
    for index, row in enumerate(sample[:_MOST_TITLE_ROWS]):
        for spell in (str.strip, str.casefold):
            headings, wanted = list(map(spell, row.cells)), [spell(name.strip()) for name in columns]
            if all(name in headings for name in wanted):
                return _layout(source, sample, index, *map(headings.index, wanted))
    widest = max(sample[:_MOST_TITLE_ROWS], key=lambda row: filled(row.cells), default=Row(1, []))
    cause = f"no row has the headings {columns[0]!r} and {columns[1]!r}; found {excerpt(', '.join(widest.cells))}"
    raise source.fault(widest.line, cause)


def _is_heading_row(source: Source, sample: list[Row], index: int, columns: tuple[int, int]) -> bool:
    """Vertices can be called `start` and `end` too. Then they appear in other rows, or edges stand above them."""
    cells, names = sample[index].cells, _ends(sample[index], columns)
    certain = tuple(map(str.casefold, names)) in _CERTAIN_PAIRS
    if source.options.header or (certain and index == 0 and len(cells) > 2 and not NUMBER.fullmatch(cells[-1])):
        return True
    below = {name.rstrip(digits) for row in sample[index:] if row.cells != cells for name in _ends(row, columns)}
    if any(name[-1].isdigit() and name.rstrip(digits) in below for name in names):
        return False  # node1 node2, above node2 node3
    if _recurs(source, sample[index:], columns):
        if index == 0:
            _remark(source, sample[0], "an edge, since its names occur again", f"{option('header', True)} overrides")
        return False
    if not certain and any(filled(row.cells) == filled(cells) for row in sample[:index]):
        return False
    if not certain:
        _remark(source, sample[index], "headings")
    return True


def _layout(source: Source, sample: list[Row], index: int, tail: int, head: int) -> Layout:
    _remark_on_titles(source, sample, index)
    cells = sample[index].cells
    body = sample[index + 1 :]
    # R's write.table numbers the rows, and gives that column no heading.
    one_wider = (
        len(cells) > 1 and bool(body) and all(len(row.cells) == len(cells) + 1 and row.cells[-1] for row in body)
    )
    quoted = one_wider and source.head.lstrip().startswith('"') and body[0].cells[0].isdecimal()
    counting = one_wider and all(row.cells[0] == str(i) for i, row in enumerate(body, 1))
    weighted = any(NUMBER.fullmatch(row.cells[-1]) and not row.cells[-1].isdecimal() for row in body)
    shift = int(quoted or (counting and not (weighted and len(cells) == 2)))
    if one_wider and not quoted:
        taken = "the first as row numbers" if shift else "the last as extra"
        other = option("columns", (1, 2) if shift else (2, 3))
        source.remark(f"rows have one cell more than the headings, and were read with {taken}; {other} overrides")
    ends = tail + shift, head + shift
    return Layout(_line_of_data(source, sample[index:], ends), *ends, ("",) * shift + tuple(map(str.casefold, cells)))


def _line_of_data(source: Source, rows: list[Row], columns: tuple[int, int]) -> int:
    """The first row holds headings. The second may hold their units or types."""
    if len(rows) > 2 and source.options.header is None and not _has_number(rows[1].cells):
        tail, head = _ends(rows[1], columns)
        are_types = all(_DATA_TYPE.fullmatch(end.lower()) for end in (tail, head))
        is_above_numbers = len(rows) > 3 and all(_is_numeric(rows[2:], column) for column in columns)
        is_unlike = are_types or is_above_numbers or (tail == head and _is_unlike_data(source, rows[1:], columns))
        if is_unlike and rows[1].cells != rows[0].cells and not _recurs(source, rows[1:], columns):
            _remark(source, rows[1], "units or types", f"{option('header', True)} makes it an edge")
            return rows[1].line + 1
    return rows[0].line + 1


def _first_row_after_titles(source: Source, sample: list[Row]) -> int:
    """A title fills one cell of a table. In a list, it is text above a further line of text and then numbers."""
    if separator_of(source) != BLANKS:
        return next((i for i, row in enumerate(sample[:_MOST_TITLE_ROWS]) if filled(row.cells) > 1), 0)
    unlike = len(sample) > 2 and len(sample[0].cells) != len(sample[1].cells)
    return int(unlike and not _has_number(sample[0].cells[:2]) and _is_unlike_data(source, sample[1:], (0, 1)))


def _has_number(cells: list[str]) -> bool:
    return any(map(NUMBER.fullmatch, cells))


def _is_numeric(rows: list[Row], column: int) -> bool:
    found = [cells[column] for _, cells in rows if column < len(cells) and cells[column]]
    return 2 * len(found) > len(rows) and all(map(NUMBER.fullmatch, found))


def _is_unlike_data(source: Source, rows: list[Row], columns: tuple[int, int]) -> bool:
    """The first row has words above numbers, nothing above the rows' numbers, or two headings made of one word."""
    cells, ends, body = rows[0].cells, _ends(rows[0], columns), rows[1:]
    if not cells[0]:
        return len(cells) > 2 and _is_numeric(body, 0)
    if _has_number(ends) or not body:
        return False
    words = [i for i, cell in enumerate(cells[:20]) if cell[:1].isalpha() and cell.lower() not in ("na", "nan")]
    is_unlike = all(_is_numeric(body, column) for column in columns) or any(_is_numeric(body, i) for i in words)
    if not is_unlike and (stem := common_stem(*map(str.casefold, ends))):
        is_unlike = not any(
            stem in name.casefold() for row in body if row.cells != cells for name in _ends(row, columns)
        )
    return is_unlike and not _recurs(source, rows, columns)


def common_stem(one: str, other: str) -> str | None:
    """The word in `person1` and `person2`, or in `from_city` and `to_city`."""
    for (mine, yours), strip in product(_AFFIXES, (str.removesuffix, str.removeprefix)):
        stem = strip(one, mine)
        if one != stem == strip(other, yours) != other and re.fullmatch(r"(?:[\W_]*[^\W\d_]){2,}+[\W_]*", stem):
            return stem.strip(" _-.")
    return None


def _remark_on_titles(source: Source, sample: list[Row], index: int) -> None:
    if index:
        above = f"what stands above line {sample[index].line} ({excerpt(' '.join(sample[0].cells))})"
        source.remark(f"{above} was read as a title; {option('header', False)} overrides")


def _remark_on_first_edge(source: Source, rows: list[Row], columns: tuple[int, int]) -> None:
    cells, ends, is_list = rows[0].cells, _ends(rows[0], columns), separator_of(source) == BLANKS
    names = {name for row in rows[1:] for name in _ends(row, columns) if name}
    if len(cells) < 2 or len(rows) < 3:
        return
    if cells == list(map(str, range(len(cells)))) and not is_list and (len(cells) > 2 or not names >= {"0", "1"}):
        held = "pandas' numbers for the columns"
    elif all(map(str.isdecimal, [*ends, *names])) or (is_list and len(names) == 2 * (len(rows) - 1)):
        return
    elif not _recurs(source, rows, columns):
        held = "headings"
    else:
        return
    _remark(source, rows[0], "an edge", f"if it holds {held}, pass {option('header', True)}")
