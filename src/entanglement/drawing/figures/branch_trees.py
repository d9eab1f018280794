"""The ways through the branches of a core or a minor: from each root outwards, and back to it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from entanglement.certificates.verify.board import Board
from entanglement.drawing.figures.figure import Figure
from entanglement.drawing.figures.paths import Link


class BranchTrees:
    """Each branch has its root first. A tree maps a vertex to the next one on the way to the root."""

    def __init__(self, board: Board, branches: list[list[int]], key: Callable[[int, int], Link]) -> None:
        self.branches, self.roots = branches, [branch[0] for branch in branches]
        self.branch_of = {v: i for i, branch in enumerate(branches) for v in branch}
        self._successors, self._key = board.successors, key
        predecessors = defaultdict(list)
        for v, i in self.branch_of.items():
            for w in board.successors[v]:
                if self.branch_of.get(w) == i:
                    predecessors[w].append(v)
        self._out = [tree_within(branch, board.successors.__getitem__) for branch in branches]
        self._in = [tree_within(branch, predecessors.__getitem__) for branch in branches]

    def inner_links(self, i: int) -> list[Link]:
        outwards = {self._key(u, v) for v, u in self._out[i].items() if u != v}
        return sorted(outwards | {self._key(u, v) for u, v in self._in[i].items() if u != v})

    def arcs_for(self, core: Figure) -> dict[Link, list[Link]]:
        """For each link of the core, the arcs that can stand for it. Those near the root of the tail come first."""
        found = defaultdict(list)
        for i, tree in enumerate(self._out):
            for v in tree:
                for w in sorted(self._successors[v]):
                    if (j := self.branch_of.get(w)) is not None and (i, j) in core.links and w in self._in[j]:
                        found[i, j].append((v, w))
        return found

    def needed_links(self, core: Figure) -> tuple[set[Link], set[Link]]:
        """Few links within the branches and between them that make up the core."""
        inside: set[Link] = set()
        between: set[Link] = set()
        used = set(self.roots)
        nearness = {v: rank for tree in self._in for rank, v in enumerate(tree)}
        # Loops come last, since the other ways often close a cycle already.
        for (i, j), arcs in sorted(self.arcs_for(core).items(), key=lambda item: item[0][0] == item[0][1]):
            v, w = min(arcs, key=lambda arc: (-len(used.intersection(arc)) / len(set(arc)), nearness[arc[1]]))
            (inside if i == j else between).add(self._key(v, w))
            way = [*((parent, u) for u, parent in _climb(self._out[i], v)), *_climb(self._in[j], w)]
            inside.update(self._key(*arc) for arc in way)
            used.update(u for arc in way for u in arc)
        return inside, between


def _climb(tree: dict[int, int], v: int) -> Iterator[Link]:
    while tree[v] != v:
        yield v, tree[v]
        v = tree[v]


def tree_within(branch: Sequence[int], neighbours: Callable[[int], Iterable[int]]) -> dict[int, int]:
    """The parents of a breadth-first search within a branch. The root is its own."""
    parent, reached, within = {branch[0]: branch[0]}, [branch[0]], set(branch)
    for v in reached:
        new = sorted(w for w in neighbours(v) if w in within and w not in parent)
        parent |= dict.fromkeys(new, v)
        reached += new
    return parent
