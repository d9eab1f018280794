"""Pictures of proofs, and the page on which to play."""
