"""Python's cycle collector, which more than doubles the time to build millions of small containers.

It is paused through its threshold. Whether it is enabled is the host program's choice alone, and a threshold
that the host sets meanwhile can be told from ours, and stays.
"""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager

_OUT_OF_REACH = 2_000_000_011
_hosts_threshold = gc.get_threshold()[0]


@contextmanager
def collector_paused() -> Iterator[None]:
    """The call that began a pause ends it, so that threads whose calls overlap cannot prolong it for ever."""
    global _hosts_threshold
    threshold = gc.get_threshold()[0]
    if threshold == _OUT_OF_REACH:
        yield
        return
    _hosts_threshold = threshold
    try:
        gc.set_threshold(_OUT_OF_REACH)
        yield
    finally:
        _resume()


def _resume() -> None:
    if gc.get_threshold()[0] == _OUT_OF_REACH:
        gc.set_threshold(_hosts_threshold)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_resume)  # the thread that would end the pause is not in the child
