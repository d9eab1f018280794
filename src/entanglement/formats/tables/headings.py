"""Where an edge table's data begins, and which columns hold the two ends."""

import re
from typing import NamedTuple

from entanglement.base.audience import option
from entanglement.base.text import excerpt
from entanglement.formats.tables.rows import BLANKS, NUMBER, Row, filled
from entanglement.formats.text.source import Source

_MOST_TITLE_ROWS = 10
_CERTAIN_PAIRS = [("source", "target"), ("from", "to"), ("src", "dst")]
_PAIRS = _CERTAIN_PAIRS + [
    tuple(pair.split("/"))
    for pair in [
        "source/destination",
        "source/dest",
        "src/dest",
        "src/tgt",
        "src/target",
        "origin/destination",
        "origin/dest",
        "tail/head",
        "parent/child",
        "caller/callee",
        "sender/receiver",
        "sender/recipient",
        "predecessor/successor",
        "start/end",
        "source/sink",
        "1/2",
        "a/b",
        "u/v",
    ]
]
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

    def first_offset(self, data: bytes) -> int:
        """Where `first_line` begins."""
        offset = 0
        for _ in range(self.first_line - 1):
            offset = data.index(10, offset) + 1
        return offset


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


def layout_of(source: Source, sample: list[Row], separator: str) -> Layout:
    chosen = source.options.columns
    if chosen and all(str(column).strip().isdecimal() for column in chosen):
        return _numbered_layout(source, sample, *(int(str(column)[:9]) - 1 for column in chosen))
    if chosen:
        return _named_layout(source, sample, (str(chosen[0]), str(chosen[1])))
    if source.options.header is False or not sample:
        return Layout(1)
    if columns := _columns_in_comment(source, sample[0], separator):
        return Layout(1, *columns)
    for index, row in enumerate(sample[:_MOST_TITLE_ROWS]):
        columns = known_columns(row.cells)
        if columns and _is_heading_row(source, sample, index, columns):
            return _layout(source, sample, index, *columns)

    index = _first_row_after_titles(sample, separator)
    cells = sample[index].cells
    if source.options.header or _differs_from_data(cells, sample[index + 1 :]):
        if not source.options.header and {"source", "target"} & {cell.casefold() for cell in cells}:
            cause = f"the headings have only one of Source and Target; name the two ends with {option('columns')}"
            raise source.fault(sample[index].line, cause)
        first = int(len(cells) > 2 and bool(_INDEX.fullmatch(cells[0])))
        if not source.options.header:
            source.remark(
                f"line {sample[index].line} ({excerpt(' '.join(cells))}) was read as headings, and columns "
                f"{first + 1} and {first + 2} as the ends; {option('header', False)} or {option('columns')} overrides"
            )
        return _layout(source, sample, index, first, first + 1)
    _remark_on_titles(source, sample, index)
    _remark_on_first_edge(source, sample[index:], separator)
    return Layout(sample[index].line)


def _numbered_layout(source: Source, sample: list[Row], tail: int, head: int) -> Layout:
    line, cells = sample[0] if sample else (1, [])
    if min(tail, head) < 0 or max(tail, head) >= max((len(row.cells) for row in sample), default=0):
        raise source.fault(line, f"there are no columns {tail + 1} and {head + 1}; they count from 1")
    has_headings = source.options.header
    if has_headings is None:
        ends = [Row(row.line, [*row.cells, *[""] * (max(tail, head) + 1)]) for row in sample]
        first, *body = (Row(row.line, [row.cells[tail], row.cells[head]]) for row in ends)
        has_headings = bool(known_columns(cells)) or _differs_from_data(first.cells, body)
        if has_headings:
            source.remark(
                f"line {line} ({excerpt(' '.join(cells))}) was read as headings; {option('header', False)} overrides"
            )
        else:
            _remark_on_first_edge(source, [first, *body], BLANKS)
    return Layout(line + 1, tail, head, tuple(map(str.casefold, cells))) if has_headings else Layout(1, tail, head)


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
    line, cells = sample[index]
    names = {cells[column] for column in columns}
    certain = tuple(cells[column].casefold() for column in columns) in _CERTAIN_PAIRS
    if source.options.header or (certain and index == 0 and len(cells) > 2 and not NUMBER.fullmatch(cells[-1])):
        return True
    others = [row.cells for row in sample if row.cells != cells]
    below = {row[column] for row in others[index:] for column in columns if column < len(row)}
    if {_unnumbered(name) for name in names if name[-1].isdigit()} & set(map(_unnumbered, below)):
        return False  # node1 node2, above node2 node3
    if names & below:
        if index == 0:
            source.remark(
                f"line {line} was read as an edge, since its names occur again; {option('header', True)} overrides"
            )
        return False
    if not certain and index and any(filled(row.cells) == filled(cells) for row in sample[:index]):
        return False
    if not certain:
        source.remark(
            f"line {line} ({excerpt(' '.join(cells))}) was read as headings; {option('header', False)} overrides"
        )
    return True


