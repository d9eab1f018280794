"""Advice in a message names an option as its reader would type it: `directed=True`, or `--directed`.

The spelling is chosen as the message is made, so finished text, which may quote a user's own, is never rewritten.
Call these functions there, and not on import. The audience is a context variable, which other threads and
processes do not inherit: whoever sends work to them sends the audience along, as a batch `Job` does.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum


class Audience(Enum):
    PYTHON = "Python"
    COMMAND_LINE = "command line"


_current = ContextVar("audience", default=Audience.PYTHON)
_NEGATED_FLAGS = {"directed": "--undirected", "header": "--no-header"}


def current_audience() -> Audience:
    return _current.get()


@contextmanager
def addressing(audience: Audience) -> Iterator[None]:
    """Messages made inside the block, on this thread, are for this audience."""
    token = _current.set(audience)
    try:
        yield
    finally:
        _current.reset(token)


def option(name: str, value: bool | int | str | tuple[int, int] | None = None) -> str:
    """The keyword argument `name`, or its flag. With no value, the reader is to choose one."""
    if current_audience() is Audience.PYTHON:
        return f"the argument {name}" if value is None else f"{name}={value!r}"
    flag = f"-{name}" if len(name) == 1 else f"--{_dashed(name)}"
    if value is None or value is True:
        return flag
    if value is False:
        return _NEGATED_FLAGS[name]
    return f"{flag} {','.join(map(str, value)) if isinstance(value, tuple) else value}"


def function_name(name: str) -> str:
    """The function `name`, or the command that does the same."""
    return f"ent.{name}" if current_audience() is Audience.PYTHON else f"entanglement {name}"


def function(name: str) -> str:
    """The same, set off from the words around it."""
    return f"`{function_name(name)}`"


def limit_option(name: str) -> str:
    """How to set one of the `Limits`."""
    if current_audience() is Audience.PYTHON:
        return f"limits=Limits({name}=N)"
    return f"--limit {_dashed(name)}=N"


def _dashed(name: str) -> str:
    return name.replace("_", "-")
