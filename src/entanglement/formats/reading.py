"""From a path or a stream to graphs: open, detect, run the format's reader, settle the direction."""

from __future__ import annotations

import io
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import IO, Any, NamedTuple, TypeAlias, cast

import numpy as np

from entanglement.base.audience import option
from entanglement.base.collector import collector_paused
from entanglement.base.errors import FormatError, FormatWarning, InvalidInput
from entanglement.base.files import FilePath
from entanglement.base.limits import DEFAULT_LIMITS, Limits
from entanglement.base.memory_cap import memory_errors
from entanglement.base.text import counted
from entanglement.formats.catalog import READERS
from entanglement.formats.detection import detect, reader_of
from entanglement.formats.listing import Listing
from entanglement.formats.options import ReadOptions
from entanglement.formats.text.source import Source
from entanglement.graph.core import Graph, from_numbers

Readable: TypeAlias = FilePath | IO[Any]


class Reading(NamedTuple):
    """A graph, where it stands in its file, and what was assumed in reading it."""

    graph: Graph
    file: str
    position: int
    format: str
    remarks: tuple[str, ...]

    @property
    def name(self) -> str:
        return f"{self.file} (index {self.position})" if self.position else self.file

    @property
    def heading(self) -> str:
        return f"{self.name}: read as {self.format}, {self.graph}"

    def fields(self) -> dict[str, Any]:
        """The keys with which every row of results begins."""
        graph = self.graph
        shape = {"vertices": graph.vertex_count, "edges": graph.edge_count, "loops": graph.loop_count}
        return {"file": self.file, "index": self.position, **shape, "directed": graph.directed}


