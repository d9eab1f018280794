"""Why the thief escapes."""

from entanglement.base.text import counted, show, show_all
from entanglement.certificates import proofs
from entanglement.graph.core import Graph

_BRANCHES_LOOKED_AT = 1000
_BRANCHES_SHOWN = 6
_SHOWN_OF_A_BRANCH = 5
_SIDESTEP = ". When 2 cops flank the thief, he can step aside."


def explain_escape(proof: proofs.LowerProof, graph: Graph | None) -> str:
    match proof:
        case proofs.Cycle(cycle) if len(cycle) == 1:
            return f"the thief can stay on the loop at {show(cycle[0])}"
        case proofs.Cycle(cycle) if len(cycle) == 2:
            return f"the thief can go back and forth between {show(cycle[0])} and {show(cycle[1])}"
        case proofs.Cycle(cycle):
            return f"the thief can circle on {show_all(cycle)}"
        case proofs.NoStar(path) if path[0] == path[3]:
            return f"triangle {show_all(path[:3])} is in no star"
        case proofs.NoStar(path):
            return f"path {show_all(path)} is in no star"
        case proofs.TwoCycles(first, second):
            return f"cycles ({show_all(first)}) and ({show_all(second)}) are disjoint and reach each other"
        case proofs.Detours(cycle):
            return f"each vertex of cycle {show_all(cycle)} can be passed by on a detour"
        case proofs.LongCycle(cycle):
            return (
                f"cycle {show_all(cycle)} has length {len(cycle):,}. Above 4, two cops cannot close in from both sides."
            )
        case proofs.ThreeCollapses(cycle):
            return f"triangle {show_all(cycle)} has all three vertices of degree above 2{_SIDESTEP}"
        case proofs.AdjacentCollapses(cycle):
            corners = show_all(cycle[:2], ", ")
            return f"square {show_all(cycle)} has adjacent vertices {corners} of degree above 2{_SIDESTEP}"
        case proofs.Crosses():
            return _explain_crosses(proof)
        case proofs.Core() if any(proof.traps):
            return _explain_search(proof, graph)
        case proofs.Core():
            if _is_subgraph(proof, graph):
                return f"{_name_subgraph(proof, graph)}. {_always_a_way(proof.bound)}"
            return f"{_name_minor(proof, graph)}. {_always_a_set(proof)}"


def _always_a_way(bound: int) -> str:
    return f"The thief always has {counted(bound, 'way')} to go, and {counted(bound - 1, 'cop')} cannot block them all."


def _always_a_set(proof: proofs.Core) -> str:
    circle = ", or keep moving in his own" * (_least_degree(proof) < proof.bound)
    return f"Against {counted(proof.bound - 1, 'cop')}, the thief can always run to a set with no cop{circle}."


def _explain_crosses(proof: proofs.Crosses) -> str:
    lines = f"{counted(len(proof.rows), 'row')} and {counted(len(proof.columns), 'column')}"
    return (
        f"{lines} cross as in a grid (one row holds {show_all(proof.rows[0])}). "
        f"Each leads into {proof.bound:,} of the other kind. "
        f"Against {counted(proof.bound - 1, 'cop')}, the thief can always turn into one with no cop."
    )


def _explain_search(proof: proofs.Core, graph: Graph | None) -> str:
    size, cops = len(proof.branches), proof.bound - 1
    vertices = counted(size, "vertex", "vertices")
    if graph is not None and size == graph.vertex_count:
        place = "this graph"
    elif _is_subgraph(proof, graph):
        place = f"a subgraph of {vertices} ({_roots(proof)})"
    else:
        kind = "minor" if _is_undirected(graph) else "contracted subgraph"
        place = f"a {kind} of {counted(size, 'branch set')} ({_branches(proof)})"
        if _is_undirected(graph) and any(v in row for v, row in enumerate(proof.successors)):
            place += ". He may also move within a set"
    if isinstance(proof, proofs.ButterflyCore):
        cops += 1
        place += ". Contracting gains him at most one cop"
    return f"an exhaustive search shows that the thief escapes {counted(cops, 'cop')} on {place}."


def _name_subgraph(proof: proofs.Core, graph: Graph | None) -> str:
    size, undirected = len(proof.branches), _is_undirected(graph)
    needs_loops = _least_degree(proof) < proof.bound
    if size == proof.bound + 1 and not needs_loops:
        return f"{_roots(proof)} form a {f'clique K{size}' if undirected else 'complete digraph'}"
    if size == proof.bound:
        return f"{_roots(proof)} form a {f'clique K{size}' if undirected else 'complete digraph'} with a loop at each"
    degree = f"{'degree' if undirected else 'out-degree'} at least {proof.bound:,}"
    if graph is not None and size == graph.vertex_count:
        found = f"every vertex has {degree}"
    else:
        found = f"every vertex of a subgraph of {size:,} ({_roots(proof)}) has {degree} in it"
    return found + ", counting a loop as one" * (needs_loops and undirected)


def _name_minor(proof: proofs.Core, graph: Graph | None) -> str:
    size, undirected, parts = len(proof.branches), _is_undirected(graph), f"({_branches(proof)})"
    needs_loops = _least_degree(proof) < proof.bound
    contracts = f"{'the graph' if _covers(proof, graph) else 'a subgraph'} contracts to"
    complete = f"K{size}" if undirected else f"a complete digraph on {counted(size, 'branch set')}"
    inside = "an edge" if undirected else "a cycle"
    if undirected and graph is not None and graph.loop_count:
        inside += " or loop"
    if size == proof.bound:
        return f"{contracts} {complete} with {inside} inside each{' branch set' * undirected} {parts}"
    if size == proof.bound + 1 and not needs_loops:
        return f"{contracts} {complete} {parts}{', a complete minor' * undirected}"
    if undirected and not needs_loops:
        return f"a minor of {size:,} branch sets {parts} has least degree {_least_degree(proof):,}"
    ways = f"Each {'is next to' if undirected else 'leads into'} at least {proof.bound:,} of them"
    return (
        f"{contracts} {size:,} branch sets {parts}. {ways}"
        + f", counting itself if it has {inside} inside" * needs_loops
    )


def _is_undirected(graph: Graph | None) -> bool:
    return graph is not None and not graph.directed


def _is_subgraph(proof: proofs.Core, graph: Graph | None) -> bool:
    """A large core is not looked through. It is then called a minor, which a subgraph is too."""
    if graph is not None and len(proof.branches) == graph.vertex_count:
        return True
    return len(proof.branches) <= _BRANCHES_LOOKED_AT and all(len(branch) == 1 for branch in proof.branches)


def _covers(proof: proofs.Core, graph: Graph | None) -> bool:
    if graph is None or len(proof.branches) > _BRANCHES_LOOKED_AT:
        return False
    return sum(map(len, proof.branches)) == graph.vertex_count


def _least_degree(proof: proofs.Core) -> int:
    """Loops are not counted."""
    return min(len(row) - (v in row) for v, row in enumerate(proof.successors))


def _roots(proof: proofs.Core) -> str:
    return show_all([branch[0] for branch in proof.branches[:9]])


def _branches(proof: proofs.Core) -> str:
    shown = [
        show_all(branch[:_SHOWN_OF_A_BRANCH]) + " ..." * (len(branch) > _SHOWN_OF_A_BRANCH)
        for branch in proof.branches[:_BRANCHES_SHOWN]
    ]
    return " | ".join(shown + ["..."] * (len(proof.branches) > _BRANCHES_SHOWN))
