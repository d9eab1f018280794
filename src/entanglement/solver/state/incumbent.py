"""The best lower bound so far, shared by all the searches on one graph."""

import threading

from entanglement.solver.state.search import Refuted


class Incumbent:
    """`floor` and `ceiling` say which values need not be told apart: those up to one, and from the other on."""

    def __init__(self, floor: int, ceiling: float) -> None:
        self.floor = floor
        self.ceiling = ceiling
        self.lower = 0
        self.proved = Refuted(0)  # the best that has a proof
        self.lock = threading.RLock()

    @property
    def enough(self) -> int:
        """An upper bound of a part that leaves nothing to gain there."""
        return max(self.lower, self.floor)

    def record(self, refuted: Refuted) -> None:
        with self.lock:
            if refuted.proof and refuted.bound > self.proved.bound:
                self.proved = refuted
            self.lower = max(self.lower, refuted.bound)
