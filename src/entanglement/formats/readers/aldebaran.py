"""Aldebaran's labelled transition systems: `des (initial, transitions, states)`, then `(from, label, to)`."""

import re
from collections.abc import Iterator

from entanglement.base.text import counted, excerpt
from entanglement.formats.listing import Listing
from entanglement.formats.text.source import Source
from entanglement.graph.digraph import ints

_HEADER = re.compile(rb"\s*des\s*\(\s*(\d{1,30})[\d\s/]*,\s*(\d{1,30})\s*,\s*(\d{1,30})\s*\)", re.IGNORECASE)
# A label may hold commas, brackets and digits, so the numbers are taken from the two ends of the line.
_TRANSITION = re.compile(rb"\s*+\([ \t]*+(\d{1,30})[ \t]*+,.*,[ \t]*+(\d{1,30})[ \t]*+\)[ \t]*+\n")
_SECOND_TRANSITION = re.compile(rb"\)[ \t]*\([ \t]*\d+[ \t]*,")
_QUOTED = re.compile(rb'"[^"]*"')
_DISTRIBUTION = re.compile(rb"\d +\d+/\d")


def read(source: Source) -> Iterator[Listing]:
    data = source.data
    header = _HEADER.match(data)
    if not header:
        raise source.fault_at(data, len(data) - len(data.lstrip()), "expected 'des (initial, transitions, states)'")
    initial, promised, size = map(int, header.groups())
    line = data.count(10, 0, header.end()) + 1
    source.require_within("vertices", size, line)
    source.require_within("edges", promised, line)
    if initial >= size > 0:
        raise source.fault(line, _out_of_range(initial, size))

    ends: list[int] = []
    position = header.end()
    while transition := _TRANSITION.match(data, position):
        position = transition.end()
        if _SECOND_TRANSITION.search(transition[0]) and _SECOND_TRANSITION.search(_QUOTED.sub(b"", transition[0])):
            raise source.fault_at(data, position - 1, "there is more than one transition on this line")
        tail, head = int(transition[1]), int(transition[2])
        if tail >= size or head >= size:
            raise source.fault_at(data, position - 1, _out_of_range(max(tail, head), size))
        ends += tail, head
    if rest := data[position:].lstrip():
        text = rest[: rest.index(10)][:10_000]
        cause = f"expected a transition '(from, label, to)', found {excerpt(text.decode(errors='replace'))}"
        if _DISTRIBUTION.search(text):
            cause = "probabilistic transitions are not supported"
        raise source.fault_at(data, len(data) - len(rest), cause)
    if len(ends) != 2 * promised:
        cause = f"the file has {counted(len(ends) // 2, 'transition')}, but the header promises {promised:,}"
        raise source.fault_at(data, position - 1, cause)
    yield Listing(range(size), ints(ends).reshape(-1, 2), directed=True)


def _out_of_range(state: int, size: int) -> str:
    return f"state {state} is outside the range 0 to {size - 1} that the header declares"
