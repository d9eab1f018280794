"""Users' integers come in many types: Python's, NumPy's, Sage's."""

from operator import index
from typing import Any


def as_integer(value: Any) -> int | None:
    """The plain `int` that a value of any integral type stands for, or None if it is no integer."""
    try:
        return int(index(value))
    except TypeError:
        return None
