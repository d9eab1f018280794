"""Unravellings: the graph unfolded into a tree of paths, where a branch may end in a back edge.

The tree is the set of all plays against one strategy for the cops. Each cop marks the node at which he
landed, and an arc to a vertex with a cop becomes a back edge to that node. So no more ancestors of a
node receive back edges from below it than there are cops.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal, overload

import numpy as np

from entanglement.base.audience import option
from entanglement.base.collector import collector_paused
from entanglement.base.errors import TooLarge
from entanglement.base.limits import DEFAULT_LIMITS, MOST_UNRAVELLED
from entanglement.base.text import counted
from entanglement.certificates.verify.board import Board
from entanglement.graph.adapters import as_graph
from entanglement.graph.core import Graph, digraph_of, from_numbers, number_of
from entanglement.graph.digraph import ints
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.labels import Label, Selection
from entanglement.solver.questions import solve
from entanglement.solver.runtime.budget import DEFAULT_TIME_LIMIT
from entanglement.strategies.cops import Reply, reply_by, sparing_reply_by
from entanglement.unravelling.equations import Equations, unfold_positions
from entanglement.unravelling.formula import Node, advice_on_length, heading, write_formula

_MOST_NODES_TO_READ = 1000


@dataclass(frozen=True, repr=False)
class Unravelling:
    """The answer of `unravel`: a tree with back edges.

    Its nodes are numbered from the root, 0, each after its parent.

    Attributes
    ----------
    cops : int
        The size of the team whose strategy gave the tree, so ``feedback`` is at most this.
    exact : bool
        Whether ``cops`` is the entanglement of what the start reaches, or only an upper bound on it.

    Examples
    --------
    >>> import entanglement as ent
    >>> tree = ent.unravel(ent.Graph.from_edges([("a", "b"), ("b", "a")], directed=True), start="a")
    >>> tree.cops, tree.exact, tree.feedback, tree.vertices[0], len(tree.back_edges)
    (1, True, 1, 'a', 1)
    """

    cops: int
    exact: bool
    _nodes: list[Node]

    @cached_property
    def vertices(self) -> tuple[Label, ...]:
        """For each node, the vertex of which it is a copy."""
        return tuple(node.vertex for node in self._nodes)

    @cached_property
    def tree_edges(self) -> tuple[tuple[int, int], ...]:
        """The pairs of a node and one of its children."""
        return tuple((i, child) for i, node in enumerate(self._nodes) for child in node.children)

    @cached_property
    def back_edges(self) -> tuple[tuple[int, int], ...]:
        """The pairs of a node and an ancestor that it leads back to, which may be the node itself."""
        return tuple((i, target) for i, node in enumerate(self._nodes) for target in node.back_edges)

    @cached_property
    def feedback(self) -> int:
        """The most ancestors of one node, itself included, that receive a back edge from its subtree."""
        return max(node.in_use.bit_count() for node in self._nodes)

    def formula(self, *, labels: bool = False, expand: bool = False) -> str:
        """Write a modal μ-calculus formula that holds exactly at the vertices bisimilar to the start.

        Parameters
        ----------
        labels : bool, default False
            Add each vertex's label as a proposition.
        expand : bool, default False
            Write out ``∇{φ, ψ}``, which abbreviates ``◇φ ∧ ◇ψ ∧ □(φ ∨ ψ)``. This doubles the length at each
            level.

        Returns
        -------
        str
            The formula. It uses at most ``cops`` variable names.

        Raises
        ------
        TooLarge
            If the expanded formula would pass 50 million characters.

        Examples
        --------
        >>> import entanglement as ent
        >>> graph = ent.Graph.from_edges([(1, 2), (2, 1), (2, 3)], directed=True)
        >>> ent.unravel(graph, start=1).formula()
        'νX1.∇{∇{X1, ∇{}}}'
        """
        return write_formula(self._nodes, labels, expand)

    def __str__(self) -> str:
        tree = f"{counted(len(self._nodes), 'node')}, {counted(len(self.back_edges), 'back edge')}"
        return f"{heading(self._nodes[0].vertex, self.feedback, self.cops, self.exact)}; {tree}"

    def __repr__(self) -> str:
        return f"<Unravelling {self}{f'; {advice_on_length()}' * is_repetitive(self)}>"


def is_repetitive(tree: Unravelling) -> bool:
    """Whether it is too long to read, and mostly made of copies."""
    return len(tree.vertices) > max(_MOST_NODES_TO_READ, 2 * len(set(tree.vertices)))


@overload
def unravel(
    graph: GraphLike,
    start: Label,
    time_limit: float | None = ...,
    *,
    equations: Literal[False] = ...,
    max_size: int | None = ...,
    memory_limit: int | None = ...,
    threads: int | None = ...,
    progress: Callable[[int, int], None] | None = ...,
) -> Unravelling: ...


@overload
def unravel(
    graph: GraphLike,
    start: Label,
    time_limit: float | None = ...,
    *,
    equations: Literal[True],
    max_size: int | None = ...,
    memory_limit: int | None = ...,
    threads: int | None = ...,
    progress: Callable[[int, int], None] | None = ...,
) -> Equations: ...


@overload
def unravel(
    graph: GraphLike,
    start: Label,
    time_limit: float | None = ...,
    *,
    equations: bool,
    max_size: int | None = ...,
    memory_limit: int | None = ...,
    threads: int | None = ...,
    progress: Callable[[int, int], None] | None = ...,
) -> Unravelling | Equations: ...


def unravel(
    graph: GraphLike,
    start: Label,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    equations: bool = False,
    max_size: int | None = MOST_UNRAVELLED,
    memory_limit: int | None = None,
    threads: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Unravelling | Equations:
    """Unfold a graph from a vertex into a tree of paths, in which a branch may end in a back edge.

    The entanglement is the least feedback of such an unravelling, at the worst start (section 1 of the
    paper). The tree follows the best strategy for the cops that is found within the limits.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    start : hashable
        The vertex at the root. Only what it reaches is unfolded.
    time_limit : float or None, default 60
        Seconds for the search, or None for no limit. Any real type will do, such as NumPy's or Sage's.
    equations : bool, default False
        Give `Equations`, which name each repeated subformula once, and build no tree. Beyond a few
        dozen vertices, they are usually far shorter.
    max_size : int or None, default 2,000,000
        The most nodes and back edges, or None for no limit. The tree can be exponentially large.
        With ``equations``, what is repeated counts once.
    memory_limit : int, optional
        Bytes for the search's tables. The default is a quarter of what the machine, the container
        and ``ulimit`` allow, and at most 4 GiB.
    threads : int, optional
        How many threads search. The default is one for each core.
    progress : callable, optional
        Called as ``progress(lower, upper)`` with the bounds so far, several times a second during a
        search.

    Returns
    -------
    Unravelling or Equations
        The tree, or the equations. If a limit ended the search, its ``exact`` is false.

    Raises
    ------
    TooLarge
        If the tree is larger than ``max_size``.
    InvalidInput
        If ``start`` is not a vertex, or another argument is bad.

    Examples
    --------
    >>> import entanglement as ent
    >>> graph = ent.Graph.from_edges([(1, 2), (2, 1), (2, 3)], directed=True)
    >>> tree = ent.unravel(graph, start=1, time_limit=10)
    >>> tree.feedback, tree.formula()
    (1, 'νX1.∇{∇{X1, ∇{}}}')
    """
    reached = _reached_from(as_graph(graph), start)
    solution = solve(reached, time_limit, memory_limit=memory_limit, threads=threads, progress=progress)
    assert solution.certificate is not None and solution.certificate.upper_proof is not None
    board = Board(reached, DEFAULT_LIMITS)
    proof, root = solution.certificate.upper_proof, number_of(reached, start)
    if equations:
        subformulas = unfold_positions(reached, root, sparing_reply_by(board, proof), max_size)
        return Equations(solution.upper, solution.exact, subformulas)
    return Unravelling(solution.upper, solution.exact, _unfold(reached, root, reply_by(board, proof), max_size))


def _reached_from(graph: Graph, start: Label) -> Graph:
    members = ints(np.flatnonzero(digraph_of(graph).nearest_start(ints([number_of(graph, start)]))[0] >= 0))
    part = digraph_of(graph).induced(members)
    return from_numbers(tuple(Selection(graph.vertices, members)), part.tails, part.heads, graph.directed)


@collector_paused()
def _unfold(graph: Graph, start: int, reply: Reply, max_size: int | None) -> list[Node]:
    successors, reply = digraph_of(graph).rows(), cache(reply)
    nodes = [Node(graph.vertices[start])]
    size = 1
    # With each node still to unfold: its vertex, and for each vertex with a cop, the node where he landed.
    waiting: list[tuple[Node, int, int, dict[int, int]]] = [(nodes[0], 0, start, {})]
    while waiting:
        node, number, vertex, landed = waiting.pop()
        team = reply(vertex, frozenset(landed))
        if vertex in team:
            landed = {v: at for v, at in landed.items() if v in team}
            node.variable = min(set(range(len(team))) - {nodes[at].variable for at in landed.values()})
            landed[vertex] = number
        size += len(successors[vertex])
        if max_size is not None and size > max_size:
            raise TooLarge(
                f"the unravelling has more than {int(max_size):,} nodes and back edges; "
                f"{advice_on_length()}, and {option('max_size')} raises the limit"
            )
        for w in successors[vertex]:
            if w in landed:
                node.back_edges.append(landed[w])
                node.in_use |= 1 << nodes[landed[w]].variable
            else:
                node.children.append(len(nodes))
                nodes.append(Node(graph.vertices[w]))
                waiting.append((nodes[-1], len(nodes) - 1, w, landed))

    for node in reversed(nodes):
        for child in map(nodes.__getitem__, node.children):
            node.in_use |= child.in_use ^ (child.binds << max(child.variable, 0))
    return nodes
