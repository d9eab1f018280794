"""Checks of the lower proofs that name a subgraph on which the thief escapes 0, 1 or 2 cops."""

from itertools import accumulate

from entanglement.base.errors import InvalidCertificate
from entanglement.certificates import proofs
from entanglement.certificates.verify.board import Board, require
from entanglement.graph.labels import Labels


def _directed_cycle(board: Board, labels: Labels) -> list[int]:
    cycle = board.distinct(labels, "a cycle")
    require(cycle, "a cycle is empty")
    board.require_walk([*cycle, cycle[0]])
    return cycle


def _undirected_cycle(board: Board, labels: Labels) -> list[int]:
    cycle = _directed_cycle(board, labels)
    board.require_both_ways([*cycle, cycle[0]])
    return cycle


def _walk(board: Board, labels: Labels) -> list[int]:
    walk = list(map(board.vertex, labels))
    require(len(walk) >= 2, "a path needs two ends")
    board.require_walk(walk)
    return walk


def check_cycle(board: Board, proof: proofs.Cycle) -> None:
    _directed_cycle(board, proof.cycle)


def check_no_star(board: Board, proof: proofs.NoStar) -> None:
    require(len(proof.path) == 4, "the path must have three edges")
    board.distinct(proof.path[:3], "the path")
    board.distinct(proof.path[1:], "the path")
    board.require_both_ways(list(map(board.vertex, proof.path)))


def check_two_cycles(board: Board, proof: proofs.TwoCycles) -> None:
    first, second = set(_directed_cycle(board, proof.first)), set(_directed_cycle(board, proof.second))
    require(first.isdisjoint(second), "the two cycles share a vertex")
    there, back = _walk(board, proof.there), _walk(board, proof.back)
    require(there[0] in first and there[-1] in second, "no path from the first cycle to the second")
    require(back[0] in second and back[-1] in first, "no path from the second cycle to the first")


def check_detours(board: Board, proof: proofs.Detours) -> None:
    cycle = _directed_cycle(board, proof.cycle)
    place = {v: i for i, v in enumerate(cycle)}
    # Summed from the left, this counts the detours that pass each place by, on two laps of the cycle.
    change = [0] * (2 * len(cycle) + 1)
    for labels in proof.detours:
        leaves, *between, rejoins = _walk(board, labels)
        require(leaves in place and rejoins in place, "a detour must start and end on the cycle")
        require(not any(v in place for v in between), "a detour touches the cycle between its ends")
        start, end = place[leaves], place[rejoins]
        change[start + 1] += 1
        change[end if end > start else end + len(cycle)] -= 1
    passing = list(accumulate(change))
    for i, v in enumerate(cycle):
        if not passing[i] and not passing[i + len(cycle)]:
            raise InvalidCertificate(f"no detour passes {board.name(v)} by")


def check_long_cycle(board: Board, proof: proofs.LongCycle) -> None:
    require(len(proof.cycle) >= 5, "a long cycle needs five vertices")
    _undirected_cycle(board, proof.cycle)


def check_collapses(board: Board, proof: proofs.ThreeCollapses | proofs.AdjacentCollapses) -> None:
    corners, neighbours = (3, 3) if isinstance(proof, proofs.ThreeCollapses) else (4, 2)
    require(len(proof.cycle) == corners, f"the cycle of {proof.kind} needs {corners} vertices")
    require(len(proof.outside) == neighbours, f"{proof.kind} needs {neighbours} outside neighbours")
    cycle = _undirected_cycle(board, proof.cycle)
    for corner, neighbour in zip(cycle, map(board.vertex, proof.outside), strict=False):
        require(neighbour not in cycle, f"{board.name(neighbour)} is not outside the cycle")
        board.require_both_ways([corner, neighbour])
