"""Parity games: the game, its solution, a checker of solutions, and in `methods` the solvers."""
