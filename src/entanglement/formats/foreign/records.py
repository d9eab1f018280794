"""Tables whose rows each describe one thing: the second column holds properties of the first, and not its like."""

import re

from entanglement.base.audience import option
from entanglement.formats.foreign.names import is_fraction
from entanglement.formats.foreign.table import WIDE, Table, refusal
from entanglement.formats.tables.headings import known_columns
from entanglement.formats.tables.rows import NUMBER

_ABOUT_VERTICES = re.compile(r"id|name|label|key|date|time|year|(?:node|vertex)_?(?:id|name)?")


def check_records(table: Table) -> None:
    first, headings = table.edges[0], table.layout.headings[table.layout.source :]
    if known_columns(first.cells) or table.source.options.header:
        return
    _check_titles(table, headings[:2] or tuple(cell.casefold() for cell in first.cells[:2]))
    if len(table.edges) < 3:
        return
    advice = f"if two of its columns are the ends of edges, name them with {option('columns')}"
    overlap = len(table.shared) / max(len(table.tails), len(table.heads))
    columns = table.tails, table.heads
    if overlap < (0.5 if headings else 0.25) and any(
        2 * sum(map(is_fraction, names)) > len(names) for names in columns
    ):
        raise table.refusal(first, "has a measurement where a name should be", "a table of data", advice)
    if len(headings) > 1 and _are_of_a_kind(*headings[:2]):
        return
    width = table.widths.most_common(1)[0][0] + table.layout.source
    if width >= WIDE and overlap < 0.25 and (headings or table.wordy) and (table.has_key or not table.is_knit):
        raise table.refusal(first, "has many columns, and the first two share few names", "a table of data", advice)
    if table.has_key and not table.shared and len(table.heads) > 1:
        tail_kinds, head_kinds = ({bool(NUMBER.fullmatch(name)) for name in names} for names in columns)
        differ = tail_kinds != head_kinds
        is_lookup = differ and len(table.heads) == len(table.tails)
        if is_lookup or (width > 2 and (len(table.wordy) > 1 or (headings and differ))):
            kind = "a table of things and their properties"
            raise table.refusal(first, "begins with a name that no other row has, as all rows do", kind, advice)


def _check_titles(table: Table, titles: tuple[str, ...]) -> None:
    first, has_headings = table.edges[0], bool(table.layout.headings)
    are_about_vertices = len(set(titles)) == 2 and all(map(_ABOUT_VERTICES.fullmatch, titles))
    if are_about_vertices and table.has_key and (has_headings or table.shared.isdisjoint(first.cells[:2])):
        line = table.layout.first_line - 1 if has_headings else first.line
        raise refusal(table.source, line, "has headings for vertices, and none for two ends", "a table of vertices")


def _are_of_a_kind(one: str, other: str) -> bool:
    """Such as `protein1` and `protein2`, or `in_gene` and `out_gene`."""
    return one[:3] == other[:3] or one[-3:] == other[-3:] or one[:-1] == other[:-1]
