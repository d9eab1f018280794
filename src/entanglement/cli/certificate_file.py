"""The options `--certificate` and `--certificates`."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TYPE_CHECKING

import click

from entanglement.base.files import require_writable
from entanglement.base.limits import Limits
from entanglement.cli import options

if TYPE_CHECKING:
    from entanglement.batch.surveys.proof_files import ProofFile

certificate_option = click.option(
    "--certificate",
    "certificate_path",
    type=click.Path(dir_okay=False),
    metavar="PATH",
    help="Keep the proof here, one line for each graph of the file. Better bounds that it has are never lost.",
)
certificates_option = click.option(
    "--certificates",
    type=click.Path(file_okay=False),
    metavar="DIR",
    help="The folder that keeps the proofs of all files.",
)


def only_proof_file(path: str, files: tuple[str, ...], limits: Limits, remark: Callable[[str], None]) -> ProofFile:
    from pathlib import Path

    from entanglement.batch.surveys.proof_files import ProofFile

    if len(files) > 1 or os.path.isdir(files[0]):
        raise click.UsageError("--certificate goes with one FILE; for more, solve has --certificates DIR")
    options.refuse_overwriting(files[0], path)
    require_writable(path)
    return ProofFile(Path(path), limits, False, remark)
