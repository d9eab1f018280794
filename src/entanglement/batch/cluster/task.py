"""One chunk's way to a Dask worker, and its run there.

A task is `pickle.loads` of bytes that Dask does not look into. So the scheduler needs no copy of this package,
and a worker that lacks one fails the task with an ordinary ImportError, where it would otherwise crash.
"""

from __future__ import annotations

import pickle
from concurrent.futures import CancelledError
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from typing import Any

from entanglement import __version__
from entanglement.base.errors import BatchError, EntanglementError
from entanglement.batch.cluster.isolation import IsolatedSearch
from entanglement.batch.job import Job
from entanglement.batch.judging import current_search
from entanglement.batch.workers import Task, run_task
from entanglement.solver.runtime.budget import available_memory, default_memory_limit


@dataclass(frozen=True)
class _RunWhenLoaded:
    work: bytes

    def __reduce__(self) -> tuple[Any, ...]:
        return _run_on_worker, (__version__, self.work)


def packed(chunk: Task, job: Job, isolated: bool) -> bytes:
    """Loading this on a worker gives the pickle of its result, or of one of our errors."""
    return pickle.dumps(_RunWhenLoaded(pickle.dumps((chunk, job, isolated))))


def _run_on_worker(version: str, work: bytes) -> bytes:
    try:
        if version != __version__:
            raise BatchError(f"a worker has version {__version__} of this package, and the client {version}")
        return pickle.dumps(_run(*pickle.loads(work)))
    except EntanglementError as error:
        return pickle.dumps(error)


def _run(chunk: Task, job: Job, isolated: bool) -> Any:
    import distributed

    worker: Any = distributed.get_worker()
    key, threads = worker.get_current_task(), worker.state.nthreads
    memory = min(available_memory(), worker.memory_manager.memory_limit or available_memory())
    job = replace(job, memory_limit=job.memory_limit or max(default_memory_limit(memory) // threads, 1))

    def check() -> None:
        """Dask cannot stop a running task. It only marks it, once the client has let go of it or is gone."""
        task = worker.state.tasks.get(key)
        if task is None or task.state == "cancelled" or worker.status.name in ("closing", "closed", "failed"):
            raise CancelledError

    with ExitStack() as stack:
        if isolated:
            search = stack.enter_context(closing(IsolatedSearch(memory // threads)))
            stack.callback(current_search.reset, current_search.set(search))
        return run_task(chunk, job, check)
