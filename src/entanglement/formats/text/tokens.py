"""A file as a list of tokens, for the formats in which line ends mean nothing."""

import re
from array import array
from collections.abc import Callable, Mapping

from entanglement.base.errors import FormatError
from entanglement.base.text import excerpt
from entanglement.formats.text.source import Source

END = ""
STRING = r'"[^"\\]*(?:\\.[^"\\]*)*"'


class Tokens:
    """`items` ends with `END`, twice, so that a reader can always look one token ahead.

    `pattern` matches at every character that is not blank, and its group 1 is the token, or nothing for a
    comment. A token in `openers` begins something that no pattern can match, because it nests or is never
    closed: its function gets the offset and returns that of the end. What opens with `/*` is a comment.
    """

    def __init__(self, source: Source, pattern: re.Pattern[str], openers: Mapping[str, Callable[[int], int]]) -> None:
        self._source = source
        self.items: list[str] = []
        self._offsets = array("q")
        text, position = source.text, 0
        add, add_offset = self.items.append, self._offsets.append
        while position < len(text):
            matches, position = pattern.finditer(text, position), len(text)
            for match in matches:
                token = match[1]
                if token in openers:
                    position = openers[token](match.start())
                    if token != "/*":
                        add(text[match.start() : position])
                        add_offset(match.start())
                    break
                if token:
                    add(token)
                    add_offset(match.start())
        self.items += [END, END]
        self._offsets.extend([len(text.rstrip())] * 2)

    def fault(self, index: int, cause: str) -> FormatError:
        return self._source.fault_at(self._source.text, self._offsets[index], cause)

    def unexpected(self, index: int, expected: str) -> FormatError:
        found = excerpt(self.items[index]) if self.items[index] else "the end of the file"
        return self.fault(index, f"expected {expected}, found {found}")

    def require_within(self, index: int, limit: str, amount: int) -> None:
        try:
            self._source.require_within(limit, amount)
        except FormatError as error:
            raise self.fault(index, error.cause) from None


def never_closed(source: Source, what: str) -> Callable[[int], int]:
    def refuse(offset: int) -> int:
        raise source.fault_at(source.text, offset, f"this {what} is never closed")

    return refuse


def nested(source: Source, opening: str, closing: str, what: str) -> Callable[[int], int]:
    brackets = re.compile(f"{re.escape(opening)}|{re.escape(closing)}")

    def find_end(offset: int) -> int:
        depth = 0
        for bracket in brackets.finditer(source.text, offset):
            depth += 1 if bracket[0] == opening else -1
            if not depth:
                return bracket.end()
        return never_closed(source, what)(offset)

    return find_end
