"""`verify_parity`: take a solution in any form, and hand it to the checker in `parity.verify`."""

from __future__ import annotations

import io
import os
import re
from dataclasses import fields
from typing import TypeAlias

import numpy as np

from entanglement.base.errors import FormatError, InvalidCertificate, InvalidInput, UncheckedCertificate
from entanglement.base.limits import DEFAULT_LIMITS, Limits
from entanglement.base.text import show
from entanglement.formats.options import ReadOptions
from entanglement.formats.parity_solution import read_solution
from entanglement.formats.reading import Readable
from entanglement.parity.arena import NO_MOVE, UNDECIDED, Regions
from entanglement.parity.game import ParityGame, arena_of, labels_of
from entanglement.parity.solution import ParitySolution, game_of, regions_of, solution_of
from entanglement.parity.verify import check_regions

SolutionLike: TypeAlias = ParitySolution | bytes | Readable


def verify_parity(game: ParityGame, result: SolutionLike, *, limits: Limits = DEFAULT_LIMITS) -> ParitySolution:
    """Check the solution of a parity game, using none of the code that found it.

    Parameters
    ----------
    game : ParityGame
        The game.
    result : ParitySolution, str, bytes, path or open file
        What `solve_parity` gave, or a solution in PGSolver's format: its text, or its file.
    limits : Limits, optional
        How large the file may be.

    Returns
    -------
    ParitySolution
        What is proved. It may be partial: a vertex that is missing from its ``winner`` is undecided.

    Raises
    ------
    InvalidCertificate
        If the solution is malformed or wrong. The message shows the first thing that fails, such as a move
        that escapes from a region, or a cycle that the other player wins.
    UncheckedCertificate
        If one of the ``limits`` is passed first. This is a kind of `InvalidCertificate`.
    InvalidInput
        If the file cannot be read.

    Examples
    --------
    >>> import entanglement as ent
    >>> game = ent.ParityGame([(0, 1), (1, 0), (1, 1)], priority={0: 2, 1: 1}, owner={0: 1, 1: 0})
    >>> ent.verify_parity(game, "paritysol 2; 0 0; 1 0 0;")
    <ParitySolution: Even wins 2 vertices, Odd 0>
    >>> ent.verify_parity(game, "paritysol 2; 0 0; 1 0 1;")
    Traceback (most recent call last):
    entanglement.base.errors.InvalidCertificate: Even's strategy allows the cycle 1 -> 1, which Odd wins: ...
    """
    arena = arena_of(game)
    if isinstance(result, ParitySolution):
        solution = result if game_of(result) is game else _carried_over(result, game)
    else:
        solution = _read(result, game, limits)
    check_regions(arena, regions_of(solution), labels_of(game))
    return solution


def _read(result: bytes | Readable, game: ParityGame, limits: Limits) -> ParitySolution:
    if isinstance(result, str) and re.search(r"[;\n]|\A\Z", result) and not os.path.isfile(result):
        result = io.StringIO(result)
    elif isinstance(result, bytes):
        result = io.BytesIO(result)
    elif not isinstance(result, str | os.PathLike) and not hasattr(result, "read"):
        raise InvalidInput(f"expected a ParitySolution, or a solution's text or file, not {result!r:.80}")
    try:
        return solution_of(game, read_solution(result, game, ReadOptions(limits=limits)), "unknown")
    except FormatError as error:
        if error.line is None:  # the fault is not in the content
            raise
        at_limit = any(limits.passed(field.name) in error.cause for field in fields(limits))
        raise (UncheckedCertificate if at_limit else InvalidCertificate)(f"line {error.line}: {error.cause}") from None


def _carried_over(solution: ParitySolution, game: ParityGame) -> ParitySolution:
    """Another game, or another copy of this one, may number the same labels differently."""
    number = {label: v for v, label in enumerate(labels_of(game))}
    regions = Regions(np.full(len(number), UNDECIDED, np.int8), np.full(len(number), NO_MOVE, np.int32))
    try:
        for label, player in solution.winner.items():
            regions.winner[number[label]] = player
        for label, successor in solution.strategy.items():
            regions.move[number[label]] = number[successor]
    except KeyError as error:
        raise InvalidCertificate(f"the game has no vertex {show(error.args[0])}") from None
    regions.move[regions.winner != arena_of(game).owner] = NO_MOVE
    return solution_of(game, regions, solution.method, solution.stopped)
