"""`critical`: from a lower proof to a critical minor."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypedDict

import numpy as np

from entanglement.base.errors import InvalidInput
from entanglement.base.integers import as_integer
from entanglement.base.memory_cap import memory_errors
from entanglement.certificates import proofs
from entanglement.game.rules import cop_count
from entanglement.graph.adapters import as_graph
from entanglement.graph.core import Graph, digraph_of, edge_arrays, from_numbers
from entanglement.graph.digraph import ints, places
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.labels import Label
from entanglement.minors.minor import Minor
from entanglement.minors.quotient import Operation, Quotient
from entanglement.minors.referee import PatientReferee, Stopped, escapes_quickly
from entanglement.minors.shrinker import Shrinker
from entanglement.minors.support import edges_of_proof, owners_of, trimmed_branches
from entanglement.solver.exact import bit_vectors
from entanglement.solver.questions import decide, solve
from entanglement.solver.results import Stop
from entanglement.solver.runtime.budget import DEFAULT_TIME_LIMIT, Budget
from entanglement.solver.runtime.interrupts import is_second_press

# The rest is kept for shrinking, in case the value is out of reach.
_SHARE_FOR_THE_VALUE = 0.5
# A graph up to this size may do without its proof, which can depend on timing.
_LARGEST_WITHOUT_PROOF = 64


class ValueBelowK(InvalidInput):
    """No minor has the value that was asked for."""


class _SearchOptions(TypedDict):
    memory_limit: int | None
    threads: int | None
    progress: Callable[[int, int], None] | None


class _Start(NamedTuple):
    """The graph's value lies in `k`..`upper`. `stopped` says why the value is unknown, if it was asked for."""

    k: int
    upper: int
    proof: proofs.LowerProof | None = None
    stopped: Stop | None = None


def critical(
    graph: GraphLike,
    k: int | None = None,
    seed: int = 0,
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    memory_limit: int | None = None,
    threads: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Minor:
    """Shrink a graph to a minor of entanglement ``k`` that has no edge to spare or to contract.

    This shows which part of a graph makes it need ``k`` cops. A minor is what remains after deleting
    some edges and contracting others, which merges their ends.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    k : int, optional
        By default the graph's value, or its lower bound if half of the time does not settle the value.
    seed : int, default 0
        Picks the order in which edges are tried. Where the solver is needed, timing has a say too.
    time_limit : float or None, default 60
        Seconds for the whole call, or None for no limit.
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
    Minor
        At a limit or on Ctrl-C, the smallest one reached, for which ``proved_critical`` is false.

    Raises
    ------
    InvalidInput
        If the graph's value is below ``k``, or an argument is bad.
    Undecided
        If a limit comes before the value is known to reach the given ``k``.

    Notes
    -----
    A digraph is shrunk to a subgraph, by deleting arcs. So is an undirected graph with loops, whose
    edges count as two arcs each. The result is minimal, but another seed may find a smaller one.

    Examples
    --------
    >>> import entanglement as ent
    >>> minor = ent.critical(ent.generate("cycle", 9), time_limit=30)
    >>> minor.k, minor.proved_critical, minor.graph
    (3, True, <Graph: undirected, 5 vertices, 5 edges>)
    """
    budget = Budget.starting_now(time_limit, memory_limit=memory_limit, threads=threads, progress=progress)
    whole_seed = as_integer(seed)
    if whole_seed is None or whole_seed < 0:
        raise InvalidInput(f"seed must be an integer of at least 0, not {seed!r}")
    graph = given = as_graph(graph)
    start = _start_at_value(graph, budget) if k is None else _start_at(graph, cop_count(k), budget)
    if graph.loop_count and not graph.directed:
        # As arcs, since an undirected graph may have no subgraph that is critical under contraction too.
        graph = from_numbers(graph.vertices, digraph_of(graph).tails, digraph_of(graph).heads, directed=True)

    shrinker = Shrinker(_first_minor(graph, start), whole_seed)
    stopped = start.stopped if start.stopped == "interrupt" else _shrink(graph, shrinker, start, budget)
    minor, branches = _in_labels(graph, shrinker.minor)
    return Minor(
        minor,
        {branch[0]: branch for branch in branches},
        start.k,
        shrinker.is_critical,
        stopped or start.stopped,
        _graph=given,
        _open_upper=start.upper if start.stopped and start.k < start.upper else None,
    )


def _options(budget: Budget) -> _SearchOptions:
    return {"memory_limit": budget.memory, "threads": budget.threads, "progress": budget.progress}


def _needs_no_proof(graph: Graph, k: int, budget: Budget) -> bool:
    is_small = k <= graph.vertex_count <= _LARGEST_WITHOUT_PROOF
    return k == 0 or (is_small and bool(escapes_quickly(graph, k - 1, budget.memory)))


def _start_at_value(graph: Graph, budget: Budget) -> _Start:
    if graph.vertex_count <= bit_vectors.LARGEST_SIZE:
        value = bit_vectors.clamped_value(graph)
        return _Start(value, value)
    solution = solve(graph, max(budget.time_left(), 0) * _SHARE_FOR_THE_VALUE, **_options(budget))
    assert solution.certificate is not None
    proof = None if _needs_no_proof(graph, solution.lower, budget) else solution.certificate.lower_proof
    return _Start(solution.lower, solution.upper, proof, solution.stopped)


def _start_at(graph: Graph, k: int, budget: Budget) -> _Start:
    if _needs_no_proof(graph, k, budget):
        return _Start(k, graph.vertex_count)
    decision = decide(graph, k - 1, max(budget.time_left(), 0), **_options(budget))
    if decision:
        raise ValueBelowK(f"the entanglement is below {k}, and so is that of every minor")
    return _Start(k, graph.vertex_count, decision.certificate.lower_proof)


def _first_minor(graph: Graph, start: _Start) -> Quotient:
    whole = Quotient.of(graph)
    if start.k == 0:
        return whole.after(Operation.DELETE, np.ones(graph.edge_count, bool))
    if start.proof is None or start.proof.bound < start.k:
        return whole
    return whole.after(Operation.DELETE, ~edges_of_proof(graph, start.proof))


def _shrink(graph: Graph, shrinker: Shrinker, start: _Start, budget: Budget) -> Stop | None:
    referee = PatientReferee(start.k, start.upper, budget)
    try:
        if isinstance(start.proof, proofs.Core) and not graph.directed:
            # This needs a check: the core may owe its value to loops, which a minor does not have.
            owner, edges = owners_of(graph, start.proof.branches), shrinker.minor.origins
            tails, heads = (owner[ends[edges]] for ends in edge_arrays(graph))
            shrinker.attempt(Operation.CONTRACT, edges[tails == heads], referee.escapes)
        shrinker.sweep(referee.escapes)
        while not shrinker.is_critical:
            referee.next_round()
            shrinker.sweep(referee.escapes)
    except Stopped as stop:
        return stop.reason
    except memory_errors():
        return "memory limit"
    except KeyboardInterrupt:
        if is_second_press():
            raise
        return "interrupt"
    return None


def _in_labels(graph: Graph, minor: Quotient) -> tuple[Graph, list[tuple[Label, ...]]]:
    """The minor and its branches, in the order of the graph's vertices."""
    branches = trimmed_branches(graph, minor)
    order = ints(sorted(range(minor.size), key=branches.__getitem__))
    place = places(order, minor.size)
    labelled = [tuple(graph.vertices[vertex] for vertex in branches[index]) for index in order.tolist()]
    roots = tuple(branch[0] for branch in labelled)
    return from_numbers(roots, place[minor.tails], place[minor.heads], minor.directed), labelled
