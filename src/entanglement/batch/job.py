"""What is asked of each graph of a stream, and the tally of the answers."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from entanglement.base.audience import Audience, current_audience
from entanglement.base.errors import InvalidInput
from entanglement.base.integers import as_integer
from entanglement.base.limits import DEFAULT_LIMITS, Limits

_RANGE = re.compile(r"\s*(\d{1,18})?\s*(?:(:)\s*(\d{1,18})?)?\s*", re.ASCII)
# Called now and then; it raises to end the work.
Checker = Callable[[], None]


class Values(NamedTuple):
    """The values from `low` to `high`, both included. None is no upper end."""

    low: int = 0
    high: int | None = None

    @staticmethod
    def parse(k: int | str | range) -> Values:
        """A number, a Python range, or one of nauty's: `2`, `2:4`, `:2`, `3:`."""
        text = f"{k.start}:{k.stop - 1}" if isinstance(k, range) and k.step == 1 else k
        match = _RANGE.fullmatch(text if isinstance(text, str) else str(as_integer(text)))
        if isinstance(k, bool) or not match or not match[0].strip():
            raise InvalidInput(f"{k!r} is not a range of values such as 2, 2:4, :2 or 3:")
        low = int(match[1] or 0)
        high = low if not match[2] else int(match[3]) if match[3] else None
        if high is not None and high < low:
            raise InvalidInput(f"the range {k!r} is empty")
        return Values(low, high)

    def holds(self, value: Any) -> Any:
        """Works on arrays too."""
        return (value >= self.low) & (self.high is None or value <= self.high)


@dataclass(frozen=True)
class Job:
    """`picking` wants the matching graphs; otherwise their values are counted."""

    picking: bool
    values: Values = field(default_factory=Values)
    critical: bool = False
    invert: bool = False
    skip_invalid: bool = False
    directed: bool | None = None
    time_limit: float | None = None
    memory_limit: int | None = None
    limits: Limits = DEFAULT_LIMITS
    audience: Audience = field(default_factory=current_audience)  # for the messages that workers make


class Kind(NamedTuple):
    """What graphs are counted by. `value` is None for one that is undecided."""

    vertices: int
    edges: int
    value: int | None


class UndecidedGraph(NamedTuple):
    """A graph that hit a limit: where it stands in the input, and its proved bounds."""

    place: str
    lower: int
    upper: int


@dataclass
class Tally:
    """The outcome of some graphs, in their order."""

    graphs: int = 0
    directed: int = 0
    picked: int = 0
    invalid: int = 0
    kinds: Counter[Kind] = field(default_factory=Counter)
    undecided: list[UndecidedGraph] = field(default_factory=list)

    def __add__(self, later: Tally) -> Tally:
        return Tally(**{name: value + getattr(later, name) for name, value in vars(self).items()})


@dataclass
class Result:
    """What a worker sends back for one chunk.

    `output` holds the picked lines, and `chosen` the indices of the picked items. After a `fault`, the
    rest of the chunk was not looked at.
    """

    tally: Tally = field(default_factory=Tally)
    output: bytes = b""
    chosen: list[int] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    fault: Exception | None = None
    fingerprint: str | None = None  # of all that one part of a generator wrote, if anything
