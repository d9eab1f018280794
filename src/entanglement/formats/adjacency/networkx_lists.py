"""NetworkX's adjacency lists: each line has a vertex, then its neighbours. The file does not give the direction."""

import re
from collections.abc import Iterator

from entanglement.base.audience import option
from entanglement.formats.listing import Listing, listing_from_names
from entanglement.formats.tables.rows import BLANKS, Row, first_rows, rows_of, separator_of
from entanglement.formats.text.source import Source

_STAMP = re.compile(r"\s*#.*\n# GMT \w{3} \w{3} ")


def recognize(source: Source) -> bool:
    """Every vertex opens exactly one line. That can be true of weighted edges too, so more evidence is needed."""
    if source.extension == "adjlist":
        return True
    is_stamped = bool(_STAMP.match(source.head))
    if not (is_stamped or separator_of(source) == BLANKS) or not _could_be_lists(first_rows(source), is_stamped):
        return False
    lists: dict[str, list[str]] = {}
    for _, (vertex, *neighbours) in _rows(source):
        if vertex in lists or len(set(neighbours)) < len(neighbours):
            return False
        lists[vertex] = neighbours
    if not all(neighbour in lists for neighbours in lists.values() for neighbour in neighbours):
        return False
    if is_stamped:
        return True
    degrees = set(map(len, lists.values()))
    arcs = {(vertex, neighbour) for vertex, neighbours in lists.items() for neighbour in neighbours}
    is_symmetric = all(tail != head and (head, tail) in arcs for tail, head in arcs)
    if max(degrees, default=0) < 2 or not (len(degrees) > 2 or (is_symmetric and len(lists) > 3)):
        return False
    source.remark(f"each line was read as a vertex and its neighbours; {option('format', 'edgelist')} overrides")
    return True


def _could_be_lists(rows: list[Row], is_stamped: bool) -> bool:
    """Spares large edge lists a second reading. Lists that this misses are refused, with the format to name."""
    lists = {cells[0]: cells[1:] for _, cells in rows}
    degrees = set(map(len, lists.values()))
    if len(lists) < len(rows) or is_stamped or len(degrees) > 2:
        return len(lists) == len(rows)
    return max(degrees, default=0) > 1 and all(
        vertex in lists.get(other, [vertex]) for vertex, others in lists.items() for other in others
    )


def _rows(source: Source) -> Iterator[Row]:
    for line, cells in rows_of(source, source.text):
        cells = [cell for cell in cells if cell]
        yield Row(line, cells[: next((i for i, cell in enumerate(cells) if i and cell.startswith("#")), None)])


def read(source: Source) -> Iterator[Listing]:
    vertices: list[str] = []
    ends: list[str] = []
    for line, (vertex, *neighbours) in _rows(source):
        if any(name.startswith("{") and (name == "{}" or name.endswith(":")) for name in neighbours):
            raise source.fault(line, "an adjacency list has no attributes; NetworkX's multiline form is not supported")
        if vertex.endswith(":") or neighbours[:1] == [":"]:
            raise source.fault(line, "a NetworkX adjacency list has no colon after the vertex")
        vertices.append(vertex)
        for neighbour in neighbours:
            ends += vertex, neighbour
    yield listing_from_names(ends, None, vertices)
