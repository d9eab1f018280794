"""Which version of the format a certificate needs. It is written in the earliest that will do."""

from entanglement.certificates import proofs

# The kinds that version 1 lacks, each with the version that brought it.
_FIRST_VERSION = {
    proof.kind: 2 for proof in (proofs.SparseTable, proofs.BlockTree, proofs.ButterflyCore, proofs.Crosses)
} | {proofs.GatedTable.kind: 3}
LATEST_VERSION = max(_FIRST_VERSION.values())


def version_needed(*sides: proofs.Proof | None) -> int:
    kinds = {proof.kind for side in sides if side is not None for proof in proofs.with_inner_proofs(side)}
    return max((_FIRST_VERSION.get(kind, 1) for kind in kinds), default=1)
