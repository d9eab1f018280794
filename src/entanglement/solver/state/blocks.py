"""The paper's superstructure for digraphs: the blocks of the underlying undirected graph, as a rooted tree.

The *gate* of a block is its vertex nearest to the root. Every other vertex of it is a *member*, so that each vertex
is a member of exactly one block. The root is the only member of a block of its own.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from random import Random

import numpy as np
from numpy.typing import NDArray

from entanglement.graph import _arrays
from entanglement.graph.digraph import Digraph, Ints, ints, mask_of, numbers, places
from entanglement.solver.state import _blocks

# Up to this many vertices a table does as well as a block tree.
LARGEST_WITHOUT_BLOCKS = 64
# If one block has more than this share of the digraph, waiting at the gates gains nothing over a guard.
LARGEST_SHARE_OF_A_BLOCK = 0.75


@dataclass(frozen=True)
class Blocks:
    """The blocks of a digraph in which no arc leaves a strong component."""

    digraph: Digraph
    block_of: Ints
    gates: Ints

    @cached_property
    def sizes(self) -> Ints:
        """The number of members of each block."""
        return ints(np.bincount(self.block_of, minlength=len(self.gates)))

    @cached_property
    def block_of_arc(self) -> Ints:
        """An arc between a gate and a member belongs to the member's block, which is the later one."""
        return np.maximum(self.block_of[self.digraph.tails], self.block_of[self.digraph.heads])

    @cached_property
    def most_arcs(self) -> int:
        return int(np.bincount(self.block_of_arc).max(initial=0))

    @cached_property
    def hanging(self) -> Ints:
        """The blocks other than the roots' own."""
        return ints(np.flatnonzero(self.block_of[self.gates] != numbers(len(self.gates))))

    @property
    def are_small(self) -> bool:
        """Whether no block has most of the arcs, so that the cut vertices are worth a cop."""
        return self.most_arcs <= LARGEST_SHARE_OF_A_BLOCK * len(self.digraph.heads)

    def interior(self) -> Digraph:
        """What is left to the other cops while one waits at the gate: the blocks without their gates.

        Each gate gets a loop where it is a member.
        """
        tails, heads, gates = self.digraph.tails, self.digraph.heads, self.gates[self.hanging]
        within = self.block_of[tails] == self.block_of[heads]
        return Digraph.from_arcs(self.digraph.size, np.append(tails[within], gates), np.append(heads[within], gates))

    def side_by_side(self) -> tuple[Digraph, Ints, Ints]:
        """A copy of each block with its gate, and with a loop at each cut vertex. The thief can imitate each copy.

        Also returns where each block's copy starts, and the vertex that each vertex of the copies stands for.
        """
        digraph, size, hanging = self.digraph, self.digraph.size, self.hanging
        original = np.append(numbers(size), self.gates[hanging])
        starts, order = _arrays.group(np.append(self.block_of, hanging), numbers(len(original)), len(self.gates))
        place, gate_copy = places(order, len(order)), size + places(hanging, len(self.gates))
        tails, heads = (
            place[np.where(self.block_of[ends] == self.block_of_arc, ends, gate_copy[self.block_of_arc])]
            for ends in (digraph.tails, digraph.heads)
        )
        is_root = mask_of(self.gates[self.block_of[self.gates] == numbers(len(self.gates))], size)
        has_loop = np.bincount(self.gates[hanging], minlength=size) > is_root
        has_loop[digraph.tails[digraph.tails == digraph.heads]] = True
        loops = place[has_loop[original]]
        return Digraph.from_arcs(len(order), np.append(tails, loops), np.append(heads, loops)), starts, original[order]


def blocks_of(digraph: Digraph) -> Blocks:
    """Each strong component is rooted at any vertex."""
    count, component = digraph.strong_components()
    return _rooted(digraph, _best_of_each(component, count, np.zeros(digraph.size)))


def _rooted(digraph: Digraph, roots: Ints) -> Blocks:
    tails, heads = digraph.tails, digraph.heads
    offsets, neighbours = _arrays.group(np.append(tails, heads), np.append(heads, tails), digraph.size)
    return Blocks(digraph, *_blocks.find_blocks(offsets, neighbours, roots))


def well_rooted(first: Blocks, rng: Random | None = None) -> Blocks:
    """The same blocks, with each strong component rooted in its largest, at a vertex where a guard would help most.

    Another root may save a cop. With `rng`, it is one of the better ones at random.
    """
    digraph = first.digraph
    size, (count, component) = digraph.size, digraph.strong_components()
    tails, heads = digraph.tails, digraph.heads
    largest = _best_of_each(component[first.gates], count, first.sizes + 0.5 * mask_of(first.hanging, len(first.gates)))
    inside = mask_of(largest, len(first.gates))[first.block_of_arc] & (tails != heads)
    # Many parallel paths count for little, as in a molecule: what matters is the arcs to other forks.
    is_fork = np.bincount(np.append(tails[inside], heads[inside]), minlength=size) > 4
    between_forks = inside & is_fork[tails] & is_fork[heads]
    busy = digraph.out_degrees() * np.bincount(heads, minlength=size)
    merit = busy / (busy.max(initial=0) + 1.0) + mask_of(tails[inside], size) + is_fork
    merit += np.bincount(np.append(tails[between_forks], heads[between_forks]), minlength=size)
    if rng:
        merit *= 1 + np.random.default_rng(rng.getrandbits(63)).random(size) * rng.choice((0.1, 0.5))
    return _rooted(digraph, _best_of_each(component, count, merit))


def _best_of_each(group: Ints, count: int, merit: NDArray[np.float64]) -> Ints:
    """For each group, the index of a member with the highest merit."""
    highest = np.full(count, -np.inf)
    np.maximum.at(highest, group, merit)
    candidates = ints(np.flatnonzero(merit == highest[group]))
    best = np.empty(count, np.int32)
    best[group[candidates]] = candidates
    return best
