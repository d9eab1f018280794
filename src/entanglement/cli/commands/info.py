"""`info`: what was read."""

from __future__ import annotations

from typing import TYPE_CHECKING

import click

from entanglement.cli import options
from entanglement.cli.inputs import Inputs
from entanglement.cli.output import Exit
from entanglement.cli.tables import Results, results_options
from entanglement.formats.options import ReadOptions

if TYPE_CHECKING:
    from entanglement.formats.reading import Reading


@click.command(short_help="What was read.")
@options.files
@results_options
@options.reading
def info(files: tuple[str, ...], results: Results, read_options: ReadOptions) -> Exit:
    """Print the format, the direction and the size of each graph.

    \b
    Example:
      entanglement info examples
    """

    def answer(reading: Reading) -> Exit:
        results.report(reading, str, format=reading.format)
        return Exit.DONE

    return Inputs(files, read_options).answer_each(answer)
