"""A stream of statements that end at a semicolon, and not with their line, as in PGSolver's formats."""

import re
from collections.abc import Callable, Generator, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from entanglement.formats.text.source import Source

# From the text, an offset and its line: the columns read, where the scan stopped, and whether for lack of text.
Scan: TypeAlias = Callable[[bytes, int, int], tuple[list[Any], int, int, bool]]
_HEADER = re.compile(rb"([a-z]+)(?:\s+(\d{1,19})\s*;|\s*\d*\s*\Z)", re.IGNORECASE)
_ENOUGH_TO_EXPLAIN = 1000


class Header(NamedTuple):
    number: int
    line: int


class Statements:
    """First come `headers` such as `parity 5;`, each at most once. `explain` says what is wrong with a statement."""

    def __init__(self, source: Source, scan: Scan, keywords: Sequence[str], explain: Callable[[str], str]) -> None:
        self.headers: dict[str, Header] = {}
        self._source = source
        self._scan = scan
        self._awaited = set(keywords)
        self._explain = explain

    def __iter__(self) -> Iterator[list[Any]]:
        """The columns of each run of statements, in constant memory."""
        line, unread, pending = 1, 0, bytearray()
        for block in self._source.blocks_within_limit():
            pending += block
            if len(pending) >= 2 * unread:  # so that a very long statement is not scanned over and over
                line = yield from self._take(pending, line, is_last=False)
                unread = len(pending)
        yield from self._take(pending, line, is_last=True)

    def _take(self, pending: bytearray, line: int, is_last: bool) -> Generator[list[Any], None, int]:
        """Remove the whole statements from `pending`, and return the line of the rest."""
        data, offset = bytes(pending), 0
        while True:
            columns, offset, line, cut_short = self._scan(data, offset, line)
            if len(columns[0]):
                self._awaited.clear()
                yield columns
            header = _HEADER.match(data, offset)
            if not header or (keyword := header[1].decode().lower()) not in self._awaited:
                break
            if not header[2]:
                cut_short = True
                break
            self._awaited.remove(keyword)
            self.headers[keyword] = Header(int(header[2]), line)
            offset, line = header.end(), line + header[0].count(10)
        if offset < len(data) and (is_last or not cut_short):
            rest = data[offset : offset + _ENOUGH_TO_EXPLAIN].decode(errors="replace")
            raise self._source.fault(line, self._explain(rest))
        del pending[:offset]
        return line
