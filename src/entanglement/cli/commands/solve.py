"""`solve`: the entanglement, or proved bounds."""

from __future__ import annotations

import os
import sys
from typing import Any

import click

from entanglement.base.text import printable
from entanglement.cli import options
from entanglement.cli.certificate_file import certificate_option, certificates_option, only_proof_file
from entanglement.cli.inputs import input_files
from entanglement.cli.output import Exit, remark
from entanglement.cli.tables import Results, results_options
from entanglement.formats.options import ReadOptions


@click.command(short_help="The entanglement, or proved bounds at a limit.")
@options.files
@results_options
@certificate_option
@certificates_option
@options.scheduler
@options.searching
@options.reading
def solve(
    files: tuple[str, ...],
    results: Results,
    certificate_path: str | None,
    certificates: str | None,
    scheduler: str | None,
    search_options: dict[str, Any],
    read_options: ReadOptions,
) -> Exit:
    """Compute the entanglement of each graph. At a limit, or on Ctrl-C, print the best proved bounds.

    A folder stands for the files under it. A stored proof is checked, and the search goes on from its bounds.

    \b
    Examples:
      entanglement solve examples/petersen.g6
      entanglement solve examples/loops.dot --certificate proof.json
      entanglement solve examples --time-limit 10 --certificates proofs --csv
    """
    from entanglement.batch.surveys.proof_files import proofs_in
    from entanglement.batch.surveys.run import Survey
    from entanglement.cli.survey_display import Display

    if certificate_path and certificates:
        raise click.UsageError("give either --certificate or --certificates")
    found = input_files(files, certificates)
    with Display(len(found)) as display:
        proofs_of = proofs_in(certificates, files, read_options.limits, display.remark) if certificates else None
        if certificate_path:
            only = only_proof_file(certificate_path, files, read_options.limits, display.remark)
            proofs_of = {files[0]: only}.__getitem__
        survey = Survey(
            found, read_options, proofs_of, display, scheduler=scheduler, wants_words=results.is_text, **search_options
        )
        for row in survey.rows():
            with display.showing(row):
                results.write(row.fields, f"{printable(row.heading)}\n{row.answer.words}".__str__)
    if survey.has_left_some:
        remark("interrupted: the remaining graphs were not looked at")
    if any(map(os.path.isdir, files)) or (len(found) > 1 and sys.stderr.isatty()):
        remark(display.tally())
    return Exit.BAD_INPUT if display.broken else Exit.UNDECIDED if survey.has_left_some else Exit.DONE
