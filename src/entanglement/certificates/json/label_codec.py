"""Labels of any hashable type, as JSON values."""

import math
import re
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np

from entanglement.base.errors import InvalidCertificate
from entanglement.graph.labels import Label

_DEEPEST_LABEL = 50
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,600}")


@dataclass(frozen=True)
class Opaque:
    """Stands for the vertex with this `repr`, whose type JSON cannot hold."""

    text: str

    def __repr__(self) -> str:
        return self.text


def encode_label(label: Label, depth: int = 0, *, integers_by_repr: bool = False) -> Any:
    """Release 0.1.0 wrote `integers_by_repr`, unless they were Python's or NumPy's."""
    if label is None or isinstance(label, str | int):
        return label
    if isinstance(label, np.integer | np.bool_):
        return label.item()
    if isinstance(label, Integral) and not integers_by_repr:
        return int(label)
    if isinstance(label, float | np.floating) and math.isfinite(label) and float(label) == label:
        return float(label)
    if isinstance(label, tuple | frozenset) and depth < _DEEPEST_LABEL:
        parts = [encode_label(part, depth + 1, integers_by_repr=integers_by_repr) for part in label]
        return parts if isinstance(label, tuple) else {"set": sorted(parts, key=repr)}
    return {"repr": repr(label)}


def decode_label(value: Any, depth: int = 0) -> Label:
    if value is None or isinstance(value, str | int | float):
        return value
    if depth > _DEEPEST_LABEL:
        raise InvalidCertificate(f"a label is nested more than {_DEEPEST_LABEL} deep")
    match value:
        case [*parts]:
            return tuple(decode_label(part, depth + 1) for part in parts)
        case {"set": [*parts]}:
            return frozenset(decode_label(part, depth + 1) for part in parts)
        case {"repr": str(text)}:
            return Opaque(text)
    raise InvalidCertificate(f"{value!r:.60} is not a label")


def with_plain_integers(label: Label) -> Label:
    """A decoded label in which each `repr` that spells an integer has become that integer."""
    if isinstance(label, Opaque) and _INTEGER.fullmatch(label.text):
        return int(label.text)
    if isinstance(label, tuple):
        return tuple(map(with_plain_integers, label))
    return frozenset(map(with_plain_integers, label)) if isinstance(label, frozenset) else label
