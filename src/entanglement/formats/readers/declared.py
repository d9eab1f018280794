"""A graph given as declared nodes and edges between their ids, each edge with a direction of its own."""

from dataclasses import dataclass, field

from entanglement.base.text import excerpt
from entanglement.formats.listing import Listing, listing_from_names, with_directions
from entanglement.formats.text.source import Source


@dataclass
class DeclaredGraph:
    """`ends` holds each edge's two ids in turn. None stands for a direction that the file does not give."""

    directed: bool | None
    nodes: list[str] = field(default_factory=list)
    ends: list[str] = field(default_factory=list)
    is_arc: list[bool | None] = field(default_factory=list)

    def listing(self, source: Source) -> Listing:
        listing = listing_from_names(self.ends, self.directed, self.nodes)
        if len(listing.labels) > len(set(self.nodes)):
            undeclared = listing.labels[len(set(self.nodes))]
            source.remark(
                f"edges name nodes that are not declared, such as {excerpt(str(undeclared))}; they were added"
            )
        has_directions = any(kind is not None for kind in self.is_arc)
        return with_directions(listing, list(map(bool, self.is_arc))) if has_directions else listing
