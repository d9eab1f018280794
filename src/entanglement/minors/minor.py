"""What `critical` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from entanglement.base.text import bounds_in_words, show, show_all
from entanglement.graph.core import Graph
from entanglement.graph.labels import Label
from entanglement.solver.results import Stop

_MOST_LINES = 40


@dataclass(frozen=True)
class Minor:
    """The answer of `critical`: a part of a graph that needs ``k`` cops.

    It prints as a list of its vertices with their neighbours, and `draw` shows it within the graph.

    Attributes
    ----------
    graph : Graph
        The minor. Each vertex has the label of the first vertex of its branch.
    branches : mapping
        For each vertex of the minor, the labels that were merged into it. These sets are disjoint and
        connected. In a subgraph each holds one label.
    k : int
        The minor's entanglement. Unless ``proved_critical`` is true, this is a lower bound.
    proved_critical : bool
        Whether every deletion of an edge, and if it is undirected every contraction, is known to lower
        the value. If not, the minor is the smallest that was reached.
    stopped : str or None
        The limit that ended the search for the minor, or for the value that ``k`` defaults to.

    Examples
    --------
    >>> import entanglement as ent
    >>> minor = ent.critical(ent.generate("cycle", 9))
    >>> len(minor.branches), sorted(label for branch in minor.branches.values() for label in branch)
    (5, [0, 1, 2, 3, 4, 5, 6, 7, 8])
    """

    graph: Graph
    branches: Mapping[Label, tuple[Label, ...]] = field(hash=False)
    k: int
    proved_critical: bool
    stopped: Stop | None = None
    # The graph that it is a minor of, and that graph's upper bound if `k` stands in for an unknown value.
    _graph: Graph | None = field(default=None, kw_only=True, compare=False, repr=False)
    _open_upper: int | None = field(default=None, kw_only=True, compare=False, repr=False)

    def __str__(self) -> str:
        kind = "subgraph" if self.graph.directed else "minor"
        if self.proved_critical:
            lines = [f"critical {kind} of entanglement {self.k}: {self.graph}"]
        else:
            lines = [
                f"{kind} of entanglement at least {self.k}: {self.graph}",
                f"  it is the smallest reached, and may not be critical (stopped by the {self.stopped})",
            ]
        if self._open_upper is not None:
            lines.append(f"  the whole graph's entanglement is {bounds_in_words(self.k, self._open_upper)}")
        lines += [self._line(vertex) for vertex in self.graph.vertices[:_MOST_LINES]]
        if self.graph.vertex_count > _MOST_LINES:
            lines.append(f"  ... and {self.graph.vertex_count - _MOST_LINES:,} more")
        return "\n".join(lines)

    def _line(self, vertex: Label) -> str:
        branch = self.branches[vertex]
        merged = f" (contracted from {show_all(branch)})" if len(branch) > 1 else ""
        neighbours = " ".join(map(show, self.graph.successors(vertex)[:_MOST_LINES]))
        more = " ..." if len(self.graph.successors(vertex)) > _MOST_LINES else ""
        return f"  {show(vertex)} {'->' if self.graph.directed else '--'} {neighbours}{more}{merged}"

    def _repr_svg_(self) -> str | None:
        import entanglement  # drawing is a later layer, so it is reached as a user would, and only when asked

        return None if self._graph is None else entanglement.draw(self._graph, self)._repr_svg_()
