"""One input file as readers see it: clean text, within the limits, and a way to name a fault in it."""

import codecs
import re
from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from typing import Any, BinaryIO

from entanglement.base.audience import option
from entanglement.base.errors import FormatError
from entanglement.formats.options import ReadOptions
from entanglement.formats.text import unpacking

HEAD_BYTES = 1 << 16
_KEPT_IN_MEMORY = 1 << 26
# From the stand-ins for bytes that are not UTF-8 to Windows-1252, with its five gaps filled.
_LEGACY_TABLE = {0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 256)}
_FENCE = re.compile(rb"^```\w{0,12}$", re.MULTILINE)


class Source:
    """`head` holds the first whole lines. Use either `blocks` once, or `data` and `text`."""

    def __init__(self, stream: BinaryIO, name: str, options: ReadOptions) -> None:
        self.name = name
        self.options = options
        self.remarks: list[str] = []
        self.separator: str | None = None  # of a table, once `separator_of` has worked it out
        self.sample: list[Any] | None = None  # its first rows, likewise
        self._compressed = False
        self._rest = _without_fences(self._read_blocks(stream))
        self._first: list[tuple[int, bytes]] = []
        head = b""
        for line, block in self._rest:
            self._first.append((line, block))
            head += block
            if len(head) >= HEAD_BYTES:
                break
        self.head_is_all = len(head) < HEAD_BYTES
        self.head = head[: head.find(b"\n", HEAD_BYTES) + 1 or None].decode(errors="replace")

    @property
    def extension(self) -> str:
        """In lower case, and without that of the compression."""
        stem = re.sub(r"\.(gz|bz2|xz)$", "", self.name.lower())
        return stem.rpartition(".")[2] if "." in stem else ""

    def fault(self, line: int | None, cause: str) -> FormatError:
        return FormatError(self.name, line, cause)

    def fault_at(self, content: str | bytes, offset: int, cause: str) -> FormatError:
        """A fault at an offset into `text` or `data`."""
        offset = min(offset, len(content) - 1)
        before = content.count("\n", 0, offset) if isinstance(content, str) else content.count(10, 0, offset)
        return self.fault(before + 1, cause)

    def offset_of(self, line: int) -> int:
        """Where a line begins in `data`."""
        offset = 0
        for _ in range(line - 1):
            offset = self.data.index(10, offset) + 1
        return offset

    def remark(self, remark: str) -> None:
        if remark not in self.remarks:
            self.remarks.append(remark)

    def require_within(self, limit: str, amount: int, line: int | None = None) -> None:
        """Refuse a count of vertices or edges, or a depth of nesting, past its limit."""
        limits = self.options.limits
        if amount > getattr(limits, limit):
            what = "levels of nesting" if limit == "nesting" else limit
            raise self.fault(line, f"{amount:,} {what} are too many: {limits.passed(limit)}")

    def blocks(self) -> Iterator[tuple[int, bytes]]:
        """Runs of whole lines, each with the number of its first, in constant memory."""
        first, self._first = self._first, []
        return chain(first, self._rest)

    @cached_property
    def data(self) -> bytes:
        """All of the content, in UTF-8 unless the file is in a legacy code page."""
        if not self._compressed:
            return b"".join(self.blocks_within_limit())
        from tempfile import SpooledTemporaryFile

        # A decompression bomb must reach the limit without reaching memory.
        with SpooledTemporaryFile(_KEPT_IN_MEMORY) as spool:
            for block in self.blocks_within_limit():
                spool.write(block)
            spool.seek(0)
            return spool.read()

    @cached_property
    def text(self) -> str:
        try:
            return self.data.decode()
        except UnicodeDecodeError as error:
            line = self.data.count(10, 0, error.start) + 1
        self.remark(
            f"line {line} is not UTF-8, so such bytes were read as Windows-1252; {option('encoding')} overrides"
        )
        return self.data.decode(errors="surrogateescape").translate(_LEGACY_TABLE)

    def blocks_within_limit(self) -> Iterator[bytes]:
        size, limits = 0, self.options.limits
        for line, block in self.blocks():
            size += len(block)
            if size > limits.file_bytes:
                line += block.count(10, 0, limits.file_bytes - size + len(block))
                raise self.fault(line, f"the content has too many bytes: {limits.passed('file_bytes')}")
            yield block

    def _read_chunks(self, stream: BinaryIO) -> Iterator[bytes]:
        self._compressed, chunks = unpacking.decompress(stream)
        start = next(chunks, b"")
        chunks = chain([start], chunks)
        encoding = self.options.encoding or unpacking.marked_encoding(start)
        return unpacking.with_line_feeds(unpacking.to_utf8(chunks, encoding) if encoding else chunks)

    def _read_blocks(self, stream: BinaryIO) -> Iterator[tuple[int, bytes]]:
        line = 1
        unfinished = bytearray()
        try:
            for chunk in self._read_chunks(stream):
                self._check_chunk(chunk, line, len(unfinished))
                end = chunk.rfind(10) + 1
                if end:
                    yield line, _without_marks(bytes(unfinished) + chunk[:end])
                    line += chunk.count(10)
                    unfinished.clear()
                unfinished += chunk[end:]
        except unpacking.Undecodable as error:
            raise self.fault(line, str(error)) from None
        # DOS programs end a file with Ctrl-Z.
        if last := _without_marks(bytes(unfinished)).removesuffix(b"\x1a"):
            yield line, last + b"\n"

    def _check_chunk(self, chunk: bytes, line: int, carried: int) -> None:
        if line == 1 and chunk.startswith(b"PK\x03\x04"):
            raise self.fault(1, "this is a zip archive or a workbook, not a text file; unpack it, or save it as CSV")
        if 0 in chunk:
            line += chunk.count(10, 0, chunk.index(0))
            raise self.fault(line, "a NUL byte: this is not a text file, nor one in gzip, bzip2 or xz")
        limits = self.options.limits
        if carried + len(chunk) > limits.line_bytes:
            for offset, text in enumerate(chunk.split(b"\n")):
                if len(text) + (0 if offset else carried) > limits.line_bytes:
                    raise self.fault(line + offset, f"the line is too long: {limits.passed('line_bytes')}")


def _without_fences(blocks: Iterator[tuple[int, bytes]]) -> Iterator[tuple[int, bytes]]:
    """Text copied from Markdown keeps the lines of its code fence."""
    fenced = False
    for line, block in blocks:
        fenced = fenced or (line == 1 and bool(_FENCE.match(block)))
        yield line, _FENCE.sub(b"", block) if fenced else block


def _without_marks(block: bytes) -> bytes:
    """Drop byte-order marks from the starts of lines, where joining files leaves them."""
    if block.isascii():
        return block
    while block.startswith(codecs.BOM_UTF8):
        block = block[len(codecs.BOM_UTF8) :]
    return block.replace(b"\n" + codecs.BOM_UTF8, b"\n")
