"""PGSolver's parity games: `id priority owner successors "name";` for each vertex."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from entanglement.base.text import counted, excerpt
from entanglement.formats.listing import Listing
from entanglement.formats.readers import _pgsolver
from entanglement.formats.text.source import Source
from entanglement.formats.text.statements import Header, Statements
from entanglement.graph.core import LARGEST_COUNT
from entanglement.graph.digraph import Integers, Ints, ints, numbers
from entanglement.graph.lazy import ArrayTuple, LazyTuple
from entanglement.parity.arena import Arena

_FIRST_FIELDS = re.compile(r"(\d{1,18})\s+(-?\d+)\s+(-?\d+)[\s;\"]", re.ASCII)


class Contents(NamedTuple):
    """Vertices are numbered in the order of their ids."""

    arena: Arena
    ids: range | ArrayTuple
    names: LazyTuple[str] | None
    start: Header | None


def read(source: Source) -> Iterator[Listing]:
    arena, ids, _, _ = read_contents(source, strict=False)
    tails = np.repeat(numbers(arena.size), np.diff(arena.offsets))
    yield Listing(ids, np.stack([tails, arena.heads], axis=1), directed=True)


def read_contents(source: Source, strict: bool) -> Contents:
    """Unless `strict`, only the arcs matter: priorities and owners are not checked, and mean nothing."""
    scan = partial(_pgsolver.scan_game, strict=strict)
    statements = Statements(source, scan, ("parity", "start", "init"), partial(_explain, strict=strict))
    ids, lines, priority, owner, degrees, heads, lengths, text = _columns(source, statements)
    names = _Names(text, _offsets(lengths, np.int64)) if len(text) else None
    offsets = _offsets(degrees, np.int32)
    if not (ids[1:] > ids[:-1]).all():
        order = _last_definitions(source, ids, lines, strict)
        ids, lines, priority, owner, degrees = (column[order] for column in (ids, lines, priority, owner, degrees))
        starts, offsets = offsets[order], _offsets(degrees, np.int32)
        heads = heads[np.repeat(starts - offsets[:-1], degrees) + numbers(int(offsets[-1]))]
        if names is not None:
            names.reorder(order)
    labels = _as_labels(ids)
    _compare_with_header(source, statements.headers.get("parity"), labels, strict)
    successors = _numbers_of_ids(labels, heads)
    if successors.min(initial=0) < 0:
        arcs = np.flatnonzero(successors < 0)
        tails = np.searchsorted(offsets, arcs, side="right") - 1
        first = lines[tails].argmin()
        cause = f"vertex {ids[tails[first]]} has the successor {heads[arcs[first]]}, which no statement defines"
        raise source.fault(int(lines[tails[first]]), cause)
    start = statements.headers.get("start") or statements.headers.get("init")
    return Contents(Arena(offsets, successors, priority, owner), labels, names, start)


def _numbers_of_ids(known: range | ArrayTuple, ids: Integers) -> Ints:
    """The place of each id among the increasing `known` ones, or -1. The result may be `ids` itself."""
    if not len(known):
        return np.full(len(ids), -1, np.int32)
    if isinstance(known, range):
        if len(ids) and known.start <= int(ids.min()) and int(ids.max()) < known.stop:
            return ints(ids - known.start if known.start else ids)
        places = ids.astype(np.int64) - known.start
        return ints(np.where((places >= 0) & (places < len(known)), places, -1))
    values = np.asarray(known)
    if values[-1] < 8 * len(values):  # a table is far quicker than a search
        table = np.full(values[-1] + 2, -1, np.int32)
        table[values] = numbers(len(values))
        return table.take(ids, mode="clip")
    places = np.searchsorted(values, ids)
    return ints(np.where(values.take(places, mode="clip") == ids, places, -1))


class _Column:
    """An array that grows in place, and has 64 bits an entry only once it needs them."""

    def __init__(self, kind: type[np.integer[Any]]) -> None:
        self._kind = kind
        self._bytes = bytearray()

    def extend(self, values: Integers) -> None:
        if values.itemsize > np.dtype(self._kind).itemsize and values.max(initial=0) >= 2**31:
            self._bytes, self._kind = bytearray(self.array().astype(np.int64).data), np.int64
        self._bytes += values.astype(self._kind, copy=False).data

    def array(self) -> np.ndarray[Any, Any]:
        return np.frombuffer(self._bytes, self._kind)


def _columns(source: Source, statements: Statements) -> list[np.ndarray[Any, Any]]:
    kinds = np.int32, np.int32, np.int64, np.int8, np.int32, np.int32, np.int32, np.uint8
    columns = [_Column(kind) for kind in kinds]
    vertices = arcs = 0
    for *parts, listed in statements:
        vertices, arcs, line = vertices + len(parts[0]), arcs + listed, int(parts[1][-1])
        source.require_within("vertices", vertices, line)
        source.require_within("edges", arcs, line)
        if max(vertices, arcs) > LARGEST_COUNT:
            raise source.fault(line, f"a game can have at most {LARGEST_COUNT:,} vertices and as many arcs")
        for column, part in zip(columns, parts, strict=True):
            column.extend(part)
    return [column.array() for column in columns]


def _offsets(sizes: Integers, kind: type[np.integer[Any]]) -> np.ndarray[Any, Any]:
    offsets = np.zeros(len(sizes) + 1, kind)
    np.cumsum(sizes, dtype=kind, out=offsets[1:])
    return offsets


def _as_labels(ids: Integers) -> range | ArrayTuple:
    first = int(ids[0]) if len(ids) else 0
    has_gaps = len(ids) and int(ids[-1]) - first + 1 != len(ids)
    return ArrayTuple(ids.astype(np.int64)) if has_gaps else range(first, first + len(ids))


def _last_definitions(source: Source, ids: Integers, lines: Integers, strict: bool) -> Integers:
    """The statements that count, in the order of their ids."""
    order = np.argsort(ids, kind="stable")
    repeats = np.flatnonzero(np.diff(ids[order]) == 0)
    if len(repeats):
        first = repeats[order[repeats + 1].argmin()]
        earlier, later = order[first], order[first + 1]
        if strict:
            raise source.fault(int(lines[later]), f"vertex {ids[later]} is already defined, on line {lines[earlier]}")
        source.remark(f"vertex {ids[later]} is defined more than once; the last one counts, though other tools differ")
    return np.delete(order, repeats)


class _Names(LazyTuple[str]):
    """The name in statement i is `text[offsets[i]:offsets[i + 1]]`."""

    def __init__(self, text: Integers, offsets: Integers) -> None:
        self._text = text
        self._starts, self._ends = offsets[:-1], offsets[1:]

    def reorder(self, order: Integers) -> None:
        self._starts, self._ends = self._starts[order], self._ends[order]

    def __len__(self) -> int:
        return len(self._starts)

    def _item(self, index: int) -> str:
        name = self._text[self._starts[index] : self._ends[index]].tobytes().replace(b'\\"', b'"')
        try:
            return name.decode()
        except UnicodeDecodeError:
            return name.decode("cp1252", "replace")


def _explain(statement: str, strict: bool) -> str:
    if statement.startswith("paritysol"):
        return "this is a game's solution, not the game"
    if strict and (fields := _FIRST_FIELDS.match(statement)):
        vertex, priority, owner = fields.groups()
        if priority.startswith("-"):
            advice = "add the same even number to all priorities, which changes no winner"
            return f"vertex {vertex} has the negative priority {excerpt(priority)}; {advice}"
        if len(priority) > 18:
            return f"the priority of vertex {vertex} has more than 18 digits"
        if owner.lstrip("0") not in ("", "1"):
            return f"the owner of vertex {vertex} must be 0 (Even) or 1 (Odd), not {excerpt(owner)}"
    found = excerpt(statement.partition("\n")[0])
    return f"expected 'id priority owner successors;', found {found}"


def _compare_with_header(source: Source, header: Header | None, ids: range | ArrayTuple, strict: bool) -> None:
    """PGSolver's header gives the highest id, and Oink's the number of vertices. Gaps cannot change a winner."""
    vertices = counted(len(ids), "vertex", "vertices")
    if not strict and not isinstance(ids, range):
        source.remark(f"the ids have gaps; only the {vertices} with a statement were read")
    elif header and header.number not in (len(ids), *ids[-1:], *(last + 1 for last in ids[-1:] if strict)):
        source.remark(f"the header says 'parity {header.number}', but the file defines {vertices}")
