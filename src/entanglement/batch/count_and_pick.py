"""`count` and `pick` over any iterable of graphs.

An item is a graph, or one graph6-family line as text or bytes, so that an open file or a pipe from nauty
will do. The iterable may also be a `GeneratorParts`.
"""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from entanglement.base.errors import InvalidInput, Undecided
from entanglement.base.files import FilePath
from entanglement.batch.census import Census, census_of
from entanglement.batch.chunks.chunk import Chunk
from entanglement.batch.chunks.generators import GeneratorParts, parts_of
from entanglement.batch.chunks.items import chunks_of_items
from entanglement.batch.job import Job, UndecidedGraph, Values
from entanglement.batch.run import Run
from entanglement.graph.graph_like import GraphLike
from entanglement.solver.runtime.budget import DEFAULT_TIME_LIMIT


def count(
    graphs: Iterable[GraphLike | str | bytes] | GeneratorParts,
    *,
    critical: bool = False,
    checkpoint: FilePath | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    memory_limit: int | None = None,
    threads: int | None = None,
    scheduler: str | None = None,
) -> Census:
    """Count how many graphs have each entanglement, in constant memory.

    Parameters
    ----------
    graphs : iterable or GeneratorParts
        Each item is a graph in any form that `as_graph` takes, or one line of graph6, sparse6 or
        digraph6 as text or bytes. So an open file or a pipe from nauty will do.
    critical : bool, default False
        Count only the critical graphs, as `pick` defines them.
    checkpoint : str or path, optional
        A file that records progress. An interrupted call resumes when repeated with the same file.
    time_limit : float or None, default 60
        Seconds for each graph, or None for no limit.
    memory_limit : int, optional
        Bytes for the searches' tables, shared among the threads. The default is a quarter of what
        the machine, the container and ``ulimit`` allow, and at most 4 GiB.
    threads : int, optional
        How many threads work. The default is one for each core.
    scheduler : str, optional
        The address of a Dask cluster, to use in place of ``threads``.

    Returns
    -------
    Census
        The counts. A graph that hits a limit is counted as undecided.

    Raises
    ------
    InvalidInput
        If an item is not a graph, or ``graphs`` is a path. For a file, use ``open`` or `read_all`.
    BatchError
        If the cluster, the generator or the checkpoint fails.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.count(["CF", "CU", "C~", [(1, 2)]], time_limit=10).counts
    {1: 2, 2: 1, 3: 1}
    """
    job = Job(picking=False, critical=critical, time_limit=time_limit, memory_limit=memory_limit)
    chunks = _chunks(graphs, job, deque(maxlen=0))
    with Run(job, threads, scheduler, checkpoint, inputs=None) as run:
        deque(run.results(chunks), maxlen=0)
        return census_of(run.tally)


def pick(
    graphs: Iterable[GraphLike | str | bytes] | GeneratorParts,
    k: int | str | range = ":",
    *,
    critical: bool = False,
    invert: bool = False,
    on_undecided: Callable[[UndecidedGraph], None] | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    memory_limit: int | None = None,
    threads: int | None = None,
    scheduler: str | None = None,
) -> Iterator[Any]:
    """Yield the graphs whose entanglement is in a range.

    Parameters
    ----------
    graphs : iterable or GeneratorParts
        Each item is a graph in any form that `as_graph` takes, or one line of graph6, sparse6 or
        digraph6 as text or bytes. So an open file or a pipe from nauty will do.
    k : int, range or str, default ":"
        The values to keep: a number, a Python ``range``, or one of nauty's, such as ``"2:4"``, ``":2"``
        or ``"3:"``, which include both ends. The default keeps all.
    critical : bool, default False
        Keep only the graphs with no isolated vertex, whose value falls with each deletion or
        contraction of an edge (in a digraph, each deletion of an arc).
    invert : bool, default False
        Yield the other graphs instead.
    on_undecided : callable, optional
        Called for each graph that hits a limit, with a record of its ``place`` in the input and its
        ``lower`` and ``upper`` bound. That graph is not yielded.
    time_limit : float or None, default 60
        Seconds for each graph, or None for no limit.
    memory_limit : int, optional
        Bytes for the searches' tables, shared among the threads. The default is a quarter of what
        the machine, the container and ``ulimit`` allow, and at most 4 GiB.
    threads : int, optional
        How many threads work. The default is one for each core.
    scheduler : str, optional
        The address of a Dask cluster, to use in place of ``threads``.

    Yields
    ------
    object
        The matching items, unchanged and in order. From a `GeneratorParts`, lines of text.

    Raises
    ------
    Undecided
        If a graph hits a limit, and there is no ``on_undecided``.
    InvalidInput
        If ``k`` is not a range of values, or an item is not a graph.
    BatchError
        If the cluster or the generator fails.

    Examples
    --------
    >>> import entanglement as ent
    >>> list(ent.pick(["CF", "CU", "C~"], k="2:", time_limit=10))
    ['CU', 'C~']
    """
    job = Job(
        picking=True,
        values=Values.parse(k),
        critical=critical,
        invert=invert,
        time_limit=time_limit,
        memory_limit=memory_limit,
    )
    in_flight: deque[Any] = deque()
    chunks = _chunks(graphs, job, in_flight)

    def picked() -> Iterator[Any]:
        with Run(job, threads, scheduler, None, None) as run:
            for chunk, result in run.results(chunks):
                for undecided in result.tally.undecided:
                    if on_undecided is None:
                        raise Undecided(undecided.lower, undecided.upper, f"a limit was reached on {undecided.place}")
                    on_undecided(undecided)
                if isinstance(graphs, GeneratorParts):
                    yield from result.output.decode().splitlines()
                else:
                    items = [in_flight.popleft() for _ in range(len(chunk))]
                    yield from map(items.__getitem__, result.chosen)

    return picked()


def _chunks(graphs: Iterable[Any] | GeneratorParts, job: Job, taken: deque[Any]) -> Iterator[Chunk]:
    if isinstance(graphs, GeneratorParts):
        return parts_of(graphs)
    if isinstance(graphs, str | bytes | os.PathLike) or not isinstance(graphs, Iterable):
        raise InvalidInput(f"expected an iterable of graphs, not {graphs!r:.60}; for a file, use open() or read_all()")
    return chunks_of_items(graphs, job, taken)
