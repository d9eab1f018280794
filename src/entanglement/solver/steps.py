"""Long computations are generators that pause every few milliseconds, so that they can share threads and stop."""

from collections.abc import Generator
from typing import TypeAlias, TypeVar

T = TypeVar("T")
Steps: TypeAlias = Generator[None, None, T]

# Kernels count work in units of a few nanoseconds.
SLICE = 2_000_000
ENDLESS_EFFORT = 2**60


def finish(steps: Steps[T]) -> T:
    """Run to the end without a pause."""
    while True:
        try:
            next(steps)
        except StopIteration as stop:
            result: T = stop.value
            return result
