"""From a stream of bytes, perhaps compressed and in any encoding, to UTF-8 with plain line feeds."""

import codecs
import io
import re
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from itertools import chain
from typing import Any, BinaryIO

CHUNK_BYTES = 1 << 18

_COMPRESSIONS = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", "lzma": rb"\xfd7zXZ\x00"}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML_ENCODING = re.compile(rb"""<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.-]+)["']""")


class Undecodable(Exception):
    """The bytes are not what they claim to be. `Source` adds the file's name."""


class _Rewound(io.RawIOBase):
    """A stream with the bytes that were read to identify it put back, since a pipe cannot seek."""

    def __init__(self, start: bytes, rest: BinaryIO) -> None:
        self._start = io.BytesIO(start)
        self._rest = rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._start.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def look_ahead(stream: BinaryIO) -> tuple[bytes, BinaryIO]:
    """The first chunk, and a stream that still has it. Unlike `peek`, this waits for a slow pipe."""
    start = stream.read(CHUNK_BYTES)
    return start, io.BufferedReader(_Rewound(start, stream))


def is_compressed(start: bytes) -> bool:
    return any(re.match(magic, start) for magic in _COMPRESSIONS.values())


def decompress(stream: BinaryIO) -> tuple[bool, Iterator[bytes]]:
    """Whether the stream is compressed, and its content in chunks."""
    start = stream.read(CHUNK_BYTES)
    for module, magic in _COMPRESSIONS.items():
        if re.match(magic, start):
            return True, _inflate(module, io.BufferedReader(_Rewound(start, stream)))
    return False, chain([start], iter(partial(stream.read, CHUNK_BYTES), b"") if start else ())


def _inflate(module: str, stream: BinaryIO) -> Iterator[bytes]:
    import lzma
    import zlib

    try:
        with import_module(module).open(stream) as content:
            yield from iter(partial(content.read, CHUNK_BYTES), b"")
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise Undecodable(f"the compressed data is damaged: {error}") from None


def marked_encoding(start: bytes) -> str | None:
    """The encoding that the first bytes show or declare."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    # Graph files are mostly ASCII, so in UTF-16 every other byte is mostly zero.
    even, odd = start[:400:2].count(0), start[1:400:2].count(0)
    if 8 * abs(even - odd) > len(start[:400]):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _XML_ENCODING.match(start)
    # A declaration that can be read as ASCII is wrong if it names UTF-16: an editor has converted the file.
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return None


def to_utf8(chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
    try:
        b"a".decode(encoding, "ignore")  # refuses codecs, such as zlib, that do not make text
        decoder = codecs.getincrementaldecoder(encoding)()
    except (LookupError, ValueError):
        raise Undecodable(f"unknown encoding {encoding!r}") from None
    try:
        for chunk in chunks:
            yield decoder.decode(chunk).encode()
        yield decoder.decode(b"", final=True).encode()
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):  # what precedes the fault tells its line
            yield error.object[: error.start].decode(encoding, "ignore").encode(errors="ignore")
        raise Undecodable(f"the text is not valid {encoding} ({getattr(error, 'reason', error)})") from None


def with_line_feeds(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Turn CRLF and CR into LF, also where a chunk ends between the two."""
    ended_in_return = False
    for chunk in filter(None, chunks):
        if ended_in_return:
            chunk = chunk.removeprefix(b"\n")
        ended_in_return = chunk.endswith(b"\r")
        yield chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in chunk else chunk
