"""One strong component, its reduced forms, and the bounds that searches offer for it."""

from __future__ import annotations

from functools import cached_property
from math import inf

import numpy as np

from entanglement.graph.digraph import Digraph
from entanglement.graph.labels import Labels, Selection
from entanglement.solver.state import reduction
from entanglement.solver.state.blocks import Blocks, blocks_of
from entanglement.solver.state.incumbent import Incumbent
from entanglement.solver.state.minors import MinorModel, bypassed
from entanglement.solver.state.plan import Plan
from entanglement.solver.state.search import Outcome, Refuted


class Component:
    """One strong component: a stretch of the first plan, with its vertices numbered by their places."""

    def __init__(self, incumbent: Incumbent, digraph: Digraph, labels: Labels, first: Plan, start: int) -> None:
        self.incumbent = incumbent
        self.start = start
        self.plan = first.stretch(start)
        self._host = digraph
        self.vertices = first.order[start : start + len(self.plan.order)]
        self.labels = Selection(labels, self.vertices)
        # The best plan of guards alone, on `for_cops`; tables are cut into copies of it.
        self.guards: Plan | None = None
        # The core of a certificate that the run started from, on `reduced`.
        self.stored_core: MinorModel | None = None
        # How many seconds the searches may go on without a gain.
        self.patience = inf

    @property
    def settled(self) -> bool:
        return self.plan.bound <= self.incumbent.enough

    @cached_property
    def digraph(self) -> Digraph:
        return self._host.induced(self.vertices)

    @cached_property
    def reduced(self) -> MinorModel:
        """A digraph with the same entanglement."""
        return bypassed(self.digraph)

    @cached_property
    def for_cops(self) -> reduction.Reduction:
        """A digraph whose plans carry over to the component."""
        part = reduction.Reduction(self.reduced.digraph, self.reduced.roots)
        return part.then(reduction.eliminate_chains(part.digraph))

    @cached_property
    def blocks(self) -> Blocks:
        """Those of `for_cops`."""
        return blocks_of(self.for_cops.digraph)

    @cached_property
    def widest_layer(self) -> int:
        """The most vertices that are equally far from the first."""
        return int(np.bincount(self.digraph.distances_from(0)).max())

    def record(self, outcome: Outcome) -> None:
        with self.incumbent.lock:
            if isinstance(outcome, Refuted):
                self.incumbent.record(outcome)
            elif outcome and outcome.plan.bound < self.plan.bound:
                self.plan = outcome.plan
