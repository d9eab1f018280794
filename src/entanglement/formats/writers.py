"""Generated graphs as text. Their labels are numbers or letters, and need no quoting."""

from collections.abc import Callable

import numpy as np

from entanglement.base.errors import InvalidInput, TooLarge
from entanglement.base.limits import DEFAULT_LIMITS
from entanglement.graph.core import Graph, digraph_of, edge_arrays
from entanglement.graph.digraph import Integers


def _isolated(graph: Graph) -> list[object]:
    degrees = np.bincount(np.concatenate(edge_arrays(graph)), minlength=graph.vertex_count)
    return [graph.vertices[v] for v in np.flatnonzero(degrees == 0).tolist()]


def _edge_list(graph: Graph) -> bytes:
    """Direction is declared as SNAP does. An isolated vertex stands alone on its line."""
    lines = [f"{u} {v}\n" for u, v in graph.edges()]
    if graph.directed or not lines:
        lines.insert(0, f"# {'Directed' if graph.directed else 'Undirected'} graph\n")
    return "".join(lines + [f"{v}\n" for v in _isolated(graph)]).encode()


def _dot(graph: Graph) -> bytes:
    kind, operator = ("digraph", "->") if graph.directed else ("graph", "--")
    lines = [f"  {u} {operator} {v};\n" for u, v in graph.edges()] + [f"  {v};\n" for v in _isolated(graph)]
    return f"{kind} {{\n{''.join(lines)}}}\n".encode()


def _size_field(size: int) -> bytes:
    mark, digits = (b"", 1) if size <= 62 else (b"~", 3) if size <= 258047 else (b"~~", 6)
    return mark + bytes(63 + (size >> 6 * place & 63) for place in reversed(range(digits)))


def _line(mark: bytes, size: int, bit_count: int, ones: Integers) -> bytes:
    if bit_count > 6 * DEFAULT_LIMITS.line_bytes:
        raise TooLarge(f"the line would have {bit_count // 6:,} characters; write sparse6 or an edge list")
    body = np.full((bit_count + 5) // 6, 63, np.uint8)
    np.add.at(body, ones // 6, (32 >> ones % 6).astype(np.uint8))
    return mark + _size_field(size) + body.tobytes() + b"\n"


def _graph6(graph: Graph) -> bytes:
    if graph.directed:
        raise InvalidInput("graph6 cannot hold a directed graph; write digraph6")
    size, (tails, heads) = graph.vertex_count, edge_arrays(graph)
    return _line(b"", size, size * (size - 1) // 2, heads.astype(np.int64) * (heads - 1) // 2 + tails)


def _digraph6(graph: Graph) -> bytes:
    arcs = digraph_of(graph)
    return _line(b"&", arcs.size, arcs.size**2, arcs.tails.astype(np.int64) * arcs.size + arcs.heads)


def _sparse6(graph: Graph) -> bytes:
    if graph.directed:
        raise InvalidInput("sparse6 cannot hold a directed graph; write digraph6")
    size, (tails, heads) = graph.vertex_count, edge_arrays(graph)
    width = max(size - 1, 0).bit_length()
    advance = 1 << width
    items, current = [], 0
    for head, tail in sorted(zip(heads.tolist(), tails.tolist(), strict=True)):
        items += [advance | head, tail] if head > current + 1 else [advance * (head - current) | tail]
        current = head
    bits = "".join(f"{item:0{width + 1}b}" for item in items)
    padding = -len(bits) % 6
    spells_a_loop = size == advance and current == size - 2 and padding > width
    bits += "0" * spells_a_loop + "1" * (padding - spells_a_loop)
    return _line(b":", size, len(bits), np.flatnonzero(np.frombuffer(bits.encode(), np.uint8) & 1))


WRITERS: dict[str, Callable[[Graph], bytes]] = {
    "edgelist": _edge_list,
    "graph6": _graph6,
    "sparse6": _sparse6,
    "digraph6": _digraph6,
    "dot": _dot,
}
