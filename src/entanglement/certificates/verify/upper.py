"""Checks of the upper proofs. Each is about a digraph, its scope: the graph, or what an outer proof leaves of it."""

from operator import itemgetter

from entanglement.base.errors import InvalidCertificate
from entanglement.certificates import proofs
from entanglement.certificates.verify.block_tree import inner_scope
from entanglement.certificates.verify.board import Board, require
from entanglement.certificates.verify.gated_table import check_gated_table
from entanglement.certificates.verify.scope import Scope, induced, require_within
from entanglement.certificates.verify.sparse_table import check_sparse_table
from entanglement.certificates.verify.table import check_table


def check_upper(board: Board, proof: proofs.UpperProof, scope: Scope) -> None:
    match proof:
        case proofs.Molecules():
            _check_molecules(board, proof, scope)
        case proofs.Table():
            check_table(board, proof, scope)
        case proofs.SparseTable():
            check_sparse_table(board, proof, scope)
        case proofs.GatedTable():
            check_gated_table(board, proof, scope)
        case proofs.BlockTree(bound, inner=inner):
            require(inner.bound < bound, f"the block tree needs {inner.bound + 1} cops, not {bound}")
            check_upper(board, inner, inner_scope(board, proof, scope))
        case proofs.Nesting():
            _check_nesting(board, proof, scope)
        case _:
            raise InvalidCertificate(f"{type(proof).__name__} is not an upper proof")


def _check_molecules(board: Board, proof: proofs.Molecules, scope: Scope) -> None:
    leader: dict[int, int] = {}  # union-find over the glue points
    ends_of: dict[int, tuple[int, int]] = {}  # dead point -> its glue points
    joined: set[tuple[int, int]] = set()

    def find(v: int) -> int:
        while leader.setdefault(v, v) != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    for molecule in proof.molecules:
        a, b = board.vertex(molecule.a), board.vertex(molecule.b)
        if find(a) == find(b):
            raise InvalidCertificate(f"the molecule on {board.name(a)} and {board.name(b)} closes a cycle")
        leader[find(a)] = find(b)
        if molecule.edge:
            joined.add((a, b))
        for dead in map(board.vertex, molecule.dead):
            if dead in ends_of:
                raise InvalidCertificate(f"{board.name(dead)} is a dead point twice")
            ends_of[dead] = a, b

    for v in ends_of.keys() & leader.keys():
        raise InvalidCertificate(f"{board.name(v)} is both a dead point and a glue point")
    require_within(board, scope, leader.keys() | ends_of.keys())
    for u, successors in scope.items():
        for v in successors:
            covered = v in ends_of.get(u, ()) or u in ends_of.get(v, ()) or (u, v) in joined or (v, u) in joined
            if not covered:
                raise InvalidCertificate(f"the edge from {board.name(u)} to {board.name(v)} is in no molecule")


def _check_nesting(board: Board, proof: proofs.Nesting, scope: Scope) -> None:
    order = board.distinct(proof.order, "the order")
    place = {v: i for i, v in enumerate(order)}
    require_within(board, scope, order)
    if len(order) < len(scope):
        raise InvalidCertificate(f"{board.name(next(v for v in scope if v not in place))} is missing from the order")

    # A guard watches the arcs back to its first vertex, and a subproof those back to any of its own.
    watched_until = list(range(len(order)))
    stretches = [(start, end, None) for start, end in proof.guards] + list(proof.blocks)
    around: list[int] = [len(order)]  # the ends of the whole order and of the guards around this stretch
    free_from = 0
    for start, end, inner in sorted(stretches, key=itemgetter(0)):
        if not free_from <= start < end <= len(order):
            raise InvalidCertificate(f"the stretch {start}..{end} is empty or misplaced")
        while around[-1] <= start:
            around.pop()
        if end > around[-1]:
            raise InvalidCertificate(f"the stretch {start}..{end} crosses the end of a guard's stretch")
        cops = len(around) - 1 + (1 if inner is None else inner.bound)
        if cops > proof.bound:
            raise InvalidCertificate(f"the stretch {start}..{end} needs {cops} cops, not {proof.bound}")
        if inner is None:
            around.append(end)
            free_from = start + 1
        else:
            require(not isinstance(inner, proofs.Nesting), "a subproof of a nesting cannot be a nesting")
            check_upper(board, inner, induced(scope, order[start:end]))
            free_from = end
        watched_until[start:free_from] = [end] * (free_from - start)

    for place_of_u, u in enumerate(order):
        for v in scope[u]:
            if place_of_u >= watched_until[place[v]]:
                raise InvalidCertificate(f"no cop watches the edge from {board.name(u)} back to {board.name(v)}")
