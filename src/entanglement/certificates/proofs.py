"""The arguments that a certificate can hold. docs/certificates.md says what makes each one valid.

A lower proof shows how the thief escapes `bound - 1` cops; an upper proof shows how `bound` cops
catch him. Fields carry the names of their JSON keys.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar, NamedTuple, TypeAlias

from entanglement.base.errors import UncheckedCertificate
from entanglement.graph.labels import Label, Labels
from entanglement.graph.lazy import LazyTuple

Edge: TypeAlias = tuple[Label, Label]
MOST_LEVELS = 100
TOO_DEEP = f"proofs are nested more than {MOST_LEVELS} deep"


@dataclass(frozen=True)
class Cycle:
    """A directed cycle. A loop is one, and so are the two arcs of an undirected edge."""

    kind: ClassVar[str] = "cycle"
    bound: ClassVar[int] = 1
    cycle: Labels


@dataclass(frozen=True)
class NoStar:
    """Three undirected edges in a row: a path, or a triangle if its ends coincide."""

    kind: ClassVar[str] = "no-star"
    bound: ClassVar[int] = 2
    path: Labels


@dataclass(frozen=True)
class TwoCycles:
    """Two disjoint cycles, a path from the first to the second, and one back."""

    kind: ClassVar[str] = "two-cycles"
    bound: ClassVar[int] = 2
    first: Labels
    second: Labels
    there: Labels
    back: Labels


@dataclass(frozen=True)
class Detours:
    """A cycle, and paths that leave and rejoin it, so that each of its vertices can be passed by."""

    kind: ClassVar[str] = "detours"
    bound: ClassVar[int] = 2
    cycle: Labels
    detours: Sequence[Labels]


@dataclass(frozen=True)
class LongCycle:
    """An undirected cycle on five or more vertices: condition CS fails."""

    kind: ClassVar[str] = "long-cycle"
    bound: ClassVar[int] = 3
    cycle: Labels

    def edges(self) -> list[Edge]:
        return around(self.cycle)


@dataclass(frozen=True)
class _CollapsedCycle:
    bound: ClassVar[int] = 3
    cycle: Labels
    outside: Labels

    def edges(self) -> list[Edge]:
        return around(self.cycle) + list(zip(self.cycle, self.outside, strict=False))


@dataclass(frozen=True)
class ThreeCollapses(_CollapsedCycle):
    """The graph 3C: a triangle, and for each corner a neighbour outside it."""

    kind: ClassVar[str] = "3C"


@dataclass(frozen=True)
class AdjacentCollapses(_CollapsedCycle):
    """The graph AC: a square, and for its first two corners a neighbour outside it."""

    kind: ClassVar[str] = "AC"


@dataclass(frozen=True)
class Core:
    """A small digraph that the thief can imitate, and every position on it in which he is lost.

    Core vertex i stands for the vertices `branches[i]`. Sets of core vertices are bit masks. The
    thief on i, with the cops to move, is safe from `bound - 1` cops unless they hold all of some
    trap in `traps[i]`, or of its image under the `symmetries`.
    """

    kind: ClassVar[str] = "core"
    bound: int
    branches: Sequence[Labels]
    successors: Sequence[Sequence[int]]
    traps: Sequence[Sequence[int]]
    symmetries: Sequence[Sequence[int]] = ()


@dataclass(frozen=True)
class ButterflyCore(Core):
    """A core whose branches may hold vertices with no path back to the root.

    The thief must then choose his way before he knows whether a cop will land. So if there are any traps,
    they are those of `bound` cops: one more than he escapes.
    """

    kind: ClassVar[str] = "butterfly-core"


@dataclass(frozen=True)
class Crosses:
    """Disjoint rows and disjoint columns, each with its root first.

    Every row leads into `bound` columns and every column into `bound` rows, so one of them is always free.
    """

    kind: ClassVar[str] = "crosses"
    bound: int
    rows: Sequence[Labels]
    columns: Sequence[Labels]


class Molecule(NamedTuple):
    """Two glue points, the dead points between them, and whether an edge joins the two."""

    a: Label
    b: Label
    dead: Labels
    edge: bool


class LazyMolecules(LazyTuple[Molecule]):
    """Molecules that stay in arrays, and so can be asked about without a walk."""

    dead_count: int


@dataclass(frozen=True)
class Molecules:
    """A decomposition into molecules whose glue points form a forest. Isolated vertices are left out."""

    kind: ClassVar[str] = "molecules"
    bound: ClassVar[int] = 2
    molecules: Sequence[Molecule]

    def glue_points(self) -> frozenset[Label]:
        return frozenset(point for molecule in self.molecules for point in molecule[:2])


@dataclass(frozen=True)
class Table:
    """A positional strategy for cops who land on `vertices` only.

    Each step is an index into `vertices`, for the thief, and a bit mask of those that the cops keep.
    It leaves the thief only moves that an earlier step answers.
    """

    kind: ClassVar[str] = "table"
    bound: int
    vertices: Labels
    steps: Sequence[tuple[int, int]]


@dataclass(frozen=True)
class SparseTable:
    """A table that lists the cops of each step, so that a step's size does not grow with the graph.

    A step is an index into `vertices` for the thief, followed by those of the cops that are kept, in increasing order.
    """

    kind: ClassVar[str] = "sparse-table"
    bound: int
    vertices: Labels
    steps: Sequence[Sequence[int]]


@dataclass(frozen=True)
class GatedTable:
    """A sparse table for some of the cops, while the others wait at a gate.

    A gate is written as a step is, and its cops cut its thief off from the root `vertices[0]`. The steps lead to a
    capture or to a gate, which then takes over from the last one.
    """

    kind: ClassVar[str] = "gated-table"
    bound: int
    vertices: Labels
    gates: Sequence[Sequence[int]]
    steps: Sequence[Sequence[int]]

    @property
    def chasing(self) -> int:
        """The cops that the largest gate leaves to the steps."""
        return self.bound - max(map(len, self.gates), default=1) + 1


@dataclass(frozen=True)
class BlockTree:
    """Parts that hang on each other at cut vertices. One cop waits at the gate of the thief's part.

    The parts divide `vertices`, on which alone the cops land. Part `(start, gate)` runs from `start` to the next
    part's start, and hangs at `vertices[gate]`; with `gate == start` it hangs nowhere. `inner` tells how the other
    cops win within the parts, where each gate has a loop.
    """

    kind: ClassVar[str] = "block-tree"
    bound: int
    vertices: Labels
    parts: Sequence[Sequence[int]]
    inner: UpperProof


class Subproof(NamedTuple):
    """A stretch `order[start:end]` of a nesting that has a proof of its own. The JSON calls these `blocks`."""

    start: int
    end: int
    proof: InnerProof


@dataclass(frozen=True)
class Nesting:
    """An order of the vertices in which every arc that leads back is watched.

    A guard `(start, end)` is one cop who lands on `order[start]` whenever the thief comes there, and
    so watches the arcs from `order[start:end]` back to it. Stretches nest, and disjoint ones share cops.
    """

    kind: ClassVar[str] = "nesting"
    bound: int
    order: Labels
    guards: Sequence[Sequence[int]]
    blocks: Sequence[Subproof] = ()


Forbidden: TypeAlias = LongCycle | ThreeCollapses | AdjacentCollapses
LowerProof: TypeAlias = Cycle | NoStar | TwoCycles | Detours | Forbidden | Crosses | Core
InnerProof: TypeAlias = Molecules | Table | SparseTable | GatedTable | BlockTree
UpperProof: TypeAlias = InnerProof | Nesting
Proof: TypeAlias = LowerProof | UpperProof


def with_inner_proofs(proof: Proof) -> Iterator[Proof]:
    """A proof and all those within it, the outer ones first. Too many levels are refused."""
    level = [proof]
    for _ in range(MOST_LEVELS):
        yield from level
        # An object that stands in several places is listed once, or their number could double at each level.
        level = list({id(inner): inner for outer in level for inner in _directly_within(outer)}.values())
        if not level:
            return
    raise UncheckedCertificate(TOO_DEEP)


def _directly_within(proof: Proof) -> list[Proof]:
    if isinstance(proof, Nesting):
        return [block.proof for block in proof.blocks]
    return [proof.inner] if isinstance(proof, BlockTree) else []


def around(cycle: Labels) -> list[Edge]:
    """The arcs of a cycle, the closing one last."""
    vertices = list(cycle)
    return list(zip(vertices, vertices[1:] + vertices[:1], strict=True))


def arcs_of(proof: Cycle | NoStar | TwoCycles | Detours | Forbidden) -> list[Edge]:
    """The arcs of the subgraph that a proof names."""
    match proof:
        case Cycle():
            return around(proof.cycle)
        case TwoCycles():
            return [*around(proof.first), *around(proof.second), *pairwise(proof.there), *pairwise(proof.back)]
        case Detours():
            return around(proof.cycle) + [arc for detour in proof.detours for arc in pairwise(detour)]
    edges = list(pairwise(proof.path)) if isinstance(proof, NoStar) else proof.edges()
    return edges + [(v, u) for u, v in edges]


def members(mask: int) -> list[int]:
    """The numbers in a bit mask, in increasing order."""
    found = []
    while mask:
        lowest = mask & -mask
        found.append(lowest.bit_length() - 1)
        mask ^= lowest
    return found
