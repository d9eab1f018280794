"""From a certificate to the panels that show it."""

from entanglement.base.limits import DEFAULT_LIMITS
from entanglement.base.text import bounds_in_words
from entanglement.certificates import proofs
from entanglement.certificates.certificate import Certificate
from entanglement.certificates.verify.board import Board
from entanglement.drawing.figures.capture_panels import capture_panel
from entanglement.drawing.figures.escape_panels import escape_panel
from entanglement.drawing.figures.excerpts import is_small
from entanglement.drawing.figures.figure import Figure, Sheet
from entanglement.drawing.figures.proof_figures import proof_figure
from entanglement.graph.core import Graph


def certificate_figure(graph: Graph, certificate: Certificate) -> Figure | Sheet:
    """Each proof gets a panel. Up to 2, one figure does for a small graph, and for molecules."""
    lower, upper = certificate.lower_proof, certificate.upper_proof
    most = max((proof.bound for proof in (lower, upper) if proof), default=0)
    if most <= 2 and (is_small(graph) or not most or isinstance(upper, proofs.Molecules)):
        return proof_figure(graph, certificate)
    board = Board(graph, DEFAULT_LIMITS)
    escape = escape_panel(graph, board, lower) if lower else None
    capture = capture_panel(graph, board, upper) if upper else None
    bounds = bounds_in_words(lower.bound if lower else 0, upper.bound if upper else None)
    return Sheet(f"Entanglement {bounds}", [panel for panel in (escape, capture) if panel])
