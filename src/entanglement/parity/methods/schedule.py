"""The order in which the methods take turns. docs/method/parity-tangles.md explains it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from entanglement.base.memory_cap import memory_errors
from entanglement.graph.digraph import Ints
from entanglement.parity.arena import Arena, Regions
from entanglement.parity.methods._board import Board
from entanglement.parity.methods._pieces import Pieces
from entanglement.parity.methods.turn import Turn, TurnOver
from entanglement.solver.runtime._exceptions import prepare_thread
from entanglement.solver.runtime.budget import Budget
from entanglement.solver.steps import ENDLESS_EFFORT

METHODS = ("tangles", "elimination", "cops")

# Promotion solves nearly all real and random games in so many passes.
_PASSES_OVER_THE_WHOLE = 4
# A first turn on a piece is this many passes over it.
_PASSES = 16
_LEAST_WORK = 10_000
# Where elimination works at all, it seldom takes more passes than this. Shorter turns would only be wasted.
_PASSES_TO_ELIMINATE = 400
# The cops run in Python, and first need a strategy. They join once the others have had this much work each.
_WORK_BEFORE_COPS = 1 << 28
_FIRST_ROUND_OF_COPS = 5
_SECONDS_PER_WORK = 3e-9


class Schedule:
    """One run on one game. `poll(decided)` is called often, and may end it by raising. `regions()` works even then."""

    def __init__(self, arena: Arena, method: str, budget: Budget, poll: Callable[[int], None]) -> None:
        prepare_thread()
        self._arena, self._method, self._budget, self._poll = arena, method, budget, poll
        self._with_tangles = method in ("auto", "tangles")
        # After the first turn, `_arena` and `_board` are those of the `_rest` of the vertices.
        self._board = self._whole = Board(arena, poll)
        self._rest: Ints | None = None
        self._useful: set[str] = set()

    def run(self) -> None:
        """Raises MemoryError if the one method that was asked for runs out of memory."""
        if self._with_tangles:
            with self._credit("tangles"):
                self._pieces(_PASSES_OVER_THE_WHOLE).promote_whole()
        if self._decided == self._arena.size:
            return
        self._renumber_the_rest()
        pieces = self._pieces(_PASSES)
        while True:
            with self._credit("tangles"):
                if not pieces.advance():
                    return
            before = self._decided
            for method, effort in self._turns(pieces):
                with self._credit(method), suppress(TurnOver, *memory_errors()):
                    self._take_turn(pieces, method, effort)
            self._poll(self._decided)
            if not self._with_tangles and self._decided == before:
                raise MemoryError

    def regions(self) -> Regions:
        if self._rest is not None:
            self._whole.award(self._rest, *self._board.finish())
        return Regions(*self._whole.finish())

    def useful_methods(self) -> list[str]:
        return [method for method in METHODS if method in self._useful]

    @property
    def _decided(self) -> int:
        return self._whole.decided + (0 if self._rest is None else self._board.decided)

    def _pieces(self, passes: int) -> Pieces:
        return Pieces(self._board, self._with_tangles, passes, _LEAST_WORK, self._budget.memory)

    def _renumber_the_rest(self) -> None:
        """Many passes lie ahead. They are several times faster if neighbours lie close together in memory."""
        rest, offsets, heads = self._whole.undecided_game()
        self._arena = Arena(offsets, heads, self._arena.priority[rest], self._arena.owner[rest])
        earlier, poll = self._whole.decided, self._poll
        self._board, self._rest = Board(self._arena, lambda decided: poll(earlier + decided)), rest

    @contextmanager
    def _credit(self, method: str) -> Iterator[None]:
        before = self._decided
        try:
            yield
        finally:
            if self._decided > before:
                self._useful.add(method)

    def _turns(self, pieces: Pieces) -> list[tuple[str, int]]:
        """Who follows tangles on the current piece, and with how much work."""
        if self._method != "auto":
            return [] if self._method == "tangles" else [(self._method, ENDLESS_EFFORT)]
        head_start = _PASSES_TO_ELIMINATE * pieces.weight if pieces.round == 1 else 0
        turns = [("elimination", pieces.effort + head_start)]
        if pieces.round >= _FIRST_ROUND_OF_COPS and pieces.effort >= _WORK_BEFORE_COPS:
            turns.append(("cops", pieces.effort))
        return turns

    def _take_turn(self, pieces: Pieces, method: str, effort: int) -> None:
        vertices = pieces.undecided()
        if len(vertices):
            piece = Arena(*pieces.arcs_among(vertices), self._arena.priority[vertices], self._arena.owner[vertices])
            self._board.award(vertices, *_solver(method)(piece, self._turn(effort)))

    def _turn(self, effort: int) -> Turn:
        left = effort

        def spend(work: int) -> None:
            nonlocal left
            self._poll(self._decided)
            left -= work
            if left < 0:
                raise TurnOver

        def hold(size: int) -> None:
            if size > self._budget.memory:
                raise TurnOver

        seconds = min(effort * _SECONDS_PER_WORK, max(self._budget.time_left(), 0))
        return Turn(spend, hold, seconds, self._budget.memory, self._budget.threads)


def _solver(method: str) -> Callable[[Arena, Turn], Regions]:
    """Loaded only when its turn comes, which in most games is never."""
    if method == "cops":
        from entanglement.parity.methods.cops import solve_by_cops

        return solve_by_cops
    from entanglement.parity.methods.elimination import solve_by_elimination

    return solve_by_elimination
