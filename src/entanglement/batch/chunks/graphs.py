"""Chunks of graphs that are already read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from entanglement.batch.job import Checker, Job, Result
from entanglement.batch.judging import judge
from entanglement.graph.core import Graph, edge_arrays


@dataclass(frozen=True)
class Graphs:
    """Graphs that are already read, each with its name."""

    named: Sequence[tuple[str, Graph]]

    def __len__(self) -> int:
        return len(self.named)

    def cut(self, count: int) -> tuple[Graphs, Graphs]:
        return Graphs(self.named[:count]), Graphs(self.named[count:])

    def identity(self) -> bytes:
        return b"".join(
            f"{graph.directed:d} {graph.vertex_count} {graph.edge_count}\n".encode()
            + np.concatenate(edge_arrays(graph)).astype("<i4").tobytes()
            for _, graph in self.named
        )

    def run(self, job: Job, check: Checker) -> Result:
        result = Result()
        for index, (name, graph) in enumerate(self.named):
            check()
            tally = judge(graph, job, name, check)
            result.tally += tally
            result.chosen += [index] * tally.picked
        result.output = "".join(f"{self.named[index][0]}\n" for index in result.chosen).encode()
        return result
