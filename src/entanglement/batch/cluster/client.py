"""The connection to a Dask scheduler.

Dask's blocking calls wait for ever on a scheduler that has frozen. So its client runs asynchronously on a thread
of ours, and every wait here also ends when the watch on the cluster does.
"""

from __future__ import annotations

import asyncio
import pickle
import threading
import time
import uuid
from collections.abc import Awaitable, Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import suppress
from typing import Any

from entanglement.base.errors import BatchError, EntanglementError
from entanglement.base.extras import missing_extra
from entanglement.batch.cluster.quiet import this_thread_silenced
from entanglement.batch.cluster.task import packed
from entanglement.batch.job import Job
from entanglement.batch.workers import KilledWorkers, Task

_SECONDS_TO_ANSWER = 5
_SECONDS_TO_FIND_A_WORKER = 60
_SECONDS_TO_CLOSE = 2
_SECONDS_BETWEEN_LOOKS = 0.25
_MOST_ATTEMPTS = 3


async def _answer(question: Awaitable[Any]) -> Any:
    """The wait is in short steps, so that time in which this process was suspended or busy hardly counts."""
    task = asyncio.ensure_future(question)
    for _ in range(round(_SECONDS_TO_ANSWER / _SECONDS_BETWEEN_LOOKS)):
        await asyncio.wait([task], timeout=_SECONDS_BETWEEN_LOOKS)
        if task.done():
            return task.result()
    task.cancel()
    raise TimeoutError(f"no answer for {_SECONDS_TO_ANSWER} s")


def _cause(error: BaseException) -> str:
    return str(error).strip().partition("\n")[0][:200] or type(error).__name__


