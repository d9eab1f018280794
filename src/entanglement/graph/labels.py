"""Vertex labels, and their one-time translation into the numbers 0..n-1."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from entanglement.base.errors import InvalidInput
from entanglement.graph.digraph import Integers, ints
from entanglement.graph.lazy import ArrayTuple, LazyTuple

Label: TypeAlias = Hashable
Labels: TypeAlias = Sequence[Label]
_ROWS_AT_ONCE = 1 << 15


class Selection(LazyTuple[Label]):
    """The labels of some vertices. A proof about a million vertices costs no Python object until read."""

    def __init__(self, labels: Labels, chosen: Integers | Sequence[int]) -> None:
        self._labels = labels
        self._chosen = ints(chosen)

    def __len__(self) -> int:
        return len(self._chosen)

    def _item(self, index: int) -> Label:
        return self._labels[int(self._chosen[index])]

    def __iter__(self) -> Iterator[Label]:
        labels = self._labels
        if isinstance(labels, LazyTuple) and 8 * len(self) > len(labels):
            labels = tuple(labels)
        return map(labels.__getitem__, self._chosen.tolist())


def number_integers(pairs: Integers) -> tuple[Labels, Integers]:
    """Number the integers that occur, in increasing order. Gaps add no vertices."""
    if not pairs.size:
        return range(0), pairs
    least, greatest = int(pairs.min()), int(pairs.max())
    if greatest - least >= 4 * pairs.size or greatest >= 2**63:
        names, numbered = np.unique(pairs, return_inverse=True)
        return ArrayTuple(names), numbered.reshape(pairs.shape)
    if least:
        pairs = np.subtract(pairs, least, dtype=np.int64, casting="unsafe")
    occurs = np.zeros(greatest - least + 1, bool)
    for start in range(0, len(pairs), _ROWS_AT_ONCE):  # NumPy widens indices, which is cheap within the cache
        occurs[pairs[start : start + _ROWS_AT_ONCE].ravel().astype(np.intp)] = True
    if occurs.all():
        return range(least, greatest + 1), pairs
    return ArrayTuple(np.flatnonzero(occurs) + least), (np.cumsum(occurs, dtype=np.int32) - 1)[pairs]


def number_labels(pairs: Iterable[Any], known: Iterable[Label] = ()) -> tuple[Labels, Integers]:
    """Number the `known` labels, then the others in order of appearance."""
    number: dict[Label, int] = {}
    ends = []
    try:
        for label in known:
            number.setdefault(label, len(number))
    except TypeError as error:
        raise InvalidInput(f"vertices must be an iterable of hashable labels: {error}") from None
    for pair in pairs:
        try:
            # A record such as {"source": 1, "target": 2} would unpack into its keys.
            if type(pair) not in (tuple, list) and isinstance(pair, str | bytes | Mapping):
                raise TypeError
            tail, head = pair
            ends.append(number.setdefault(tail, len(number)))
            ends.append(number.setdefault(head, len(number)))
        except (TypeError, ValueError):
            is_record = isinstance(pair, Mapping) or (isinstance(pair, tuple) and len(pair) > 2)
            advice = "; pass the graph itself, or the two ends of each record as a tuple" if is_record else ""
            raise InvalidInput(f"an edge must be a pair of hashable labels, not {pair!r:.80}{advice}") from None
    labels, numbered = tuple(number), ints(ends).reshape(-1, 2)
    _refuse_missing_values(labels, numbered, from_columns=isinstance(pairs, zip))
    return labels, numbered


def _refuse_missing_values(labels: Labels, pairs: Integers, from_columns: bool) -> None:
    """All gaps in a table would become one vertex, or each a vertex of its own. None is a gap only in a column."""
    if {int, str, tuple}.issuperset(map(type, labels)):
        return
    for vertex, label in enumerate(labels):
        # NaN and NaT differ from themselves. pandas' NA cannot even be compared.
        if type(label).__name__ == "NAType" or label != label or (label is None and from_columns):
            rows = np.flatnonzero((pairs == vertex).any(axis=1))
            place = f"the edge at index {rows[0]}" if len(rows) else "the list of vertices"
            raise InvalidInput(
                f"{place} has the missing value {label!r}, which is no vertex; leave such rows out, "
                'as with table.dropna(subset=["source", "target"]), and pass lone vertices as vertices='
            )
