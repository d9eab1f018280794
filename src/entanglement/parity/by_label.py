"""Arrays over the vertex numbers, shown to users as mappings by label."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import islice
from typing import TypeVar

import numpy as np

from entanglement.base.integers import as_integer
from entanglement.graph.digraph import Integers
from entanglement.graph.labels import Label, Labels, Selection

Value = TypeVar("Value")
_MOST_SHOWN = 20


class Numbering:
    """From a label back to its number. A range of labels needs no table."""

    def __init__(self, labels: Labels) -> None:
        self.labels = labels

    def number_of(self, label: object) -> int | None:
        if isinstance(self.labels, range) and (integer := as_integer(label)) is not None:
            return self.labels.index(integer) if integer in self.labels else None
        try:
            return self._table.get(label)
        except TypeError:
            return None

    @cached_property
    def _table(self) -> dict[Label, int]:
        return {label: number for number, label in enumerate(self.labels)}


class ByLabel(Mapping[Label, Value]):
    """A read-only mapping from each vertex whose entry is not negative to what that entry means."""

    def __init__(self, numbering: Numbering, entries: Integers, meaning: Callable[[int], Value]) -> None:
        self._numbering = numbering
        self._entries = entries
        self._meaning = meaning

    def __getitem__(self, label: Label) -> Value:
        number = self._numbering.number_of(label)
        if number is None or self._entries[number] < 0:
            raise KeyError(label)
        return self._meaning(int(self._entries[number]))

    def __iter__(self) -> Iterator[Label]:
        return iter(Selection(self._numbering.labels, np.flatnonzero(self._entries >= 0)))

    def __len__(self) -> int:
        return int(np.count_nonzero(self._entries >= 0))

    def __repr__(self) -> str:
        if len(self) <= _MOST_SHOWN:
            return repr(dict(self))
        return f"{repr(dict(islice(self.items(), _MOST_SHOWN // 2)))[:-1]}, ... {len(self)} in all}}"
