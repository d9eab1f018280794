"""`parity`: who wins a parity game where, and how."""

from __future__ import annotations

import os
import sys
import time
from contextlib import nullcontext
from typing import Any, BinaryIO

import click

import entanglement as ent
from entanglement.base.files import replacing
from entanglement.cli import options
from entanglement.cli.games import exit_code, read_game, report_solution
from entanglement.cli.inputs import input_files
from entanglement.cli.output import Exit, complain, live_decided, remark, worst
from entanglement.cli.tables import Results, results_options
from entanglement.formats.options import ReadOptions


@click.command(short_help="Solve a parity game: who wins where, and how.")
@click.argument("files", type=options.FILE, nargs=-1, required=True, metavar="GAME...")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True),
    metavar="SOLUTION",
    help="Write the winners and their strategies here, in PGSolver's format.",
)
@click.option(
    "--method",
    type=click.Choice(["auto", "cops", "elimination", "tangles"]),
    default="auto",
    show_default=True,
    help="With auto, the methods take turns.",
)
@results_options
@options.searching
@options.reading_text
def parity(
    files: tuple[str, ...],
    output: str | None,
    method: str,
    results: Results,
    search_options: dict[str, Any],
    read_options: ReadOptions,
) -> Exit:
    """Solve parity games in PGSolver's format. Exits with 3 if a limit leaves vertices undecided.

    Even (player 0) wins if the highest priority seen infinitely often is even. A player who cannot move loses.

    \b
    Examples:
      entanglement parity examples/arbiter.pg -o arbiter.sol
      entanglement verify examples/arbiter.pg arbiter.sol
    """
    if output and (len(files) > 1 or os.path.isdir(files[0])):
        raise click.UsageError("-o goes with one GAME, as verify does")
    if output == "-" and not results.is_text:
        raise click.UsageError("only one of --json, --csv and -o - can have standard output")

    def answer(file: str, stream: BinaryIO | None) -> ent.ParitySolution:
        game = read_game(file, read_options)
        solve = ent.solve_parity  # loaded before the clock starts
        started = time.perf_counter()
        with live_decided(file) as progress:
            solution = solve(game, method=method, progress=progress, **search_options)
        seconds = round(time.perf_counter() - started, 6)
        text_stream = sys.stderr if output == "-" else sys.stdout
        run = {"method": solution.method, "seconds": seconds, "stopped": solution.stopped}
        report_solution(file, solution, results, "", text_stream, **run)
        if stream:
            from entanglement.formats.parity_solution import write_solution

            write_solution(solution, stream)
        return solution

    if output:
        options.refuse_overwriting(files[0], output)
        # Opened first, so that a path that cannot be written does not cost a long run.
        with nullcontext(sys.stdout.buffer) if output == "-" else replacing(output) as stream:
            return exit_code(answer(files[0], stream))
    code, found = Exit.DONE, input_files(files)
    for done, file in enumerate(found, 1):
        try:
            if isinstance(file, ent.FormatError):
                raise file
            solution = answer(file, None)
        except ent.FormatError as error:
            complain(str(error))
            code = Exit.BAD_INPUT
            continue
        code = worst(code, exit_code(solution))
        if solution.stopped == "interrupt" and done < len(found):
            remark("interrupted: the remaining games were not looked at")
            return worst(code, Exit.UNDECIDED)
    return code
