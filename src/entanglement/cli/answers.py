"""`solve` and `check`. The library is imported late, so that `--help` needs no NumPy."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import click

import entanglement as ent
from entanglement.cli import options
from entanglement.cli.inputs import Inputs
from entanglement.cli.output import Exit, live_bounds, remark, report
from entanglement.files import replacing
from entanglement.formats.options import ReadOptions

if TYPE_CHECKING:
    from entanglement.formats.reading import Reading

_certificate = click.option(
    "--certificate",
    "certificate_path",
    type=click.Path(dir_okay=False),
    metavar="PATH",
    help="Write the proof here, one line for each graph of the file.",
)


@contextmanager
def _certificate_writer(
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


def _answer_all(inputs: Inputs, answer: Callable[[Reading], Exit]) -> Exit:
    code = inputs.answer_each(answer)
    if code == Exit.BAD_INPUT:
        raise click.exceptions.Exit(code)  # leaves no certificate file behind
    return code


@click.command(short_help="The entanglement, or proved bounds at a limit.")
@options.files
@options.as_json
@_certificate
@options.searching
@options.reading
def solve(
    files: tuple[str, ...],
    as_json: bool,
    certificate_path: str | None,
    search_options: dict[str, Any],
    read_options: ReadOptions,
) -> Exit:
    """Compute the entanglement of each graph. At a limit, or on Ctrl-C, print the best proved bounds.

    \b
    Examples:
      entanglement solve examples/petersen.g6
      entanglement solve --time-limit 10 --json examples/*
      entanglement solve examples/loops.dot --certificate proof.json
    """
    inputs = Inputs(files, read_options)

    def answer(reading: Reading) -> Exit:
        began = time.perf_counter()
        with live_bounds(reading.name) as progress:
            solution = ent.solve(reading.graph, progress=progress, **search_options)
        seconds = round(time.perf_counter() - began, 4)
        inputs.interrupted = solution.stopped == "interrupt"
        bounds = {"lower": solution.lower, "upper": solution.upper, "exact": solution.exact}
        report(reading, as_json, solution.__str__, **bounds, seconds=seconds)
        if certificate_path and solution.certificate and solution.certified:
            write(solution.certificate)
            if solution.certified.lower < solution.lower:
                _remark_too_large(reading, solution.lower, solution.certified.lower)
        return Exit.DONE

    with _certificate_writer(certificate_path, files, read_options.limits) as write:
        return _answer_all(inputs, answer)


def _remark_too_large(reading: Reading, found: int, written: int) -> None:
    remark(
        f"note: {reading.name}: the certificate for the lower bound {found} is too large to write; "
        f"the one written proves {written}"
    )


@click.command(short_help="Is the entanglement at most K, and why.")
@options.files
@click.option("-k", "k", type=click.IntRange(min=0), required=True, metavar="K", help="The number of cops.")
@options.as_json
@_certificate
@options.searching
@options.reading
def check(
    files: tuple[str, ...],
    k: int,
    as_json: bool,
    certificate_path: str | None,
    search_options: dict[str, Any],
    read_options: ReadOptions,
) -> Exit:
    """Decide whether K cops catch the thief. Exits with 0 for yes, 1 for no and 3 if a limit comes first.

    \b
    Examples:
      entanglement check -k 2 examples/molecules.edges
      entanglement check -k 3 examples/arbiter.pg --certificate proof.json
    """
    inputs = Inputs(files, read_options)

    def answer(reading: Reading) -> Exit:
        try:
            with live_bounds(reading.name) as progress:
                decision = ent.decide(reading.graph, k, progress=progress, **search_options)
        except ent.Undecided as undecided:
            inputs.interrupted = undecided.reason == "interrupt"
            report(reading, as_json, undecided.__str__, k=k, holds=None)
            write(undecided.certificate)
            return Exit.UNDECIDED
        report(reading, as_json, decision.__str__, k=k, holds=decision.holds)
        write(decision.certificate)
        if certificate_path and not decision.certified:
            proof = decision.certificate.lower_proof
            _remark_too_large(reading, k + 1, proof.bound if proof else 0)
        return Exit.DONE if decision else Exit.NO

    with _certificate_writer(certificate_path, files, read_options.limits) as write:
        return _answer_all(inputs, answer)
