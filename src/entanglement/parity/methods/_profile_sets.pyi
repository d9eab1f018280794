from typing import Any

import numpy as np

from entanglement.graph.digraph import Ints
from entanglement.parity.arena import Players
from entanglement.parity.methods.turn import Turn

def closed_sets(
    tails: Ints, heads: Ints, priority: Ints, owner: Players, turn: Turn
) -> tuple[np.ndarray[Any, np.dtype[np.int64]], Ints]: ...
