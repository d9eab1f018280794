"""Lines such as `1: 2 5` from the House of Graphs, and the lists, edges and matrices of nauty's showg and listg."""

import re
from collections import deque
from collections.abc import Iterator
from typing import TypeAlias

import numpy as np

from entanglement.base.audience import option
from entanglement.base.text import counted, excerpt
from entanglement.formats.listing import Listing, with_one_direction, without_mirror_image
from entanglement.formats.tables.rows import INVARIANT
from entanglement.formats.text.source import Source
from entanglement.graph.digraph import Integers
from entanglement.graph.labels import Labels

_Lines: TypeAlias = deque[tuple[int, str]]

_TITLE = re.compile(r"Graph \d+, order (\d{1,18})\.")
_COUNTS = re.compile(r"(\d{1,18})(?:[ \t]+(\d{1,18}))?")
_LIST = re.compile(r"(\d{1,18})[ \t]*:(?!\d+(?::|[ \t]+\d+:))(.*)")
_NUMBERS = re.compile(r"(?:[\s,]*+\d{1,18}\b)*+[\s,]*;?")
_OPENING = re.compile(
    rf"(?:[ \t]*(?:#.*)?\n)*+[ \t]*(?:{_TITLE.pattern}"
    r"|(?:\d+[ \t]*\n\s*)?\d+[ \t]*:(?:[ \t][\d \t,]*)?;?[ \t]*\n"
    # With -eq, two blanks part the edges. Until a graph has two, only the blank line of one with none shows the format.
    r"|(?:\d+ 0 *\n+|\d+ 1 *\n\d+ \d+ *\n)*+\d+ \d+ *\n\d+ \d+(?:  \d+ \d+)+ *\n"
    r"|(?P<same>\d+) 0\n\n(?:(?P=same) (?:0\n\n|1\n\d+ \d+\n))++\Z"
    r"|(?P<order>\d{1,9})[ \t]*\n(?P<row>[01][01 \t]+)\n)"
)


def recognize(source: Source) -> bool:
    opening = _OPENING.match(source.head)
    if opening and opening["row"]:
        return int(opening["order"]) == len("".join(opening["row"].split()))
    return bool(opening)


def read(source: Source) -> Iterator[Listing]:
    stripped = enumerate(map(str.strip, source.text.split("\n")), 1)
    lines = deque((number, line) for number, line in stripped if line and line[0] != "#")
    listings = []
    while lines:
        listings.append(_next_graph(source, lines))
        while lines and INVARIANT.match(lines[0][1]):
            lines.popleft()
    only_later = all((listing.pairs[:, 0] <= listing.pairs[:, 1]).all() for listing in listings)
    if only_later and any(listing.directed for listing in listings) and source.options.directed is None:
        source.remark(
            "read as directed, though vertices list only later ones; "
            f"pass {option('directed', False)} if each edge is written once"
        )
    yield from with_one_direction(listings)


def _next_graph(source: Source, lines: _Lines) -> Listing:
    start, line = lines[0]
    order = None
    if title := _TITLE.fullmatch(line):
        order = int(title[1])
        lines.popleft()
    counts = _COUNTS.fullmatch(lines[0][1]) if lines else None
    if counts and (order is None or (counts[2] and int(counts[1]) == order)):
        order = int(counts[1])
        lines.popleft()
    else:
        counts = None
    source.require_within("vertices", order or 0, start)
    if counts and counts[2]:
        return _edges(source, lines, start, int(counts[1]), int(counts[2]))
    if order is None or (order and lines and _LIST.match(lines[0][1])):
        return _lists(source, lines, start, order)
    return _matrix(source, lines, start, order)


def _numbers(source: Source, number: int, text: str) -> list[int]:
    if not _NUMBERS.fullmatch(text):
        raise source.fault(number, f"expected vertex numbers, found {excerpt(text)}")
    return list(map(int, re.findall(r"\d+", text)))


def _lists(source: Source, lines: _Lines, start: int, order: int | None) -> Listing:
    """With no order given, the next graph begins where a vertex comes again."""
    lists: dict[int, tuple[int, list[int]]] = {}
    while lines and len(lists) != order and (entry := _LIST.match(lines[0][1])) and int(entry[1]) not in lists:
        number, line = lines.popleft()
        neighbours = _numbers(source, number, entry[2])
        while order and not line.endswith(";") and lines and _NUMBERS.fullmatch(line := lines[0][1]):
            neighbours += _numbers(source, *lines.popleft())  # nauty wraps long lines
        lists[int(entry[1])] = number, neighbours
    if not lists:
        raise source.fault(start, f"expected an adjacency list such as '1: 2 5', found {excerpt(lines[0][1])}")
    if order and len(lists) < order:
        raise source.fault(start, f"the graph has order {order}, but {counted(len(lists), 'adjacency list')}")
    index = {vertex: i for i, vertex in enumerate(lists)}
    pairs = []
    for vertex, (number, neighbours) in lists.items():
        for neighbour in neighbours:
            if neighbour not in index:
                raise source.fault(number, f"the adjacency list names vertex {neighbour}, which has no line")
            pairs.append((index[vertex], index[neighbour]))
    return _directed_unless_symmetric(tuple(lists), np.array(pairs, np.int64).reshape(-1, 2))


def _matrix(source: Source, lines: _Lines, start: int, order: int) -> Listing:
    if len(lines) < order:
        raise source.fault(start, f"the graph has order {order}, but the file ends after {counted(len(lines), 'row')}")
    rows = []
    for _ in range(order):
        number, line = lines.popleft()
        rows.append("".join(line.split()))
        if len(rows[-1]) != order or rows[-1].strip("01"):
            raise source.fault(number, f"expected a matrix row of {order} zeros and ones, found {excerpt(line)}")
    matrix = np.frombuffer("".join(rows).encode(), np.uint8).reshape(order, order) == ord("1")
    return _directed_unless_symmetric(range(order), np.argwhere(matrix))


def _edges(source: Source, lines: _Lines, start: int, order: int, promised: int) -> Listing:
    """nauty writes an undirected edge with its smaller end first, so only an arc can point down."""
    ends: list[int] = []
    while lines and len(ends) < 2 * promised and not _TITLE.match(lines[0][1]):
        ends += _numbers(source, *lines.popleft())
    if len(ends) != 2 * promised:
        raise source.fault(start, f"{counted(promised, 'edge')} promised, but {counted(len(ends), 'end')} listed")
    first = int(order in ends)  # `-o1` counts from 1
    if outside := [end for end in ends if not first <= end < first + order]:
        raise source.fault(start, f"a graph of order {order} cannot have the vertices {outside[0]} and {max(ends)}")
    pairs = np.array(ends, np.int64).reshape(-1, 2) - first
    return Listing(range(first, first + order), pairs, bool((pairs[:, 0] > pairs[:, 1]).any()) or None)


def _directed_unless_symmetric(labels: Labels, pairs: Integers) -> Listing:
    return Listing(labels, pairs, directed=bool(len(without_mirror_image(pairs, len(labels)))))
