"""The `--certificate` option of `solve` and `check`, and the file that it writes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

import entanglement as ent
from entanglement.base.files import replacing
from entanglement.cli import options
from entanglement.cli.inputs import Inputs
from entanglement.cli.output import Exit, remark

if TYPE_CHECKING:
    from entanglement.formats.reading import Reading


certificate_option = click.option(
    "--certificate",
    "certificate_path",
    type=click.Path(dir_okay=False),
    metavar="PATH",
    help="Write the proof here, one line for each graph of the file.",
)


@contextmanager
def certificate_writer(
    path: str | None, files: tuple[str, ...], limits: ent.Limits
) -> Iterator[Callable[[ent.Certificate], None]]:
    if path is None:
        yield lambda certificate: None
        return
    from entanglement.certificates.certificate import append_certificate

    if len(files) > 1:
        raise click.UsageError("--certificate goes with one FILE, as verify does")
    options.refuse_overwriting(files[0], path)
    with replacing(path) as stream:
        yield lambda certificate: append_certificate(stream, certificate, limits)


def answer_all(inputs: Inputs, answer: Callable[[Reading], Exit]) -> Exit:
    code = inputs.answer_each(answer)
    if code == Exit.BAD_INPUT:
        raise click.exceptions.Exit(code)  # leaves no certificate file behind
    return code


def remark_too_large(reading: Reading, found: int, written: int) -> None:
    remark(
        f"note: {reading.name}: the certificate for the lower bound {found} is too large to write; "
        f"the one written proves {written}"
    )
