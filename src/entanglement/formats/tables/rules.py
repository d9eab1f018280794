"""Almost any text could be read as pairs of names. Each rule states one doubt, and answers it from the profile.

A rule returns None to accept, a sentence to remark on the reading, or a `Refusal`.
"""

import re
from collections.abc import Callable
from itertools import islice, takewhile
from typing import NamedTuple, TypeAlias

from entanglement.base.audience import option
from entanglement.base.text import excerpt, show
from entanglement.formats.catalog import FORMATS
from entanglement.formats.readers import graph6
from entanglement.formats.tables.cells import ARROWS, NUMBER, is_fraction, is_syntax, is_whole, is_word, mostly
from entanglement.formats.tables.columns import Evidence, likeliest_other_ends
from entanglement.formats.tables.headings import common_stem, known_columns
from entanglement.formats.tables.profile import Profile
from entanglement.formats.tables.rows import BLANKS, Row, all_rows, first_rows, table_format

_WIDE = 5  # columns: more than two ends, a weight and a time
_BEYOND_CHANCE = 8  # so many rows or names hardly ever fit a pattern by accident
_QUOTED_CELL = re.compile(r'(?<![^\s,;|])"([^"\n]*)"(?![^\s,;|])')
_SECTION = re.compile(rb"^#[ \t]*(\S*)[ \t]*\n(?=[^#\n])", re.MULTILINE)
_ABOUT_VERTICES = re.compile(r"id|name|label|key|date|time|year|(?:node|vertex)_?(?:id|name)?")
_OTHER_EXTENSIONS = " ".join(format.extensions for format in FORMATS if format.opening) + (
    " c cc cpp h hpp cs java js ts py rb rs go hs ml jl r m pl lp sh lua php sql g gap sage wl nb mk smt smt2 pml never"
    " aag aig blif bench v cnf wcnf qdimacs tlsf ltl pm nm prism mcrl2 lts md rst tex bib html htm svg css ps pdf rtf"
    " yaml yml toml ini cfg conf properties lock nt ttl n3 rdf owl arff log g6 s6 d6 lgf stp vna obj ply stl msh"
)


class Refusal(NamedTuple):
    line: int
    fault: str
    advice: str = ""


Verdict: TypeAlias = Refusal | str | None


def judge(table: Profile) -> None:
    """Raise the first refusal, and pass on the remarks. Naming the format overrides a refusal."""
    source = table.source
    for rule in _RULES if table.edges else ():
        if isinstance(verdict := rule(table), str):
            source.remark(verdict)
        elif verdict and source.options.format is None:
            shown = excerpt(source.data.split(b"\n", verdict.line)[verdict.line - 1][:400].decode(errors="replace"))
            cause = f"{shown} {verdict.fault}, so this is no edge list"
            raise source.fault(verdict.line, f"{cause}; {verdict.advice}" if verdict.advice else cause)


def _if_edges(table: Profile) -> str:
    return f"if each line does begin with the two ends of an edge, pass {option('format', table_format(table.source))}"


def _arrows(table: Profile) -> Verdict:
    if table.layout.headings or ARROWS.isdisjoint(table.heads):
        return None
    as_arcs = f" and {option('directed', True)}" * (table.heads <= {"->", "-->", "=>", "→"})
    advice = f"pass {option('columns', (1, 3))}{as_arcs}, or for DOT, put the edges in 'digraph {{ }}'"
    line = next(line for line, cells in table.edges if cells[1] in ARROWS)
    return Refusal(line, "has a dash or an arrow for a vertex", advice * (table.heads <= ARROWS))


