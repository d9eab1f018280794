"""The cops' side of the solver's work: a nesting proof in vertex numbers, open to being improved in parts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from entanglement.certificates import proofs
from entanglement.graph.digraph import Ints, Mask, ints, numbers
from entanglement.graph.labels import Labels, Selection
from entanglement.graph.lazy import ArrayTuple
from entanglement.solver.state.cost import FREE, Cost


class Subplan(NamedTuple):
    """A stretch of the order with a proof of its own, which `prove` puts into labels.

    `prove` takes the labels of `vertices`. `cost` takes the length of the stretch.
    """

    start: int
    end: int
    bound: int
    vertices: Ints
    prove: Callable[[Labels], proofs.InnerProof]
    cost: Callable[[int], Cost]
    is_stored: bool = False


class Plan:
    """`guard_end[i]` is the end of the stretch that a guard on `order[i]` watches, or 0 if it is no guard."""

    def __init__(self, order: Ints, guard_end: Ints, subplans: tuple[Subplan, ...] = ()) -> None:
        self.order = order
        self.guard_end = guard_end
        self.subplans = subplans

    @staticmethod
    def guarding_all(size: int) -> Plan:
        return Plan(numbers(size), np.full(size, size, np.int32))

    @staticmethod
    def of(subplan: Subplan, size: int) -> Plan:
        """The plan that leaves a whole digraph to one subplan."""
        return Plan(numbers(size), np.zeros(size, np.int32), (subplan._replace(start=0, end=size),))

    @staticmethod
    def side_by_side(parts: Sequence[tuple[Ints, Plan]]) -> Plan:
        """Join the plans of subgraphs with no arcs between them. Each comes with the vertices that it numbers."""
        order = np.concatenate([vertices for vertices, _ in parts])
        starts = accumulate((len(vertices) for vertices, _ in parts), initial=0)
        return Plan(order, np.zeros_like(order)).replacing(dict(zip(starts, (plan for _, plan in parts), strict=False)))

    @cached_property
    def guards(self) -> Ints:
        """Their places in the order."""
        return ints(np.flatnonzero(self.guard_end))

    @cached_property
    def depth(self) -> Ints:
        """For each place, the cops of the guards around it and of its subplan."""
        size = len(self.order)
        change = (self.guard_end > 0) - np.bincount(self.guard_end[self.guards], minlength=size + 1)[:size]
        depth = np.cumsum(change, dtype=np.int32)
        for subplan in self.subplans:
            depth[subplan.start : subplan.end] += subplan.bound
        return depth

    @cached_property
    def bound(self) -> int:
        return int(self.depth.max(initial=0))

    def cost(self) -> Cost:
        """That of the subplans. The guards are checked in linear time."""
        return sum((subplan.cost(subplan.end - subplan.start) for subplan in self.subplans), FREE)

    def by_rank(self) -> Ints:
        """The vertices: outer guards, inner guards, then the rest."""
        return self.order[np.argsort(np.where(self.guard_end, self.depth, len(self.order) + 1), kind="stable")]

    def guards_around(self, place: int) -> Ints:
        """Outermost first."""
        return self.guards[(self.guards <= place) & (self.guard_end[self.guards] > place)]

    def stretch(self, start: int) -> Plan:
        """The plan of a guard's stretch, with its vertices numbered by their places in it."""
        end = int(self.guard_end[start])
        subplans = [subplan for subplan in self.subplans if start <= subplan.start < end]
        place = dict(zip(self.order[start:end].tolist(), range(end - start), strict=True)) if subplans else {}
        return Plan(
            numbers(end - start),
            np.maximum(self.guard_end[start:end] - start, 0),
            tuple(_moved(subplan, -start, ints([place[v] for v in subplan.vertices.tolist()])) for subplan in subplans),
        )

    def restricted(self, kept: Mask) -> tuple[Ints, Plan]:
        """For a plan of guards: the kept vertices, and their plan, in which they are numbered by their places."""
        at = kept[self.order]
        kept_before = np.append(0, np.cumsum(at))
        return self.order[at], Plan(numbers(int(kept_before[-1])), ints(kept_before[self.guard_end[at]]))

    def on_component(self, place: Ints) -> Plan:
        """The plan for a strong component, in which vertex v is `place[v]`, or -1 if it lies outside.

        A subplan that names vertices outside is no proof here, so all of its stretch is guarded.
        """
        at = place[self.order] >= 0
        kept_before, guard_end, subplans = ints(np.append(0, np.cumsum(at))), self.guard_end.copy(), []
        for subplan in self.subplans:
            start, end, vertices = (
                int(kept_before[subplan.start]),
                int(kept_before[subplan.end]),
                place[subplan.vertices],
            )
            if len(vertices) and vertices.min() >= 0:
                subplans.append(subplan._replace(start=start, end=end, vertices=vertices))
            else:
                guard_end[subplan.start : subplan.end] = subplan.end
        return Plan(place[self.order[at]], kept_before[guard_end[at]], tuple(subplans))

    def replacing(self, stretches: dict[int, Plan]) -> Plan:
        """Put in new plans, numbered as by `stretch`, for disjoint stretches that begin at these places."""
        order, guard_end = self.order.copy(), self.guard_end.copy()
        replaced = np.zeros(len(order), bool)
        subplans = []
        for start, plan in stretches.items():
            places = slice(start, start + len(plan.order))
            order[places] = self.order[start + plan.order]
            guard_end[places] = np.where(plan.guard_end, plan.guard_end + start, 0)
            replaced[places] = True
            subplans += [_moved(subplan, start, self.order[start + subplan.vertices]) for subplan in plan.subplans]
        return Plan(
            order, guard_end, (*(subplan for subplan in self.subplans if not replaced[subplan.start]), *subplans)
        )

    def proof(self, labels: Labels) -> proofs.UpperProof:
        subplans = tuple(
            proofs.Subproof(subplan.start, subplan.end, subplan.prove(Selection(labels, subplan.vertices)))
            for subplan in sorted(self.subplans, key=lambda subplan: subplan.start)
        )
        if len(subplans) == 1 and subplans[0].end - subplans[0].start == len(self.order):
            return subplans[0].proof
        guards = np.stack([self.guards, self.guard_end[self.guards]], axis=1)
        return proofs.Nesting(self.bound, Selection(labels, self.order), ArrayTuple(guards), subplans)


def _moved(subplan: Subplan, shift: int, vertices: Ints) -> Subplan:
    return subplan._replace(start=subplan.start + shift, end=subplan.end + shift, vertices=vertices)
