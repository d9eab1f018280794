"""The check of a block tree: the thief passes between its parts only as the cop on a gate can allow."""

from entanglement.base.errors import InvalidCertificate
from entanglement.certificates import proofs
from entanglement.certificates.verify.board import Board, require
from entanglement.certificates.verify.scope import Scope, followers

NO_GATE = -1


def inner_scope(board: Board, proof: proofs.BlockTree, scope: Scope) -> Scope:
    """Check the parts, and return what is left to the inner proof: the arcs within them, and a loop at each gate."""
    vertices = board.distinct(proof.vertices, "the block tree")
    part_of, gate_of = parts_and_gates(proof)
    all_next_stops = followers(board, scope, vertices, "the block tree")
    board.spend(sum(map(len, all_next_stops)))  # every level of a nested proof goes through these arcs again
    within: list[list[int]] = [[] for _ in vertices]
    for i, next_stops in enumerate(all_next_stops):
        for j in next_stops:
            if part_of[i] == part_of[j]:
                within[i].append(vertices[j])
            elif not (gate_of[i] == j or gate_of[j] == i or (gate_of[i] == gate_of[j] != NO_GATE and i < j)):
                way = f"from {board.name(vertices[i])} to {board.name(vertices[j])}"
                raise InvalidCertificate(f"the thief can go {way}, in another part, past the gates")
    for gate in set(gate_of) - {NO_GATE}:
        if gate not in all_next_stops[gate]:
            within[gate].append(vertices[gate])
    return dict(zip(vertices, within, strict=True))


def parts_and_gates(proof: proofs.BlockTree) -> tuple[list[int], list[int]]:
    """For each index into `vertices`, the number of its part, and the index of that part's gate."""
    parts = list(proof.parts)
    limits = [start for start, _ in parts] + [len(proof.vertices)]
    require(limits[0] == 0, "the first part must start at 0")
    part_of: list[int] = []
    gate_of: list[int] = []
    for number, (start, gate) in enumerate(parts):
        end = limits[number + 1]
        if not start < end <= limits[-1]:
            raise InvalidCertificate(f"the part {start}..{end} is empty or misplaced")
        if not 0 <= gate <= start:
            raise InvalidCertificate(f"the gate of the part {start}..{end} is not in an earlier part")
        part_of += [number] * (end - start)
        gate_of += [NO_GATE if gate == start else gate] * (end - start)
    return part_of, gate_of
