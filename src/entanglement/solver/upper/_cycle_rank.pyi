from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from entanglement.graph.digraph import Ints
from entanglement.solver.upper.separators._finder import SeparatorFinder

class Measure(IntEnum):
    GIVEN = ...
    WALKS = ...
    LAYERS = ...
    SEPARATORS = ...

class Nester:
    deepest: int
    def __init__(
        self,
        offsets: Ints,
        heads: Ints,
        measure: int,
        given: NDArray[np.float64],
        share: float,
        noise: float,
        seed: int,
        finder: SeparatorFinder | None = None,
    ) -> None: ...
    def advance(self, work: int, is_bound_enough: bool) -> bool: ...
    def plan(self) -> tuple[Ints, Ints]: ...
