"""The three conditions of section 4, each asked on its own."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from entanglement.base.collector import collector_paused
from entanglement.base.errors import InvalidInput
from entanglement.certificates.certificate import Certificate
from entanglement.graph.adapters import as_simple_graph
from entanglement.graph.core import digraph_of
from entanglement.graph.digraph import ints
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.labels import Label, Selection
from entanglement.paper.long_cycles import long_cycle
from entanglement.structure.forbidden import forbidden_subgraph_on


@dataclass(frozen=True)
class Condition:
    """The answer of `check_condition`. It is true or false as ``holds`` is.

    Attributes
    ----------
    holds : bool
        Whether the graph meets the condition.
    cycle : tuple or None
        If it does not, the vertices of a cycle that breaks the condition.
    certificate : Certificate or None
        If it does not, the proof from that cycle that the entanglement is at least 3.

    Examples
    --------
    >>> import entanglement as ent
    >>> condition = ent.check_condition(ent.generate("3C"), "No-3C")
    >>> condition.holds, condition.cycle, condition.certificate
    (False, ('a', 'b', 'c'), <Certificate: >= 3 by 3C>)
    """

    holds: bool
    cycle: tuple[Label, ...] | None = None
    certificate: Certificate | None = None

    def __bool__(self) -> bool:
        return self.holds


@collector_paused()
def check_condition(graph: GraphLike, name: str) -> Condition:
    """Check one of the three conditions of section 4 of the paper.

    A graph meets all three exactly if its entanglement is at most 2 (section 5).

    - ``"CS"``: no cycle has more than 4 vertices.
    - ``"No-3C"``: no triangle has three vertices of degree above 2.
    - ``"No-AC"``: no square has two adjacent vertices of degree above 2. A witness lists these two
      first.

    Parameters
    ----------
    graph : graph-like
        An undirected graph without loops, in any form that `as_graph` takes.
    name : {"CS", "No-3C", "No-AC"}
        The condition to check.

    Returns
    -------
    Condition
        It is true or false as the answer is, and holds a witness if the condition fails.

    Raises
    ------
    InvalidInput
        If the name is unknown, or the graph is directed or has a loop.

    Notes
    -----
    The first takes linear time. The others take time O(m a), for m edges and arboricity a.

    Examples
    --------
    >>> import entanglement as ent
    >>> pentagon = ent.generate("cycle", 5)
    >>> [ent.check_condition(pentagon, name).holds for name in ("CS", "No-3C", "No-AC")]
    [False, True, True]
    """
    if name not in _FINDERS:
        raise InvalidInput(f"unknown condition {name!r}; the conditions are {', '.join(_FINDERS)}")
    simple = as_simple_graph(graph)
    cycle = _FINDERS[name](digraph_of(simple).rows())
    if cycle is None:
        return Condition(True)
    certificate = Certificate(forbidden_subgraph_on(simple, ints(cycle)))
    return Condition(False, tuple(Selection(simple.vertices, cycle)), certificate)


def _heavy_triangle(neighbours: list[list[int]]) -> list[int] | None:
    heavy = {v: set(near) for v, near in enumerate(neighbours) if len(near) > 2}
    for a, near in heavy.items():
        for b in near:
            if a < b and b in heavy:
                for c in near & heavy[b]:
                    if c in heavy:
                        return [a, b, c]
    return None


def _square_with_heavy_edge(neighbours: list[list[int]]) -> list[int] | None:
    """Each square is met from its vertex of highest degree, after Chiba and Nishizeki."""
    done = [False] * len(neighbours)
    for a in sorted(range(len(neighbours)), key=lambda v: -len(neighbours[v])):
        if len(neighbours[a]) <= 2:
            break
        done[a] = True
        way_to: dict[int, int] = {}
        for d in sorted((v for v in neighbours[a] if not done[v]), key=lambda v: len(neighbours[v]) <= 2):
            for c in neighbours[d]:
                if not done[c]:
                    b = way_to.setdefault(c, d)
                    if b != d and len(neighbours[b]) > 2:
                        return [a, b, c, d]
    return None


_FINDERS: dict[str, Callable[[list[list[int]]], list[int] | None]] = {
    "CS": long_cycle,
    "No-3C": _heavy_triangle,
    "No-AC": _square_with_heavy_edge,
}
