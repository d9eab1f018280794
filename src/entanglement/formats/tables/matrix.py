"""Adjacency matrices as text, with or without labels. A nonzero in row i, column j is an arc from i to j."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from entanglement.base.audience import option
from entanglement.base.text import counted, excerpt
from entanglement.formats.listing import Listing, labels_from_names, with_one_direction
from entanglement.formats.tables.cells import NUMBER
from entanglement.formats.tables.headings import known_columns
from entanglement.formats.tables.rows import INVARIANT, SAMPLE_ROWS, Row, all_rows, filled, first_rows, table_format
from entanglement.formats.text.source import Source

_NOT_FINITE = re.compile(r"[-+]?(inf|infinity|nan)", re.IGNORECASE)
_WORDS = {"": 0.0, "false": 0.0, "true": 1.0}
_SPELLINGS = str.maketrans({",": ".", "−": "-", "d": "e", "D": "e"})


@lru_cache(1024)
def value_of(cell: str) -> float | None:
    if not NUMBER.fullmatch(cell):
        return _WORDS.get(cell.lower())
    digits = cell.translate(_SPELLINGS).lower()
    # A number too small for a float is still not zero.
    return float(digits) or float(bool(digits.partition("e")[0].strip("+-.0")))


class _Grid(NamedTuple):
    """A matrix taken apart. `rows` hold only the values."""

    columns: list[str] | None
    row_labels: list[str] | None
    rows: list[Row]


def _take_apart(rows: list[Row]) -> _Grid:
    titles = next((i for i, row in enumerate(rows[:10]) if not _is_title(row.cells)), 0)
    rows = rows[titles:]
    # A separator may end every line.
    spare = min((len(cells) - 1 - max(i for i, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
    if spare and len(rows[0].cells) > len(rows):
        rows = [Row(line, cells[:-spare]) for line, cells in rows]
    if len(rows) < 2:
        return _Grid(None, None, rows)

    first, body = rows[0].cells, rows[1:]
    words = any(value_of(cell) is None and not _NOT_FINITE.fullmatch(cell) for cell in first[1:])
    labels = [cells[0] for _, cells in body]
    one_short = len(body[0].cells) == len(first) + 1
    numbers = [cell for cell in first if NUMBER.fullmatch(cell)]
    if len(set(numbers)) < len(numbers) and not all(value_of(label) is None for label in labels):
        return _Grid(None, None, rows)  # values, whatever is wrong with some of them
    if one_short and (words or labels[:2] == first[:2]):
        columns = first
    elif (not first[0] and all(first[1:])) or (value_of(first[0]) is None and first[1:3] == labels[:2]):
        columns = first[1:]
    elif words or (len(body) == len(first) > 2 and _are_numbered_labels(first, body)):
        if all(value_of(label) is not None for label in labels):
            return _Grid(first, None, body)
        columns = first[1:]
    elif value_of(first[0]) is None and not _NOT_FINITE.fullmatch(first[0]):
        return _Grid(None, [first[0], *labels], [Row(line, cells[1:]) for line, cells in rows])
    else:
        return _Grid(None, None, rows)
    if columns == [f"V{label}" for label in labels]:  # R's names for the columns of a matrix that has none
        columns = labels
    return _Grid(columns, labels, [Row(line, cells[1:]) for line, cells in body])


def _is_title(cells: list[str]) -> bool:
    return filled(cells) == 1 and value_of(cells[0]) is None


def _are_numbered_labels(cells: list[str], body: list[Row]) -> bool:
    if any(cells == list(map(str, range(start, start + len(cells)))) for start in (0, 1)):
        return True
    return len(set(cells)) == len(cells) and all(set(row.cells) <= {"0", "1"} for row in body)


def recognize(source: Source) -> bool:
    """Also true of a damaged matrix, which must be refused and not read as an edge list."""
    sample = first_rows(source)
    # The last of several matrices may be cut short by the end of the sample.
    if _are_matrices(_paragraphs(sample)[:-1]) and _are_matrices(_paragraphs(all_rows(source)), least=3):
        return True
    if not _is_matrix(source, sample, source.head_is_all and len(sample) < SAMPLE_ROWS):
        return False
    # An edge list may begin with many rows of zeros and ones.
    return len(sample) <= 2 * len(sample[-1].cells) or _is_matrix(source, all_rows(source), is_all=True)


def _paragraphs(rows: list[Row]) -> list[list[Row]]:
    """Runs of rows on consecutive lines. Invariants below a matrix leave an empty run."""
    runs: list[list[Row]] = []
    previous = -1
    for row in rows:
        is_invariant = bool(runs) and bool(INVARIANT.match(" ".join(row.cells[:12])))
        if row.line > previous + 1 or (is_invariant and runs[-1]):
            runs.append([])
        if not is_invariant:
            runs[-1].append(row)
        previous = row.line
    return runs


def _are_matrices(runs: list[list[Row]], least: int = 1) -> bool:
    """All are square, with only zeros and ones or with zeros on the diagonal. One has at least `least` rows."""
    for run in runs:
        if any(len(row.cells) != len(run) for row in run):
            return False
        values = [list(map(value_of, row.cells)) for row in run]
        found = {value for row in values for value in row}
        if None in found or not (found <= {0, 1} or _is_hollow(values)):
            return False
    return max(map(len, runs), default=0) >= least


def _is_matrix(source: Source, sample: list[Row], is_all: bool) -> bool:
    columns, labels, rows = _take_apart(sample)
    # Infinities make a bad matrix, but not an edge list.
    values = [[1.0 if _NOT_FINITE.fullmatch(cell) else value_of(cell) for cell in cells] for _, cells in rows]
    cells = [value for row in values for value in row]
    width = len(columns) if columns else max(map(len, values), default=0)
    if not cells or cells.count(None) > len(cells) // (2 if columns and labels == columns else 5):
        return False
    # Text that is not mostly rows of as many numbers is no damaged matrix, but something else.
    is_even = set(cells) <= {0, 1} or 2 * max(Counter(map(len, values)).values()) > len(values)
    has_numbers = 2 * sum(any(row.cells) for row in rows) > len(rows)
    if not (is_even and has_numbers) and not (columns and labels and labels[0] == columns[0]):
        return False
    square = len(rows) == width if is_all else len(rows) <= width
    binary = set(cells) <= {0, 1, None}
    if any(known_columns(row.cells) for row in sample[:10]):  # vertices can be called node1 and node2 too
        mirrored = columns and labels and labels[:2] == columns[:2]
        return bool(mirrored or (square and binary and width > 2 and not labels and _is_hollow(values)))
    if columns == ["0", "1"] and not square:  # pandas' headings for a table of pairs
        return False
    if columns and labels and width < 3:
        has_corner = sample[0].cells[:1] == [""]
        fits = labels[:2] == columns[:2] and len(values[0]) == width
        return (fits and (has_corner or width == 2)) or (square and binary and has_corner)
    if columns and labels:
        return square or binary or labels[0] == columns[0]
    if width < 3:
        return False
    hollow = _is_hollow(values)
    if not (columns or labels) and any(value % 1 for row in values for value in row[:2] if value is not None):
        return len(rows) <= width + 1  # fractions are no vertex ids
    if not square or columns or labels:
        mostly_zeros = width > 3 and 3 * cells.count(0) > len(cells) and len(rows) <= 2 * width
        return (binary and max(width - 1, len(rows)) > 2) or (hollow and len(rows) <= width + 1) or mostly_zeros
    return _square_is_matrix(source, values, binary or hollow)


def _is_hollow(values: list[list[float | None]]) -> bool:
    return len(values) > 2 and not any(row[i] for i, row in enumerate(values) if i < len(row))


def _square_is_matrix(source: Source, values: list[list[float | None]], typical: bool) -> bool:
    """A few rows of as many numbers may also be edges with weights and times."""
    size = max(map(len, values))
    could_be_edges = size <= 6 and all(
        value is not None and value % 1 == 0 <= value for row in values for value in row[:2]
    )
    if not could_be_edges:
        return True
    ragged = len(values) < size or any(len(row) < size for row in values)
    symmetric = not ragged and all(values[i][j] == values[j][i] for i in range(size) for j in range(i))
    sparse = size > 3 and 2 * sum(row.count(0) for row in values) >= size * size
    is_matrix = typical or symmetric or sparse or (size > 3 and any(0 in row[2:] for row in values))
    if not ragged and (size == 3 or not (typical or symmetric or sparse)):
        taken, other = ("an adjacency matrix", "edgelist") if is_matrix else ("weighted edges", "matrix")
        source.remark(f"{size} rows of {size} numbers were read as {taken}; {option('format', other)} overrides")
    return is_matrix


def read(source: Source) -> Iterator[Listing]:
    rows = all_rows(source)
    runs = _paragraphs(rows)
    are_several = len(runs) > 1 and all(len(row.cells) == len(run) for run in runs for row in run)
    runs = list(filter(None, runs)) if are_several else [rows]
    yield from with_one_direction([_listing(source, _take_apart(run)) for run in runs])


def _listing(source: Source, grid: _Grid) -> Listing:
    size = _checked_size(source, grid)
    matrix = np.zeros((size, size))
    for i, (line, cells) in enumerate(grid.rows):
        values = list(map(value_of, cells))
        if None in values:
            raise source.fault(line, f"{excerpt(cells[values.index(None)])} in the matrix is not a number")
        if "" in cells:
            source.remark("empty cells of the matrix were read as 0")
        matrix[i] = values

    directed = not np.array_equal(matrix != 0, matrix.T != 0)
    if not directed and not np.array_equal(matrix, matrix.T) and source.options.directed is None:
        source.remark("read as undirected: every entry has its mirror image, though with another weight")
    names = grid.row_labels or grid.columns
    return Listing(labels_from_names(names) if names else range(size), np.argwhere(matrix), directed)


def _checked_size(source: Source, grid: _Grid) -> int:
    columns, labels, rows = grid
    widths = [len(cells) for _, cells in rows]
    size = len(columns) if columns else len(rows) if len(rows) in widths else max(widths, default=0)
    advice = f"; if it lists edges, pass {option('format', table_format(source))}" * (len(set(widths)) == 1)
    for i, (line, cells) in enumerate(rows):
        if len(cells) != size:
            entries = counted(len(cells), "entry", "entries")
            raise source.fault(line, f"row {i + 1} of the matrix has {entries}, not {size}{advice}")
    if len(rows) != size:
        shape = f"{counted(len(rows), 'row')} and {counted(size, 'column')}"
        raise source.fault(rows[min(size, len(rows) - 1)].line, f"the matrix has {shape}{advice}")

    seen: set[str] = set()
    for i, name in enumerate(columns or labels or ()):
        if labels and labels[i].casefold() != name.casefold():
            cause = f"row {i + 1} of the matrix is labelled {excerpt(labels[i])}, but column {i + 1} {excerpt(name)}"
            raise source.fault(rows[i].line, cause)
        if name in seen or (labels and labels[i] != name and name in labels):
            raise source.fault(rows[i].line, f"the matrix has the label {excerpt(name)} twice")
        seen.add(name)
    return size
