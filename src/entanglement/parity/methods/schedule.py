"""The order in which the methods take turns. docs/method/parity-tangles.md explains it."""

from collections.abc import Callable

from entanglement.memory_cap import memory_errors
from entanglement.parity.arena import Arena, Regions
from entanglement.parity.methods._board import Board
from entanglement.parity.methods._pieces import Pieces
from entanglement.parity.methods.turn import Turn, TurnOver
from entanglement.solver.runtime._exceptions import prepare_thread
from entanglement.solver.runtime.budget import Budget
from entanglement.solver.tuning import ENDLESS_EFFORT

METHODS = ("tangles", "elimination", "cops")

# A first turn is this many passes over the piece. Real and random games rarely need as many.
_PASSES = 16
_LEAST_WORK = 10_000
# Where elimination works at all, it takes about this many passes. Shorter turns would only be wasted.
_PASSES_TO_ELIMINATE = 400
# The cops run in Python, and first need a strategy. They join once the others have had this much work each.
_WORK_BEFORE_COPS = 1 << 28
_FIRST_ROUND_OF_COPS = 8
_SECONDS_PER_WORK = 3e-9


class Schedule:
    """One run on one game. `poll(decided)` is called often, and may end it by raising. `regions()` works even then."""

    def __init__(self, arena: Arena, method: str, budget: Budget, poll: Callable[[int], None]) -> None:
        prepare_thread()
        self._arena, self._method, self._budget, self._poll = arena, method, budget, poll
        self._board = Board(arena, poll)
        self._useful: set[str] = set()

    def run(self) -> None:
        """Raises MemoryError if the one method that was asked for runs out of memory."""
        board, with_tangles = self._board, self._method in ("auto", "tangles")
        pieces = Pieces(board, with_tangles, _PASSES, _LEAST_WORK, self._budget.memory)
        while self._advance(pieces):
            before = board.decided
            for method, effort in self._turns(pieces):
                self._take_turn(pieces, method, effort)
            self._poll(board.decided)
            if not with_tangles and board.decided == before:
                raise MemoryError

    def regions(self) -> Regions:
        return Regions(*self._board.finish())

    def useful_methods(self) -> list[str]:
        return [method for method in METHODS if method in self._useful]

    def _advance(self, pieces: Pieces) -> bool:
        before = self._board.decided
        try:
            return pieces.advance()
        finally:
            if self._board.decided > before:
                self._useful.add("tangles")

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
        if not len(vertices):
            return
        before = self._board.decided
        try:
            piece = Arena(*pieces.arcs_among(vertices), self._arena.priority[vertices], self._arena.owner[vertices])
            regions = _solver(method)(piece, self._turn(effort))
        except TurnOver:
            return
        except memory_errors():
            return
        self._board.award(vertices, regions.winner, regions.move)
        if self._board.decided > before:
            self._useful.add(method)

    def _turn(self, effort: int) -> Turn:
        left = effort

        def spend(work: int) -> None:
            nonlocal left
            self._poll(self._board.decided)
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