def read(
    path: Readable,
    format: str | None = None,
    directed: bool | None = None,
    *,
    columns: tuple[str | int, str | int] | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Graph:
    """Read a graph from a file, in any of the known formats.

    Parameters
    ----------
    path : str, path or open file
        The file, which may be compressed. ``"-"`` is standard input.
    format : str, optional
        A format's name, such as ``"edgelist"``, ``"graph6"``, ``"dot"`` or ``"graphml"``. By default
        the content tells. The manual's page on formats lists them all.
    directed : bool, optional
        Whether to read edges as arcs. By default the file tells, and one that does not is undirected.
    columns : pair of str or int, optional
        In a table of edges, the two columns that hold the ends: their headings, or their places from 1.
    header : bool, optional
        Whether a table's first row holds headings. By default the content tells.
    encoding : str, optional
        The text's encoding, such as ``"latin-1"``. By default the content tells.
    limits : Limits, optional
        How large the input may be. The defaults are well above real use.

    Returns
    -------
    Graph
        The file's first graph.

    Raises
    ------
    FormatError
        If the file cannot be read, holds no graph, or passes a limit. It names the line and the cause.
    InvalidInput
        If the format is unknown, or ``path`` is neither a path nor an open file.

    Warns
    -----
    FormatWarning
        If the file could be read in more than one way, or if more graphs follow.

    See Also
    --------
    read_all : Every graph of a file.

    Examples
    --------
    >>> import entanglement as ent
    >>> import io
    >>> ent.read(io.StringIO("digraph { a -> b -> c -> a }"))
    <Graph: directed, 3 vertices, 3 arcs>
    """
    with open_source(path, ReadOptions(format, directed, columns, header, encoding, limits)) as source:
        found = readings_of(source)
        first = next(found, None)
        if first is None:
            raise source.fault(1, "the file holds no graph")
        more = ("the file holds more graphs; read_all gives them all",) if next(found, None) else ()
    return _with_warnings(first._replace(remarks=first.remarks + more))


def read_all(
    path: Readable,
    format: str | None = None,
    directed: bool | None = None,
    *,
    columns: tuple[str | int, str | int] | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Iterator[Graph]:
    """Yield every graph of a file, such as the output of nauty's ``geng``.

    Parameters
    ----------
    path : str, path or open file
        The file, which may be compressed. ``"-"`` is standard input.
    format : str, optional
        A format's name, such as ``"edgelist"``, ``"graph6"``, ``"dot"`` or ``"graphml"``. By default
        the content tells. The manual's page on formats lists them all.
    directed : bool, optional
        Whether to read edges as arcs. By default the file tells, and one that does not is undirected.
    columns : pair of str or int, optional
        In a table of edges, the two columns that hold the ends: their headings, or their places from 1.
    header : bool, optional
        Whether a table's first row holds headings. By default the content tells.
    encoding : str, optional
        The text's encoding, such as ``"latin-1"``. By default the content tells.
    limits : Limits, optional
        How large the input may be. The defaults are well above real use.

    Yields
    ------
    Graph
        Each graph in turn. The file is not opened before the first is asked for.

    Raises
    ------
    FormatError
        If the file cannot be read, or passes a limit. It names the line and the cause.
    InvalidInput
        If the format is unknown, or ``path`` is neither a path nor an open file.

    Warns
    -----
    FormatWarning
        If the file could be read in more than one way.

    Examples
    --------
    >>> import entanglement as ent
    >>> import io
    >>> file = io.StringIO("digraph { a -> b } digraph { a -> b -> c }")
    >>> [graph.edge_count for graph in ent.read_all(file)]
    [1, 2]
    """
    for reading in readings(path, ReadOptions(format, directed, columns, header, encoding, limits)):
        yield _with_warnings(reading)


def _with_warnings(reading: Reading) -> Graph:
    for remark in reading.remarks:
        warnings.warn(f"{reading.file}: {remark}", FormatWarning, stacklevel=3)
    return reading.graph


@contextmanager
def open_source(path: Readable, options: ReadOptions) -> Iterator[Source]:
    is_path = isinstance(path, str | os.PathLike)
    name = os.fsdecode(cast(FilePath, path)) if is_path else str(getattr(path, "name", "<stream>"))
    try:
        if path == "-":
            yield Source(sys.stdin.buffer, name, options)
        elif is_path:
            with open(name, "rb") as stream:
                yield Source(stream, name, options)
        elif isinstance(path, io.TextIOBase):
            yield Source(io.BytesIO(path.read().encode(errors="surrogateescape")), name, options)
        elif hasattr(path, "read"):
            yield Source(cast(Any, path), name, options)
        else:
            raise InvalidInput(f"expected a path or an open file, not a {type(path).__name__}")
    except OSError as error:
        raise FormatError(name, None, f"cannot read it: {error.strerror or error}") from error
    except memory_errors():
        raise FormatError(name, None, "there is not enough memory to read it") from None


def readings(path: Readable, options: ReadOptions) -> Iterator[Reading]:
    with open_source(path, options) as source:
        yield from readings_of(source)


def at_least_one_reading(file: str, options: ReadOptions) -> Iterator[Reading]:
    is_empty = True
    for reading in readings(file, options):
        is_empty = False
        yield reading
    if is_empty:
        raise FormatError(file, 1, "the file holds no graph")


def format_of(source: Source) -> str:
    name = source.options.format or detect(source)
    if name not in READERS:
        raise InvalidInput(f"unknown format {name!r}; the formats are {', '.join(READERS)}")
    return name


def readings_of(source: Source) -> Iterator[Reading]:
    name = format_of(source)
    if source.options.columns and READERS[name] != READERS["edgelist"]:
        raise source.fault(None, f"{option('columns')} is for edge tables, but the file is {name}")
    reported = 0
    listings = reader_of(name).read(source)
    for position in count():
        with collector_paused():
            listing = next(listings, None)
        if listing is None:
            return
        source.require_within("vertices", len(listing.labels))
        source.require_within("edges", len(listing.pairs))
        graph = graph_of(listing, source.options.directed)
        if listing.directed is None and source.options.directed is None:
            _remark_on_direction(source, listing, graph)
        yield Reading(graph, source.name, position, name, tuple(source.remarks[reported:]))
        reported = len(source.remarks)


def graph_of(listing: Listing, directed: bool | None) -> Graph:
    pairs = listing.pairs
    if directed and listing.symmetric:
        pairs = np.concatenate([pairs, pairs[:, ::-1]])
    directed = listing.directed if directed is None else directed
    return from_numbers(listing.labels, pairs[:, 0], pairs[:, 1], bool(directed))


def _remark_on_direction(source: Source, listing: Listing, graph: Graph) -> None:
    """Some edges written both ways, and others not, suggest that the lines were meant as arcs."""
    if graph.edge_count < len(listing.pairs):
        both_ways = graph_of(listing, directed=True).edge_count - graph.edge_count
        edges = graph.edge_count - graph.loop_count
        if 0 < both_ways < edges:
            source.remark(
                f"read as undirected, though {both_ways:,} of its {counted(edges, 'edge')} "
                f"{'is' if both_ways == 1 else 'are'} written both ways; "
                f"pass {option('directed', True)} if the lines are arcs"
            )
