"""Finds the cops' strategy on an arena, within a method's turn."""

from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from threading import Event

from entanglement.base.limits import DEFAULT_LIMITS
from entanglement.certificates.verify.board import Board
from entanglement.graph.core import from_numbers
from entanglement.parity.arena import Arena
from entanglement.parity.methods.turn import Turn, TurnOver
from entanglement.solver.questions import solve
from entanglement.strategies.cops import Reply, reply_by

_SECONDS_BETWEEN_POLLS = 0.05


def cops_for(arena: Arena, turn: Turn) -> Reply:
    """A strategy that catches the thief, with the fewest cops that half of the turn finds. More only cost time."""
    arcs = arena.digraph()
    graph = from_numbers(range(arena.size), arcs.tails, arcs.heads, directed=True)
    abandoned = Event()

    def stop_if_abandoned(lower: int, upper: int) -> None:
        if abandoned.is_set():
            raise KeyboardInterrupt

    find = partial(solve, memory_limit=turn.memory, threads=turn.threads, progress=stop_if_abandoned)
    # In this thread `solve` would take a Ctrl-C for itself, which is meant to end the whole run.
    with ThreadPoolExecutor(1) as pool:
        try:
            try:
                search = pool.submit(find, graph, turn.seconds / 2)
            except RuntimeError:  # no room for a thread
                raise TurnOver from None
            while not wait([search], _SECONDS_BETWEEN_POLLS).done:
                turn.spend(0)
        finally:
            abandoned.set()
    certificate = search.result().certificate
    assert certificate is not None and certificate.upper_proof is not None
    return reply_by(Board(graph, DEFAULT_LIMITS), certificate.upper_proof)
