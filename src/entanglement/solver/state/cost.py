"""What a proof costs to check and to store, and how much of that one certificate may take."""

from __future__ import annotations

from dataclasses import dataclass

from entanglement.base.limits import DEFAULT_LIMITS


@dataclass(frozen=True)
class Cost:
    """Upper bounds on the steps that `verify` charges, and on the bytes of JSON other than labels.

    `seconds` is only an estimate of the time to check, for a slow machine. It never depends on a clock.
    """

    steps: int = 0
    bytes: int = 0
    seconds: float = 0

    def __add__(self, other: Cost) -> Cost:
        return Cost(self.steps + other.steps, self.bytes + other.bytes, self.seconds + other.seconds)

    def within(self, most: Cost) -> bool:
        return self.steps <= most.steps and self.bytes <= most.bytes and self.seconds <= most.seconds

    @property
    def is_allowed(self) -> bool:
        return self.within(ALLOWANCE)


FREE = Cost()
# For both proofs of one certificate together. The rest is left to labels, and to what is linear in the graph.
ALLOWANCE = Cost(DEFAULT_LIMITS.verify_steps - 100_000_000, DEFAULT_LIMITS.certificate_bytes // 2, seconds=50)
