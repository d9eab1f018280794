"""Rows and columns as the searches hold them: the bound that they give, and its proof."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

import numpy as np

from entanglement.certificates import proofs
from entanglement.graph import _arrays
from entanglement.graph.digraph import Digraph, Ints, Mask, ints, mask_of, numbers
from entanglement.graph.labels import Labels, Selection
from entanglement.solver.state.cost import Cost
from entanglement.solver.state.minors import MinorModel

# Disjoint sets of vertices, each with its root first.
Lines: TypeAlias = list[Ints]
_BYTES_OF_KEYS = 100


class Crosses(NamedTuple):
    """Each row leads into at least `bound` columns, and each column into as many rows."""

    bound: int
    rows: Lines
    columns: Lines

    @property
    def cost(self) -> Cost:
        """The check is linear, and so free. Beside the labels, the proof has only its keys and brackets."""
        return Cost(bytes=_BYTES_OF_KEYS + 3 * (len(self.rows) + len(self.columns)))

    def proof(self, core: MinorModel, labels: Labels) -> proofs.Crosses:
        """For crosses of a core, plain or butterfly. Each vertex of a line stands for its whole branch."""

        def lifted(lines: Lines) -> tuple[Labels, ...]:
            line_of = _line_of(lines, core.digraph.size + 1)[core.branch_of]
            roots = core.roots[[line[0] for line in lines]]
            members = ints(np.append(roots, np.flatnonzero((line_of >= 0) & ~mask_of(roots, len(line_of)))))
            offsets, members = _arrays.group(line_of[members], members, len(lines))
            return tuple(Selection(labels, line) for line in np.split(members, offsets[1:-1]))

        return proofs.Crosses(self.bound, lifted(self.rows), lifted(self.columns))


NO_CROSSES = Crosses(0, [], [])


def _line_of(lines: Lines, size: int) -> Ints:
    line_of = np.full(size, -1, np.int32)
    line_of[np.concatenate([*lines, ints([])])] = np.repeat(numbers(len(lines)), list(map(len, lines)))
    return line_of


def _leads_into(digraph: Digraph, lines: Lines, others: Lines) -> Mask:
    tails, heads = _line_of(lines, digraph.size)[digraph.tails], _line_of(others, digraph.size)[digraph.heads]
    table = np.zeros((len(lines) + 1, len(others) + 1), bool)
    table[tails, heads] = True
    return table[:-1, :-1]


def best_crosses(digraph: Digraph, rows: Lines, columns: Lines) -> Crosses:
    """The lines to keep for the highest bound, found by dropping the poorest. All must be strongly connected."""
    across, down = _leads_into(digraph, rows, columns), _leads_into(digraph, columns, rows)
    kept_rows, kept_columns = numbers(len(rows)), numbers(len(columns))
    best = NO_CROSSES
    while len(kept_rows) and len(kept_columns):
        of_rows = across[kept_rows][:, kept_columns].sum(axis=1)
        of_columns = down[kept_columns][:, kept_rows].sum(axis=1)
        bound = int(min(of_rows.min(), of_columns.min()))
        if bound > best.bound:
            best = Crosses(bound, [rows[i] for i in kept_rows], [columns[j] for j in kept_columns])
        kept_rows, kept_columns = kept_rows[of_rows > best.bound], kept_columns[of_columns > best.bound]
    return best
