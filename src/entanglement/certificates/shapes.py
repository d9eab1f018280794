"""The shapes and types of proofs that were built by hand, or changed with `dataclasses.replace`.

JSON is checked as it is read. An object is copied here into the same plain form, so that the verifier never meets
a negative index, which Python would count from the end, or an integer of NumPy's, which would overflow in a shift.
"""

from collections.abc import Callable, Collection
from dataclasses import fields, replace
from itertools import chain
from typing import Any

import numpy as np

from entanglement.base.errors import InvalidCertificate, UncheckedCertificate
from entanglement.base.integers import as_integer
from entanglement.certificates import proofs


def plain_proof(proof: Any) -> Any:
    """A copy made of tuples and of whole numbers from 0 up, or `InvalidCertificate`."""
    return None if proof is None else _Copier().copy(proof, 1)


class _Copier:
    def __init__(self) -> None:
        self._copies: dict[int, Any] = {}  # an object may stand in several places, twice as many at each level

    def copy(self, proof: Any, level: int) -> Any:
        if level > proofs.MOST_LEVELS:
            raise UncheckedCertificate(proofs.TOO_DEEP)
        _expect(isinstance(proof, proofs.Proof), "a proof", proof)
        if id(proof) not in self._copies:
            values = {field.name: self._field(proof, field.name, level) for field in fields(proof)}
            self._copies[id(proof)] = replace(proof, **values)
        return self._copies[id(proof)]

    def _field(self, proof: proofs.Proof, name: str, level: int) -> Any:
        value = getattr(proof, name)
        try:
            if name == "inner":
                return self.copy(value, level + 1)
            if name == "blocks":
                return tuple(
                    proofs.Subproof(_number(start), _number(end), self.copy(inner, level + 1))
                    for start, end, inner in _rows(value, 3)
                )
            return _pairs(value) if name == "steps" and isinstance(proof, proofs.Table) else _FIELDS[name](value)
        except InvalidCertificate as error:
            raise type(error)(f'in "{name}": {error}') from None


def _expect(holds: object, what: str, value: Any) -> None:
    if not holds:
        raise InvalidCertificate(f"expected {what}, found a value of type {type(value).__name__}")


def _bound(value: Any) -> Any:
    if type(value) is not int or not 0 <= value < 2**31:
        raise InvalidCertificate(f"{value!r:.40} is not a bound")
    return value


def _number(value: Any) -> int:
    number = None if isinstance(value, bool) else as_integer(value)
    if number is None or number < 0:
        raise InvalidCertificate(f"expected a whole number from 0 up, found {value!r:.40}")
    return number


def _items(value: Any) -> tuple[Any, ...]:
    if type(value) is tuple:
        return value
    _expect(isinstance(value, Collection) and getattr(value, "ndim", 1), "a sequence", value)
    return tuple(value)


def _rows(value: Any, length: int | None = None) -> tuple[tuple[Any, ...], ...]:
    rows = tuple(map(_items, _items(value)))
    if length and (others := set(map(len, rows)) - {length}):
        raise InvalidCertificate(f"expected {length} values in each entry, found {min(others)}")
    return rows


def _numbers(value: Any, length: int | None = None) -> tuple[tuple[int, ...], ...]:
    """There may be millions, so they are looked at one by one only if some are not plain."""
    rows = _rows(value, length)
    if set(map(type, chain.from_iterable(rows))) == {int} and min(chain.from_iterable(rows)) >= 0:
        return rows
    return tuple(tuple(map(_number, row)) for row in rows)


def _pairs(value: Any) -> tuple[tuple[int, ...], ...]:
    return _numbers(value, 2)


def _molecules(value: Any) -> tuple[proofs.Molecule, ...]:
    return tuple(map(_molecule, _items(value)))


def _molecule(value: Any) -> proofs.Molecule:
    if type(value) is proofs.Molecule and type(value.dead) is tuple and type(value.edge) is bool:
        return value
    ((a, b, dead, edge),) = _rows([value], 4)
    _expect(isinstance(edge, int | np.bool_) and edge in (0, 1), "true or false", edge)
    return proofs.Molecule(a, b, _items(dead), bool(edge))


_FIELDS: dict[str, Callable[[Any], Any]] = {
    "bound": _bound,
    "molecules": _molecules,
    **dict.fromkeys(["cycle", "path", "first", "second", "there", "back", "outside", "vertices", "order"], _items),
    **dict.fromkeys(["detours", "branches", "rows", "columns"], _rows),
    **dict.fromkeys(["successors", "traps", "symmetries", "gates", "steps"], _numbers),
    **dict.fromkeys(["parts", "guards"], _pairs),
}
