"""A first line that counts the vertices and edges below it, and is no edge."""

import numpy as np

from entanglement.base.audience import option
from entanglement.formats.foreign.table import Table, if_edges, refusal
from entanglement.formats.listing import Listing
from entanglement.formats.tables.rows import Row
from entanglement.formats.text.source import Source

# From so many edges on, a first edge hardly ever equals both counts by chance.
_BEYOND_CHANCE = 8


def _is_whole_number(cell: str) -> bool:
    """Up to 18 digits, which fit in 64 bits."""
    return cell.isdecimal() and len(cell) < 19


def _counts_in(row: Row) -> list[int]:
    is_counts = len(row.cells) < 5 and all(map(_is_whole_number, row.cells))
    return list(map(int, row.cells)) if is_counts else []


def check_counts_like_an_edge(source: Source, first: Row, listing: Listing, separator: str) -> None:
    """Refuse where chance is a poor explanation. Otherwise the line is an edge, with a remark."""
    counts, rest = _counts_in(first), len(listing.pairs) - 1
    if len(counts) == 3 and counts[0] == counts[1]:
        counts = counts[1:]
    if len(counts) < 2 or rest < 2 or not isinstance(listing.labels[0], int):
        return
    if rest == counts[1] or (rest == 2 * counts[1] and rest > _BEYOND_CHANCE):
        order, size = counts[:2]
    elif rest == counts[0] > counts[1]:
        size, order = counts[:2]
    else:
        return
    pairs = np.asarray(listing.labels)[listing.pairs]
    body = pairs[1:]
    if body.max() > order:
        return
    is_tight = body.max() >= order - 1 or size > order
    is_stranger = size > order or (order == size and not (body[:, 0] == body[:, 1]).any())
    runs_downwards = (pairs[:-1, 0] >= pairs[1:, 0]).all() and body[0, 0] >= order - 1 and not is_stranger
    advice = f"if it counts the vertices and edges, pass {option('header', True)}"
    is_beyond_chance = rest >= _BEYOND_CHANCE or (is_stranger and rest > 2)
    if source.options.format is None and is_tight and is_beyond_chance and not runs_downwards:
        fault = "counts the vertices and edges below it"
        raise refusal(source, first.line, fault, "edges under a header", f"{advice}; {if_edges(separator)}")
    source.remark(f"line {first.line} was read as an edge; {advice}")


def check_counts_over_sets(table: Table) -> None:
    """Rows differ in length, and the first gives their number and the highest id in any column."""
    first, *below = table.rows
    counts = _counts_in(first)[:2]
    if len(below) < 3 or len(below) not in counts or table.source.options.header is not None:
        return
    cells = {cell for row in below for cell in row.cells}
    if len({len(row.cells) for row in below}) < 2 or not all(map(_is_whole_number, cells)):
        return
    are_sets = all(len(set(row.cells)) == len(row.cells) for row in below)
    if are_sets and sorted(counts) == sorted((len(below), max(map(int, cells)))):
        raise table.refusal(first, "counts the rows below it and their vertices", "a hypergraph, or lists of vertices")


def check_counts_unlike_an_edge(table: Table) -> None:
    """The first row is shorter or longer than those below it, and one of its numbers counts them."""
    first, *below = table.rows
    counts = _counts_in(first)
    body = [row for row in below if len(row.cells) > 1]
    if not counts or not body or table.source.options.header is not None:
        return
    if len(counts) > 1 and table.widths[len(counts)] > 1:
        return
    names = {name for row in body for name in row.cells[:2]}
    totals = {len(body), len(below)}
    if len(counts) == 1 and len(below) - len(body) < 3:
        highest = max((int(name) for name in names if _is_whole_number(name)), default=-1)
        totals |= {len(names), highest, highest + 1, max(counts[0], highest)}
    if totals.isdisjoint(counts) or (len(counts) > 1 and len(body) < 3):
        return
    are_edges = len(body) == len(below) and len({len(row.cells) for row in body}) == 1
    is_promised = len(body[0].cells) == 2 or (len(body[0].cells) == 3 and counts[1:2] == [len(body)])
    advice = f"if the other lines are edges, pass {option('header', True)}" if are_edges and is_promised else ""
    raise table.refusal(first, "counts what stands below it", "a format with a header", advice)
