"""Share threads among pausing computations, until a condition or a limit ends them."""

import atexit
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from weakref import WeakSet

from entanglement.base import memory_cap
from entanglement.solver.runtime._exceptions import prepare_thread
from entanglement.solver.steps import Steps

# A task of little weight also starts late, by this many seconds for each turn that it must yield.
DELAY_PER_TURN = 0.01
_SECONDS_PER_REPEATABLE_TURN = 0.001
# Handing out a turn takes time too. If it were free, a task that only waits would crowd out the others.
LEAST_CHARGE = 0.00005

_STOPPED_WORKERS: WeakSet[threading.Thread] = WeakSet()


@atexit.register
def _wait_for_stopped_workers() -> None:
    """At its end Python kills daemon threads, and killing one inside C++ code aborts the process."""
    with suppress(KeyboardInterrupt):
        for worker in list(_STOPPED_WORKERS):
            worker.join()


@dataclass(eq=False)
class _Task:
    steps: Steps[None]
    wanted: Callable[[], bool]
    weight: float
    used: float
    running: bool = False

    def step(self, charge: float | None) -> bool:
        """Run until the next pause, and charge the time, or else a fixed one. True if the task has ended."""
        began = time.monotonic()
        ended = next(self.steps, True)
        self.used += (charge or max(time.monotonic() - began, LEAST_CHARGE)) / self.weight
        return bool(ended)


class Scheduler:
    """The task that has had the least time, for its weight, runs next."""

    def __init__(self, finished: Callable[[], bool]) -> None:
        self._finished = finished
        self._tasks: list[_Task] = []
        self._changed = threading.Condition()
        self._stopped = threading.Event()
        self._workers: list[threading.Thread] = []
        self._error: BaseException | None = None
        self._lacks_threads = False
        self._reserve = memory_cap.reserve()
        prepare_thread()

    def add(self, steps: Steps[None], wanted: Callable[[], bool] = lambda: True, weight: float = 1) -> None:
        """The task is dropped once it is not `wanted`."""
        with self._changed:
            used = min((task.used for task in self._tasks), default=0.0)
            self._tasks.append(_Task(steps, wanted, weight, used + DELAY_PER_TURN * max(1 / weight - 1, 0)))
            self._changed.notify_all()

    def run_here(self, seconds: float) -> None:
        """Work on the calling thread: most graphs are done before another one could start."""
        until = time.monotonic() + seconds
        while self._step() and time.monotonic() < until:
            pass

    def run_repeatably(self, turns: int, seconds: float) -> None:
        """As `run_here`, but every turn is charged alike, so that their order does not depend on the clock."""
        until = time.monotonic() + seconds
        for _ in range(turns):
            if not self._step(_SECONDS_PER_REPEATABLE_TURN) or time.monotonic() >= until:
                return

    def start(self, threads: int) -> None:
        """Start as many of the threads as the system allows. If that is none, `wait` does the work."""
        if self._stopped.is_set():
            return
        for _ in range(memory_cap.threads_that_fit(threads)):
            worker = threading.Thread(target=self._work, daemon=True)
            try:
                worker.start()
            except RuntimeError:
                break
            self._workers.append(worker)
        self._lacks_threads = not self._workers

    def wait(self, seconds: float) -> bool:
        """True if the work has ended. An error in a task is raised here."""
        if self._lacks_threads:
            self.run_here(seconds)
            return self._stopped.is_set()
        ended = self._stopped.wait(max(seconds, 0))
        if self._error:
            raise self._error
        return ended

    def stop(self, patience: float) -> None:
        """A worker inside one long pass over a huge graph is not waited for: it ends after that pass."""
        self._stopped.set()
        with self._changed:
            self._tasks.clear()
            self._changed.notify_all()
        _STOPPED_WORKERS.update(self._workers)
        until = time.monotonic() + patience
        for worker in self._workers:
            worker.join(max(until - time.monotonic(), 0))
        self._error = None  # its traceback holds on to the tables of the task that failed

    def _work(self) -> None:
        try:
            prepare_thread()
            while self._step():
                pass
        except BaseException as error:
            self._error = error
            self._stopped.set()

    def _step(self, charge: float | None = None) -> bool:
        task = self._take()
        if task is None:
            return False
        memory_cap.require_room(self._reserve)
        ended = task.step(charge)
        with self._changed:
            task.running = False
            if ended and task in self._tasks:
                self._tasks.remove(task)
            self._changed.notify_all()
        return True

    def _take(self) -> _Task | None:
        with self._changed:
            while not self._stopped.is_set():
                self._tasks = [task for task in self._tasks if task.running or task.wanted()]
                if self._finished() or not self._tasks:
                    self._stopped.set()
                    self._changed.notify_all()
                elif idle := [task for task in self._tasks if not task.running]:
                    task = min(idle, key=lambda task: task.used)
                    task.running = True
                    return task
                else:
                    self._changed.wait()
            return None
