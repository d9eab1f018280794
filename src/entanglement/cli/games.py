"""What the commands share for parity games: reading one, and reporting its solution."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TextIO

import click

import entanglement as ent
from entanglement.base.text import printable, show
from entanglement.cli.output import Exit, remark
from entanglement.cli.tables import Results
from entanglement.formats.options import ReadOptions

if TYPE_CHECKING:
    from entanglement.parity.arena import Arena


def read_game(file: str, options: ReadOptions) -> ent.ParityGame:
    import warnings

    if options.format not in (None, "pgsolver") or options.directed is False or options.columns or options.header:
        raise click.UsageError("a parity game is directed and in PGSolver's format; only --encoding and --limit apply")
    with warnings.catch_warnings(record=True, action="always", category=ent.FormatWarning) as caught:
        game = ent.read_parity(file, encoding=options.encoding, limits=options.limits)
    for warning in caught:
        remark(f"note: {warning.message}")
    return game


def exit_code(solution: ent.ParitySolution) -> Exit:
    return Exit.UNDECIDED if _counts(solution)["undecided"] else Exit.DONE


def report_solution(
    file: str,
    solution: ent.ParitySolution,
    results: Results,
    verdict: str = "",
    stream: TextIO | None = None,
    **fields: Any,
) -> None:
    """Like `Results.report`, but from the game's arrays: its `Graph` would double the memory."""
    from entanglement.parity.arena import PLAYER_NAMES
    from entanglement.parity.game import arena_of
    from entanglement.parity.solution import game_of

    game = game_of(solution)
    arena = arena_of(game)
    start = None if game.start is None else solution.winner.get(game.start)
    lines = [printable(f"{file}: read as a parity game, {game}"), f"{verdict}{solution}"]
    if start is not None:
        lines.append(f"{PLAYER_NAMES[start]} wins from the start vertex {show(game.start)}")
    shape = {} if results.is_text else {"vertices": arena.size, "edges": len(arena.heads), "loops": _loop_count(arena)}
    record = {"file": file, "index": 0, **shape, "directed": True, **_counts(solution), "start": start, **fields}
    results.write(record, lambda: "\n".join(lines), stream)


def _counts(solution: ent.ParitySolution) -> dict[str, int]:
    from entanglement.parity.arena import EVEN, ODD, UNDECIDED
    from entanglement.parity.solution import regions_of

    winner = regions_of(solution).winner
    return {key: int((winner == who).sum()) for key, who in (("even", EVEN), ("odd", ODD), ("undecided", UNDECIDED))}


def _loop_count(arena: Arena) -> int:
    import numpy as np

    tails = np.repeat(np.arange(arena.size, dtype=np.int32), np.diff(arena.offsets))
    return int(np.count_nonzero(tails == arena.heads))
