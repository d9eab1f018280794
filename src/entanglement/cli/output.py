"""Data goes to standard output; remarks, errors and progress go to standard error."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from enum import IntEnum
from functools import cache
from typing import TYPE_CHECKING, Any

from entanglement.base.files import replacing
from entanglement.base.text import printable

if TYPE_CHECKING:
    from entanglement.formats.reading import Reading


class Exit(IntEnum):
    DONE = 0
    NO = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    # What a shell reports for a program that these signals end.
    INTERRUPTED = 130
    CLOSED_PIPE = 141


def worst(*codes: Exit) -> Exit:
    """The code for several graphs."""
    return max(codes, key=(Exit.DONE, Exit.NO, Exit.UNDECIDED, Exit.BAD_INPUT).index)


def remark(message: str) -> None:
    print(printable(message), file=sys.stderr)


def complain(message: str) -> None:
    remark(f"error: {message}")


def describe_error(error: BaseException) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return str(error)


def how_read(reading: Reading) -> str:
    return printable(reading.heading)


def write_data(data: bytes, path: str) -> None:
    if path == "-":
        rest = memoryview(data)
        while rest:  # with PYTHONUNBUFFERED, one write may take only a part
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
    else:
        with replacing(path) as stream:
            stream.write(data)


def live_bounds(name: str) -> AbstractContextManager[Callable[[int, int], None] | None]:
    return _live_line("between {} and {}", name)


def live_decided(name: str) -> AbstractContextManager[Callable[[int, int], None] | None]:
    return _live_line("{:,} of {:,} vertices decided", name)


@contextmanager
def _live_line(template: str, name: str) -> Iterator[Callable[[int, int], None] | None]:
    """A line that shows two moving numbers on a terminal. It appears only if the search takes a while."""
    with ExitStack() as stack:

        @cache
        def line() -> Any:
            from tqdm import tqdm

            return stack.enter_context(tqdm(bar_format="{desc} [{elapsed}]", leave=False))

        def show(first: int, second: int) -> None:
            line().set_description_str(f"{template.format(first, second)}: {printable(name)}")

        yield show if sys.stderr.isatty() else None
