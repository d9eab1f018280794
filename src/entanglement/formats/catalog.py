"""One record for each format: its name, its reader, and how it is recognized. `detection.py` applies them."""

from typing import NamedTuple


class Format(NamedTuple):
    """The signs are regular expressions, in which case does not matter."""

    name: str
    # The module with `read(source)`. A format that has none is known only so that it is refused by its name.
    reader: str = ""
    extensions: str = ""
    # How a file begins, after any comments.
    opening: str = ""
    # An opening that counts even below stray lines, which the reader then reports. Here case matters.
    banner: str = ""
    # What a damaged file still shows, and no edge list does. It counts only with one of the extensions.
    trace: str = ""
    # Whether the reader has a `recognize(source)`, which gives True, or the name of the member of its family.
    by_structure: bool = False
    # What to do about a format that has no reader.
    advice: str = ""


_ANYTHING = "^"
_NOTES = r"(?:[ \t]*+(?:[#%].*)?\n)*+[ \t]*+"
_STATE = r"\[[^\n>]*\]"
_DOT_GAP = r"(?:\s|/\*[^*]{0,999}\*/|(?://|\#)[^\n]*\n){0,999}+"
_XML = r"<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?graphml\b|html\b|graph\s+\w+=)"

# Where the signs of two formats fit, the earlier one is taken.
FORMATS = [
    Format(
        "pajek", "readers.pajek", "net paj",
        opening=rf"{_NOTES}\*(?:vertices|network)\b",
        banner=r"(?i:\*vertices)(?:[ \t]+\d+)*[ \t]*\n",
        trace=r"^[ \t]*+\*(?:vertices|edges|arcs|matrix)",
    ),
    Format(
        "tra", "readers.markov", "tra",
        opening=rf"{_NOTES}(?:(?-i:STATES[ \t]+\d+\s+TRANSITIONS\b)|ma[ \t]*+\n\s*+\d+[ \t]+\S+\s+\*"
        r"|(?:[cd]tmc|(?:ct|po)?mdpi?|smg)[ \t]*+\n\s*+\d+[ \t]+\d+[ \t]+[\d.])|# Transitions \([A-Z]+\)\s*\d",
        trace=rf"\A{_NOTES}(?:\d|\w+[ \t]*+\n|states\s)",  # PRISM's older files are only numbers
    ),
    Format(
        "ba", "readers.buchi", "ba",
        opening=rf"(?:{_STATE}[ \t]*+\n\s*+)*+[^\s,\[{{\"#%]++[ \t]*+,[ \t]*+{_STATE}[ \t]*+->[ \t]*+\["
        r"|\w++[ \t]*+\n\s*+\w++, ?\w++ ?-> ?\w++[ \t]*+\n",
        trace=r"\A\s*\[.*\]\s*\n|^[^,\n]*+,.*->",
    ),
    Format(
        "dimacs", "readers.dimacs", "gr col dimacs clq",
        banner=r"p (?:edge|col|sp|tw|td|tdp|tww|ocr(?: \d+){1,2}) \d+ \d+\s*\n",
        by_structure=True,
    ),
    Format("pace", "readers.dimacs"),
    Format("graph6", "readers.graph6", "g6 s6 d6", by_structure=True),
    Format("sparse6", "readers.graph6"),
    Format("digraph6", "readers.graph6"),
    Format(
        "mtx", "readers.matrix_market", "mtx",
        opening=r"%+ ?MatrixMarket",
        banner=r"%+ ?MatrixMarket",
        trace=r"\A(?:\s*%.*\n)*+\s*(\d+)\s+\1\s+\d+ *\n|\A.*matrix",
    ),
    Format("gexf", "readers.gexf", "gexf", opening=r"(?s:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>]*>)*+<(?:\w+:)?gexf\b"),
    Format("graphml", "readers.graphml", "graphml xml", opening=_XML, banner=_XML, trace=r"^[ \t]*<\w"),
    Format(
        "json", "readers.node_link", "json",
        opening=r'\[?\s*\{\s*["\']|\{\s*\}\s*$|\[\s*\[\s*(?:"|\d+\s*,\s*\d+\s*\])',
        trace=r"\A\s*[\[{]",
    ),
    Format(
        "hoa", "readers.hoa", "hoa ehoa",
        opening=r"(?-i:HOA:|/\*(?s:.*)\*/\s*HOA:)",  # its comments nest
        banner=r"HOA:",
        trace=r"State:|--BODY--|^\w+: ",
    ),
    Format(
        "aut", "readers.aldebaran", "aut",
        opening=r"des\s*\(",
        banner=r"des\s*\(",
        trace=r"^ *\( *\d+ *,.*,|\Ades\b",
    ),
    Format(
        "pgsolver", "readers.pgsolver", "pg gm",
        opening=r"parity(?:sol)?\s+\d+\s*;|(?:start\s+\d+\s*;\s*)?"
        r'\d+\s+\d+\s+[01]\s+\d+(?:\s*,\s*\d+)*\s*(?:"[^"]*"\s*)?;(?![a-z])',
        banner=r"parity \d+;",
        trace=r"\Aparity\b|^\d+ \d+ .*; *$",
    ),
    Format(
        "dot", "readers.dot", "dot gv",
        # NetworkX writes an edge from a vertex called "graph" as `graph b {}` or `graph b {'weight': 1}`.
        opening=rf'(?:strict\b{_DOT_GAP})?(?:di)?graph\b{_DOT_GAP}(?:"(?:[^"\\]|\\.)*"|<[^\n]*>|[^\s{{"]+)?{_DOT_GAP}'
        r"\{(?!'|\}\n(?!\s*(?:strict|graph|digraph)\b)\S+ \S)|(?:strict\s+)?digraph\s",
        banner=r"(?:strict )?(?:di)?graph\b.*\{\s*\n",
        trace=r"->|--|^ *\}|graph\b.{0,200}\{ *$",
    ),
    Format(
        "gml", "readers.gml", "gml",
        opening=r'(?:(?:Creator|Version|comment)\s+(?:"[^"]*"|\S+)\s+(?:#.*\s+)*)*graph\s*\[',
        banner=r"graph\s*\[",
        trace=r"\b(?:node|edge|graph)\s*\[",
    ),
    Format("LEDA", extensions="gw", opening=r"LEDA\.GRAPH"),
    Format("UCINET DL", extensions="dl", opening=r"dl[\s,]+(?:n[rcm]?|format)\s*="),
    Format("GDF", extensions="gdf", opening=r"nodedef>"),
    Format("Tulip", extensions="tlp", opening=r"\(tlp\b"),
    Format("Storm's DRN", extensions="drn", opening=r"@type:[ \t]*\w+\s+@", advice="export the model as DOT or .tra"),
    Format(
        "the format of Graphs.jl",
        opening=r"\d+,\d+,[du],\w+(?:,\d+,\w+,\w+)?\n\d+,\d+\n",
        advice="if it holds one graph, pass {header}, and {directed} if the first line says d",
    ),
    Format("a mesh in OFF", extensions="off", opening=rf"(?-i:[CN]?OFF)\s{_NOTES}\d+ +\d+ +\d+ *\n"),
    Format("TSPLIB", extensions="tsp hcp", opening=r"(?-i:[A-Z_]+ *:.*\n)*?(?-i:DIMENSION) *: *\d"),
    Format("a model in SMV", extensions="smv", opening=r"(?:\s|--.*)*+(?-i:MODULE .*+(?:\s|--.*)++(?:I?VAR|DEFINE)\s)"),
    Format("a Git LFS pointer", opening=r"version https://git-lfs\.", advice="fetch the file that it stands for"),
    Format("a tree decomposition", extensions="td", opening=r"(?:c(?: .*)?\n)*s td \d", trace=_ANYTHING),
    # These can look just like edge lists.
    Format("Cytoscape's SIF", extensions="sif", trace=_ANYTHING, advice="if each line has one target, pass {columns}"),
    Format("the Trivial Graph Format", extensions="tgf", trace=_ANYTHING),
    Format("LGL", extensions="lgl", trace=_ANYTHING),
    Format("a hypergraph", extensions="hgr", trace=_ANYTHING),
    Format("a table about a model's states", extensions="lab sta srew", trace=_ANYTHING),
    Format("a table of vertices or points", extensions="nodes node clu xyz", trace=_ANYTHING),
    Format("a mesh", extensions="ele", trace=_ANYTHING),
    # An edge table that says what it is. Any other comes last, after the formats that have nothing but their structure.
    Format("edgelist", "tables.edge_list", by_structure=True),
    Format("csv", "tables.edge_list"),
    Format("tsv", "tables.edge_list"),
    Format("adjacency", "adjacency.numbered_lists", by_structure=True),
    Format("metis", "adjacency.metis", "graph metis", by_structure=True),
    Format("adjlist", "adjacency.networkx_lists", "adjlist", by_structure=True),
    Format("matrix", "tables.matrix", by_structure=True),
]  # fmt: skip
READERS = {format.name: format.reader for format in FORMATS if format.reader}
