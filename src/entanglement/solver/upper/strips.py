"""Tables for digraphs that can be numbered so that every arc is short: strips, and tiny components side by side.

The exact search is cut down to traps whose cops are near the thief. On a strip, other cops wait at a gate behind
him, and the table need not name them. A win is a proof, but a failure refutes nothing.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from entanglement.certificates import proofs
from entanglement.graph.digraph import Digraph, Ints, ints, numbers, places
from entanglement.graph.labels import Labels
from entanglement.graph.lazy import LazyTuple
from entanglement.solver.state.component import Component
from entanglement.solver.state.cost import Cost
from entanglement.solver.state.plan import Subplan
from entanglement.solver.state.reduction import Reduction
from entanglement.solver.state.search import Searching, Share
from entanglement.solver.steps import ENDLESS_EFFORT, SLICE, Steps
from entanglement.solver.upper import _band_traps
from entanglement.solver.upper.offers import offer_subplan

# With more cops the search seldom ends, and gates have up to three vertices.
MOST_COPS = 6
_SECONDS_PER_STEP = 1e-6


def search_strip(component: Component, share: Share) -> Searching[None]:
    strips = yield from as_strips(component.for_cops.digraph)
    for k in range(2, MOST_COPS + 1):
        if component.incumbent.enough <= k < component.plan.bound:
            yield from offer_subplan(component, (yield from win_with_gates(strips, k, ENDLESS_EFFORT, share.memory)))


def as_strips(digraph: Digraph) -> Steps[list[Reduction]]:
    """A strong digraph, numbered breadth first towards either end, if its arcs are then short. The end is the root."""
    if 2 * digraph.out_degrees().max() > _band_traps.MOST_REACH:
        return []
    backward, strips = digraph.reversed(), []
    order = backward.breadth_first_order(ints([0]))
    for _ in range(2):
        yield
        order = backward.breadth_first_order(order[-1:])
        place = places(order, digraph.size)
        if _reach(place[digraph.tails], place[digraph.heads]) > _band_traps.MOST_REACH:
            break
        strips.append(Reduction(digraph.induced(order), order))
    return strips


def _reach(tails: Ints, heads: Ints) -> int:
    """The cops may stay two moves behind the thief."""
    return 2 * int(abs(tails - heads).max())


def win_with_gates(strips: list[Reduction], k: int, effort: int, memory: int) -> Steps[Subplan | None]:
    """Try each way to divide k cops into waiting and chasing ones."""
    for waiting in range(k // 2, 0, -1):
        for strip, order in strips:
            reach = _reach(strip.tails, strip.heads)
            if subplan := (yield from win_nearby(strip, k - waiting, reach, waiting, effort, memory)):
                return subplan._replace(vertices=order)
    return None


def win_nearby(
    digraph: Digraph, chasing: int, reach: int, gate_size: int, effort: int, memory: int
) -> Steps[Subplan | None]:
    search = _band_traps.Search(digraph, digraph.reversed(), chasing, reach, gate_size)
    while not search.advance(SLICE):
        if search.work > effort or search.memory > memory:
            return None
        yield
    if not search.cops_win:
        return None
    gates, steps = search.winning_rows()
    bound = chasing + int(np.count_nonzero(gates[:, 1:] >= 0, axis=1).max(initial=0))
    cost = _cost(digraph, chasing, reach, gates, steps)
    subplan = Subplan(
        0, digraph.size, bound, numbers(digraph.size), partial(_proof, bound, gates, steps), lambda _: cost
    )
    return subplan if cost.is_allowed else None


def _cost(digraph: Digraph, k: int, reach: int, gates: Ints, steps: Ints) -> Cost:
    """The verifier looks up the subsets of a step's cops at each move, and searches the layers around each gate."""
    lookups = (len(steps) + int(digraph.out_degrees()[steps[:, 0]].sum(dtype=np.int64))) * (1 + 2**k // 16)
    around_gates = len(gates) * (3 * reach + 1) * (1 + int(np.bincount(digraph.heads).max(initial=0)))
    entries = int(np.count_nonzero(gates >= 0) + np.count_nonzero(steps >= 0))
    size = entries * (len(str(digraph.size)) + 1) + 2 * (len(gates) + len(steps))
    return Cost(lookups + around_gates, size, (2 * lookups + 5 * len(gates)) * _SECONDS_PER_STEP)


def _proof(bound: int, gates: Ints, steps: Ints, vertices: Labels) -> proofs.SparseTable | proofs.GatedTable:
    if len(gates):
        return proofs.GatedTable(bound, vertices, _Rows(gates), _Rows(steps))
    return proofs.SparseTable(bound, vertices, _Rows(steps))


class _Rows(LazyTuple[tuple[int, ...]]):
    """The rows of an array, without the -1 that fill them up."""

    def __init__(self, rows: Ints) -> None:
        self._rows = rows

    def __len__(self) -> int:
        return len(self._rows)

    def _item(self, index: int) -> tuple[int, ...]:
        row = self._rows[index]
        return tuple(row[row >= 0].tolist())

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        lengths = np.count_nonzero(self._rows >= 0, axis=1).tolist()
        return (tuple(row[:length]) for row, length in zip(self._rows.tolist(), lengths, strict=True))
