"""What a search is: a generator that gets a component and a `Share`, and yields an outcome after each slice of work.

The outcome is `Won`, `Refuted`, or None for unknown. A search only reads the bounds: the agenda records what it yields.
"""

from __future__ import annotations

from collections.abc import Callable, Generator
from dataclasses import dataclass
from random import Random
from typing import Generic, NamedTuple, TypeAlias

from entanglement.certificates import proofs
from entanglement.solver.state.cost import FREE, Cost
from entanglement.solver.state.plan import Plan
from entanglement.solver.steps import T


@dataclass(frozen=True)
class Won(Generic[T]):
    """The cops win, by this plan."""

    plan: T


@dataclass(frozen=True)
class Refuted:
    """The thief escapes fewer cops than `bound`. There is no proof if none is needed, or if it is too dear to check.

    `simplify` looks for a smaller proof of the same bound. It is called only for the proof that the run ends with, and
    `cost` covers its result too.
    """

    bound: int
    proof: proofs.LowerProof | None = None
    cost: Cost = FREE
    simplify: Callable[[], proofs.LowerProof | None] | None = None


Outcome: TypeAlias = Won[Plan] | Refuted | None
# A search, or a part of one that returns a T to it.
Searching: TypeAlias = Generator[Outcome, None, T]


class Share(NamedTuple):
    """The bytes that a search's tables may take, and its own source of chance."""

    memory: int
    rng: Random
