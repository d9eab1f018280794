"""Matrix Market: a banner, a line of sizes, then coordinates or all values by columns."""

import re
from collections.abc import Iterator

import numpy as np

from entanglement.base.text import counted, excerpt
from entanglement.formats.listing import Listing
from entanglement.formats.readers.numbered import read_numbered_pairs
from entanglement.formats.tables.matrix import value_of
from entanglement.formats.text.source import Source
from entanglement.graph.digraph import Integers

_BANNER = re.compile(
    rb"\s*%+ ?MatrixMarket\s+matrix\s+(coordinate|array)\s+(pattern|integer|unsigned-integer|real|double|complex)"
    rb"[ \t]+(general|symmetric|skew-symmetric|hermitian)\b",
    re.IGNORECASE,
)
_CONTENT = re.compile(rb"^[ \t]*+([^%\n].*)\n", re.MULTILINE)
_SIZES = re.compile(rb"(\d{1,30})\s+(\d{1,30})(?:\s+(\d{1,30}))?\s*")
_STORED_ZERO = re.compile(rb"\n[ \t]*+\d++[ \t]++\d++(?:[ \t]++[-+]?[0.]++(?:[eE][-+]?\d++)?)++[ \t]*\n")


def read(source: Source) -> Iterator[Listing]:
    data = source.data
    banner = _BANNER.match(data)
    if not banner:
        cause = "expected a banner such as '%%MatrixMarket matrix coordinate real general'"
        raise source.fault_at(data, len(data) - len(data.lstrip()), cause)
    layout, field, symmetry = (word.lower() for word in banner.groups())
    line = _CONTENT.search(data, banner.end())
    sizes = line and _SIZES.fullmatch(line[1])
    if not line or not sizes or (layout == b"coordinate") != bool(sizes[3]):
        expected = "rows, columns and entries" if layout == b"coordinate" else "rows and columns"
        raise source.fault_at(data, line.start() if line else len(data), f"expected the numbers of {expected}")
    size = int(sizes[1])
    if size != int(sizes[2]):
        raise source.fault_at(data, line.start(), f"the matrix is {size} by {int(sizes[2])}, and must be square")

    if layout == b"array":
        pairs = _array_pairs(source, line.end(), size, symmetry, 2 if field == b"complex" else 1)
    else:
        pairs, _ = read_numbered_pairs(source, line.end(), size, int(sizes[3]), b"%", exactly=True)
        if field != b"pattern" and (zero := _STORED_ZERO.search(data, line.end() - 1)):
            number = data.count(10, 0, zero.end())
            source.remark(f"line {number} stores a 0; every stored entry was read as an edge")
    yield Listing(range(1, size + 1), pairs, symmetry == b"general", symmetric=symmetry != b"general")


def _array_pairs(source: Source, start: int, size: int, symmetry: bytes, parts: int) -> Integers:
    """A symmetric array stores the lower triangle, and a skew-symmetric one leaves out the diagonal too."""
    header_line = source.data.count(10, 0, start)
    source.require_within("vertices", size, header_line)
    nonzero, number = bytearray(), header_line
    for number, line in enumerate(source.data[start:].decode("latin-1").split("\n")[:-1], header_line + 1):
        for cell in () if line.lstrip().startswith("%") else line.split():
            if (value := value_of(cell)) is None:
                raise source.fault(number, f"{excerpt(cell)} is not a number")
            nonzero.append(value != 0)

    below = int(symmetry == b"skew-symmetric")
    expected = size * size if symmetry == b"general" else size * (size + 1) // 2 - below * size
    if len(nonzero) != expected * parts:
        raise source.fault(number, f"the array has {counted(len(nonzero), 'value')}, not {expected * parts:,}")
    columns, rows = (
        np.divmod(np.arange(expected), max(size, 1)) if symmetry == b"general" else np.triu_indices(size, below)
    )
    present = np.frombuffer(nonzero, bool).reshape(-1, parts).any(axis=1)
    return np.stack([rows[present], columns[present]], axis=1)
