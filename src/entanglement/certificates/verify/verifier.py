"""Check a certificate against a graph, using none of the code that made it."""

from __future__ import annotations

from entanglement.base.collector import collector_paused
from entanglement.base.errors import InvalidCertificate
from entanglement.base.limits import DEFAULT_LIMITS, Limits
from entanglement.certificates import proofs
from entanglement.certificates.certificate import Bounds, Certificate, CertificateLike, as_certificate
from entanglement.certificates.verify import subgraphs
from entanglement.certificates.verify.board import Board
from entanglement.certificates.verify.core import check_core
from entanglement.certificates.verify.crosses import check_crosses
from entanglement.certificates.verify.upper import check_upper
from entanglement.graph.adapters import as_graph
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.locality import renumbered_for_speed


@collector_paused()
def verify(graph: GraphLike, certificate: CertificateLike, *, limits: Limits = DEFAULT_LIMITS) -> Bounds:
    """Check a certificate against a graph, using none of the code that found it.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    certificate : Certificate, Solution, Decision, str, bytes, dict or path
        A certificate, a result that holds one, its JSON (as text or parsed), or the path of its file.
    limits : Limits, optional
        How large the certificate may be, and how much work the check may take.

    Returns
    -------
    Bounds
        What the certificate proves. A side with no proof gets the bound that needs none: 0 below, and
        the number of vertices above.

    Raises
    ------
    InvalidCertificate
        If it is malformed, or no proof for this graph. The message names the first thing that fails.
    UncheckedCertificate
        If one of the ``limits`` is passed first. This is a kind of `InvalidCertificate`.
    InvalidInput
        If the file cannot be read, or the solution was made with ``certify=False``.

    Notes
    -----
    A subgraph has no larger entanglement (section 2 of the paper), so a lower proof is also accepted on
    every graph that contains the one it was made for.

    Examples
    --------
    >>> import entanglement as ent
    >>> pentagon = ent.generate("cycle", 5)
    >>> ent.verify(pentagon, ent.solve(pentagon))
    Bounds(lower=3, upper=3)
    >>> ent.verify(pentagon, ent.decide(pentagon, k=2).certificate.to_json())
    Bounds(lower=3, upper=5)
    """
    return verify_on(Board(renumbered_for_speed(as_graph(graph)), limits), as_certificate(certificate, limits))


def verify_on(board: Board, certificate: Certificate) -> Bounds:
    """The certificate comes from `as_certificate`, which has checked its shapes and types."""
    if certificate.upper_proof is not None:
        list(proofs.with_inner_proofs(certificate.upper_proof))  # refuses too many levels
    lower, upper = 0, len(board.labels)
    if certificate.lower_proof is not None:
        _check_lower(board, certificate.lower_proof)
        lower = certificate.lower_proof.bound
    if certificate.upper_proof is not None:
        check_upper(board, certificate.upper_proof, dict(enumerate(board.rows)))
        upper = certificate.upper_proof.bound
    return Bounds(lower, upper)


def _check_lower(board: Board, proof: proofs.LowerProof) -> None:
    match proof:
        case proofs.Cycle():
            subgraphs.check_cycle(board, proof)
        case proofs.NoStar():
            subgraphs.check_no_star(board, proof)
        case proofs.TwoCycles():
            subgraphs.check_two_cycles(board, proof)
        case proofs.Detours():
            subgraphs.check_detours(board, proof)
        case proofs.LongCycle():
            subgraphs.check_long_cycle(board, proof)
        case proofs.ThreeCollapses() | proofs.AdjacentCollapses():
            subgraphs.check_collapses(board, proof)
        case proofs.Crosses():
            check_crosses(board, proof)
        case proofs.Core():
            check_core(board, proof)
        case _:
            raise InvalidCertificate(f"{type(proof).__name__} is not a lower proof")
