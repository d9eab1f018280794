"""Where tasks run: here, on threads, or on a `cluster`. The results of chunks come in order, with few in flight."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Future, ThreadPoolExecutor, wait
from typing import Any, Protocol

from entanglement.base.audience import addressing
from entanglement.base.errors import EntanglementError
from entanglement.batch.chunks.chunk import Chunk
from entanglement.batch.job import Checker, Job, Result

_CHUNKS_PER_THREAD = 4


class Task(Protocol):
    """A chunk of a stream, or one graph of a survey."""

    def run(self, job: Job, check: Checker) -> Any: ...


class KilledWorkers(Exception):
    """The workers that ran a task died, several in a row."""


class Workers(Protocol):
    def capacity(self) -> int: ...
    def submit(self, task: Task, job: Job) -> Any: ...
    def finished(self, futures: list[Any], seconds: float) -> list[Any]: ...
    def result(self, future: Any) -> Any: ...
    def ask_each(self, question: Callable[[Any], Any], argument: Any) -> list[Any]: ...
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


def run_task(task: Task, job: Job, check: Checker) -> Any:
    with addressing(job.audience):
        return task.run(job, check)


class Here:
    """The calling thread, which alone gets Ctrl-C."""

    def capacity(self) -> int:
        return 1

    def submit(self, task: Task, job: Job) -> Any:
        future: Future[Any] = Future()
        future.set_result(run_task(task, job, lambda: None))
        return future

    def finished(self, futures: list[Any], seconds: float) -> list[Any]:
        return list(wait(futures, seconds, FIRST_COMPLETED).done)

    def result(self, future: Any) -> Any:
        return future.result()

    def ask_each(self, question: Callable[[Any], Any], argument: Any) -> list[Any]:
        return [question(argument)]

    def close(self) -> None:
        pass


class Threads(Here):
    def __init__(self, count: int) -> None:
        self._count = count
        self._pool = ThreadPoolExecutor(count)
        self._closed = threading.Event()

    def capacity(self) -> int:
        return self._count

    def _check(self) -> None:
        if self._closed.is_set():
            raise CancelledError

    def submit(self, task: Task, job: Job) -> Any:
        return self._pool.submit(run_task, task, job, self._check)

    def close(self) -> None:
        self._closed.set()
        self._pool.shutdown(wait=False, cancel_futures=True)
