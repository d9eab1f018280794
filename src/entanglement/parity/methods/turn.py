"""What a method may use while it is its turn."""

from collections.abc import Callable
from typing import NamedTuple


class TurnOver(Exception):
    """The method has used up its work or its memory, and the next one takes over."""


class Turn(NamedTuple):
    """Work is counted in units of a few nanoseconds, so that the same game always gets the same solution.

    `spend(work)` and `hold(bytes)` raise `TurnOver` when there is no more. `hold` takes all that the method holds.
    `spend` is also where the time limit and Ctrl-C end the run, by exceptions that a method lets pass.
    `seconds` is about how long the turn can last, for work that can only be limited by the clock.
    """

    spend: Callable[[int], None]
    hold: Callable[[int], None]
    seconds: float
    memory: int
    threads: int
