"""Which format a file is in."""

import re

from entanglement.formats import graph6
from entanglement.formats.source import Source


def detect(source: Source) -> str:
    if re.match(r"(?:\s*c.*\n)*\s*p\s+\S+\s+\d+\s+\d+", source.head):
        return "dimacs" if re.search(r"^\s*[ea]\s", source.head, re.MULTILINE) else "pace"
    if re.match(r"\s*(parity\s+\d+\s*;|\d+ \d+ [01] .*;)", source.head):
        return "pgsolver"
    if re.search(r"^\s*(strict\s+)?(di)?graph\b[^{]*\{", source.head, re.MULTILINE | re.IGNORECASE):
        return "dot"
    first = source.head.lstrip().partition("\n")[0]
    if len(first.split()) == 1:
        return graph6.format_of(graph6.without_header(first.encode()))
    return "edgelist"
