"""The check of a gated table: each gate cuts the thief off from the root, and the steps lead to capture or a gate."""

from collections.abc import Callable, Collection
from itertools import accumulate
from typing import NamedTuple

from entanglement.base.errors import InvalidCertificate
from entanglement.certificates import proofs
from entanglement.certificates.verify.board import Board, require
from entanglement.certificates.verify.scope import Scope, followers
from entanglement.certificates.verify.sparse_table import Teams, check_steps, thief_and_cops


def check_gated_table(board: Board, proof: proofs.GatedTable, scope: Scope) -> None:
    vertices = board.distinct(proof.vertices, "the table")
    require(vertices, "a gated table needs a root")
    next_stops = followers(board, scope, vertices, "the table")
    layers = Layers(next_stops, board.spend)
    for i, v in enumerate(vertices):
        if i not in layers.distance:
            raise InvalidCertificate(f"{board.name(v)} has no way to the root {board.name(vertices[0])}")
    answered: list[Teams] = [set() for _ in vertices]
    for number, row in enumerate(proof.gates):
        thief, gate = thief_and_cops(row, len(vertices), "gate", number)
        if not gate or thief in gate or layers.root_side(gate).holds(thief):
            raise InvalidCertificate(f"gate {number} does not cut {board.name(vertices[thief])} off from the root")
        answered[thief].add(gate)
    require(proof.chasing >= 0, f"a gate has more than {proof.bound} cops")
    check_steps(board, vertices, next_stops, proof.steps, proof.chasing, answered)


class RootSide(NamedTuple):
    """The vertices that reach the root without meeting a gate: all those nearer to it than `radius`, and `others`."""

    size: int
    radius: int
    others: set[int]
    distance: dict[int, int]

    def holds(self, v: int) -> bool:
        return self.distance[v] < self.radius or v in self.others


class Layers:
    """The vertices of a table by their distance to its root, which is vertex 0."""

    def __init__(self, next_stops: list[list[int]], spend: Callable[[int], None]) -> None:
        self._spend = spend
        self._before: list[list[int]] = [[] for _ in next_stops]
        for v, stops in enumerate(next_stops):
            for w in stops:
                self._before[w].append(v)
        self.distance = {0: 0}
        self._layers = [[0]]
        while layer := {u for v in self._layers[-1] for u in self._before[v] if u not in self.distance}:
            self.distance |= dict.fromkeys(layer, len(self._layers))
            self._layers.append(list(layer))
        self._nearer = list(accumulate(map(len, self._layers), initial=0))

    def root_side(self, gate: Collection[int]) -> RootSide:
        """The layers before the gate need no search, so on a strip the work does not grow with its length."""
        radius = min(self.distance[cop] for cop in gate)
        others: set[int] = set()
        unexplored = list(self._layers[radius - 1]) if radius else []
        while unexplored:
            before = self._before[unexplored.pop()]
            self._spend(1 + len(before))
            new = [u for u in before if self.distance[u] >= radius and u not in gate and u not in others]
            others.update(new)
            unexplored += new
        return RootSide(self._nearer[radius] + len(others), radius, others, self.distance)
