"""A file as numbered lines, for the formats that put one statement on each."""

from collections.abc import Iterator
from typing import TypeAlias

from entanglement.base.text import excerpt
from entanglement.formats.text.source import Source

Line: TypeAlias = tuple[int, str]


def content_lines(source: Source, comment_marks: str = "") -> Iterator[Line]:
    """Each line that is neither blank nor a comment, trimmed, after its number."""
    for number, line in enumerate(source.text.split("\n"), 1):
        if (text := line.strip()) and text[0] not in comment_marks:
            yield number, text


def is_count(word: str) -> bool:
    return word.isascii() and word.isdecimal() and len(word) <= 30


def number_in_range(source: Source, line: int, word: str, what: str, first: int, last: int) -> int:
    """The number of a vertex or state, of which a header has declared the range."""
    if not is_count(word):
        raise source.fault(line, f"expected the number of a {what}, found {excerpt(word)}")
    if not first <= (value := int(word)) <= last:
        raise source.fault(line, f"{what} {value} is outside the range {first} to {last} that the header declares")
    return value
