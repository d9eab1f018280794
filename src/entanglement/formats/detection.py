"""Which format a file is in. Content decides; the extension only tells a damaged file from an edge list.

Signatures come first, then structure. What is left goes to the reader of edge lists, which has `foreign` check it.
"""

import re
from itertools import islice

from entanglement.base.audience import option
from entanglement.formats.adjacency.metis import looks_like_metis
from entanglement.formats.adjacency.networkx_lists import looks_like_networkx_lists
from entanglement.formats.adjacency.numbered_lists import looks_like_numbered_lists
from entanglement.formats.foreign.notations import LOOKALIKES
from entanglement.formats.readers import graph6, signatures
from entanglement.formats.tables.rows import BLANKS, KONECT, separator_of
from entanglement.formats.text.source import Source

_COMMENTS = re.compile(r"(?:\s+|#[^\n]*|//[^\n]*|/\*.*?\*/)*", re.DOTALL)
_GAP = r"(?:\s|/\*[^*]{0,999}\*/|(?://|\#)[^\n]*\n){0,999}+"
# How a file begins, after any comments.
_OPENINGS = {
    "mtx": r"%+ ?MatrixMarket",
    "graphml": r"<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?graphml\b|html\b|graph\s+\w+=)",
    "json": r'\[?\s*\{\s*["\']|\{\s*\}\s*$|\[\s*\[\s*(?:"|\d+\s*,\s*\d+\s*\])',
    "hoa": r"(?-i:HOA:)",
    "aut": r"des\s*\(",
    "pgsolver": r"parity(?:sol)?\s+\d+\s*;|(?:start\s+\d+\s*;\s*)?"
    r'\d+\s+\d+\s+[01]\s+\d+(?:\s*,\s*\d+)*\s*(?:"[^"]*"\s*)?;(?![a-z])',
    # NetworkX writes an edge from a vertex called "graph" as `graph b {}` or `graph b {'weight': 1}`.
    "dot": rf'(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:"(?:[^"\\]|\\.)*"|<[^\n]*>|[^\s{{"]+)?{_GAP}'
    r"\{(?!'|\}\n(?!\s*(?:strict|graph|digraph)\b)\S+ \S)|(?:strict\s+)?digraph\s",
    "gml": r'(?:(?:Creator|Version|comment)\s+(?:"[^"]*"|\S+)\s+(?:#.*\s+)*)*graph\s*\[',
}
_MOST_STRAY_LINES = 10
_UNMISTAKABLE = {
    **{name: _OPENINGS[name] for name in ("mtx", "graphml", "hoa", "aut")},
    "dimacs": r"p (?:edge|col|sp|tw|td|tdp|tww|ocr(?: \d+){1,2}) \d+ \d+\s*\n",
    "pgsolver": r"parity \d+;",
    "dot": r"(?:strict )?(?:di)?graph\b.*\{\s*\n",
    "gml": r"graph\s*\[",
}
_UNSUPPORTED = {
    "LEDA": r"LEDA\.GRAPH",
    "UCINET DL": r"dl[\s,]+(?:n[rcm]?|format)\s*=",
    "GDF": r"nodedef>",
    "a Git LFS pointer, which stands for a file that was not fetched": r"version https://git-lfs\.",
    "Storm's DRN": r"@type:[ \t]*\w+\s+@",
    "Tulip": r"\(tlp\b",
    "a tree decomposition": r"(?:c(?: .*)?\n)*s td \d",
}
# What a damaged file of a format still shows, and no edge list does. It counts only with the extension.
_TRACES = {
    "dot": ("dot gv", r"->|--|^ *\}|graph\b.{0,200}\{ *$"),
    "gml": ("gml", r"\b(?:node|edge|graph)\s*\["),
    "graphml": ("graphml xml", r"^[ \t]*<\w"),
    "json": ("json", r"\A\s*[\[{]"),
    "hoa": ("hoa ehoa", r"State:|--BODY--|^\w+: "),
    "aut": ("aut", r"^ *\( *\d+ *,.*,|\Ades\b"),
    "pgsolver": ("pg gm", r"\Aparity\b|^\d+ \d+ .*; *$"),
    "mtx": ("mtx", r"\A(?:\s*%.*\n)*+\s*(\d+)\s+\1\s+\d+ *\n|\A.*matrix"),
}
_DIMACS_GAP = r"(?:[ \t]*(?:[c#%].*)?\n)*+"
_DIMACS_HEADER = re.compile(
    rf"{_DIMACS_GAP}[ \t]*p[ \t]+(?:(?:edges?|col|sp|tw|td|tdp|tww|ocr|cnf)\b[ \t\d]*|\S+[ \t]+\d+[ \t]+\d+.*)\n"
    rf"{_DIMACS_GAP}(?:\Z|[ \t]*(?:([eandvf]|x[ \t]+\S+)[ \t]+)?-?\d|[ \t]*(x)[ \t]+\S+[ \t]+\S+\s+[eandvfx][ \t])",
    re.IGNORECASE,
)
_DIMACS_BODY = re.compile(r"(?:[ \t]*(?:c(?:[ \t].*)?|[eanvf][ \t]+\d+[ \t]+\d+.*)?\n)*+")
_DIMACS_COMMENTS = re.compile(r"(?:[ \t]*(?:c(?:[ \t].*)?)?\n)*+")
_GRAPH6_LINE = re.compile(r"[:;&+]?[?-~]+")


