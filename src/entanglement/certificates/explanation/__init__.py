"""Each proof in a few short sentences, in the user's labels: what was found, and why that is enough."""

from entanglement.certificates import proofs
from entanglement.certificates.explanation.lower import explain_escape
from entanglement.certificates.explanation.upper import explain_capture
from entanglement.graph.core import Graph


def explain(proof: proofs.Proof, graph: Graph | None = None) -> str:
    """Without the graph, the words are those for digraphs, which hold for every graph."""
    if isinstance(proof, proofs.UpperProof):
        return explain_capture(proof, undirected=graph is not None and not graph.directed)
    return explain_escape(proof, graph)
