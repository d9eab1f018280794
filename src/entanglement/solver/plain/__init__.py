"""After a run: proofs of the same bounds that are easier to read, and do not depend on timing."""

# They gain no bound, so they get a few seeded tries, and a larger graph only linear passes.
PLAIN_ROUNDS = 8
MOST_EDGES_FOR_PLAIN_PROOFS = 2000
