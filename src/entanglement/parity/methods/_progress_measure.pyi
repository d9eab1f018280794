from typing import Any

import numpy as np

from entanglement.graph.digraph import Ints
from entanglement.parity.arena import Players
from entanglement.parity.methods.turn import Turn

def decide(starts: np.ndarray[Any, np.dtype[np.int64]], words: Ints, turn: Turn) -> tuple[Players, Ints]: ...
