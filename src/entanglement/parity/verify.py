"""Check a solution of a parity game, using none of the code that found it.

A player wins his region if the token cannot leave it while he keeps to his moves, if he is never stuck there,
and if he likes the highest priority of every cycle that is left. This also holds when some vertices are undecided.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence

import numpy as np

from entanglement.base.errors import InvalidCertificate
from entanglement.base.text import counted, show, show_all
from entanglement.graph.digraph import Digraph, Ints, Mask, ints, mask_of, numbers, places
from entanglement.parity.arena import NO_MOVE, PLAYER_NAMES, UNDECIDED, Arena, Regions


def check_regions(arena: Arena, regions: Regions, labels: Sequence[Hashable]) -> None:
    """Raise `InvalidCertificate` with the first thing that fails."""
    plays = _plays(arena, regions, labels)
    _check_closed(arena, regions, plays, labels)
    _check_cycles(arena, regions, plays, labels)


def _plays(arena: Arena, regions: Regions, labels: Sequence[Hashable]) -> Digraph:
    """The arcs that the token can take from a decided vertex: the winner's one move, or all of the loser's."""
    graph, (winner, move) = arena.digraph(), regions
    chooses = winner == arena.owner
    is_chosen = graph.heads == move[graph.tails]
    plays = graph.keep_arcs((winner != UNDECIDED)[graph.tails] & (is_chosen | ~chooses[graph.tails]))
    if (stuck := chooses & (plays.out_degrees() == 0)).any():
        v = int(stuck.argmax())
        claim = f"{PLAYER_NAMES[winner[v]]} is said to win {show(labels[v])}"
        if not len(graph.row(v)):
            raise InvalidCertificate(f"{claim}, but it is a dead end, which its owner loses")
        if move[v] == NO_MOVE:
            raise InvalidCertificate(f"{claim} and owns it, but is given no move there")
        raise InvalidCertificate(f"{claim} by moving to {show(labels[move[v]])}, but the game has no such arc")
    return plays


def _check_closed(arena: Arena, regions: Regions, plays: Digraph, labels: Sequence[Hashable]) -> None:
    winner = regions.winner
    if (leaves := winner[plays.tails] != winner[plays.heads]).any():
        v, w = plays.tails[leaves.argmax()], plays.heads[leaves.argmax()]
        how = "his own move is" if arena.owner[v] == winner[v] else f"{PLAYER_NAMES[arena.owner[v]]} can escape by"
        there = "undecided" if winner[w] == UNDECIDED else f"given to {PLAYER_NAMES[winner[w]]}"
        tail, head = show(labels[v]), show(labels[w])
        raise InvalidCertificate(
            f"{PLAYER_NAMES[winner[v]]}'s region is not closed: {how} {tail} -> {head}, and {head} is {there}"
        )


def _check_cycles(arena: Arena, regions: Regions, plays: Digraph, labels: Sequence[Hashable]) -> None:
    """An arc counts with the priority of its tail. A cycle is lost if the winner dislikes its highest arc."""
    plays = plays.arcs_within(plays.strong_components()[1])
    rank = ints(np.unique(arena.priority, return_inverse=True)[1])
    is_disliked = arena.priority % 2 != regions.winner
    is_peak = _peaks(plays.size, plays.tails, plays.heads, rank[plays.tails])
    if (loses := is_peak & is_disliked[plays.tails]).any():
        v = int(plays.tails[loses.argmax()])
        cycle = plays.isolate(rank > rank[v]).cycle_through(v).tolist()
        walk = [labels[w] for w in (*cycle, v)]
        route = show_all(walk, " -> ")
        if route.endswith("-> ..."):
            route += f" ({counted(len(cycle), 'vertex', 'vertices')})"
        loser = PLAYER_NAMES[1 - regions.winner[v]]
        raise InvalidCertificate(
            f"{PLAYER_NAMES[regions.winner[v]]}'s strategy allows the cycle {route}, "
            f"which {loser} wins: its highest priority is {arena.priority[v]}"
        )


def _peaks(size: int, tails: Ints, heads: Ints, height: Ints) -> Mask:
    """Which arcs lie on a cycle that has no higher arc.

    Each round halves the range of the heights, and splits the graph into two that share no vertex:

    - The strong components of the low arcs. They hold all cycles on which a low arc is highest.
    - All other arcs, with each of those components shrunk to a point. A high arc needs only to know that it can
      cross a component, not how. The low arcs here are no peaks, and serve as ways of the least height.

    No arc is copied, so a round takes linear time. When all heights are 0, any cycle will do.
    """
    may_peak = np.ones(len(tails), bool)
    for bit in reversed(range(int(height.max(initial=0)).bit_length())):
        half = 1 << bit
        is_low = height < half
        count, component = Digraph.from_arcs(size, tails[is_low], heads[is_low]).strong_components()
        shrunk_tails, shrunk_heads = size + component[tails], size + component[heads]
        stays = is_low & (shrunk_tails == shrunk_heads)
        may_peak &= stays | ~is_low
        height = np.where(stays, height, np.maximum(height - half, 0))
        tails, heads = np.where(stays, tails, shrunk_tails), np.where(stays, heads, shrunk_heads)
        size, tails, heads = _without_unused_vertices(size + count, tails, heads)
    component = Digraph.from_arcs(size, tails, heads).strong_components()[1]
    peaks: Mask = may_peak & (component[tails] == component[heads])
    return peaks


def _without_unused_vertices(size: int, tails: Ints, heads: Ints) -> tuple[int, Ints, Ints]:
    used = numbers(size)[mask_of(tails, size) | mask_of(heads, size)]
    place = places(used, size)
    return len(used), place[tails], place[heads]
