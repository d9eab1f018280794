"""Gephi's Type column, which says row by row whether an edge is directed."""

import re

from entanglement.base.audience import option
from entanglement.base.text import excerpt
from entanglement.formats.listing import Listing, with_directions
from entanglement.formats.text.source import Source

# Gephi writes the column in the language of its menus.
_TYPE = re.compile(
    r"(?P<no>(?:un|non?|não|nicht|ne|nie|не|on)[ -]?)?"
    r"(?:directed|orient[ée]e?|orienta[td][oa]?|orientovan[áýé]|dirigid[oa]|direcionad[oa]|gerichtet?|gericht"
    r"|skierowan[aye]|ориентированн\w+|направленн\w+)|(?:(?P<none>[无無]向|mutual)|有向)[的边]?"
)


def with_types(source: Source, listing: Listing, kinds: list[tuple[int, str]]) -> Listing:
    """`kinds` has the line and the lower-case Type of each edge. With other values, it is one more attribute."""
    values = {kind for _, kind in kinds}
    is_arc = {kind: not (known["no"] or known["none"]) for kind in values if (known := _TYPE.fullmatch(kind))}
    if not is_arc:
        # Directions come in at most two words, whatever the language.
        if 0 < len(values) <= 2 and all(kind[:1].isalpha() for kind in values) and source.options.directed is None:
            source.remark(
                f"the Type {excerpt(kinds[0][1])} was not read as a direction; "
                f"pass {option('directed', True)} if the rows are arcs"
            )
        return listing
    for line, kind in kinds:
        if kind not in is_arc and source.options.directed is None:
            cause = (
                f"the Type is {excerpt(kind)}, not Directed or Undirected; "
                f"{option('directed', True)} or {option('directed', False)} settles it"
            )
            raise source.fault(line, cause)
    return with_directions(listing, [is_arc.get(kind, True) for _, kind in kinds])