class Cluster:
    """Dask runs a chunk again if its worker dies, and a result is counted only when it lands here.

    If workers keep dying, a cluster that `isolates` runs searches in child processes. Another raises `KilledWorkers`.
    """

    def __init__(self, address: str, isolates: bool = True) -> None:
        try:
            import distributed
        except ImportError:
            raise missing_extra("cluster", "a cluster needs Dask") from None
        self._address = address
        self._dask: Any = distributed
        self._client: Any = None
        self._threads = 1
        self._isolates, self._isolated = isolates, False
        self._mismatch: str | None = None
        self._connected: Future[None] = Future()
        self._failure: Future[None] = Future()
        self._closing: Future[None] = Future()
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._thread.start()
        try:
            self._wait_for(self._connected)
        except BaseException:
            self.close()
            raise

    def capacity(self) -> int:
        return self._threads

    def submit(self, task: Task, job: Job) -> Any:
        return asyncio.run_coroutine_threadsafe(self._run(task, job), self._loop)

    def finished(self, futures: list[Any], seconds: float) -> list[Any]:
        done = wait([*futures, self._failure], seconds, FIRST_COMPLETED).done
        if done == {self._failure}:
            self._failure.result()
        return list(done - {self._failure})

    def result(self, future: Any) -> Any:
        return self._wait_for(future)

    def ask_each(self, question: Callable[[Any], Any], argument: Any) -> list[Any]:
        """The answers of those workers that give one soon."""
        answers: list[Any] = self._wait_for(asyncio.run_coroutine_threadsafe(self._ask(question, argument), self._loop))
        return answers

    def close(self) -> None:
        self._closing.set_result(None)
        self._thread.join(2 * _SECONDS_TO_CLOSE)

    def _wait_for(self, future: Future[Any]) -> Any:
        wait([future, self._failure], return_when=FIRST_COMPLETED)
        return (future if future.done() else self._failure).result()

    # All that follows runs on the client's thread.

    def _serve(self) -> None:
        with this_thread_silenced(), asyncio.Runner(loop_factory=lambda: self._loop) as runner:
            runner.run(self._session())

    async def _session(self) -> None:
        watch = asyncio.create_task(self._watch())
        await asyncio.wrap_future(self._closing)
        watch.cancel()
        if self._client is not None:
            # The scheduler then cancels our tasks, and they stop their generators.
            with suppress(Exception):
                await asyncio.wait_for(self._client.close(), _SECONDS_TO_CLOSE)
            with suppress(AttributeError):  # a frozen scheduler is to find us gone when it wakes
                self._client.scheduler_comm.abort()
            self._client.status = "closed"  # or Dask would try again, at exit

    async def _watch(self) -> None:
        try:
            await self._connect()
            await self._follow_workers()
        except EntanglementError as error:
            self._fail(error)
        except Exception as error:
            what = "lost the" if self._connected.done() else "cannot reach a"
            self._fail(self._error(f"{what} Dask scheduler at {self._address}", _cause(error)))

    def _fail(self, error: EntanglementError) -> None:
        if not self._failure.done():
            self._failure.set_exception(error)

    async def _connect(self) -> None:
        self._client = self._dask.Client(
            self._address, timeout=_SECONDS_TO_ANSWER, set_as_default=False, asynchronous=True
        )
        # Asked apart from the client, whose greeting another version of Dask may not understand.
        async with self._dask.rpc(self._address, connection_args=self._client.connection_args) as scheduler:
            self._compare_versions("the scheduler", await _answer(scheduler.versions()))
        await _answer(self._client)
        for topic in ("print", "warn"):  # or other people's tasks could write into our output
            self._client.unsubscribe_topic(topic)

    def _compare_versions(self, who: str, versions: dict[str, Any]) -> None:
        theirs, ours = (each["packages"]["distributed"] for each in (versions, self._dask.versions.get_versions()))
        if theirs != ours:
            self._mismatch = f"{who} at {self._address} has Dask {theirs}, and this client {ours}"

    def _error(self, symptom: str, cause: str) -> BatchError:
        """Two versions of Dask often work together, so their difference is named only once something fails."""
        if self._mismatch:
            return BatchError(f"{self._mismatch}, and they did not work together ({cause}): install one version")
        return BatchError(f"{symptom}: {cause}")

    async def _follow_workers(self) -> None:
        scheduler, last_seen = self._client.scheduler, time.monotonic()
        known: set[str] = set()
        while True:
            threads = await _answer(scheduler.ncores())
            self._threads = max(sum(threads.values()), 1)
            if new := list(threads.keys() - known):
                known.update(new)
                with suppress(TimeoutError):  # a slow worker is no fault of the scheduler's
                    asking = scheduler.broadcast(msg={"op": "versions"}, workers=new, on_error="ignore")
                    for versions in (await _answer(asking)).values():
                        self._compare_versions("a worker of the scheduler", versions)
            if threads:
                last_seen = time.monotonic()
            elif time.monotonic() - last_seen > _SECONDS_TO_FIND_A_WORKER:
                raise BatchError(
                    f"the scheduler at {self._address} has had no worker for {_SECONDS_TO_FIND_A_WORKER} s"
                )
            if not self._connected.done():
                self._connected.set_result(None)
            await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)

    async def _ask(self, question: Callable[[Any], Any], argument: Any) -> list[Any]:
        with suppress(Exception):  # the watch tells whether the cluster has failed
            return list((await _answer(self._client.run(question, argument, on_error="ignore"))).values())
        return []

    async def _run(self, chunk: Task, job: Job) -> Any:
        for _ in range(_MOST_ATTEMPTS):
            try:
                task = packed(chunk, job, self._isolated)
                outcome = pickle.loads(
                    await self._client.submit(pickle.loads, task, key=f"entanglement-{uuid.uuid4()}")
                )
            except self._dask.KilledWorker:
                if not self._isolates:
                    raise KilledWorkers from None
                self._isolated = True
                continue
            except ImportError as error:
                raise BatchError(f"a worker of the scheduler at {self._address} {_lack(error)}") from None
            except Exception as error:
                if self._client.status != "running":
                    raise self._error(f"lost the Dask scheduler at {self._address}", "the connection closed") from None
                raise self._error(f"the cluster at {self._address} failed", _cause(error)) from None
            if isinstance(outcome, EntanglementError):
                raise outcome
            return outcome
        raise self._error(f"workers of the scheduler at {self._address} keep dying", "no search is the cause")


def _lack(error: ImportError) -> str:
    if "No module named 'entanglement'" in str(error):
        return "lacks the package entanglement: install it there"
    if "No module named 'entanglement." in str(error):
        return "has another version of the package entanglement"
    return f"cannot load the package entanglement: {_cause(error)}"