def _syntax(table: Profile) -> Verdict:
    """An odd name is a vertex if it is quoted, rare, or found at both ends of edges. Syntax keeps to its place."""
    if "{}" in table.heads and not any("{" in name for name in table.tails):
        return Refusal(next(line for line, cells in table.edges if cells[1] == "{}"), "has attributes after one name")
    lone = {cells[0] for _, cells in table.lone}
    if not (odd := set(filter(is_syntax, table.tails | table.heads | lone))):
        return None
    at_both_ends = table.found_in(1, table.found_in(0, odd))
    is_regular = len(table.widths) == 1 and not lone
    # With names of one odd style, such as `[0,1)`, those at both ends vouch for the others.
    if table.has_one_pool and is_regular and at_both_ends:
        return None
    odd -= at_both_ends | set(_QUOTED_CELL.findall(table.source.text))
    unfit = [row for row in table.rows if not odd.isdisjoint(row.cells[:2])]
    tolerated = 1 / 2 if table.has_one_pool else 1 / 4 if is_regular else 1 / 10
    if len(unfit) > tolerated * len(table.rows) or (unfit and not lone.isdisjoint("{}[]()")):
        return Refusal(unfit[0].line, "has pieces of syntax where two names should be")
    return None


def _header_of_counts(table: Profile) -> Verdict:
    """The first row is unlike an edge, and one of its numbers counts the rows below it or their vertices."""
    (line, cells), *below = table.rows
    counts, shapes = list(map(int, takewhile(is_whole, cells))), {len(row.cells) for row in below}
    edges = table.count - (table.edges[0].line == line)
    totals = {edges, table.count + len(table.lone) - 1}
    is_count = len(cells) == 1 or (edges > 2 and not totals.isdisjoint(counts))
    if not (0 < len(counts) < _WIDE and is_count) or table.source.options.header is not None:
        return None
    names = {name for row in below if len(row.cells) > 1 for name in row.cells[:2]}
    highest = max(map(int, filter(is_whole, names)), default=-1)
    if len(cells) == 1:
        fits = counts[0] in totals or (len(table.lone) < 4 and (counts[0] >= highest or counts[0] == len(names)))
    elif len(cells) not in shapes:
        fits = len(counts) == len(cells) or (counts[1:2] == [edges] and counts[0] >= highest)  # flags may follow
    else:  # Sets of vertices, as in a hypergraph. A choice of rows may lack the highest.
        members = [int(cell) for row in below for cell in row.cells if is_whole(cell)]
        fits = len(shapes) > 1 and len(members) == sum(len(set(row.cells)) for row in below)
        fits = fits and any(n == max(members) or (n > max(members) and len(below) < edges) for n in counts[:2])
    are_edges = shapes == {2} or (shapes == {3} and counts[1:2] == [edges])
    advice = f"if the other lines are edges, pass {option('header', True)}" * are_edges
    return Refusal(line, "counts what stands below it", advice) if fits else None


def _first_edge_counts(table: Profile) -> Verdict:
    """The first row is like an edge, but also counts the vertices and edges. Chance may explain that."""
    (line, cells), rest = table.rows[0], table.count - 1
    if table.layout.headings or table.source.options.header is not None or rest < 2:
        return None
    counts = list(map(int, cells)) if 1 < len(cells) < _WIDE and all(map(is_whole, cells)) else [0, 0]
    order, size = counts[1:] if len(counts) == 3 and counts[0] == counts[1] else counts[:2]
    if rest == order > size:
        order, size = size, order
    if not (rest == size or rest == 2 * size > _BEYOND_CHANCE) or (ends := table.numbers) is None:
        return None
    if (highest := ends[1:].max()) > order:
        return None
    is_stranger = size > order or (order == size and not (ends[1:, 0] == ends[1:, 1]).any())
    runs_downwards = (ends[:-1, 0] >= ends[1:, 0]).all() and ends[1, 0] >= order - 1 and not is_stranger
    is_likely = (highest >= order - 1 or size > order) and (rest >= _BEYOND_CHANCE or (is_stranger and rest > 2))
    advice = f"if it counts the vertices and edges, pass {option('header', True)}"
    if is_likely and not runs_downwards and table.source.options.format is None:
        return Refusal(line, "counts the vertices and edges below it", f"{advice}; {_if_edges(table)}")
    return f"line {line} was read as an edge; {advice}"


