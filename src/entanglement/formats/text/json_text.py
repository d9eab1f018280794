"""JSON documents that can tell on which line a value stands."""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from entanglement.base.errors import FormatError
from entanglement.formats.text.source import Source

_DECODER = json.JSONDecoder()
_GAP = re.compile(r"[\s,:]*")
_STRUCTURE = b'"[]{}\n'
_NOT_STRUCTURE = bytes(set(range(256)) - set(_STRUCTURE))


class Document(NamedTuple):
    source: Source
    start: int
    value: Any

    def fault(self, path: tuple[str | int, ...], cause: str) -> FormatError:
        """A fault in the value that these keys and indices lead to."""
        text, position = self.source.text, self.start
        for step in path:
            position, index = _after_gap(text, position + 1), 0
            while text[position] not in "]}" and index != step:
                item, position = _DECODER.raw_decode(text, position)
                position = _after_gap(text, position)
                if isinstance(step, str) and index % 2 == 0 and item == step:
                    break
                index += 1
        return self.source.fault_at(text, position, cause)


def _after_gap(text: str, position: int) -> int:
    gap = _GAP.match(text, position)
    return gap.end() if gap else position


def documents(source: Source) -> Iterator[Document]:
    """One, or several in a row as in JSON Lines."""
    _check_nesting(source)
    text, position = source.text, 0
    while (position := _after_gap(text, position)) < len(text):
        try:
            value, end = _DECODER.raw_decode(text, position)
        except json.JSONDecodeError as error:
            cause = "it ends too soon" if not text[error.pos :].strip() else error.msg.removesuffix(" at")
            raise source.fault_at(text, error.pos, f"not JSON: {cause}") from None
        except (ValueError, RecursionError):
            raise source.fault_at(text, position, "the JSON has too long a number or too deep a nesting") from None
        yield Document(source, position, value)
        position = end


def _check_nesting(source: Source) -> None:
    unescaped = source.data.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(unescaped.translate(None, _NOT_STRUCTURE), np.uint8)
    in_string = np.logical_xor.accumulate(marks == ord('"'))
    change = np.zeros(256, np.int8)
    change[list(b"[{")], change[list(b"]}")] = 1, -1
    depth = np.cumsum(change[marks] * ~in_string, dtype=np.int32)
    if depth.max(initial=0) > source.options.limits.nesting:
        deepest = int(depth.argmax())
        source.require_within("nesting", int(depth[deepest]), int(np.count_nonzero(marks[:deepest] == 10)) + 1)
