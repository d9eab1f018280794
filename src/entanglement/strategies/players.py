"""Certificates as strategies for `Game`, in the user's labels."""

from __future__ import annotations

from entanglement.base.collector import collector_paused
from entanglement.base.errors import IllegalMove, InvalidInput
from entanglement.base.limits import DEFAULT_LIMITS
from entanglement.certificates import proofs
from entanglement.certificates.certificate import Certificate, CertificateLike, as_certificate
from entanglement.certificates.verify.board import Board
from entanglement.certificates.verify.verifier import verify_on
from entanglement.game.rules import CopStrategy, Position, ThiefStrategy
from entanglement.graph.adapters import as_graph
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.labels import Label
from entanglement.strategies.cops import reply_by
from entanglement.strategies.thief import escape_by


@collector_paused()
def cop_strategy(graph: GraphLike, certificate: CertificateLike) -> CopStrategy:
    """Turn a certificate into a strategy with which the cops always catch the thief.

    It needs as many cops as the certificate's upper bound. With the certificate of
    ``decide(graph, k=2)``, it shows how two cops win on the class ζ₂ (section 3 of the paper).

    Parameters
    ----------
    graph : graph-like
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    certificate : Certificate, Solution, Decision, str, bytes, dict or path
        A certificate, a result that holds one, its JSON (as text or parsed), or the path of its file.

    Returns
    -------
    callable
        A function from a `Position` to the cops' move, for `Game.play`. Moves are worked out one at a
        time, with no table of positions.

    Raises
    ------
    InvalidInput
        If the certificate has no upper proof.
    InvalidCertificate
        If that proof, which is verified first, is not one for this graph.

    Examples
    --------
    >>> import entanglement as ent
    >>> pentagon = ent.generate("cycle", 5)
    >>> solution = ent.solve(pentagon)
    >>> cops, thief = ent.cop_strategy(pentagon, solution), ent.thief_strategy(pentagon, solution)
    >>> ent.Game(pentagon, k=3).play(cops, thief).winner
    'cops'
    """
    board, proof = Board(as_graph(graph), DEFAULT_LIMITS), as_certificate(certificate, DEFAULT_LIMITS).upper_proof
    if proof is None:
        raise InvalidInput("the certificate proves no upper bound, so it gives the cops no strategy")
    verify_on(board, Certificate(upper_proof=proof))
    return _cops_playing(board, proof)


@collector_paused()
def thief_strategy(graph: GraphLike, certificate: CertificateLike) -> ThiefStrategy:
    """Turn a certificate into a strategy with which the thief escapes for ever.

    It beats fewer cops than the certificate's lower bound. With the certificate of
    ``decide(graph, k=2)``, it shows the escape on a long cycle, a 3C or an AC (section 4 of the paper).

    Parameters
    ----------
    graph : graph-like
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    certificate : Certificate, Solution, Decision, str, bytes, dict or path
        A certificate, a result that holds one, its JSON (as text or parsed), or the path of its file.

    Returns
    -------
    callable
        A function from a `Position`, or None for the start, to the thief's move, for `Game.play`.
        Against more cops, or away from its own start, it still makes legal moves while there are any,
        and then raises `IllegalMove`.

    Raises
    ------
    InvalidInput
        If the certificate has no lower proof.
    InvalidCertificate
        If that proof, which is verified first, is not one for this graph.

    Examples
    --------
    >>> import entanglement as ent
    >>> pentagon = ent.generate("cycle", 5)
    >>> thief = ent.thief_strategy(pentagon, ent.decide(pentagon, k=2))
    >>> game = ent.Game(pentagon, k=2)
    >>> game.play(cops=lambda at: game.moves(at)[-1], thief=thief).winner
    'thief'
    """
    board, proof = Board(as_graph(graph), DEFAULT_LIMITS), as_certificate(certificate, DEFAULT_LIMITS).lower_proof
    if proof is None:
        raise InvalidInput("the certificate proves no lower bound, so it gives the thief no strategy")
    verify_on(board, Certificate(lower_proof=proof))
    return _thief_playing(board, proof)


def _cops_playing(board: Board, proof: proofs.UpperProof) -> CopStrategy:
    reply = reply_by(board, proof)

    def move(position: Position) -> frozenset[Label]:
        return frozenset(board.labels[v] for v in reply(*_in_numbers(board, position)))

    return move


def _thief_playing(board: Board, proof: proofs.LowerProof) -> ThiefStrategy:
    escape = escape_by(board, proof)

    def move(position: Position | None) -> Label:
        if position is None:
            return board.labels[escape.start]
        thief, cops = _in_numbers(board, position)
        step = escape.step(thief, cops)
        if step is None:
            step = min(board.successors[thief] - cops, default=None)
        if step is None:
            raise IllegalMove("the thief is caught, and has no move")
        return board.labels[step]

    return move


def _in_numbers(board: Board, position: Position) -> tuple[int, frozenset[int]]:
    return board.vertex(position.thief), frozenset(map(board.vertex, position.cops))
