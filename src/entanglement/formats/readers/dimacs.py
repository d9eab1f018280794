"""DIMACS and PACE: a line `p kind vertices edges`, then `e u v`, `a u v`, or in PACE bare `u v`.

PACE 2024 has `p ocr left right edges`, for a bipartite graph.
"""

import re
from collections.abc import Iterator

import numpy as np

from entanglement.base.text import excerpt
from entanglement.formats.listing import Listing, with_directions
from entanglement.formats.readers.numbered import read_numbered_pairs
from entanglement.formats.text._integers import scan_pairs
from entanglement.formats.text.lines import number_in_range
from entanglement.formats.text.source import Source

_FIRST_STATEMENT = re.compile(rb"^[ \t]*+([^c#%\n].*)\n", re.MULTILINE)
_PROBLEM = re.compile(rb"[pP]\s+(\S+)\s+(\d{1,30})\s+(\d{1,30})(?:\s.*)?")
_TWO_SIDES = re.compile(rb"[pP]\s+\S+\s+(\d{1,30})\s+(\d{1,30})\s+(\d{1,30})(\s+\d+)?\s*")
_COMMENTS = b"c#%"
# Lines on a vertex's weight, place or colours, on the geometry, and on the generator's parameters.
_OTHER_DATA = b"nvfdx"
_NOT_GRAPHS = (b"cnf", b"wcnf", b"sat", b"hs", b"htd")
_KINDS_WITH_ARCS = (b"sp", b"max", b"min", b"asn")
_GAP = r"(?:[ \t]*(?:[c#%].*)?\n)*+"
_OPENING = re.compile(
    rf"{_GAP}[ \t]*p[ \t]+(?:(?:edges?|col|sp|tw|td|tdp|tww|ocr|cnf)\b[ \t\d]*|\S+[ \t]+\d+[ \t]+\d+.*)\n"
    rf"{_GAP}(?:\Z|[ \t]*(?:([eandvf]|x[ \t]+\S+)[ \t]+)?-?\d|[ \t]*(x)[ \t]+\S+[ \t]+\S+\s+[eandvfx][ \t])",
    re.IGNORECASE,
)
_ONLY_BODY = re.compile(r"(?:[ \t]*(?:c(?:[ \t].*)?|[eanvf][ \t]+\d+[ \t]+\d+.*)?\n)*+")
_ONLY_COMMENTS = re.compile(r"(?:[ \t]*(?:c(?:[ \t].*)?)?\n)*+")


def recognize(source: Source) -> str | None:
    """With the `p` line lost, `e 1 2` must not pass for an edge from e to 1. Comments may also fill the head."""
    if opening := _OPENING.match(source.head):
        return "dimacs" if opening[1] or opening[2] else "pace"
    if _ONLY_COMMENTS.fullmatch(source.head):
        return "dimacs" if source.extension in ("gr", "col", "dimacs", "clq") or not source.head_is_all else None
    has_edges = _ONLY_BODY.fullmatch(source.head) and re.search(r"^e\s|^a\s+\d+\s+\d+\s+\d", source.head, re.M)
    return "dimacs" if has_edges else None


def read(source: Source) -> Iterator[Listing]:
    data = source.data
    statement = _FIRST_STATEMENT.search(data)
    if not statement:
        raise source.fault_at(data, len(data), "the line 'p kind vertices edges' is missing")
    problem = _PROBLEM.fullmatch(statement[1])
    if not problem:
        found = excerpt(statement[1].decode(errors="replace"))
        raise source.fault_at(data, statement.start(), f"expected 'p kind vertices edges', found {found}")
    kind, size, promised = problem[1].lower(), int(problem[2]), int(problem[3])
    if kind in _NOT_GRAPHS:
        raise source.fault_at(data, statement.start(), f"a 'p {kind.decode()}' file does not hold a graph")
    if kind == b"ocr":
        yield _bipartite(source, statement)
        return

    pairs, tags = read_numbered_pairs(source, statement.end(), size, promised, _COMMENTS + _OTHER_DATA, b"ea")
    listing = Listing(range(1, size + 1), pairs, kind in _KINDS_WITH_ARCS)
    yield with_directions(listing, tags == ord("a"))


def _bipartite(source: Source, header: re.Match[bytes]) -> Listing:
    data = source.data
    counts = _TWO_SIDES.fullmatch(header[1])
    if not counts:
        raise source.fault_at(data, header.start(), "expected 'p ocr left right edges', and perhaps a cutwidth")
    left, size, promised = int(counts[1]), int(counts[1]) + int(counts[2]), int(counts[3])
    header_line = data.count(10, 0, header.end())
    source.require_within("vertices", size, header_line)
    source.require_within("edges", promised, header_line)
    start = _after_order(source, header.end(), size) if counts[4] else header.end()
    pairs, _ = read_numbered_pairs(source, start, size, promised, _COMMENTS)
    within_a_side = np.flatnonzero((pairs[:, 0] < left) == (pairs[:, 1] < left))
    if len(within_a_side):
        offset = scan_pairs(data, start, int(within_a_side[0]), _COMMENTS)[2]
        raise source.fault_at(
            data, offset, f"this edge does not join one of the first {left:,} vertices to a later one"
        )
    return Listing(range(1, size + 1), pairs, directed=False)


def _after_order(source: Source, start: int, size: int) -> int:
    """After a cutwidth, the vertices are listed one to a line, in an order that attains it."""
    data = source.data
    line = data.count(10, 0, start)
    seen: set[int] = set()
    while len(seen) < size:
        statement = _FIRST_STATEMENT.search(data, start)
        if not statement:
            raise source.fault_at(data, len(data), "the file ends inside the order of the vertices")
        line += data.count(10, start, statement.end())
        vertex = number_in_range(source, line, statement[1].decode(errors="replace").strip(), "vertex", 1, size)
        if vertex in seen:
            raise source.fault(line, f"vertex {vertex} stands twice in the order")
        seen.add(vertex)
        start = statement.end()
    return start
