"""Text is an edge list only if it looks like one throughout. Each check raises if it finds a row that does not fit."""

import re
from collections import Counter

from entanglement.base.audience import option
from entanglement.formats.foreign.counts import check_counts_over_sets, check_counts_unlike_an_edge
from entanglement.formats.foreign.names import is_syntax, is_word
from entanglement.formats.foreign.notations import KIND_OF_EXTENSION, LOOKALIKES
from entanglement.formats.foreign.records import check_records
from entanglement.formats.foreign.table import WIDE, Table, if_edges, refusal
from entanglement.formats.readers import graph6
from entanglement.formats.tables.rows import BLANKS, NUMBER

_ARROW = re.compile(r"-+>|--?|=>|<->|[–—→]")
_SECTION = re.compile(r"^#[ \t]*(\S*)[ \t]*\n((?:[^#\n].*\n)*+)", re.MULTILINE)
_QUOTED_CELL = re.compile(r'(?<![^\s,;|])"([^"\n]*)"(?![^\s,;|])')


def require_edge_list(table: Table) -> None:
    _check_syntax(table)
    if table.edges:
        check_counts_over_sets(table)
        check_counts_unlike_an_edge(table)
        _check_sections(table)
        _check_keywords(table)
        _check_shapes(table)
        _check_lists_of_names(table)
        _check_place_of_ends(table)
        _check_words(table)
        _check_lengths(table)
        check_records(table)
    _check_extension(table)


def _check_syntax(table: Table) -> None:
    """An odd name is a vertex if it is quoted, rare, or found at both ends of edges. Syntax keeps to its place."""
    if "{}" in table.heads and not any("{" in name for name in table.tails):
        row = next(row for row in table.edges if row.cells[1] == "{}")
        raise table.refusal(row, "has attributes after one name", "NetworkX's multiline adjacency list")
    lone = {row.cells[0] for row in table.lone}
    pieces = set(filter(is_syntax, (table.tails | table.heads | lone) - table.shared))
    if pieces:
        pieces -= set(_QUOTED_CELL.findall(table.source.text))
    is_regular = len(table.widths) == 1 and not lone
    # With names of one odd style, such as `[0,1)`, those at both ends vouch for the others.
    if not pieces or (table.is_knit and is_regular and any(map(is_syntax, table.shared))):
        return
    unfit = [row for row in table.rows if not pieces.isdisjoint(row.cells[:2])]
    tolerated = 1 / 2 if table.is_knit else 1 / 4 if is_regular else 1 / 10
    if len(unfit) <= tolerated * len(table.rows) and lone.isdisjoint("{}[]()"):
        return
    if all(len(row.cells) == 3 and _ARROW.fullmatch(row.cells[1]) for row in table.rows) and not any(
        is_syntax(cell) for row in table.rows for cell in row.cells[::2]
    ):
        as_arcs = f" and {option('directed', True)}" * table.heads.issubset({"->", "-->", "=>"})
        advice = f"pass {option('columns', (1, 3))}{as_arcs}, or for DOT, put the edges in 'digraph {{ }}'"
        raise table.refusal(unfit[0], "has an arrow for a vertex", "edges drawn with arrows", advice)
    raise table.refusal(unfit[0], "has pieces of syntax where two names should be")


def _check_sections(table: Table) -> None:
    """Some formats give a meaning to lines that an edge list takes for comments."""
    text = table.source.text
    sections = list(_SECTION.finditer(text)) if "#" in text else []
    if bare := next((section for section in sections if not section[1] and section[2]), None):
        line = text.count("\n", 0, bare.start()) + 1
        declared = [row.cells for row in table.rows if row.line < line]
        ids = {cells[0] for cells in declared}
        used = {name for row in table.edges if row.line > line for name in row.cells[:2]}
        if used and used <= ids and len(ids) == len(declared) and not any(ids & {*c[1:2]} - {c[0]} for c in declared):
            raise refusal(table.source, line, "parts vertices from edges", LOOKALIKES["tgf"])
    named = [section for section in sections if section[1] and section[2]]
    if len(named) > 1 and not text[: named[0].start()].strip() and max(table.widths) == 2:
        is_weighted = all(map(NUMBER.fullmatch, table.heads))
        firsts = [
            (section[1], {line.split()[0] for line in section[2].split("\n") if line.split()}) for section in named
        ]
        if is_weighted and all(name not in own for name, own in firsts) and table.tails & dict(firsts).keys():
            raise table.refusal(table.rows[0], "stands under a comment that names a vertex", LOOKALIKES["lgl"])