def detect(source: Source) -> str:
    head, extension = source.head, source.extension
    if not head.strip():
        if source.head_is_all:
            return "graph6"  # which makes it a file of no graphs
        raise source.fault(1, f"the file begins with a great many blank lines; name its format with {option('format')}")
    if recognized := signatures.recognized(head, extension):
        return recognized
    if _begins_as_graph6(source):
        return _graph6_name(source)
    comments = _COMMENTS.match(head)
    start = comments.end() if comments else 0
    for name, opening in _OPENINGS.items():
        if re.compile(opening, re.IGNORECASE).match(head, start):
            return name
    if head.lstrip().startswith("/*") and "HOA:" in head:  # its comments nest
        return "hoa"
    if dimacs := _dimacs_family(source, extension):
        return dimacs
    if _is_mostly_graph6(source, extension):
        return _graph6_name(source)
    for what, opening in _UNSUPPORTED.items():
        if re.compile(opening, re.IGNORECASE).match(head, start):
            raise source.fault_at(head, start, f"this looks like {what}, which is not a supported format")
    if extension in LOOKALIKES and not source.options.columns:
        cause = f"by its extension this is {LOOKALIKES[extension]}, which is not a supported format"
        if extension == "sif" and all(len(line.split("\t" if "\t" in head else None)) == 3 for line in _lines(source)):
            cause += f"; if no line has several targets, pass {option('columns', (1, 3))}"
        raise source.fault(1, cause)
    # Below a stray line, a format's own reader must refuse the file, or its keywords would pass for vertices.
    for line in islice(re.finditer(r"\n[ \t]*", head), _MOST_STRAY_LINES):
        for name, opening in _UNMISTAKABLE.items():
            if re.compile(opening).match(head, line.end()):
                return name
    for name, (extensions, trace) in _TRACES.items():
        if extension in extensions.split() and re.search(trace, head, re.MULTILINE | re.IGNORECASE):
            return name
    return _table_kind(source, only_comments=start == len(head))


def _lines(source: Source) -> list[str]:
    return [line for line in map(str.strip, source.head.lstrip().split("\n", 200)[:200]) if line]


def _graph6_name(source: Source) -> str:
    return graph6.format_of(graph6.without_header(_lines(source)[0].encode()))


def _begins_as_graph6(source: Source) -> bool:
    """A word such as `Edge` is valid graph6 too, but may be a title."""
    first = _lines(source)[0].encode()
    return bool(graph6.HEADER.match(first)) or (graph6.is_valid(first) and not (first.isalpha() and first.istitle()))


def _is_mostly_graph6(source: Source, extension: str) -> bool:
    """True also of a damaged file, whose lines must not pass for vertices."""
    lines = _lines(source)
    if extension in ("g6", "s6", "d6") and not re.search(r"[\s,;]", lines[0][1:]):
        return True
    if all(re.fullmatch(r"\w+(\|\w+)+", line) for line in lines) and not graph6.is_valid(lines[0].encode()):
        return False
    if len(lines) == 2 and graph6.is_valid(lines[1].encode()) and len(lines[1]) > 1:
        return True
    return 2 * sum(bool(_GRAPH6_LINE.fullmatch(line)) for line in lines) > len(lines)


def _dimacs_family(source: Source, extension: str) -> str | None:
    if header := _DIMACS_HEADER.match(source.head):
        return "dimacs" if header[1] or header[2] else "pace"
    # With the `p` line lost, `e 1 2` must not pass for an edge from e to 1. Comments may also fill the head.
    if _DIMACS_COMMENTS.fullmatch(source.head):
        return "dimacs" if extension in ("gr", "col", "dimacs", "clq") or not source.head_is_all else None
    return (
        "dimacs"
        if _DIMACS_BODY.fullmatch(source.head) and re.search(r"^e\s|^a\s+\d+\s+\d+\s+\d", source.head, re.M)
        else None
    )


def _table_kind(source: Source, only_comments: bool) -> str:
    from entanglement.formats.tables.matrix import looks_like_matrix

    if only_comments and not source.head_is_all:
        source.remark(
            f"the file begins with very many comments, and was read as an edge list; {option('format')} overrides"
        )
    is_free = not (KONECT.match(source.head) or source.options.columns or "# Nodes:" in source.head)
    if is_free and source.options.header is None:
        if looks_like_numbered_lists(source):
            return "adjacency"
        if looks_like_metis(source, source.extension):
            return "metis"
        if looks_like_networkx_lists(source, source.extension):
            return "adjlist"
    if is_free and looks_like_matrix(source):
        return "matrix"
    return {BLANKS: "edgelist", "\t": "tsv"}.get(separator_of(source), "csv")
