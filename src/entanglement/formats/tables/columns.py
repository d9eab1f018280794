"""Whether other columns than the first two hold the ends. Ends draw on one pool of names; ids and times do not."""

from enum import IntEnum

from entanglement.formats.tables.cells import is_fraction, is_time, is_word, mostly, ticks
from entanglement.formats.tables.profile import Profile


class Evidence(IntEnum):
    NONE = 0
    SLIGHT = 1
    STRONG = 2


def likeliest_other_ends(table: Profile) -> tuple[tuple[int, int], Evidence]:
    further = range(2, min(table.width - 1, 8)) if not table.ends.names and len(table.heads) > 1 else ()
    pairs = [(1, 2), (0, 2), *((place, place + 1) for place in further)]
    return max(((pair, _evidence(table, *pair)) for pair in pairs), key=lambda found: found[1])


def _evidence(table: Profile, one: int, other: int) -> Evidence:
    given, found, loops = table.ends, table.overlap(one, other), table.share_of_loops(one, other)
    left_out, thirds = table.column(0 if one else 1), set(table.column(2))
    if loops > 1 / 2:
        return Evidence.NONE  # a column that repeats another
    if not given.names and other == 2:
        kinds, has_words = set(left_out), mostly(is_word, thirds)
        is_tag = all(map(is_word, kinds)) and 2 * len(kinds) <= len(left_out)
        is_tag = is_tag and (not one or len(kinds) == 1 or all(len(kind) == 1 for kind in kinds))
        if found.of_fewer >= 1 / 2 and (has_words or (is_tag and len(thirds) > 1)):
            return Evidence.STRONG
        if is_tag and has_words and not one:
            return _evidence_of_relation(table)
    is_better = found.names > (2 if given.names or other > 2 or table.count < 3 else 1)
    is_better = is_better and found.of_more >= max(1 / 2, 2 * given.of_more)
    if other == 2 and is_time(left_out) and not is_time(table.column(one)):
        return Evidence.STRONG if found.of_more >= 1 / 4 else Evidence(one and left_out == sorted(left_out))
    if other == 2 and is_better and (ticks(left_out) or mostly(is_fraction, left_out)):
        return Evidence.STRONG
    # Small weights overlap small ids too. But they often hit the id beside them, while loops are rare.
    is_chance = loops * max(found.names, 20) > 1 / 2 and found.names < 64
    if not (one and table.has_key):
        return Evidence(is_better and other == 2 and found.names > 3 and not is_chance)
    # An id that counts the rows runs through the vertices' numbers too.
    is_close = found.names > 2 and found.of_more >= max(3 / 4, given.of_more - 0.2)
    is_full = found.names >= 8 and found.of_more >= max(0.9, given.of_more + 0.05)
    if (is_better or is_full or (is_close and table.share_of_loops(0, 1) > 1 / 2)) and not is_chance:
        return Evidence.STRONG
    is_ahead = found.of_more > max(1 / 3, given.of_more + 0.2) and not loops
    return Evidence(is_close or (other == 2 and (is_better or is_ahead)))


def _evidence_of_relation(table: Profile) -> Evidence:
    """`Ada Hub friend` or `Ada likes Ben`? Ends are spelled alike, pairs seldom repeat, and labels often do."""
    first, second, third = (
        (mostly(lambda cell: cell[:1].isupper(), cells), mostly(lambda cell: cell[-1].isdigit(), cells))
        for cells in map(table.column, range(3))
    )
    if (first == second) != (first == third):
        return Evidence.NONE if first == second else Evidence.STRONG
    pairs, triples = (len({tuple(cells[:width]) for _, cells in table.edges}) for width in (2, 3))
    return Evidence.STRONG if 4 * pairs <= 3 * triples or 2 * len(set(table.column(2))) > triples else Evidence.SLIGHT
