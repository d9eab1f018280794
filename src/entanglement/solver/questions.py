"""The four questions that users ask."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from entanglement.base.errors import Undecided
from entanglement.certificates import proofs
from entanglement.certificates.certificate import Certificate, CertificateLike
from entanglement.game.rules import cop_count
from entanglement.graph.adapters import as_graph
from entanglement.graph.core import Graph
from entanglement.graph.graph_like import GraphLike
from entanglement.solver.exact.bit_vectors import MOST_FOR_BIT_VECTORS, clamped_value
from entanglement.solver.linear import linear_proof, linear_verdict
from entanglement.solver.results import Decision, Solution
from entanglement.solver.runtime.budget import DEFAULT_TIME_LIMIT, Budget

if TYPE_CHECKING:
    from entanglement.solver.state.stored import Stored


def solve(
    graph: GraphLike,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    certify: bool = True,
    *,
    memory_limit: int | None = None,
    threads: int | None = None,
    progress: Callable[[int, int], None] | None = None,
    start: CertificateLike = None,
) -> Solution:
    """Find the entanglement of a graph with a proof, or the best proved bounds at a limit.

    The entanglement is the least number of cops who catch the thief in the `Game` on the graph (section
    2 of the paper).

    Parameters
    ----------
    graph : graph-like
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    time_limit : float or None, default 60
        Seconds for the search, or None for no limit. Any real type will do, such as NumPy's or Sage's.
    certify : bool, default True
        Whether the result holds a certificate.
    memory_limit : int, optional
        Bytes for the search's tables. The default is a quarter of what the machine, the container
        and ``ulimit`` allow, and at most 4 GiB.
    threads : int, optional
        How many threads search. The default is one for each core.
    progress : callable, optional
        Called as ``progress(lower, upper)`` with the bounds so far, several times a second during a
        search.
    start : Certificate, Solution, str, bytes, dict or path, optional
        Bounds that are already proved, in any form that `verify` takes. They are checked before the
        clock starts. The search then improves them, and never ends with worse ones.

    Returns
    -------
    Solution
        The bounds ``lower`` and ``upper``, and their ``certificate``. The bounds are equal unless a
        limit came first, which ``stopped`` then names.

    Raises
    ------
    InvalidInput
        If ``graph`` is not a graph, or another argument is out of range.
    InvalidCertificate
        If ``start`` is no proof for this graph.
    MemoryError
        If the system refuses memory outside a search. Within one, the search ends as at its memory
        limit.

    See Also
    --------
    entanglement : The value alone.
    decide : Whether a given number of cops is enough.

    Notes
    -----
    Pass limits by keyword: ``solve(graph, 3)`` means three seconds, but ``decide(graph, 3)`` three
    cops.

    Ctrl-C acts as a limit does, and ``stopped`` is then ``"interrupt"``. A second press within two
    seconds raises ``KeyboardInterrupt``, which leaves a loop of calls. If the system refuses threads,
    fewer are used.

    Examples
    --------
    >>> import entanglement as ent
    >>> grid = ent.generate("grid", 3, 3)
    >>> solution = ent.solve(grid, time_limit=30)
    >>> solution.exact, ent.verify(grid, solution) == (solution.lower, solution.upper)
    (True, True)
    >>> ent.solve([(i, (i + 1) % 6) for i in range(6)]).upper
    3
    """
    budget = Budget.starting_now(time_limit, memory_limit=memory_limit, threads=threads, progress=progress)
    graph, stored = as_graph(graph), None
    if start is not None:
        from entanglement.solver.state.stored import checked

        stored = checked(graph, start)
        budget = budget.restarted()
    return solve_within(graph, budget, certify, stored)


def solve_within(graph: Graph, budget: Budget, certify: bool, stored: Stored | None) -> Solution:
    if stored and stored.upper and stored.bounds.lower == stored.bounds.upper:
        solution = Solution(*stored.bounds, stored.certificate)
    else:
        solution = _bound(graph, budget, plain=certify, stored=stored)
    return replace(solution, _graph=graph) if certify else replace(solution, certificate=None)


def entanglement(
    graph: GraphLike,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    memory_limit: int | None = None,
    threads: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> int:
    """Find the entanglement of a graph: the least number of cops who catch the thief.

    Section 2 of the paper defines it, by the rules of `Game`.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    time_limit : float or None, default 60
        Seconds for the search, or None for no limit. Any real type will do, such as NumPy's or Sage's.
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
    int
        The exact value. It is 0 if there is no cycle to run round. An undirected edge can be crossed
        both ways, so it already needs one cop, as a loop does.

    Raises
    ------
    Undecided
        If a limit or Ctrl-C comes first. The error holds the bounds proved so far.
    InvalidInput
        If ``graph`` is not a graph, or another argument is out of range.

    See Also
    --------
    solve : Gives a proof too, returns bounds at a limit, and says more about limits.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.entanglement(ent.generate("cycle", 5), time_limit=10)
    3
    >>> ent.entanglement([]), ent.entanglement([("a", "b")])
    (0, 1)
    """
    budget = Budget.starting_now(time_limit, memory_limit=memory_limit, threads=threads, progress=progress)
    graph = as_graph(graph)
    if graph.vertex_count <= MOST_FOR_BIT_VECTORS:
        return clamped_value(graph)
    solution = _bound(graph, budget)
    if not solution.exact:
        raise _undecided(solution)
    return solution.upper


def at_most(
    graph: GraphLike,
    k: int,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    memory_limit: int | None = None,
    threads: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> bool:
    """Tell whether ``k`` cops catch the thief, by the fastest way and with no proof.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    k : int
        The number of cops, at least 0.
    time_limit : float or None, default 60
        Seconds for the search, or None for no limit. Any real type will do, such as NumPy's or Sage's.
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
    bool
        Whether the entanglement is at most ``k``.

    Raises
    ------
    Undecided
        If a limit or Ctrl-C comes first. The error holds the bounds proved so far.
    InvalidInput
        If ``graph`` is not a graph, or another argument is out of range.

    See Also
    --------
    decide : The same answer with a certificate.
    solve : Says more about limits.

    Notes
    -----
    This takes linear time for k = 0 and 1 (section 2 of the paper), and for k = 2 on undirected graphs
    without loops (section 6).

    Examples
    --------
    >>> import entanglement as ent
    >>> pentagon = ent.generate("cycle", 5)
    >>> ent.at_most(pentagon, k=2), ent.at_most(pentagon, k=3, time_limit=10)
    (False, True)
    """
    budget = Budget.starting_now(time_limit, memory_limit=memory_limit, threads=threads, progress=progress)
    graph, k = as_graph(graph), cop_count(k)
    if graph.vertex_count <= MOST_FOR_BIT_VECTORS:
        return k >= graph.vertex_count or clamped_value(graph, k, k + 1) == k
    verdict = linear_verdict(graph, k)
    return _search(graph, k, budget, plain=False).holds if verdict is None else verdict


def decide(
    graph: GraphLike,
    k: int,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    memory_limit: int | None = None,
    threads: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Decision:
    """Tell whether ``k`` cops catch the thief, with a certificate for yes and for no.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    k : int
        The number of cops, at least 0.
    time_limit : float or None, default 60
        Seconds for the search, or None for no limit. Any real type will do, such as NumPy's or Sage's.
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
    Decision
        It is true or false as the answer is, prints as a sentence, and holds the ``certificate``.

    Raises
    ------
    Undecided
        If a limit or Ctrl-C comes first. The error holds the bounds proved so far.
    InvalidInput
        If ``graph`` is not a graph, or another argument is out of range.

    See Also
    --------
    at_most : The same answer, faster, with no certificate.
    solve : Says more about limits.

    Notes
    -----
    For k = 2 on an undirected graph without loops, the proof follows the theorem in section 5 of the
    paper: it gives the graph's molecules, or a subgraph that breaks one of the three conditions.

    Examples
    --------
    >>> import entanglement as ent
    >>> path = [("a", "b"), ("b", "c"), ("c", "d")]
    >>> print(ent.decide(path, k=1))
    no: path a b c d is in no star
    >>> bool(ent.decide(path, k=2, time_limit=10))
    True
    """
    budget = Budget.starting_now(time_limit, memory_limit=memory_limit, threads=threads, progress=progress)
    graph, k = as_graph(graph), cop_count(k)
    proof = linear_proof(graph, k)
    if proof is None:
        return _search(graph, k, budget, plain=True)
    if isinstance(proof, proofs.UpperProof):
        return Decision(k, True, Certificate(upper_proof=proof), _graph=graph)
    return Decision(k, False, Certificate(lower_proof=proof), _graph=graph)


def _bound(
    graph: Graph,
    budget: Budget,
    floor: int = 0,
    ceiling: float = float("inf"),
    plain: bool = False,
    stored: Stored | None = None,
) -> Solution:
    from entanglement.solver.runtime.driver import bound  # the linear-time cases start faster without it

    return bound(graph, budget, floor, ceiling, plain, stored)


def _search(graph: Graph, k: int, budget: Budget, plain: bool) -> Decision:
    solution = _bound(graph, budget, floor=k, ceiling=k + 1, plain=plain)
    assert solution.certificate is not None
    if solution.upper <= k:
        return Decision(k, True, replace(solution.certificate, lower_proof=None), _graph=graph)
    if solution.lower > k:
        return Decision(k, False, replace(solution.certificate, upper_proof=None), _graph=graph)
    raise _undecided(solution)


def _undecided(solution: Solution) -> Undecided:
    return Undecided(solution.lower, solution.upper, str(solution.stopped), solution.certificate)
