"""Solves a parity game within the user's limits."""

from collections.abc import Callable
from time import monotonic

from entanglement.base.errors import InvalidInput
from entanglement.base.memory_cap import memory_errors
from entanglement.parity.game import ParityGame, arena_of
from entanglement.parity.methods.schedule import METHODS, Schedule
from entanglement.parity.solution import ParitySolution, solution_of
from entanglement.solver.runtime.budget import DEFAULT_TIME_LIMIT, Budget
from entanglement.solver.runtime.interrupts import is_second_press

_SECONDS_BETWEEN_REPORTS = 0.1


def solve_parity(
    game: ParityGame,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    method: str = "auto",
    *,
    memory_limit: int | None = None,
    threads: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> ParitySolution:
    """Find who wins a parity game from each vertex, and both players' winning strategies.

    Player 0, Even, wins a play if the highest priority that it sees infinitely often is even. A player
    who has no move loses.

    Parameters
    ----------
    game : ParityGame
        Make one from a digraph, or get one from `read_parity`.
    time_limit : float or None, default 60
        Seconds for solving, or None for no limit.
    method : {"auto", "tangles", "elimination", "cops"}, default "auto"
        With ``"auto"`` the others take turns. ``"tangles"`` suits most games. ``"elimination"`` and
        ``"cops"`` suit games of small entanglement; the second is the slow one, with a polynomial bound.
    memory_limit : int, optional
        Bytes for a method's tables, beside some arrays as large as the game. The default is as for `solve`.
    threads : int, optional
        How many threads search for the cops' strategy. The other methods use one.
    progress : callable, optional
        Called as ``progress(decided, total)`` with numbers of vertices, several times a second during a
        long run.

    Returns
    -------
    ParitySolution
        Each vertex's ``winner``, and the ``strategy`` that wins. If a limit came first, ``stopped`` names
        it, and both cover the vertices decided until then.

    Raises
    ------
    InvalidInput
        If ``game`` is not a `ParityGame`, or another argument is out of range.
    MemoryError
        If the system refuses the memory to begin. Later, the run ends as at its memory limit.

    See Also
    --------
    verify_parity : Check a solution.

    Notes
    -----
    Ctrl-C acts as a limit does, and ``stopped`` is then ``"interrupt"``. A second press within two
    seconds raises ``KeyboardInterrupt``, which leaves a loop of calls.

    Examples
    --------
    >>> import entanglement as ent
    >>> arcs = [("a", "b"), ("b", "a"), ("b", "b")]
    >>> game = ent.ParityGame(arcs, priority={"a": 2, "b": 1}, owner={"a": 0, "b": 1})
    >>> solution = ent.solve_parity(game)
    >>> solution.winner, solution.strategy
    ({'a': 1, 'b': 1}, {'b': 'b'})
    """
    arena = arena_of(game)
    if not isinstance(method, str) or method not in ("auto", *METHODS):
        raise InvalidInput(f"method must be one of auto, {', '.join(METHODS)}, not {method!r}")
    if progress is not None and not callable(progress):
        raise InvalidInput(f"progress must be a function of the decided and all vertices, not {progress!r}")
    budget = Budget.starting_now(time_limit, memory_limit=memory_limit, threads=threads, progress=progress)
    schedule = Schedule(arena, method, budget, _Watch(budget, arena.size).poll)
    stopped = _run(schedule)
    return solution_of(game, schedule.regions(), "+".join(schedule.useful_methods()) or method, stopped)


class _Stopped(Exception):
    """Its argument is the reason."""


class _Watch:
    """Keeps the time limit, and reports progress."""

    def __init__(self, budget: Budget, total: int) -> None:
        self._budget, self._total = budget, total
        self._next_report = budget.started + _SECONDS_BETWEEN_REPORTS

    def poll(self, decided: int) -> None:
        now = monotonic()
        if now >= self._budget.deadline and decided < self._total:
            raise _Stopped("time limit")
        if self._budget.progress and now >= self._next_report:
            self._next_report = now + _SECONDS_BETWEEN_REPORTS
            try:
                self._budget.progress(decided, self._total)
            except KeyboardInterrupt:  # a program's way to stop one run, which it may use in a fast loop
                raise _Stopped("interrupt") from None


def _run(schedule: Schedule) -> str | None:
    """Why the run ended early, if it did."""
    try:
        schedule.run()
    except _Stopped as stopped:
        return str(stopped)
    except KeyboardInterrupt:
        if is_second_press():
            raise
        return "interrupt"
    except memory_errors():
        return "memory limit"
    return None
