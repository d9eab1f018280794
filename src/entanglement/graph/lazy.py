"""Tuples whose items stay in arrays until they are read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, Generic, TypeVar, overload

import numpy as np

T = TypeVar("T")


class LazyTuple(Sequence[T], Generic[T]):
    """An immutable sequence that makes its items on demand, and compares like the tuple of them."""

    def _item(self, index: int) -> T:
        raise NotImplementedError

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[T, ...]: ...
    def __getitem__(self, index: int | slice) -> T | tuple[T, ...]:
        chosen = range(len(self))[index]
        return self._item(chosen) if isinstance(chosen, int) else tuple(map(self._item, chosen))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple | LazyTuple) and tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __repr__(self) -> str:
        return repr(self[:]) if len(self) <= 20 else f"({str(self[:10])[1:-1]}, ... {len(self)} in all)"


class ArrayTuple(LazyTuple[Any]):
    """The entries of an array as Python numbers, or its rows as tuples of them."""

    def __init__(self, array: np.ndarray[Any, Any]) -> None:
        self._array = array

    def __len__(self) -> int:
        return len(self._array)

    def _item(self, index: int) -> Any:
        item = self._array[index].tolist()
        return item if self._array.ndim == 1 else tuple(item)

    def __iter__(self) -> Iterator[Any]:
        items: list[Any] = self._array.tolist()
        return iter(items) if self._array.ndim == 1 else map(tuple, items)

    def tolist(self) -> Any:
        return self._array.tolist()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray[Any, Any]:
        return np.array(self._array, dtype)