def _unnumbered(name: str) -> str:
    return name.rstrip("0123456789")


def _layout(source: Source, sample: list[Row], index: int, tail: int, head: int) -> Layout:
    _remark_on_titles(source, sample, index)
    line, cells = sample[index]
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
    return Layout(line + 1, tail + shift, head + shift, ("",) * shift + tuple(cell.casefold() for cell in cells))


def _first_row_after_titles(sample: list[Row], separator: str) -> int:
    """A title fills one cell of a table. In a list, it is text above a further line of text and then numbers."""
    if separator != BLANKS:
        return next((i for i, row in enumerate(sample[:_MOST_TITLE_ROWS]) if filled(row.cells) > 1), 0)
    unlike = len(sample) > 2 and len(sample[0].cells) != len(sample[1].cells)
    return int(unlike and not _has_number(sample[0].cells[:2]) and _differs_from_data(sample[1].cells, sample[2:]))


def _has_number(cells: list[str]) -> bool:
    return any(map(NUMBER.fullmatch, cells))


def _differs_from_data(cells: list[str], body: list[Row]) -> bool:
    """Words above columns of numbers, or nothing above a column that numbers the rows."""

    def numeric(column: int) -> bool:
        found = [row.cells[column] for row in body if column < len(row.cells) and row.cells[column]]
        return 2 * len(found) > len(body) and all(map(NUMBER.fullmatch, found))

    if not cells[0]:
        return len(cells) > 2 and numeric(0)
    if _has_number(cells[:2]):
        return False
    if numeric(0) and numeric(1):
        return True
    names = {name for row in body for name in row.cells[:2]}
    words = (
        column for column, cell in enumerate(cells[:20]) if cell[:1].isalpha() and cell.lower() not in ("na", "nan")
    )
    return names.isdisjoint(cells[:2]) and any(map(numeric, words))


def _remark_on_titles(source: Source, sample: list[Row], index: int) -> None:
    if index:
        above = f"what stands above line {sample[index].line} ({excerpt(' '.join(sample[0].cells))})"
        source.remark(f"{above} was read as a title; {option('header', False)} overrides")


def _remark_on_first_edge(source: Source, rows: list[Row], separator: str) -> None:
    (line, cells), body = rows[0], rows[1:]
    names = {name for row in body for name in row.cells[:2]}
    if len(cells) < 2 or len(body) < 2:
        return
    if (
        cells == list(map(str, range(len(cells))))
        and separator != BLANKS
        and (len(cells) > 2 or not names >= {"0", "1"})
    ):
        source.remark(
            f"line {line} was read as an edge; "
            f"if it holds pandas' numbers for the columns, pass {option('header', True)}"
        )
    elif all(name.isdecimal() for name in [*cells[:2], *names]):
        return
    elif names.isdisjoint(cells[:2]) and (separator != BLANKS or len(names) < 2 * len(body)):
        shown = excerpt(" ".join(cells))
        source.remark(f"line {line} ({shown}) was read as an edge; if it holds headings, pass {option('header', True)}")
