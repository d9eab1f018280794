"""Solves a game by eliminating its vertices one by one, as Gauss would. docs/method/parity-elimination.md proves it."""

import numpy as np

from entanglement.graph.digraph import Ints, numbers
from entanglement.parity.arena import NO_MOVE, Arena, Players, Priorities, Regions
from entanglement.parity.methods._markowitz import elimination_order
from entanglement.parity.methods._profile_sets import closed_sets
from entanglement.parity.methods._progress_measure import decide
from entanglement.parity.methods.turn import Turn


def solve_by_elimination(arena: Arena, turn: Turn) -> Regions:
    """Decide all of an arena without dead ends, unless the turn is over first."""
    order = elimination_order(arena.offsets, arena.heads, turn)

    # From here on a vertex goes by its step, so the first exit of a profile is the next one to be eliminated.
    step = np.empty_like(order)
    step[order] = numbers(arena.size)
    tails, heads = np.repeat(step, np.diff(arena.offsets)), step[arena.heads]
    owner, priority = arena.owner[order], _narrowed(arena.priority)[order]

    winner, rank = decide(*closed_sets(tails, heads, priority, owner, turn), turn)
    return Regions(winner[step], _moves(arena, winner[step], rank[step]))


def _narrowed(priority: Priorities) -> Ints:
    """Priorities of the same order and parity, below twice their number."""
    return (2 * np.unique(priority, return_inverse=True)[1] + priority % 2).astype(np.int32)


def _moves(arena: Arena, winner: Players, rank: Ints) -> Ints:
    """Where he wins, Even moves to the successor of least rank, and Odd to that of greatest rank."""
    rows, ranks = arena.offsets[:-1], rank[arena.heads]
    chosen = np.where(arena.owner, np.maximum.reduceat(ranks, rows), np.minimum.reduceat(ranks, rows))
    by_rank = np.empty_like(rank)
    by_rank[rank] = numbers(arena.size)
    return np.where(winner == arena.owner, by_rank[chosen], np.int32(NO_MOVE))
