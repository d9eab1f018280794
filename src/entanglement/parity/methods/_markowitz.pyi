from entanglement.graph.digraph import Ints
from entanglement.parity.methods.turn import Turn

def elimination_order(offsets: Ints, heads: Ints, turn: Turn) -> Ints: ...
