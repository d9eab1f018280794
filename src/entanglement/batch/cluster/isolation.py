"""Searches in a child process, so that a graph that kills its process is undecided and harms nothing else."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from typing import Any

from entanglement.base.errors import BatchError, Undecided
from entanglement.batch.job import Checker, Job
from entanglement.batch.judging import SECONDS_BETWEEN_CHECKS, search_here
from entanglement.graph.core import Graph

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class IsolatedSearch:
    """One child serves until it dies, or grows beyond `most_memory` bytes."""

    def __init__(self, most_memory: int) -> None:
        self._most_memory = most_memory
        self._child: Any = None
        self._messenger = ThreadPoolExecutor(1)

    def __call__(self, graph: Graph, job: Job, check: Checker) -> int:
        self._child = self._child or _started_child()
        reply = self._messenger.submit(self._ask, graph, job)
        while not wait([reply], SECONDS_BETWEEN_CHECKS).done:
            check()
            if self._memory_in_use() > self._most_memory:
                self._child.kill()
                self._child.wait()
        if reply.exception() or self._child.poll() is not None:
            self._end_child()
        try:
            answer: int | tuple[int, int, Any] = reply.result()
        except (EOFError, OSError, pickle.UnpicklingError):
            raise Undecided(0, graph.vertex_count, "memory limit") from None
        if isinstance(answer, tuple):
            raise Undecided(*answer)
        return answer

    def _ask(self, graph: Graph, job: Job) -> Any:
        child = self._child
        pickle.dump((graph, job), child.stdin)
        child.stdin.flush()
        return pickle.load(child.stdout)

    def _memory_in_use(self) -> int:
        import psutil  # type: ignore[import-untyped, unused-ignore]  # it comes with Dask

        with suppress(psutil.Error):
            return int(psutil.Process(self._child.pid).memory_info().rss)
        return 0

    def _end_child(self) -> None:
        if child := self._child:
            self._child = None
            with suppress(OSError), child:
                child.kill()

    def close(self) -> None:
        self._end_child()
        self._messenger.shutdown()


def _started_child() -> Any:
    child: Any = subprocess.Popen(
        [sys.executable, "-c", _START, *sys.path], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    )
    if not child.stdout.read(1):
        child.communicate()
        raise BatchError(f"a worker cannot start {sys.executable}, to search in a process apart")
    return child


def serve() -> None:
    """The child's side. Its first byte says that it has started."""
    parent, replies = os.getppid(), sys.stdout.buffer

    def check() -> None:
        if os.getppid() != parent:
            sys.exit()

    replies.write(b".")
    replies.flush()
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        graph, job = pickle.load(sys.stdin.buffer)
        try:
            pickle.dump(search_here(graph, job, check), replies)
        except Undecided as undecided:
            pickle.dump((undecided.lower, undecided.upper, undecided.reason), replies)
        replies.flush()
