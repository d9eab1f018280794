"""The check of a positional strategy for the cops."""

from entanglement.base.errors import InvalidCertificate
from entanglement.certificates import proofs
from entanglement.certificates.verify.board import Board, require
from entanglement.certificates.verify.scope import Scope, passed_vertices, require_within
from entanglement.certificates.verify.set_families import Family


def check_table(board: Board, proof: proofs.Table, scope: Scope) -> None:
    vertices = board.distinct(proof.vertices, "the table")
    require_within(board, scope, vertices)
    board.spend((len(scope) + len(proof.steps)) * (1 + len(vertices) // 4))
    next_stops = _next_stops(board, vertices, scope)

    kept_at: list[list[int]] = [[] for _ in vertices]
    for thief, kept in proof.steps:
        require(thief < len(vertices) and not kept >> len(vertices), "a step names a vertex outside the table")
        require(kept.bit_count() <= proof.bound, f"a step keeps more than {proof.bound} cops")
        kept_at[thief].append(kept)
    families = [Family(masks) for masks in kept_at]

    earlier = [0] * len(vertices)  # how many steps of each vertex are already justified
    for number, (thief, kept) in enumerate(proof.steps):
        held = kept | 1 << thief if kept.bit_count() < proof.bound else kept
        for stop in proofs.members(next_stops[thief] & ~held):
            board.spend(families[stop].cost)
            if not families[stop].subsets_of(held) & ((1 << earlier[stop]) - 1):
                way = f"from {board.name(vertices[thief])} to {board.name(vertices[stop])}"
                raise InvalidCertificate(f"after step {number} the thief goes {way}, and no earlier step answers")
        earlier[thief] += 1
    for v, masks in zip(vertices, kept_at, strict=True):
        require(0 in masks, f"no step answers a thief who starts at {board.name(v)}")


def _next_stops(board: Board, vertices: list[int], scope: Scope) -> list[int]:
    """For each vertex of the table, those that the thief can come to next, over the vertices outside it."""
    stops = {v: 1 << i for i, v in enumerate(vertices)}

    def after(v: int) -> int:
        mask = 0
        for w in scope[v]:
            mask |= stops[w]
        return mask

    for v in passed_vertices(board, scope, stops, "the table"):
        stops[v] = after(v)
    return [after(v) for v in vertices]
