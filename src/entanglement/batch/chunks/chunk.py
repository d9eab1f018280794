"""What a run needs of every kind of chunk."""

from __future__ import annotations

from typing import Protocol, Self

from entanglement.batch.job import Checker, Job, Result


class Chunk(Protocol):
    def __len__(self) -> int:
        """How many items it has. A checkpoint counts items, since chunks may be cut differently next time."""

    def cut(self, count: int) -> tuple[Self, Self]: ...

    def identity(self) -> bytes:
        """What a checkpoint hashes to know its input again. Cutting does not change the whole."""

    def run(self, job: Job, check: Checker) -> Result: ...
