"""The JSON form of each proof. Decoding checks shapes and types; the verifier checks the argument."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from itertools import chain
from typing import Any, NamedTuple

from entanglement.base.errors import InvalidCertificate
from entanglement.certificates import proofs
from entanglement.certificates.json.label_codec import decode_label, encode_label
from entanglement.graph.lazy import ArrayTuple


class Codec(NamedTuple):
    encode: Callable[[Any], Any]
    decode: Callable[[Any], Any]


def _expect(holds: object, what: str, value: Any) -> None:
    if not holds:
        found = "a list" if isinstance(value, list) else "an object" if isinstance(value, dict) else f"{value!r:.40}"
        raise InvalidCertificate(f"expected {what}, found {found}")


def _decode_number(value: Any) -> Any:
    _expect(type(value) is int and 0 <= value < 2**31, "a whole number from 0 to 2^31 - 1", value)
    return value


def _decode_flag(value: Any) -> Any:
    _expect(type(value) is bool, "true or false", value)
    return value


def _decode_mask(value: Any) -> int:
    _expect(isinstance(value, str) and _HEXADECIMAL.fullmatch(value), "a hexadecimal string", value)
    return int(value, 16)


def _list_of(item: Codec) -> Codec:
    def decode(value: Any) -> tuple[Any, ...]:
        _expect(isinstance(value, list), "a list", value)
        return tuple(map(item.decode, value))

    return Codec(lambda items: list(map(item.encode, items)), decode)


def _decode_rows(value: Any) -> Any:
    """Lists of numbers, of which there may be millions: they are looked at one by one only to name a fault."""
    if isinstance(value, list) and set(map(type, value)) <= {list}:
        numbers = list(chain.from_iterable(value))
        if set(map(type, numbers)) == {int} and min(numbers) >= 0 and max(numbers) < 2**31:
            return tuple(map(tuple, value))
    return _list_of(_list_of(_NUMBER)).decode(value)


def _encode_rows(rows: Any) -> Any:
    if isinstance(rows, ArrayTuple):  # the solver's own, which hold only integers
        return rows.tolist()
    rows = list(map(tuple, rows))
    return rows if set(map(type, chain.from_iterable(rows))) <= {int} else [list(map(int, row)) for row in rows]


def _decode_pairs(value: Any) -> Any:
    rows = _decode_rows(value)
    return rows if set(map(len, rows)) <= {2} else _list_of(_pair_of(_NUMBER, _NUMBER)).decode(value)


def _encode_labels(labels: Any) -> Any:
    labels = tuple(labels)
    return labels if set(map(type, labels)) <= {int, str} else list(map(encode_label, labels))


def _decode_labels(value: Any) -> Any:
    _expect(isinstance(value, list), "a list", value)
    return tuple(value if set(map(type, value)) <= {int, str} else map(decode_label, value))


def _pair_of(first: Codec, second: Codec) -> Codec:
    def decode(value: Any) -> tuple[Any, Any]:
        _expect(isinstance(value, list) and len(value) == 2, "a pair", value)
        return first.decode(value[0]), second.decode(value[1])

    return Codec(lambda pair: [first.encode(pair[0]), second.encode(pair[1])], decode)


def decode_key(value: Any, key: str, codec: Codec) -> Any:
    _expect(isinstance(value, Mapping), "an object", value)
    if key not in value:
        raise InvalidCertificate(f'the key "{key}" is missing')
    try:
        return codec.decode(value[key])
    except InvalidCertificate as error:
        raise type(error)(f'in "{key}": {error}') from None


def _record(make: Callable[..., Any], **fields: Codec) -> Codec:
    return Codec(
        lambda record: {key: codec.encode(getattr(record, key)) for key, codec in fields.items()},
        lambda value: make(**{key: decode_key(value, key, codec) for key, codec in fields.items()}),
    )


def _one_of(*kinds: tuple[Any, dict[str, Codec]]) -> Codec:
    records = {proof_type.kind: _record(proof_type, **fields) for proof_type, fields in kinds}

    def encode(proof: proofs.Proof) -> Any:
        return {"kind": proof.kind, "bound": proof.bound, **records[proof.kind].encode(proof)}

    def decode(value: Any) -> Any:
        kind = decode_key(value, "kind", ANYTHING)
        _expect(isinstance(kind, str) and kind in records, f"one of the kinds {', '.join(records)}", kind)
        proof, claimed = records[kind].decode(value), decode_key(value, "bound", _NUMBER)
        if claimed != proof.bound:
            raise InvalidCertificate(f'a proof of kind "{kind}" gives the bound {proof.bound}, not {claimed}')
        return proof

    return Codec(encode, decode)


def _optional(codec: Codec) -> Codec:
    return Codec(
        lambda proof: None if proof is None else codec.encode(proof),
        lambda value: None if value is None else codec.decode(value),
    )


_HEXADECIMAL = re.compile(r"[0-9a-f]+")
ANYTHING = Codec(lambda value: value, lambda value: value)
_NUMBER = Codec(int, _decode_number)
_MASK = Codec("{:x}".format, _decode_mask)
_LABEL = Codec(encode_label, decode_label)
_LABELS = Codec(_encode_labels, _decode_labels)
_ROWS = Codec(_encode_rows, _decode_rows)
_PAIRS = Codec(_encode_rows, _decode_pairs)

_MOLECULE = _record(proofs.Molecule, a=_LABEL, b=_LABEL, dead=_LABELS, edge=Codec(bool, _decode_flag))
_MOLECULES = proofs.Molecules, {"molecules": _list_of(_MOLECULE)}
_TABLE = proofs.Table, {"bound": _NUMBER, "vertices": _LABELS, "steps": _list_of(_pair_of(_NUMBER, _MASK))}
_SPARSE_TABLE = proofs.SparseTable, {"bound": _NUMBER, "vertices": _LABELS, "steps": _ROWS}
_GATED_TABLE = proofs.GatedTable, {"bound": _NUMBER, "vertices": _LABELS, "gates": _ROWS, "steps": _ROWS}
# Upper proofs hold each other, so this codec is looked up when it is used.
_INNER = Codec(lambda proof: _ANY_UPPER.encode(proof), lambda value: _ANY_UPPER.decode(value))
_BLOCK_TREE = proofs.BlockTree, {"bound": _NUMBER, "vertices": _LABELS, "parts": _PAIRS, "inner": _INNER}
_IN_STRETCH = _MOLECULES, _TABLE, _SPARSE_TABLE, _GATED_TABLE, _BLOCK_TREE
_BLOCKS = _list_of(_record(proofs.Subproof, start=_NUMBER, end=_NUMBER, proof=_one_of(*_IN_STRETCH)))
_NESTING = proofs.Nesting, {"bound": _NUMBER, "order": _LABELS, "guards": _PAIRS, "blocks": _BLOCKS}
_ANY_UPPER: Codec = _one_of(*_IN_STRETCH, _NESTING)
_CORE_FIELDS = {
    "bound": _NUMBER,
    "branches": _list_of(_LABELS),
    "successors": _ROWS,
    "symmetries": _ROWS,
    "traps": _list_of(_list_of(_MASK)),
}

UPPER = _optional(_ANY_UPPER)
LOWER = _optional(
    _one_of(
        (proofs.Cycle, {"cycle": _LABELS}),
        (proofs.NoStar, {"path": _LABELS}),
        (proofs.TwoCycles, {"first": _LABELS, "second": _LABELS, "there": _LABELS, "back": _LABELS}),
        (proofs.Detours, {"cycle": _LABELS, "detours": _list_of(_LABELS)}),
        (proofs.LongCycle, {"cycle": _LABELS}),
        (proofs.ThreeCollapses, {"cycle": _LABELS, "outside": _LABELS}),
        (proofs.AdjacentCollapses, {"cycle": _LABELS, "outside": _LABELS}),
        (proofs.Crosses, {"bound": _NUMBER, "rows": _list_of(_LABELS), "columns": _list_of(_LABELS)}),
        (proofs.Core, _CORE_FIELDS),
        (proofs.ButterflyCore, _CORE_FIELDS),
    )
)
