"""Text as rows of cells: what edge lists, edge tables and adjacency matrices have in common."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from entanglement.base.audience import option
from entanglement.base.errors import FormatError
from entanglement.formats.text.source import Source

BLANKS = " "  # as a separator: runs of spaces and tabs
KONECT = re.compile(r"\s*%\s*(sym|asym|bip)\b.*\n(?:[ \t]*%[ \t]*(\d{1,30})\b)?", re.IGNORECASE)
# The House of Graphs writes lines such as `Chromatic Number: 3` below a graph.
INVARIANT = re.compile(r"(?:\d-)?[A-Z][\w ()'/-]{2,80}: +\S+(?: [a-z ]+)?$")
SAMPLE_ROWS = 400
_EXCEL_HINT = re.compile(r'"?sep=([,;|\t])"?[ ,;]*\n', re.IGNORECASE)
_QUOTED = r'"([^"]*(?:""[^"]*)*)"'
# NetworkX writes a tuple as a name with spaces in it.
_TUPLE = r"(?:frozenset)?\((?:[^()]|\([^()]*\))*\)"
_FIELD = re.compile(rf"{_QUOTED}(?![^ \t])|({_TUPLE}(?![^ \t])|[^ \t]+)")
_NOT_SEPARATING = re.compile(rf"{_QUOTED}|(?<![^ ]){_TUPLE}(?![^ \t])| \{{.*|[ \t]#[ \t].*")
# Lines that blanks separate, whatever else they hold: two names and a decimal comma, or two numbers.
_PAIR_THEN_NUMBERS = re.compile(r"\s*[^\s,;]+ +[^\s,;]+ +[-+]?[0-9]+,[0-9]|\s*[0-9]+[ \t]+[0-9]+(?:\s*$|\t| +[-0-9{])")
_INNER_MARK = re.compile(r"(?<=[^,;|])[,;|](?=[^,;|])")
# A matrix as Sage and NumPy print it.
_BRACKETED_ROW = re.compile(r"^ *\[+([-+0-9.eE, ]*)\]+,? *$", re.MULTILINE)
# In a table, `#tag` is a name. These are comments.
_TABLE_COMMENT = re.compile(r"[#%](?:[\s#%]|$)")


class Row(NamedTuple):
    line: int
    cells: list[str]


def separator_of(source: Source) -> str:
    """Worked out once, so that detection and the reader cannot disagree."""
    if source.separator is None:
        source.separator = _likeliest_separator(source)
    return source.separator


def _likeliest_separator(source: Source) -> str:
    """The one that most lines have. A title or a stray line does not decide."""
    if source.options.format in ("edgelist", "tsv"):
        return BLANKS if source.options.format == "edgelist" else "\t"
    if hint := _EXCEL_HINT.match(source.head):
        return hint[1]
    lines = [line.lstrip(" ")[:2000] for line in source.head.split("\n", SAMPLE_ROWS)[:SAMPLE_ROWS] if line.strip()]
    lines = [line for line in lines if not line.lstrip().startswith(("#", "%"))] or [
        line for line in lines if "," in line
    ]
    if source.options.format != "csv" and (KONECT.match(source.head) or all(map(_PAIR_THEN_NUMBERS.match, lines))):
        return BLANKS
    if source.options.format != "csv" and _have_compound_names(lines):
        source.remark(
            f"blanks were read as the separator, and other marks as parts of names; {option('format', 'csv')} overrides"
        )
        return BLANKS
    bare = [_NOT_SEPARATING.sub("_", line) for line in lines]
    counts = {mark: sum(mark in line.strip(" \t") for line in bare) for mark in "\t;,|"}
    best = max(counts, key=counts.__getitem__)
    with_blanks = sum(len(line.split()) > 1 and best not in line for line in bare)
    if counts[best] and counts[best] >= with_blanks:
        return best
    return "," if source.options.format == "csv" else BLANKS


def _have_compound_names(lines: list[str]) -> bool:
    """Such as `0,1 1,1`: most lines have two fields, with the same marks inside them."""
    marks = [[_INNER_MARK.findall(field) for field in line.split(None, 2)[:2]] for line in lines]
    are_alike = all(found[0] == found[-1] != [] for found in marks) and '"' not in "".join(lines)
    return are_alike and 2 * sum(len(found) == 2 for found in marks) > len(lines) > 1


def table_format(source: Source) -> str:
    return {BLANKS: "edgelist", "\t": "tsv"}.get(separator_of(source), "csv")


def first_rows(source: Source) -> list[Row]:
    if source.sample is None:
        source.sample = sample_of(source, source.head)
    return source.sample


def sample_of(source: Source, text: str) -> list[Row]:
    """A fault ends it, to be reported when the whole text is read."""
    sample: list[Row] = []
    with suppress(FormatError):
        sample.extend(islice(rows_of(source, text), SAMPLE_ROWS))
    return sample


def all_rows(source: Source) -> list[Row]:
    return list(rows_of(source, source.text))


def rows_of(source: Source, text: str) -> Iterator[Row]:
    """Rows with their cells trimmed. Comments and rows of empty cells are left out."""
    text, separator = text.replace("\N{NO-BREAK SPACE}", " "), separator_of(source)
    if text.lstrip().startswith("["):
        text = _BRACKETED_ROW.sub(r"\1", text)
    return _rows_of_fields(text) if separator == BLANKS else _rows_of_cells(source, text, separator)


def _rows_of_fields(text: str) -> Iterator[Row]:
    # Lines are cut off one by one, since a caller may stop after the first few.
    for number, found in enumerate(re.finditer(r".*\n", text), 1):
        line = found[0].strip()
        if line and line[0] not in "#%":
            if '"' in line or "(" in line:
                cells = [bare or quoted.replace('""', '"').strip() for quoted, bare in _FIELD.findall(line)]
                if any(cells):
                    yield Row(number, cells)
            else:
                yield Row(number, line.split() if line.isascii() else re.split(r"\s*[ \t]\s*", line))


def _rows_of_cells(source: Source, text: str, separator: str) -> Iterator[Row]:
    mark = re.escape(separator)
    cell = re.compile(rf'[^\S\n\t]*{_QUOTED}[^\S\n\t]*(?=[{mark}\n])|(?! *")([^{mark}\n]*)')
    hint = _EXCEL_HINT.match(text)
    position, number = (hint.end(), 2) if hint else (0, 1)
    while position < len(text):
        end = text.index("\n", position)
        line, first = text[position:end], number
        opening = line.lstrip()
        if opening[:1] in "#%" and (separator not in opening or _TABLE_COMMENT.match(opening)):
            cells = []
        elif '"' not in line:
            cells = [part.strip() for part in line.split(separator)]
        else:
            cells, end = [], position - 1
            while end < position or text[end] != "\n":
                match = cell.match(text, end + 1)
                if not match:
                    raise source.fault(number, "a quoted cell is never closed, or has text after its closing quote")
                cells.append((match[2] if match[1] is None else match[1].replace('""', '"')).strip())
                number += match[0].count("\n")
                end = match.end()
        if any(cells):
            yield Row(first, cells)
        position, number = end + 1, number + 1


def filled(cells: list[str]) -> int:
    return len(cells) - cells.count("")
