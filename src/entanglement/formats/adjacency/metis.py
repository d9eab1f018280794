"""METIS graph files, and the directed form of PACE 2022: a header, then line i lists the neighbours of vertex i."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from entanglement.base.audience import option
from entanglement.base.errors import FormatError
from entanglement.base.text import counted, excerpt
from entanglement.formats.listing import Listing, without_mirror_image
from entanglement.formats.tables.rows import SAMPLE_ROWS
from entanglement.formats.text.source import Source
from entanglement.graph.digraph import Integers

_HEADER = re.compile(
    rb"(?:[ \t]*(?:%.*)?\n)*+[ \t]*(\d{1,18})[ \t]+(\d{1,18})(?:[ \t]+0*([01]{1,3})(?:[ \t]+(\d{1,9}))?)?"
    rb"[ \t]*(?:(?:[%#]|//).*)?\n"
)
_NOT_A_NUMBER = re.compile(rb"[^\d\s]|\d{19}")
_COMMENT = re.compile(rb"%.*")
# A weight need not be a count. As its value never matters, it is read as this one.
_OTHER_NUMBER = re.compile(rb"(?<!\S)(?!\d++(?!\S))[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?(?!\S)")
_SOME_WEIGHT = b"-1"


class _Body(NamedTuple):
    """All numbers below the header, and for each vertex, its line and how many numbers stand there."""

    numbers: Integers
    lines: Integers
    widths: Integers


def recognize(source: Source) -> bool:
    """Its lines pass for edges, so all of it must agree with the header. With the extension, it may be damaged."""
    header, extension = _HEADER.match(source.head.encode()), source.extension
    if not header:
        return False
    size, promised = int(header[1]), int(header[2])
    rows = _COMMENT.sub(b"", source.head.encode()[header.end() :]).split(b"\n", SAMPLE_ROWS)[:SAMPLE_ROWS]
    widths = [len(row.split()) for row in rows if row.strip()]
    like_edges = set(widths) <= {sum(map(bool, header.groups()))}
    if extension == "metis" or (extension == "graph" and not like_edges and len(widths) <= size != promised):
        return extension == "metis" or len(widths) != promised or _is_consistent(source)
    if len(widths) > size or not promised or not (_could_be_all(source, header, rows) and _is_consistent(source)):
        return False
    if like_edges:
        source.remark(f"read as METIS, since all lines agree with the first; {option('format', 'edgelist')} overrides")
    return True


def _could_be_all(source: Source, header: re.Match[bytes], rows: list[bytes]) -> bool:
    """Spares large edge lists a second reading. At most half of the lines may be lost as blank ones at the end."""
    size, has_weights = int(header[1]), bool(int(header[3] or 0))
    cells = b" ".join(rows).split()
    if not has_weights and not all(cell.isdigit() and len(cell) < 19 and 0 < int(cell) <= size for cell in cells):
        return False
    data = source.data
    return size <= 2 * data.count(10) and data.rstrip().count(10, header.end()) - data.count(b"%") < size


def _is_consistent(source: Source) -> bool:
    try:
        next(read(source))
    except FormatError:
        return False
    return True


def read(source: Source) -> Iterator[Listing]:
    header = _HEADER.match(source.data)
    if not header:
        raise source.fault(1, "expected a METIS header: 'vertices edges', and perhaps the format and weight count")
    size, promised, line = int(header[1]), int(header[2]), header[0].count(10)
    source.require_within("vertices", size, line)
    source.require_within("edges", promised, line)
    body = _body(source, header.end(), line + 1, size)
    code = int(header[3] or 0)
    has_size, has_weights, has_edge_weights = code // 100, code // 10 % 10, code % 10
    # The 10th DIMACS challenge marks a multigraph with the code 100, and then counts entries and not edges.
    is_multigraph = code == 100 and len(body.numbers) == promised != 2 * promised + size
    skipped = 0 if is_multigraph else has_size + has_weights * max(int(header[4] or 1), 1)
    pairs = _pairs(source, body, size, skipped, 1 + has_edge_weights)

    is_pace = header[3] is not None and not code and not header[4] and 0 < len(pairs) == promised
    if not (is_pace or is_multigraph) and len(pairs) != 2 * promised:
        found = counted(len(pairs), "neighbour")
        raise source.fault(line, f"the METIS header promises {counted(promised, 'edge')}, but the lines list {found}")
    if not is_pace and len(one_way := without_mirror_image(pairs, size)):
        tail, head = one_way[0].tolist()
        cause = f"vertex {tail + 1} lists {head + 1}, which does not list it; METIS has each edge at both ends"
        raise source.fault(int(body.lines[tail]), cause)
    yield Listing(range(1, size + 1), pairs, directed=is_pace)


def _body(source: Source, start: int, first_line: int, size: int) -> _Body:
    """An empty line is a vertex with no neighbours. At the end of the file, editors add and drop such lines."""
    lines: list[int] = []
    widths, rows = [], []
    for line, row in enumerate(source.data[start:-1].split(b"\n"), first_line):
        cells = row.split()
        if (cells and cells[0].startswith(b"%")) or (not cells and len(lines) >= size):
            continue
        if len(lines) >= size:
            raise source.fault(line, f"the METIS header declares only {counted(size, 'vertex', 'vertices')}")
        if _NOT_A_NUMBER.search(row):
            row = _COMMENT.sub(b"", row)
            if _NOT_A_NUMBER.search(_OTHER_NUMBER.sub(b"", row)):
                raise source.fault(line, f"expected numbers, found {excerpt(row.decode(errors='replace'))}")
            row, cells = _OTHER_NUMBER.sub(_SOME_WEIGHT, row), row.split()
        lines.append(line)
        widths.append(len(cells))
        rows.append(row)
    numbers = np.fromstring(b" ".join(rows), np.int64, sep=" ") if any(widths) else np.zeros(0, np.int64)
    return _Body(numbers, np.array(lines, np.int64), np.array(widths, np.int64))


def _pairs(source: Source, body: _Body, size: int, skipped: int, step: int) -> Integers:
    """Each line has `skipped` numbers about its vertex, and then `step` numbers for each neighbour."""
    numbers, lines, widths = body
    if len(unfit := np.flatnonzero((widths < skipped) | ((widths - skipped) % step != 0))):
        raise source.fault(int(lines[unfit[0]]), "the line lacks a weight that the METIS header announces")
    if skipped and len(lines) < size:
        raise source.fault_at(source.data, len(source.data), f"the file ends before vertex {len(lines) + 1}")
    tails = np.repeat(np.arange(len(widths)), widths)
    places = np.arange(len(numbers)) - (np.cumsum(widths) - widths)[tails] - skipped
    is_neighbour = (places >= 0) & (places % step == 0)
    tails, heads = tails[is_neighbour], numbers[is_neighbour]
    if len(outside := np.flatnonzero((heads < 1) | (heads > size))):
        vertex = "a neighbour" if heads[outside[0]] < 0 else f"vertex {heads[outside[0]]}"
        cause = f"{vertex} is outside the range 1 to {size} that the METIS header declares"
        raise source.fault(int(lines[tails[outside[0]]]), cause)
    return np.column_stack([tails, heads - 1])