def _meaningful_comments(table: Profile) -> Verdict:
    """In TGF, `#` parts the vertices from the edges. In LGL, `# a` heads the neighbours of a."""
    data = table.source.data
    if data.find(b"#", table.source.offset_of(table.rows[0].line)) < 0:
        return None
    sections = {data.count(10, 0, found.start()) + 1: found[1] for found in islice(_SECTION.finditer(data), 99)}
    if line := next((line for line, name in sections.items() if not name), None):
        rows = all_rows(table.source)
        above = [cells for number, cells in rows if number < line]
        ids, used = {cells[0] for cells in above}, {name for row in rows[len(above) :] for name in row.cells[:2]}
        if used <= ids and len(ids) == len(above) and all(ids.isdisjoint({*c[1:2]} - {c[0]}) for c in above):
            return Refusal(line, "parts vertices from edges, as in the Trivial Graph Format")
    heading = {line + 1: name.decode(errors="replace") for line, name in sections.items() if name}
    are_others = all(heading.get(line) != cells[0] and len(cells) < 3 for line, cells in table.rows)
    has_weights = len(heading) > 1 and 2 in heading and all(map(NUMBER.fullmatch, table.heads))
    if has_weights and are_others and not table.tails.isdisjoint(heading.values()):
        return Refusal(table.rows[0].line, "stands under a comment that names a vertex, as in LGL")
    return None


def _keywords(table: Profile) -> Verdict:
    """Words that only open rows: among rows of numbers of another shape, or above them, or as graph6."""
    words = set(filter(is_word, {cells[0] for _, cells in table.rows})) - table.heads
    if not (unfit := [row for row in table.rows if row.cells[0] in words]):
        return None
    numeric = [row for row in table.edges if NUMBER.fullmatch(row.cells[0]) and NUMBER.fullmatch(row.cells[1])]
    if numeric and not any(map(is_word, table.found_in(1, table.tails))):
        widths, names = {len(cells) for _, cells in numeric}, {name for _, cells in numeric for name in cells[:2]}
        is_header = len(words) == len(unfit) > 1 and unfit[-1].line < numeric[0].line
        for line, cells in unfit:
            if len(cells) not in widths or (is_header and cells[1] not in names):
                return Refusal(line, "is unlike the rows of numbers")
    are_codes = len(unfit) == len(table.rows) and all(len(n) > 2 and graph6.is_valid(n.encode()) for n in words)
    if are_codes and not all(name.isalpha() and (name.istitle() or name.isupper()) for name in words):
        return Refusal(unfit[0].line, "begins with a whole graph in graph6", "keep only the first column")
    return None


def _stray_lines(table: Profile) -> Verdict:
    """Where the columns have few names in common, only rows of one shape speak for edges."""
    if table.has_one_pool or (table.layout.headings and table.separator != BLANKS):
        return None
    lone = {cells[0] for _, cells in table.lone}
    if len(table.lone) > 2 * table.count and not table.layout.headings and table.tails - lone:
        return Refusal(table.lone[0].line, "has one field, as most lines do")
    if not any(map(is_word, table.tails)):
        return None
    titles = [line for line, _ in first_rows(table.source) if line < table.layout.first_line]
    if len(titles) > max(table.count - 1, 1) and table.source.options.header is None:
        return Refusal(titles[0], "is unlike the few rows that could be edges")
    strays = [line for line, cells in table.lone if cells[0] not in table.tails and cells[0] not in table.heads]
    is_matching = table.has_key and table.distinct_heads == table.count
    if len(strays) > (0 if len(table.widths) > 1 else 1 if is_matching else table.count):
        return Refusal(strays[0], "stands alone, among rows that have few names in common")
    return None