def _check_keywords(table: Table) -> None:
    """Words among rows of numbers, in rows of a shape of their own, or in none but the first column."""
    worded = set(filter(is_word, table.tails | {row.cells[0] for row in table.lone})) - table.heads
    if not worded:
        return
    numeric = [row for row in table.edges if NUMBER.fullmatch(row.cells[0]) and NUMBER.fullmatch(row.cells[1])]
    unfit = [row for row in table.rows if row.cells[0] in worded]
    if numeric and not any(map(is_word, table.shared)):
        widths = {len(row.cells) for row in numeric}
        if odd := [row for row in unfit if len(row.cells) not in widths]:
            raise table.refusal(odd[0], "is unlike the rows of numbers", "a format with keywords")
        is_above = len(unfit) > 1 and unfit[-1].line < numeric[0].line and len(worded) == len(unfit)
        if is_above and {row.cells[1] for row in unfit} - {name for row in numeric for name in row.cells[:2]}:
            raise table.refusal(unfit[0], "is unlike the rows of numbers", "a format with a header")
    are_codes = len(unfit) == len(table.rows) and all(len(n) > 2 and graph6.is_valid(n.encode()) for n in worded)
    if are_codes and not all(name.isalpha() and (name.istitle() or name.isupper()) for name in worded):
        raise table.refusal(unfit[0], "begins with a whole graph", "graph6 with values", "keep only the first column")


def _check_shapes(table: Table) -> None:
    """Where no name stands at both ends, only rows of one shape speak for edges."""
    has_columns = table.layout.headings and table.separator != BLANKS
    if table.is_knit or has_columns or not any(map(is_word, table.tails)):
        return
    if len(table.titles) > max(len(table.edges) - 1, 1) and table.source.options.header is None:
        raise table.refusal(table.titles[0], "is unlike the few rows that could be edges")
    strangers = [row for row in table.lone if row.cells[0] not in table.tails and row.cells[0] not in table.heads]
    is_matching = table.has_key and len(table.heads) == len(table.tails)
    if strangers and (
        len(table.widths) > 1 or (len(strangers) > 1 and (is_matching or len(strangers) > len(table.edges)))
    ):
        raise table.refusal(strangers[0], "stands alone, among rows that have few names in common")


def _check_lists_of_names(table: Table) -> None:
    """Each vertex opens one row, and the words after the second field are more of its neighbours."""
    if not (table.has_key and table.is_knit):
        return
    longer = [row for row in table.edges if any(row.cells[2:])]
    lists = [[cell for cell in row.cells if cell] for row in longer]
    further = {name for names in lists for name in names[2:]}
    if not (further and all(map(is_word, further))):
        return
    are_vertices = 2 * len(further & (table.tails | table.heads)) > len(further)
    # Between blanks, a label of several words makes rows of many lengths too.
    shapes = {len(cells) for _, cells in table.rows if all(cells)}
    has_no_columns = len(shapes) > 2 and table.separator != BLANKS and not table.layout.headings
    if (are_vertices or has_no_columns) and all(len(set(names)) == len(names) for names in lists):
        way = f"if it is, pass {option('format', 'adjlist')}" * (table.separator == BLANKS)
        raise table.refusal(longer[0], "names more than two vertices", "an adjacency list", way)


def _check_place_of_ends(table: Table) -> None:
    """The third column names vertices, so the ends are elsewhere."""
    triples = [row for row in table.edges if len(row.cells) > 2 and row.cells[2]]
    if len(triples) < 2 or 2 * len(triples) < len(table.edges):
        return
    thirds = {row.cells[2] for row in triples}
    has_words = 2 * sum(map(is_word, thirds)) > len(thirds)
    is_uniform = len(table.widths) == 1 and not table.lone and not table.layout.source

    def advice(columns: tuple[int, int]) -> str:
        fits = is_uniform and (max(table.widths) == 3 or not any(is_word(row.cells[3]) for row in triples))
        return f"if columns {columns[0]} and {columns[1]} are the ends, pass {option('columns', columns)}" * fits

    if not table.shared and 2 * len(thirds & table.heads) >= len(thirds):
        is_tag = all(map(is_word, table.tails)) and (len(table.tails) == 1 or max(map(len, table.tails)) == 1)
        if has_words or (is_tag and len(thirds) > 1 and len(table.tails) < min(4, len(triples))):
            way = advice((2, 3)) if len(table.tails) == 1 or table.has_key else ""
            raise table.refusal(triples[0], "begins with a tag and not a vertex", "a list of records", way)
    if not table.shared:
        are_few = len(table.heads) < len(thirds) and 2 * len(table.heads) <= len(triples)
        is_relation = are_few and all(map(is_word, table.heads))
        is_linked = 2 * len(thirds & table.tails) >= min(len(thirds), len(table.tails))
        # Between two linked columns of words, a number is a relation too: a sign, a weight, an automaton's letter.
        if (has_words and (is_relation or is_linked)) or (is_relation and is_linked):
            kind = "triples of source, relation and target"
            raise table.refusal(triples[0], "has a relation in second place", kind, advice((1, 3)))


