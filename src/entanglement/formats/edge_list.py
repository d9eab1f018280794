"""Plain edge lists: the first two fields of each line are the ends of an edge."""

from collections.abc import Iterator

from entanglement.formats._integers import scan_pairs
from entanglement.formats.listing import Listing, listing_from_names
from entanglement.formats.source import Source
from entanglement.graph.labels import number_integers
from entanglement.text import excerpt


def read(source: Source) -> Iterator[Listing]:
    data = source.data
    pairs, _, stop = scan_pairs(data, 0, data.count(10), b"#%", as_names=True)
    if stop == len(data):
        yield Listing(*number_integers(pairs), None)
        return
    ends: list[str] = []
    for number, line in enumerate(source.text.split("\n"), 1):
        fields = line.split(None, 2)
        if fields and fields[0][0] not in "#%":
            if len(fields) < 2:
                raise source.fault(number, f"expected the two ends of an edge, found {excerpt(line)}")
            ends += fields[:2]
    yield listing_from_names(ends, None)