def _lists_of_vertices(table: Profile) -> Verdict:
    """Each vertex opens one row, and more of its neighbours follow the second field. Or the rows are just lists."""
    longer = [Row(line, [cell for cell in cells if cell]) for line, cells in table.edges if any(cells[2:])]
    further = {cell for _, cells in longer for cell in cells[2:]}
    if not longer:
        return None
    line, longest = max(longer, key=lambda row: len(row.cells))
    shapes = {len(cells) for _, cells in table.rows if all(cells)}
    if all(cells[0].startswith(f"{len(cells)} ") for _, cells in table.rows) or (
        len(longest) > _WIDE and all(cells[1] == str(len(cells) // 2 - 1) for _, cells in table.edges)
    ):
        return Refusal(line, "counts its own fields, as a whole graph from plantri or nauty does")
    are_words = all(map(is_word, further)) and table.has_one_pool
    are_numbers = mostly(lambda cell: cell.removeprefix("-").isdecimal(), further) and not table.wordy
    may_be_lists = are_words or (are_numbers and len(shapes) > 1)
    if may_be_lists and table.has_key and all(len(set(cells)) == len(cells) for _, cells in longer):
        unknown = further - table.found_in(0, further) - table.found_in(1, further) - {c[0] for _, c in table.lone}
        # Between blanks, a label of several words makes rows of many lengths too.
        has_no_columns = len(shapes) > 2 and table.separator != BLANKS and not table.layout.headings
        if (2 * len(unknown) < len(further) or has_no_columns) if are_words else (not unknown or len(table.widths) > 2):
            advice = f"if it is an adjacency list, pass {option('format', 'adjlist')}; {_if_edges(table)}"
            return Refusal(line, "names more than two vertices", advice)
    is_ragged = len(table.widths) > (2 if len(longest) >= _WIDE else 3)
    if are_numbers and (is_ragged or len(longest) > max(_WIDE, 2 * table.count)):
        return Refusal(line, "has too many numbers for an edge")
    return None


def _ends_elsewhere(table: Profile) -> Verdict:
    """A row's id, a time, a tag or a relation may stand where an end should."""
    headings = table.layout.headings[table.layout.source :]
    is_settled = (table.ends.of_more > 1 / 2 and not table.has_key) or (headings[1:] and common_stem(*headings[:2]))
    if is_settled or len(table.column(2)) < max(2, len(table.edges) / 2):
        return None
    pair, evidence = likeliest_other_ends(table)
    first = table.layout.source + 1
    one, other = (first + place for place in pair)
    advice = f"if columns {one} and {other} are the ends, pass {option('columns', (one, other))}"
    if evidence == Evidence.STRONG and table.source.options.format is None:
        fault = "begins with a tag, an id or a time" if pair[0] else "has a relation or a value in second place"
        is_regular = len(table.widths) == 1 and not table.lone
        return Refusal(table.edges[0].line, f"{fault}, not a vertex", f"{advice}; {_if_edges(table)}" * is_regular)
    return f"columns {first} and {first + 1} were read as the ends; {advice}" if evidence else None


def _free_text(table: Profile) -> Verdict:
    """Labels may follow an edge. But free text, after two words that seldom meet again, is just text."""
    if not table.wordy or all(map(NUMBER.fullmatch, table.tails | table.heads)):
        return None
    statements = [line for line, cells in table.wordy if is_syntax(cells[-1][-1:]) and is_syntax(cells[-1])]
    if 2 * len(statements) > len(table.rows) and not table.has_one_pool:
        return Refusal(statements[0], "ends as a statement does")
    is_sentence = table.separator == BLANKS and min(table.widths) > 3 and table.count < 3
    lacks_some_labels = table.widths.keys() == {2, 3} and not table.lone and not table.has_key
    if lacks_some_labels or not (len(table.widths) > 1 or table.lone or is_sentence):
        return None
    # Among many lines of text, common words turn up in both columns too.
    is_linked = table.has_one_pool and table.ends.names * (4 if len(table.widths) < 3 else 3) >= table.distinct_ends
    if is_linked and 3 * len(table.lone) <= table.count:
        return None
    line = next((line for line, cells in table.wordy if len(cells) != table.width), table.wordy[0].line)
    return Refusal(line, "has words where only weights, times or attributes should follow two names")


def _records(table: Profile) -> Verdict:
    """Each row describes one thing: the second column holds properties of the first, and not its like."""
    (line, cells), headings = table.edges[0], table.layout.headings[table.layout.source :]
    if known_columns(cells) or table.source.options.header:
        return None
    titles = {*headings[:2]} or {cell.casefold() for cell in cells[:2]}
    are_titles = bool(headings) or (table.tails & table.heads).isdisjoint(cells[:2])
    if are_titles and len(titles) == 2 and all(map(_ABOUT_VERTICES.fullmatch, titles)) and table.has_key:
        return Refusal(line - bool(headings), "has headings for vertices, and none for two ends")
    advice = f"if two of its columns are the ends of edges, name them with {option('columns')}"
    overlap, ends, width = table.ends.of_more, (table.tails, table.heads), table.width + table.layout.source
    # Names such as `1.1` need the evidence of one pool. Even that is common among the coordinates of a mesh.
    fractions = max(sum(map(is_fraction, names)) / len(names) for names in ends) if table.numbers is None else 0
    is_mesh = fractions and width > 2 and not headings and all(all(map(NUMBER.fullmatch, c)) for _, c in table.edges)
    if is_mesh or (table.count > 2 and fractions > 0.5 and overlap < (0.5 if headings else 0.25)):
        return Refusal(line, "has a measurement where a name should be", advice)
    # Two columns of ids may be followed by a few labels.
    is_by_ids = not headings and table.numbers is not None and (width < _WIDE or not table.has_key)
    # Headings such as `protein1` and `protein2`, or `in_gene` and `out_gene`, name two things of a kind.
    are_alike = any(len({title[part] for title in titles}) == 1 for part in (slice(3), slice(-3, None), slice(-1)))
    if table.count < 3 or is_by_ids or (headings[1:] and are_alike):
        return None
    if width >= _WIDE and overlap < 0.25 and (headings or table.wordy) and (table.has_key or not table.has_one_pool):
        return Refusal(line, "has many columns, and the first two share few names", advice)
    differ = len({frozenset(map(bool, map(NUMBER.fullmatch, names))) for names in ends}) > 1
    has_properties = width > 2 and (len(table.wordy) > 1 or (headings and differ))
    is_lookup = differ and table.distinct_heads == table.count
    if table.has_key and not overlap and table.distinct_heads > 1 and (has_properties or is_lookup):
        return Refusal(line, "begins with a name that no other row has, as all rows do", advice)
    return None


def _extension(table: Profile) -> Verdict:
    """Under the name of another kind of file, only a spotless list passes."""
    if table.source.extension not in _OTHER_EXTENSIONS.split():
        return None
    odd = table.lone or table.wordy or [row for row in table.edges if len(row.cells) != table.width]
    is_lookup = table.has_key and not table.ends.names and any(map(is_word, table.tails | table.heads))
    if (odd and not table.has_one_pool) or (is_lookup and len(table.rows) > 1):
        fault = f"is doubtful as an edge, and the name ends in .{table.source.extension}"
        return Refusal((odd or table.rows)[0].line, fault, _if_edges(table))
    return None


def _ignored_cells(table: Profile) -> Verdict:
    """Weights, times and attributes are expected after the ends. Words, or lists of varying length, may be vertices."""
    if table.separator != BLANKS:
        is_ragged = len({len(cells) for _, cells in table.rows}) > 1 and not table.layout.headings
        remark = "rows differ in length, and only the first two cells of each were read"
        return f"{remark}; see line {table.wordy[0].line}" if is_ragged and table.wordy else None
    for line, cells in table.rows * (len(table.layout.headings) < 3 and table.numbers is None):
        if len(cells) > 2 and not NUMBER.fullmatch(cells[2]):
            edge = f"line {line} was read as the edge {show(cells[0])} {show(cells[1])}"
            return f"{edge}, with the rest ignored; names with spaces need quotes, tabs or commas"
        if cells[0].startswith("(") and " " in cells[0]:
            return f"line {line}: {show(cells[0])} was read as one name, as NetworkX writes a tuple"
    is_ragged = len(table.widths) + bool(table.lone) > 2
    return "lines differ in length, and only the first two fields of each were read" if is_ragged else None


_RULES: list[Callable[[Profile], Verdict]] = [
    _arrows,
    _syntax,
    _header_of_counts,
    _meaningful_comments,
    _keywords,
    _stray_lines,
    _lists_of_vertices,
    _ends_elsewhere,
    _free_text,
    _records,
    _extension,
    _first_edge_counts,
    _ignored_cells,
]
