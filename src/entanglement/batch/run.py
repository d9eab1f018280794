"""One run over a stream: chunks to the workers, results to the tally and the checkpoint."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from types import TracebackType
from typing import Any

from entanglement.base import memory_cap
from entanglement.base.audience import option
from entanglement.base.errors import BatchError
from entanglement.base.files import FilePath
from entanglement.batch.checkpoint import Checkpoint
from entanglement.batch.chunks.chunk import Chunk
from entanglement.batch.job import Job, Result, Tally
from entanglement.batch.workers import Threads, Workers, run_in_order
from entanglement.solver.runtime.budget import Budget

# The stacks of a worker and of the thread that watches its generator, and as much again to work in.
_LEAST_ROOM = 32 << 20


def _cluster(address: str) -> Workers:
    from entanglement.batch.cluster.client import Cluster  # asyncio is slow to import

    return Cluster(address)


class Run:
    """`tally` includes what earlier runs with the same checkpoint did."""

    def __init__(
        self, job: Job, threads: int | None, scheduler: str | None, checkpoint: FilePath | None, inputs: Any
    ) -> None:
        budget = Budget.starting_now(job.time_limit, memory_limit=job.memory_limit, threads=threads)
        job = replace(  # plain numbers, since a cluster's workers may lack the library of the caller's
            job,
            time_limit=None if job.time_limit is None else float(job.time_limit),
            memory_limit=None if job.memory_limit is None else budget.memory,
        )
        memory_cap.require_room(_LEAST_ROOM)
        threads = max(memory_cap.threads_that_fit(budget.threads), 1)
        self._job = job if scheduler else replace(job, memory_limit=max(budget.memory // threads, 1))
        with ExitStack() as stack:
            self._workers: Workers = stack.enter_context(
                closing(_cluster(scheduler) if scheduler else Threads(threads))
            )
            self.checkpoint = stack.enter_context(closing(Checkpoint(checkpoint, job, inputs))) if checkpoint else None
            self._resources = stack.pop_all()
        self.tally = self.checkpoint.tally if self.checkpoint else Tally()
        self._fingerprints = set(self.checkpoint.fingerprints if self.checkpoint else ())

    def results(self, chunks: Iterable[Chunk]) -> Iterator[tuple[Chunk, Result]]:
        """A bad line is raised after the result of the lines before it. With a checkpoint, call this once."""
        if self.checkpoint:
            chunks = self.checkpoint.skip_done(chunks)
        for chunk, result in run_in_order(self._workers, chunks, self._job):
            if result.fingerprint in self._fingerprints:
                raise BatchError(
                    f"`{chunk}` repeats an earlier part, so it ignores res/mod here; pass {option('parts', 1)}"
                )
            if result.fingerprint:
                self._fingerprints.add(result.fingerprint)
            if self.checkpoint and not result.fault:
                self.checkpoint.record(chunk, result)
            self.tally += result.tally
            yield chunk, result
            if result.fault:
                raise result.fault

    def __enter__(self) -> Run:
        return self

    def __exit__(self, _kind: object, _error: object, _traceback: TracebackType | None) -> None:
        self._resources.close()
