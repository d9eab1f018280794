"""Which format a file is in. Content decides; the extension only tells a damaged file from an edge list.

A format's opening settles it. Failing that, the weaker signs of each format are tried. What is left is read as a table
of edges, whose rules refuse other text.
"""

import re
from importlib import import_module
from itertools import islice
from types import ModuleType

from entanglement.base.audience import option
from entanglement.formats.catalog import FORMATS, READERS, Format
from entanglement.formats.tables.rows import table_format
from entanglement.formats.text.source import Source

_COMMENTS = re.compile(r"(?:\s+|#[^\n]*|//[^\n]*|/\*.*?\*/)*", re.DOTALL)
_MOST_STRAY_LINES = 10


def reader_of(name: str) -> ModuleType:
    return import_module(f"entanglement.formats.{READERS[name]}")


def detect(source: Source) -> str:
    head = source.head
    if not head.strip():
        if source.head_is_all:
            return "graph6"  # which makes it a file of no graphs
        raise source.fault(1, f"the file begins with a great many blank lines; name its format with {option('format')}")
    # Whoever names the columns of a file that has no reader wants it read as a table.
    formats = [format for format in FORMATS if format.reader or not source.options.columns]
    if source.options.header is not None:  # lists of neighbours have no headings, and our advice must work
        formats = [format for format in formats if "adjacency" not in format.reader and "{header}" not in format.advice]
    comments = _COMMENTS.match(head)
    start = comments.end() if comments else 0
    for offset in (start, len(head) - len(head.lstrip())):  # an opening may itself be a comment
        for format in formats:
            if format.opening and re.compile(format.opening, re.IGNORECASE).match(head, offset):
                return _supported(source, format, offset, "this is")

    later_lines = [line.end() for line in islice(re.finditer(r"\n[ \t]*", head), _MOST_STRAY_LINES)]
    for format in formats:
        if format.by_structure and (found := reader_of(format.name).recognize(source)):
            return found if isinstance(found, str) else format.name
        if format.banner and any(re.compile(format.banner).match(head, offset) for offset in later_lines):
            return format.name
        is_named_so = source.extension in format.extensions.split()
        if is_named_so and format.trace and re.search(format.trace, head, re.IGNORECASE | re.MULTILINE):
            return _supported(source, format, 0, "by its extension this is")
    if start == len(head) and not source.head_is_all:
        source.remark(
            f"the file begins with very many comments, and was read as an edge list; {option('format')} overrides"
        )
    return table_format(source)


def _supported(source: Source, format: Format, offset: int, claim: str) -> str:
    if not format.reader:
        flags = {name: option(name, True) for name in ("header", "directed")}
        advice = format.advice and "; " + format.advice.format(columns=option("columns", (1, 3)), **flags)
        raise source.fault_at(source.head, offset, f"{claim} {format.name}, which is not a supported format{advice}")
    return format.name
