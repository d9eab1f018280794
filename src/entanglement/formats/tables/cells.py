"""What a cell looks like: a name, a value such as a weight or a time, or a piece of some syntax."""

import re
from collections.abc import Callable, Collection
from math import gcd

NUMBER = re.compile(r"[-+−]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eEdD][-+]?[0-9]+)?")
ARROWS = {"->", "-", "–", "—", "--", "<-", "<->", "=>", "-->", "→"}
_VALUE = re.compile(r"[-+−$€.]?\d.*|[-+]?(?:inf|infinity|nan?|n/a|null|none|true|false)|[-+?*]?|\w+[=:]\S+", re.I)
# A date, a time of day, or the seconds or milliseconds since 1970.
_TIME = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?/\d\d?/\d\d.*|\d\d?:\d\d(?::[\d.]+)?|1\d{9}(?:\d{3}|\.\d+)?")
_PUNCTUATION = re.compile(r"[-=:;,.|&<>(){}\[\]/\\*+!~^`'\"@$]")
_SYNTAX = re.compile(r"^[-=:;,.|&<>/\\*+!~^`]+$|(?:[,;=]|(?<!:):|\)\.)$|^[,;=]|->|<-|=>|:=|:-|</|/>|=\"|^\"[^\"]*$")
_BRACKETS = [("(", ")"), ("[", "]"), ("{", "}"), ("<", ">")]


def mostly(test: Callable[[str], object], cells: Collection[str]) -> bool:
    return 2 * sum(map(bool, map(test, cells))) > len(cells)


def is_word(cell: str) -> bool:
    """Neither a weight, a time, a truth value nor a `key=value` attribute."""
    return not _VALUE.fullmatch(cell)


def is_whole(cell: str) -> bool:
    """A count that fits in 64 bits."""
    return cell.isdecimal() and len(cell) < 19


def is_fraction(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell)) and float(re.sub("[dD]", "e", cell).replace(",", ".").replace("−", "-")) % 1 > 0


def is_time(column: list[str]) -> bool:
    return len(set(column)) > 1 and all(map(_TIME.fullmatch, column))


def ticks(column: list[str]) -> bool:
    """Whether the numbers rise by multiples of one step, as those of a clock do."""
    numbers = [int(cell) for cell in column if is_whole(cell)]
    return len(set(numbers)) > 3 and numbers == sorted(numbers) and gcd(*(n - numbers[0] for n in numbers)) > 1


def is_syntax(cell: str) -> bool:
    """An operator, or text with a separator at its end, an arrow in it, or a bracket left open."""
    if not _PUNCTUATION.search(cell):
        return False
    return bool(_SYNTAX.search(cell)) or any(cell.count(left) != cell.count(right) for left, right in _BRACKETS)


def without_annotation(cells: list[str]) -> list[str]:
    """The cells before a trailing comment, or before attributes in brackets."""
    for i in range(2, len(cells)):
        if cells[i].startswith(("#", "%", "//")) or (cells[i][:1] + cells[-1][-1:] in ("{}", "[]", "()")):
            return cells[:i]
    return cells[:1] if cells[1:2] == ["#"] else cells
