"""Solve many files in one run, and keep their proofs so that the next run can go on from them."""
