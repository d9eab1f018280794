"""The items of a Python iterable as chunks."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from typing import Any

from entanglement.base.errors import InvalidInput
from entanglement.batch.chunks.chunk import Chunk
from entanglement.batch.chunks.graphs import Graphs
from entanglement.batch.chunks.lines import cut_lines
from entanglement.batch.job import Job
from entanglement.graph.adapters import as_graph
from entanglement.graph.core import edge_arrays, from_numbers
from entanglement.solver.exact import bit_vectors

_LINES_AT_ONCE = 20_000
_SMALL_GRAPHS_AT_ONCE = 200
_NAME = "<graphs>"


def chunks_of_items(items: Iterable[Any], job: Job, taken: deque[Any]) -> Iterator[Chunk]:
    """Each item also goes to `taken`."""
    number = 1
    for are_lines, run in groupby(items, key=lambda item: isinstance(item, str | bytes)):
        while some := list(islice(run, _LINES_AT_ONCE if are_lines else _SMALL_GRAPHS_AT_ONCE)):
            taken += some
            yield from cut_lines(_NAME, [(number, _joined(some))], job) if are_lines else _graph_chunks(some, number)
            number += len(some)


def _joined(lines: list[str | bytes]) -> bytes:
    block = b"".join(
        [(line.encode(errors="replace") if isinstance(line, str) else line).strip() + b"\n" for line in lines]
    )
    if block.count(10) != len(lines):
        raise InvalidInput("each item must be one graph, but a text holds several lines")
    return block


def _graph_chunks(items: list[Any], number: int) -> Iterator[Graphs]:
    """Labels stay behind, since a cluster could not unpickle them all."""
    graphs = (from_numbers(range(g.vertex_count), *edge_arrays(g), g.directed) for g in map(as_graph, items))
    named = [(f"{_NAME}: item {i}", graph) for i, graph in enumerate(graphs, number)]
    for is_small, run in groupby(named, key=lambda entry: entry[1].vertex_count <= bit_vectors.LARGEST_SIZE):
        entries = list(run)
        yield from [Graphs(entries)] if is_small else (Graphs([entry]) for entry in entries)
