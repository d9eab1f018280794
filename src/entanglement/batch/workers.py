"""Where chunks run: on threads, or on a `cluster`. Either way results come in order, with few in flight."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from typing import Any, Protocol

from entanglement.base.audience import addressing
from entanglement.base.errors import EntanglementError
from entanglement.batch.chunks.chunk import Chunk
from entanglement.batch.job import Job, Result
from entanglement.batch.judging import Checker

_CHUNKS_PER_THREAD = 4


class Workers(Protocol):
    def capacity(self) -> int: ...
    def submit(self, chunk: Chunk, job: Job) -> Any: ...
    def result(self, future: Any) -> Result: ...
    def close(self) -> None: ...


def run_in_order(workers: Workers, chunks: Iterable[Chunk], job: Job) -> Iterator[tuple[Chunk, Result]]:
    """A fault in reading the input is raised after the results of all that came before it."""
    flying: deque[tuple[Chunk, Any]] = deque()

    def land(leaving: int) -> Iterator[tuple[Chunk, Result]]:
        while len(flying) > leaving or (flying and flying[0][1].done()):
            chunk, future = flying.popleft()
            yield chunk, workers.result(future)

    remaining = iter(chunks)
    while True:
        try:
            chunk = next(remaining, None)
        except EntanglementError:
            yield from land(0)
            raise
        if chunk is None:
            yield from land(0)
            return
        flying.append((chunk, workers.submit(chunk, job)))
        yield from land(_CHUNKS_PER_THREAD * workers.capacity())


def run_chunk(chunk: Chunk, job: Job, check: Checker) -> Result:
    with addressing(job.audience):
        return chunk.run(job, check)


class Threads:
    def __init__(self, count: int) -> None:
        self._count = count
        self._pool = ThreadPoolExecutor(count)
        self._closed = threading.Event()

    def capacity(self) -> int:
        return self._count

    def _check(self) -> None:
        if self._closed.is_set():
            raise CancelledError

    def submit(self, chunk: Chunk, job: Job) -> Any:
        return self._pool.submit(run_chunk, chunk, job, self._check)

    def result(self, future: Any) -> Result:
        result: Result = future.result()
        return result

    def close(self) -> None:
        self._closed.set()
        self._pool.shutdown(wait=False, cancel_futures=True)
