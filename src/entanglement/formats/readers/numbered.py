"""The body of a file whose header declares the vertices 1..n and a number of edge lines."""

import numpy as np
from numpy.typing import NDArray

from entanglement.base.text import counted, excerpt
from entanglement.formats.text._integers import scan_pairs
from entanglement.formats.text.source import Source
from entanglement.graph.digraph import Integers


def read_numbered_pairs(
    source: Source, start: int, size: int, promised: int, comments: bytes, tags: bytes = b"", exactly: bool = False
) -> tuple[Integers, NDArray[np.uint8]]:
    """The pairs from offset `start` on, counted from 0, and the letter that opens each line."""
    data = source.data
    header_line = data.count(10, 0, start)
    source.require_within("vertices", size, header_line)
    source.require_within("edges", promised, header_line)
    pairs, found_tags, stop = scan_pairs(data, start, data.count(10, start), comments, tags)

    if pairs.size and not 1 <= pairs.min() <= pairs.max() <= size:
        index = int(np.flatnonzero((pairs < 1) | (pairs > size))[0])
        offset = scan_pairs(data, start, index // 2, comments, tags)[2]
        cause = f"vertex {pairs.flat[index]} is outside the range 1 to {size} that the header declares"
        raise source.fault_at(data, offset, cause)
    if stop < len(data):
        line = data[stop : data.index(10, stop)].decode(errors="replace")
        raise source.fault_at(data, stop, f"expected an edge as two vertex numbers, found {excerpt(line)}")
    require_promised(source, len(pairs), promised)
    if len(pairs) > promised and exactly:
        offset = scan_pairs(data, start, promised, comments, tags)[2]
        raise source.fault_at(data, offset, f"the header promises only {counted(promised, 'edge')}")
    if len(pairs) not in (promised, 2 * promised):  # colouring files may list each edge in both orders
        source.remark(f"the header promises {counted(promised, 'edge')}; all {len(pairs):,} were read")
    pairs -= 1
    return pairs, found_tags


def require_promised(source: Source, found: int, promised: int) -> None:
    if found < promised:
        cause = f"the file ends after {counted(found, 'edge')}, but the header promises {promised:,}"
        raise source.fault_at(source.data, len(source.data), cause)
