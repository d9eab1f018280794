"""Berwanger and Grädel's algorithm for parity games of small entanglement, to be read beside docs/method/parity.md.

The token is the thief, and the vertices with a cop are the exits. He is always caught, so no position of the chase
comes twice, and Even's options in each follow from those in later ones. `elimination.py` is the fast form.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from entanglement.parity.arena import EVEN, NO_MOVE, ODD, Arena, Regions
from entanglement.parity.methods.cop_search import cops_for
from entanglement.parity.methods.profiles import Options, after, closed, even_chooses, odd_chooses
from entanglement.parity.methods.turn import Turn
from entanglement.strategies.cops import Reply, Team

# The thief's vertex and those of the cops, who are to move.
Position: TypeAlias = tuple[int, Team]
NO_COPS: Team = frozenset()

# Rough costs in Python: the work of one step, and the bytes of a position or profile and of each cop or exit in it.
WORK_OF_STEP = 500
BYTES_OF_RECORD, BYTES_OF_ENTRY = 300, 50


def solve_by_cops(arena: Arena, turn: Turn) -> Regions:
    """Decide all of an arena without dead ends, unless the turn is over first."""
    turn.hold(BYTES_OF_RECORD * arena.size + BYTES_OF_ENTRY * len(arena.heads))
    turn.spend(WORK_OF_STEP * len(arena.heads))
    chase = Chase(arena, cops_for(arena, turn), turn)
    winner = chase.winners(range(arena.size))
    move = [winning_move(chase, v, winner) if winner[v] == chase.owner[v] else NO_MOVE for v in range(arena.size)]
    return Regions(np.array(winner, np.int8), np.array(move, np.int32))


def winning_move(chase: Chase, v: int, winner: list[int]) -> int:
    """Take moves away from v, whose owner wins it, until one is left. No vertex changes its winner on the way."""
    moves = [w for w in chase.successors[v] if winner[w] == winner[v]]
    while len(moves) > 1:
        first, second = moves[: len(moves) // 2], moves[len(moves) // 2 :]
        chase.successors[v] = first
        # A winner needs only one move at each vertex, so if one half fails him, the other does not.
        moves = first if chase.winners([v]) == [winner[v]] else second
    chase.successors[v] = moves
    return moves[0]


class Chase:
    """The parity game with the cops looking on. They still catch the thief when `successors` has lost some arcs."""

    def __init__(self, arena: Arena, reply: Reply, turn: Turn) -> None:
        heads = arena.heads.tolist()
        self.successors: list[list[int]] = [heads[start:end] for start, end in pairwise(arena.offsets.tolist())]
        self.priority: list[int] = arena.priority.tolist()
        self.owner: list[int] = arena.owner.tolist()
        self._reply = reply
        self._turn = turn
        self._bytes_of_game = BYTES_OF_RECORD * arena.size + BYTES_OF_ENTRY * len(heads)

    def winners(self, starts: Iterable[int]) -> list[int]:
        """With no cop there is no exit, so Even has either the empty profile or none."""
        openings = [(v, NO_COPS) for v in starts]
        options = self._options_from(openings)
        return [EVEN if options[position] else ODD for position in openings]

    def _options_from(self, openings: list[Position]) -> dict[Position, Options]:
        """Even's options in all positions that can arise. Each waits on the stack until the later ones are known."""
        known: dict[Position, Options] = {}
        waiting, held = list(openings), self._bytes_of_game
        while waiting:
            v, cops = position = waiting.pop()
            if position in known:
                continue
            self._count(1 + len(self.successors[v]))
            exits = self._reply(v, cops)
            if later := [(w, exits) for w in self.successors[v] if w not in exits and (w, exits) not in known]:
                waiting += [position, *later]
            else:
                known[position] = self._options_at(v, exits, known)
                held += (1 + len(known[position])) * (BYTES_OF_RECORD + BYTES_OF_ENTRY * len(exits))
            self._turn.hold(held + BYTES_OF_RECORD * len(waiting))
        return known

    def _options_at(self, v: int, exits: Team, known: dict[Position, Options]) -> Options:
        """`exits` is where the cops stand after their reply."""
        priority = self.priority[v]
        branches: list[Options] = [
            [{w: priority}] if w in exits else after(priority, known[w, exits]) for w in self.successors[v]
        ]
        choose = even_chooses if self.owner[v] == EVEN else odd_chooses
        options = choose(branches, self._count)
        # A cop who has just landed on v made it an exit for the later positions only.
        return closed(v, options, self._count) if v in exits else options

    def _count(self, steps: int) -> None:
        self._turn.spend(WORK_OF_STEP * steps)
