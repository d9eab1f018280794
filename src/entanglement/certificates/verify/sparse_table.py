"""The check of a positional strategy whose steps list their cops."""

from collections.abc import Sequence
from itertools import combinations
from typing import TypeAlias

from entanglement.base.errors import InvalidCertificate
from entanglement.certificates import proofs
from entanglement.certificates.verify.board import Board
from entanglement.certificates.verify.scope import Scope, followers

Teams: TypeAlias = set[tuple[int, ...]]
_LOOKUPS_PER_STEP = 16


def check_sparse_table(board: Board, proof: proofs.SparseTable, scope: Scope) -> None:
    vertices = board.distinct(proof.vertices, "the table")
    next_stops = followers(board, scope, vertices, "the table")
    check_steps(board, vertices, next_stops, proof.steps, proof.bound, [set() for _ in vertices])


def check_steps(
    board: Board,
    vertices: list[int],
    next_stops: list[list[int]],
    steps: Sequence[Sequence[int]],
    cops: int,
    answered: list[Teams],
) -> None:
    """`answered` has the teams that count as a win at each vertex. Each step adds one."""
    given = sum(map(len, answered))
    for number, step in enumerate(steps):
        thief, kept = thief_and_cops(step, len(vertices), "step", number)
        if len(kept) > cops:
            raise InvalidCertificate(f"step {number} keeps more than {cops} cops")
        held = {*kept, thief} if len(kept) < cops else set(kept)

        lookups = min(1 << len(held), (given + number) * len(held))
        board.spend((1 + len(next_stops[thief])) * (1 + lookups // _LOOKUPS_PER_STEP))
        for stop in next_stops[thief]:
            if stop not in held and not _has_subset(answered[stop], held):
                way = f"from {board.name(vertices[thief])} to {board.name(vertices[stop])}"
                raise InvalidCertificate(f"after step {number} the thief goes {way}, and no earlier step answers")
        answered[thief].add(kept)
    for v, teams in zip(vertices, answered, strict=True):
        if () not in teams:
            raise InvalidCertificate(f"no step answers a thief who starts at {board.name(v)}")


def thief_and_cops(row: Sequence[int], size: int, what: str, number: int) -> tuple[int, tuple[int, ...]]:
    if not row or min(row) < 0 or max(row) >= size:
        raise InvalidCertificate(f"{what} {number} is empty, or names a vertex outside the table")
    thief, *cops = row
    if sorted(set(cops)) != cops:
        raise InvalidCertificate(f"the cops of {what} {number} are not in increasing order")
    return thief, tuple(cops)


def _has_subset(teams: Teams, held: set[int]) -> bool:
    """Go through the teams or through the subsets of `held`, whichever are fewer."""
    if len(teams).bit_length() <= len(held):
        return any(map(held.issuperset, teams))
    cops = sorted(held)
    for size in range(len(cops), -1, -1):  # noqa: SIM110 (a generator would slow the innermost loop)
        if not teams.isdisjoint(combinations(cops, size)):
            return True
    return False
