from entanglement.graph.digraph import Digraph, Ints

MOST_REACH: int

class Search:
    work: int
    cops_win: bool
    memory: int
    def __init__(self, forward: Digraph, backward: Digraph, k: int, reach: int, gate_size: int) -> None: ...
    def advance(self, work: int) -> bool: ...
    def winning_rows(self) -> tuple[Ints, Ints]: ...
