"""Keep clear of a cap on the process's memory, as set by `ulimit -v`, `ulimit -d` or a cluster's queue.

A large allocation that fails raises `MemoryError`. A small one may not: NumPy can crash when it gets no buffer, and
Python waits for ever for a thread that dies as it starts. So the last bytes under a cap must never be used.
"""

import sys
from math import inf

if sys.platform == "linux":
    import resource

# The C library sets aside 72 MiB of addresses for each thread's stack and heap. Most of the room should go to the work.
_ROOM_PER_THREAD = 256 << 20
_SHARE_IN_RESERVE = 1 / 8
# Python and the C library each take new memory a megabyte at a time.
_LEAST_RESERVE = 2 << 20


def _caps() -> dict[int, int]:
    """Each cap in bytes, by the column of /proc/self/statm that counts what is used of it."""
    if sys.platform != "linux":
        return {}
    caps = {0: resource.getrlimit(resource.RLIMIT_AS)[0], 5: resource.getrlimit(resource.RLIMIT_DATA)[0]}
    return {column: cap for column, cap in caps.items() if cap != resource.RLIM_INFINITY}


def room() -> float:
    """The bytes left under the cap. Infinite if there is none, or if the system does not tell what is in use."""
    if not (caps := _caps()):
        return inf
    try:
        with open("/proc/self/statm", "rb", buffering=0) as usage:
            pages = usage.read().split()
    except OSError:
        return inf
    return max(min(cap - int(pages[column]) * resource.getpagesize() for column, cap in caps.items()), 0)


def reserve() -> int:
    """How much room a search that starts now should leave, also to write its proof. It is 0 without a cap."""
    left = room()
    return 0 if left == inf else max(int(left * _SHARE_IN_RESERVE), _LEAST_RESERVE)


def require_room(size: int) -> None:
    if size and room() < size:
        raise MemoryError


def threads_that_fit(wanted: int) -> int:
    return int(min(wanted, room() / _ROOM_PER_THREAD))


def memory_errors() -> tuple[type[Exception], ...]:
    """What a refused allocation raises. NumPy sometimes sets no exception, which Python calls a `SystemError`."""
    return (MemoryError, SystemError) if _caps() else (MemoryError,)
