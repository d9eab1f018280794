"""PGSolver's solutions: `id winner move;` for each decided vertex, with a move only where the winner owns it."""

import re
from typing import IO, Any

import numpy as np

from entanglement.base.errors import InvalidInput
from entanglement.base.integers import as_integer
from entanglement.base.text import excerpt, show
from entanglement.formats.options import ReadOptions
from entanglement.formats.readers import _pgsolver
from entanglement.formats.reading import Readable, open_source
from entanglement.formats.text.source import Source
from entanglement.formats.text.statements import Statements
from entanglement.graph.digraph import Integers, Ints, ints
from entanglement.graph.lazy import ArrayTuple
from entanglement.parity.arena import NO_MOVE, UNDECIDED, Regions
from entanglement.parity.game import ParityGame, arena_of, labels_of
from entanglement.parity.solution import ParitySolution, game_of, regions_of

_LINES_AT_ONCE = 1 << 15
_ID_AND_WINNER = re.compile(r"(\d{1,18})\s+(-?\w+)(?:\s+\d+)?\s*;", re.ASCII)


class _Ids:
    """A game's labels as the ids of a file."""

    def __init__(self, game: ParityGame) -> None:
        labels = labels_of(game)
        self._size = len(labels)
        self._ids: Integers | None = None  # None if each id is its vertex's number
        if labels != range(len(labels)):
            is_plain = isinstance(labels, range | ArrayTuple) and all(map(_is_id, (labels[0], labels[-1])))
            for label in () if is_plain else labels:
                if not _is_id(label):
                    raise InvalidInput(f"PGSolver's format has only whole numbers for vertices, not {show(label)}")
            self._ids = np.array(labels, np.int64)
        self._order: Integers | None = None

    @property
    def end(self) -> int:
        return self._size if self._ids is None else int(self._ids.max(initial=-1)) + 1

    def of(self, vertices: Integers) -> Integers:
        """What is negative stays so."""
        return vertices.astype(np.int64) if self._ids is None else np.where(vertices < 0, -1, self._ids[vertices])

    def vertices(self, ids: Integers) -> Ints:
        """Gives -1 for what is no id."""
        if self._ids is None or not self._size:
            return ints(np.where(ids < self._size, ids, -1))
        if self._order is None:
            self._order = np.argsort(self._ids, kind="stable")
        found = self._order.take(np.searchsorted(self._ids, ids, sorter=self._order), mode="clip")
        return ints(np.where(self._ids[found] == ids, found, -1))


def _is_id(label: object) -> bool:
    integer = as_integer(label)
    return integer is not None and 0 <= integer < 10**18


def write_solution(solution: ParitySolution, file: IO[bytes]) -> None:
    """The header counts as Oink's does, which also leaves PGSolver room for the highest id."""
    ids, (winner, move) = _Ids(game_of(solution)), regions_of(solution)
    file.write(b"paritysol %d;\n" % ids.end)
    for start in range(0, len(winner), _LINES_AT_ONCE):
        end = min(start + _LINES_AT_ONCE, len(winner))
        file.write(_pgsolver.solution_lines(ids.of(np.arange(start, end)), winner[start:end], ids.of(move[start:end])))


def read_solution(path: Readable, game: ParityGame, options: ReadOptions | None = None) -> Regions:
    """What the file claims, unchecked. It may be partial. A move of the loser claims nothing, and is dropped."""
    arena, ids = arena_of(game), _Ids(game)
    regions = Regions(np.full(arena.size, UNDECIDED, np.int8), np.full(arena.size, NO_MOVE, np.int32))
    with open_source(path, options or ReadOptions()) as source:
        statements = Statements(source, _pgsolver.scan_solution, ("paritysol",), _explain)
        for columns in statements:
            _enter(source, ids, columns, regions)
    if not statements.headers and (regions.winner == UNDECIDED).all():
        raise source.fault(1, "the file holds no solution")
    regions.move[regions.winner != arena.owner] = NO_MOVE
    return regions


def _enter(source: Source, ids: _Ids, columns: list[Any], regions: Regions) -> None:
    tails, lines, winners, heads = columns
    vertices, moves = ids.vertices(tails), ids.vertices(heads)
    unknown = (vertices < 0) | ((heads >= 0) & (moves < 0))
    if unknown.any():
        i = unknown.argmax()
        raise source.fault(int(lines[i]), f"the game has no vertex {tails[i] if vertices[i] < 0 else heads[i]}")
    repeated = np.ones(len(vertices), bool)
    repeated[np.unique(vertices, return_index=True)[1]] = False
    repeated |= regions.winner[vertices] != UNDECIDED
    if repeated.any():
        i = repeated.argmax()
        raise source.fault(int(lines[i]), f"vertex {tails[i]} is listed more than once")
    regions.winner[vertices], regions.move[vertices] = winners, moves


def _explain(statement: str) -> str:
    if re.match(r"parity\s", statement):
        return "this is a game, not its solution"
    if (fields := _ID_AND_WINNER.match(statement)) and fields[2].lstrip("0") not in ("", "1"):
        return f"the winner of vertex {fields[1]} must be 0 (Even) or 1 (Odd), not {excerpt(fields[2])}"
    found = excerpt(statement.partition("\n")[0])
    return f"expected 'id winner;' or 'id winner move;', found {found}"
