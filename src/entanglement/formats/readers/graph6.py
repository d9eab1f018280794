"""nauty's graph6, sparse6 and digraph6: one graph on each line."""

import re
from collections.abc import Iterator

from entanglement.base.limits import Limits
from entanglement.base.text import counted, excerpt
from entanglement.formats.listing import Listing
from entanglement.formats.readers import _graph6
from entanglement.formats.text.source import Source

HEADER = re.compile(rb">>(?:graph6|sparse6|digraph6)<<")
_LINE = re.compile(rb"[:;&+]?[?-~]+")
_STRAY = re.compile(rb"[^?-~]")
_SET_BITS = bytes(((character - 63) % 64).bit_count() for character in range(256))
_REFUSED = {
    b";": "incremental sparse6 is not supported; expand it with nauty's copyg -s",
    b"+": "this is the early digraph6 of GAP's Digraphs package; write it again with a current version",
}


class BadLine(Exception):
    """The cause only: the caller knows the file and the line."""


def recognize(source: Source) -> str | None:
    """Also a damaged file, whose lines must not pass for vertices."""
    lines = [line for line in map(bytes.strip, source.head.encode().lstrip().split(b"\n", 200)[:200]) if line] or [b""]
    first, name = lines[0], format_of(without_header(lines[0]))
    # A word such as `Edge` is valid graph6 too, but may be a title.
    if HEADER.match(first) or (is_valid(first) and not (first.isalpha() and first.istitle())):
        return name
    if source.extension in ("g6", "s6", "d6") and not re.search(rb"[\s,;]", first[1:]):
        return name
    if all(re.fullmatch(rb"\w+(\|\w+)+", line) for line in lines):
        return None
    is_under_title = len(lines) == 2 and is_valid(lines[1]) and len(lines[1]) > 1
    return name if is_under_title or 2 * sum(bool(_LINE.fullmatch(line)) for line in lines) > len(lines) else None


def read(source: Source) -> Iterator[Listing]:
    for first, block in source.blocks():
        for number, line in enumerate(block.split(b"\n"), first):
            if code := without_header(line):
                try:
                    yield decode(code, source.options.limits)
                except BadLine as error:
                    raise source.fault(number, str(error)) from None


def without_header(line: bytes) -> bytes:
    line = line.strip()
    header = HEADER.match(line)
    return line[header.end() :] if header else line


def format_of(code: bytes) -> str:
    return {b":": "sparse6", b";": "sparse6", b"&": "digraph6", b"+": "digraph6"}.get(code[:1], "graph6")


def size_of(start: bytes) -> int:
    """The number of vertices that a line seems to have, from its first characters."""
    code = without_header(start).lstrip(b":&")
    return max(code[0] - 63, 0) if code else 0


def is_valid(code: bytes) -> bool:
    try:
        _parts(code)
    except BadLine:
        return False
    return True


def decode(code: bytes, limits: Limits) -> Listing:
    name, size, body = _parts(code)
    if size > limits.vertices:
        raise BadLine(f"{size:,} vertices are too many: {limits.passed('vertices')}")
    if name == "sparse6":
        return Listing(range(size), _graph6.sparse_pairs(body, size), directed=False, symmetric=True)
    edges, directed = sum(body.translate(_SET_BITS)), name == "digraph6"
    if edges > limits.edges:
        raise BadLine(f"{edges:,} edges are too many: {limits.passed('edges')}")
    return Listing(range(size), _graph6.matrix_pairs(body, size, directed, edges), directed, not directed)


def _parts(code: bytes) -> tuple[str, int, bytes]:
    """The format, the number of vertices and the data characters."""
    if code[:1] in _REFUSED:
        raise BadLine(_REFUSED[code[:1]])
    name = format_of(code)
    code = code if name == "graph6" else code[1:]
    if stray := _STRAY.search(code):
        raise BadLine(f"{name} cannot hold the character {stray[0].decode('latin-1')!r}")
    size, body = _split_size(code)
    needed = ((size * size if name == "digraph6" else size * (size - 1) // 2) + 5) // 6
    if name != "sparse6" and len(body) != needed:
        vertices, characters = counted(size, "vertex", "vertices"), counted(needed, "data character")
        raise BadLine(f"{name} on {vertices} needs {characters}, but the line has {len(body):,}")
    return name, size, body


def _split_size(code: bytes) -> tuple[int, bytes]:
    start, end = (2, 8) if code.startswith(b"~~") else (1, 4) if code.startswith(b"~") else (0, 1)
    if len(code) < end:
        raise BadLine(f"the line ends inside the number of vertices: {excerpt(code.decode())}")
    size = 0
    for character in code[start:end]:
        size = 64 * size + character - 63
    return size, code[end:]
