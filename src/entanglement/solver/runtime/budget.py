"""How much time, memory and how many threads one question may use."""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from numbers import Real
from pathlib import Path
from typing import Any

from entanglement.base import memory_cap
from entanglement.base.errors import InvalidInput
from entanglement.base.integers import as_integer
from entanglement.base.platforms import physical_memory

DEFAULT_TIME_LIMIT = 60.0
_MOST_DEFAULT_MEMORY = 4 << 30
_ASSUMED_MEMORY = 4 << 30
_MOST_THREADS = 256


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _container_memory(root: str = "/") -> int | None:
    """The least limit of this process's control groups and those above them, in either version of cgroups."""
    limits = []
    with suppress(OSError, ValueError):
        for line in Path(root, "proc/self/cgroup").read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            if controllers and "memory" not in controllers.split(","):
                continue
            name = "memory.limit_in_bytes" if controllers else "memory.max"
            folder = Path(group.lstrip("/"))
            for level in (folder, *folder.parents):
                with suppress(OSError, ValueError):  # not visible from here, or "max"
                    limits.append(int(Path(root, "sys/fs/cgroup", controllers, level, name).read_text()))
    return min(limits, default=None)


def available_memory() -> int:
    """The least of the machine's memory, the container's, and the room under a cap on this process."""
    machine = physical_memory() or _ASSUMED_MEMORY
    return int(min(machine, _container_memory() or machine, memory_cap.room()))


def default_memory_limit(memory: int | None = None) -> int:
    """A quarter of `memory`, or else of all that is available, and at most 4 GiB."""
    return min((memory or available_memory()) // 4, _MOST_DEFAULT_MEMORY)


def _plain_number(name: str, value: Any, least: int, *, whole: bool = False) -> float | None:
    """A limit of any numeric type, such as Sage's, as an int or a float."""
    if value is None:
        return None
    number = float(value) if isinstance(value, Real) and not whole else as_integer(value)
    if number is None or not number >= least:
        raise InvalidInput(f"{name} must be None or a number of at least {least}, not {value!r}")
    return number


@dataclass(frozen=True)
class Budget:
    started: float
    deadline: float
    memory: int
    threads: int
    progress: Callable[[int, int], None] | None
    # Called as often as `progress`, with the bounds and a function that makes their `Solution`, which takes a while.
    keep: Callable[[int, int, Callable[[], Any]], None] | None = None

    @staticmethod
    def starting_now(
        time_limit: float | None,
        *,
        memory_limit: int | None = None,
        threads: int | None = None,
        progress: Callable[[int, int], None] | None = None,
    ) -> "Budget":
        if progress is not None and not callable(progress):
            raise InvalidInput(f"progress must be a function of the two bounds, not {progress!r}")
        seconds = _plain_number("time_limit", time_limit, 0)
        memory = _plain_number("memory_limit", memory_limit, 1) or default_memory_limit()
        cores = _plain_number("threads", threads, 1, whole=True) or available_cores()
        now = time.monotonic()
        deadline = float("inf") if seconds is None else now + seconds
        return Budget(now, deadline, int(min(memory, 2**62)), int(min(cores, _MOST_THREADS)), progress)

    def restarted(self) -> "Budget":
        now = time.monotonic()
        return replace(self, started=now, deadline=self.deadline + now - self.started)

    def time_left(self) -> float:
        return self.deadline - time.monotonic()
