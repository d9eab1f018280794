"""Smaller digraphs that stand for a larger one. The pages in docs/method prove each rule."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from entanglement.graph import _arrays
from entanglement.graph.digraph import Digraph, Ints, ints, mask_of, numbers, places
from entanglement.solver.state import _bypass


class Reduction(NamedTuple):
    """A digraph whose vertex i is `vertices[i]` of another."""

    digraph: Digraph
    vertices: Ints

    def then(self, inner: Reduction) -> Reduction:
        return Reduction(inner.digraph, self.vertices[inner.vertices])


def whole(digraph: Digraph) -> Reduction:
    return Reduction(digraph, numbers(digraph.size))


def cyclic_components(digraph: Digraph) -> Iterator[Reduction]:
    """The strong components that hold a cycle, largest first. The entanglement is the largest of theirs."""
    count, component = digraph.strong_components()
    offsets, members = _arrays.group(component, numbers(digraph.size), count)
    inner = component[digraph.tails]
    cyclic = np.flatnonzero(mask_of(inner[inner == component[digraph.heads]], count))
    for c in cyclic[np.argsort(-np.diff(offsets)[cyclic], kind="stable")].tolist():
        vertices = members[offsets[c] : offsets[c + 1]]
        yield Reduction(digraph if count == 1 else digraph.induced(vertices), vertices)


def bypass(digraph: Digraph) -> tuple[Reduction, Ints]:
    """Bypass loop-free vertices with one successor while there are any. This keeps the entanglement.

    Also returns, for each vertex, the one of the result that it leads to.
    """
    leads_to = _bypass.bypass(digraph.offsets, digraph.tails, digraph.heads)
    survivors = ints(np.flatnonzero(leads_to == numbers(digraph.size)))
    if len(survivors) == digraph.size:
        return Reduction(digraph, survivors), survivors
    target = places(survivors, digraph.size)[leads_to]
    kept = leads_to[digraph.tails] == digraph.tails
    reduced = Digraph.from_arcs(len(survivors), target[digraph.tails[kept]], target[digraph.heads[kept]])
    return Reduction(reduced, survivors), target


def eliminate_chains(digraph: Digraph) -> Reduction:
    """Bypass vertices with one predecessor too. That may raise the entanglement: for upper bounds only."""
    part = whole(digraph)
    for _ in range(4):  # later rounds find little, and each costs a pass
        part = part.then(bypass(part.digraph)[0])
        backwards = bypass(part.digraph.reversed())[0]
        if backwards.digraph.size == part.digraph.size:
            break
        part = part.then(Reduction(backwards.digraph.reversed(), backwards.vertices))
    return part