def _check_words(table: Table) -> None:
    """Labels may follow an edge. But free text, after two words that seldom meet again, is just text."""
    if not table.wordy or all(map(NUMBER.fullmatch, table.tails | table.heads)):
        return
    statements = [row for row in table.wordy if is_syntax(row.cells[-1][-1:]) and is_syntax(row.cells[-1])]
    if 2 * len(statements) > len(table.rows) and not table.is_knit:
        raise table.refusal(statements[0], "ends as a statement does")
    is_ragged = len(table.widths) > 1 or bool(table.lone)
    is_sentence = table.separator == BLANKS and min(table.widths) > 3 and len(table.edges) < 3
    if not (is_ragged or is_sentence):
        return
    # Among many lines of text, common words turn up in both columns too.
    share = len(table.shared) / len(table.tails | table.heads)
    is_close_knit = table.is_knit and share >= (1 / 4 if len(table.widths) < 3 else 1 / 3)
    lacks_some_labels = table.widths.keys() == {2, 3} and not table.lone and not table.has_key
    if not (is_close_knit and 3 * len(table.lone) <= len(table.edges)) and not lacks_some_labels:
        usual = table.widths.most_common(1)[0][0]
        row = next((row for row in table.wordy if len(row.cells) != usual), table.wordy[0])
        raise table.refusal(row, "has words where only weights, times or attributes should follow two names")


def _check_lengths(table: Table) -> None:
    """A weight or a time may be missing. Rows of many lengths, or very long ones, are lists of something."""
    is_mostly_lone = len(table.lone) > 2 * len(table.edges) and not table.layout.headings
    if is_mostly_lone and not table.is_knit and table.tails - {row.cells[0] for row in table.lone}:
        raise table.refusal(table.lone[0], "has one field, as most lines do")
    if all(len(row.cells) > 2 and row.cells[0].startswith(f"{len(row.cells)} ") for row in table.rows):
        raise table.refusal(table.rows[0], "counts its own fields", "one graph on each line, as from plantri")
    rows = [row for row in table.edges if len(row.cells) > 2 and all(map(str.isdecimal, _unsigned(row.cells[2:])))]
    if not rows or len(table.wordy) > len(rows):
        return
    longest = max(rows, key=lambda row: len(row.cells))
    widths = Counter(len(row.cells) for row in rows).keys() | {2} & table.widths.keys()
    further = {cell for row in rows for cell in row.cells[2:]}
    names = table.tails | table.heads | {row.cells[0] for row in table.lone}
    is_simple = all(len(set(row.cells)) == len(row.cells) for row in rows)
    if len(widths) + bool(table.lone) > 1 and table.has_key and is_simple and (further <= names or len(widths) > 2):
        advice = f"if it is, pass {option('format', 'adjlist')}; " * (table.separator == BLANKS)
        raise table.refusal(longest, "lists several vertices", "an adjacency list", advice + if_edges(table.separator))
    width = len(longest.cells)
    is_whole_graph = width > WIDE and all(row.cells[1] == str(len(row.cells) // 2 - 1) for row in table.edges)
    if is_whole_graph:
        raise table.refusal(longest, "counts its own pairs", "one graph on each line, as from nauty's -T")
    if len(widths) > 3 or (width >= WIDE and len(widths) > 2) or (width > WIDE and width > 2 * len(table.rows)):
        raise table.refusal(longest, "has too many numbers for an edge", "lists of numbers")


def _unsigned(cells: list[str]) -> list[str]:
    return [cell.removeprefix("-") for cell in cells]


def _check_extension(table: Table) -> None:
    """Under the name of another format, only a spotless list passes."""
    extension = table.source.extension
    if not table.rows or (kind := KIND_OF_EXTENSION.get(extension)) is None:
        return
    odd = table.lone or table.wordy or [row for row in table.edges if len(row.cells) != len(table.edges[0].cells)]
    has_words = any(map(is_word, table.tails | table.heads))
    if (odd and not table.is_knit) or (has_words and not table.shared and table.has_key and len(table.rows) > 1):
        raise table.refusal((odd or table.rows)[0], f"is doubtful as an edge, and the name ends in .{extension}", kind)
