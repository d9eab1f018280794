"""The check of a core: the thief can imitate it on the graph, and on it he avoids every trap."""

from collections.abc import Callable, Sequence

from entanglement.base.errors import InvalidCertificate
from entanglement.certificates import proofs
from entanglement.certificates.verify.board import Board, require
from entanglement.certificates.verify.set_families import Family, bit_rows, masks_of
from entanglement.graph.labels import Labels

_STEPS_PER_BATCH = 20
_STEPS_PER_TRAP = 200


def check_core(board: Board, proof: proofs.Core) -> None:
    size = len(proof.branches)
    require(len(proof.successors) == len(proof.traps) == size, "each branch needs its successors and its traps")
    require(1 <= proof.bound <= size, f"a core of {size} vertices cannot give the bound {proof.bound}")
    successors = [set(row) for row in proof.successors]
    _check_branches(board, proof, successors)
    _check_symmetries(board, proof.symmetries, successors)

    traps = trap_families(proof, board.spend)
    require(any(0 not in family.masks for family in traps), "the thief has no safe start")
    cops = proof.bound if imagines_a_cop(proof) else proof.bound - 1
    for thief in _one_of_each_orbit(size, proof.symmetries):
        if not _is_closed(board, thief, successors[thief], traps, cops):
            root = board.name(board.vertex(proof.branches[thief][0]))
            raise InvalidCertificate(f"the cops can corner the thief at {root} in a position listed as safe")


def imagines_a_cop(proof: proofs.Core) -> bool:
    """Whether the thief plays on the core against one more cop than there is."""
    return isinstance(proof, proofs.ButterflyCore) and any(proof.traps)


def _check_branches(board: Board, proof: proofs.Core, successors: list[set[int]]) -> None:
    require(all(proof.branches), "a branch is empty")
    board.distinct((label for branch in proof.branches for label in branch), "the branches")
    in_part_of = in_parts(board, proof.branches)
    for i, branch in enumerate(proof.branches):
        root = board.vertex(branch[0])
        if not isinstance(proof, proofs.ButterflyCore) and any(board.vertex(v) not in in_part_of for v in branch):
            raise InvalidCertificate(f"not all of the branch of {board.name(root)} has a path to that root")
        for missing in successors[i] - leads_into(board, branch, in_part_of):
            raise InvalidCertificate(f"the branch of {board.name(root)} has no way to branch {missing}")


def leads_into(board: Board, branch: Labels, in_part_of: dict[int, int]) -> set[int]:
    """The in-parts that have an arc from the out-part of this branch."""
    out_part = _reachable(board.vertex(branch[0]), _arcs_within(board, branch))
    return {in_part_of[w] for v in out_part for w in board.successors[v] if w in in_part_of}


def in_parts(board: Board, branches: Sequence[Labels]) -> dict[int, int]:
    """The branch of each vertex that has a path to its root within it."""
    in_part_of: dict[int, int] = {}
    for i, branch in enumerate(branches):
        arcs = _arcs_within(board, branch)
        backward: dict[int, list[int]] = {v: [] for v in arcs}
        for v, heads in arcs.items():
            for w in heads:
                backward[w].append(v)
        in_part_of |= dict.fromkeys(_reachable(board.vertex(branch[0]), backward), i)
    return in_part_of


def _arcs_within(board: Board, branch: Labels) -> dict[int, list[int]]:
    vertices = set(map(board.vertex, branch))
    return {v: list(board.successors[v] & vertices) for v in vertices}


def _reachable(start: int, arcs: dict[int, list[int]]) -> set[int]:
    seen, unexplored = {start}, [start]
    while unexplored:
        new = [w for w in arcs[unexplored.pop()] if w not in seen]
        seen.update(new)
        unexplored += new
    return seen


def _check_symmetries(board: Board, symmetries: Sequence[Sequence[int]], successors: list[set[int]]) -> None:
    board.spend(len(symmetries) * sum(map(len, successors)))
    for image in symmetries:
        require(sorted(image) == list(range(len(successors))), "a symmetry is not a permutation of the core")
        for v, row in enumerate(successors):
            require({image[w] for w in row} == successors[image[v]], "a symmetry does not preserve the arcs")


def _one_of_each_orbit(size: int, symmetries: Sequence[Sequence[int]]) -> list[int]:
    images = {v: [image[v] for image in symmetries] for v in range(size)}
    chosen = []
    seen: set[int] = set()
    for v in range(size):
        if v not in seen:
            chosen.append(v)
            seen |= _reachable(v, images)
    return chosen


def trap_families(proof: proofs.Core, spend: Callable[[int], None] = lambda steps: None) -> list[Family]:
    """The traps of each core vertex, with all their images under the symmetries."""
    size = len(proof.branches)
    found = [set(masks) for masks in proof.traps]
    require(not any(mask >> size for masks in found for mask in masks), "a trap names a vertex outside the core")
    fresh = {v: set(masks) for v, masks in enumerate(found) if masks}
    inverses = [sorted(range(size), key=image.__getitem__) for image in proof.symmetries]
    while fresh:
        v = next(iter(fresh))
        masks = list(fresh.pop(v))
        for image, inverse in zip(proof.symmetries, inverses, strict=True):
            spend(_STEPS_PER_BATCH + len(masks) * (2 + size // 64))
            if new := set(masks_of(bit_rows(masks, size)[:, inverse])) - found[image[v]]:
                # A trap is charged for its memory too, so that a few symmetries cannot fill the machine.
                spend(len(new) * (_STEPS_PER_TRAP + size // 8))
                found[image[v]] |= new
                fresh.setdefault(image[v], set()).update(new)
    return [Family(list(masks)) for masks in found]


def _is_closed(board: Board, thief: int, successors: set[int], traps: list[Family], cops: int) -> bool:
    """Whether each set of at most `cops` vertices that answers all moves from `thief` holds a trap of it.

    A set answers a move if it has a cop on the target, or holds a trap of the target. Such sets are built
    up move by move, in every way. The solver predicts the steps spent here: see solver/exact/pricing.py.
    """
    forced = [w for w in successors if not traps[w].masks]  # only a cop on the target answers these
    if len(forced) > cops:
        return True
    start = sum(1 << w for w in forced)
    if traps[thief].subsets_of(start & ~(1 << thief)):
        return True
    hardest_first = sorted(successors, key=lambda w: (len(traps[w].masks), w))
    unexplored, seen = [(start, len(forced))], {start}
    while unexplored:
        held, answered = unexplored.pop()
        board.spend(traps[thief].cost)
        slack = cops - held.bit_count()
        if slack and traps[thief].subsets_of(held & ~(1 << thief)):
            continue
        for w in hardest_first[answered:]:
            answered += 1
            if held >> w & 1:
                continue
            board.spend(traps[w].cost)
            if not traps[w].subsets_of(held):
                break
        else:
            if traps[thief].subsets_of(held & ~(1 << thief)):
                continue
            return False
        if slack:
            larger = {held | answer for answer in [1 << w, *traps[w].near(held, slack)]} - seen
            board.spend(traps[w].cost * slack + len(larger))
            seen |= larger
            unexplored += [(mask, answered) for mask in larger]
    return True
