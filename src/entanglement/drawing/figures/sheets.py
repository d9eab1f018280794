"""From a certificate to the panels that show it."""

from entanglement.base.limits import DEFAULT_LIMITS
from entanglement.base.text import bounds_in_words
from entanglement.certificates.certificate import Certificate
from entanglement.certificates.verify.board import Board
from entanglement.drawing.figures.capture_panels import capture_panel
from entanglement.drawing.figures.escape_panels import escape_panel
from entanglement.drawing.figures.figure import Figure, Sheet
from entanglement.drawing.figures.proof_figures import proof_figure
from entanglement.graph.core import Graph


def certificate_figure(graph: Graph, certificate: Certificate) -> Figure | Sheet:
    """Up to 2, both proofs fit in one figure. Above, each gets a panel."""
    lower, upper = certificate.lower_proof, certificate.upper_proof
    if all(proof is None or proof.bound <= 2 for proof in (lower, upper)):
        return proof_figure(graph, certificate)
    board = Board(graph, DEFAULT_LIMITS)
    escape = escape_panel(graph, board, lower) if lower else None
    capture = capture_panel(graph, board, upper, escape) if upper else None
    bounds = bounds_in_words(lower.bound if lower else 0, upper.bound if upper else None)
    return Sheet(f"Entanglement {bounds}", [panel for panel in (escape, capture) if panel])
