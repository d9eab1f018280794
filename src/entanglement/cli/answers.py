"""`solve`, `check`, `verify` and `info`. The library is imported late, so that `--help` needs no NumPy."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

import click

import entanglement as ent
from entanglement.cli import options
from entanglement.cli.inputs import Inputs, graphs_in
from entanglement.cli.output import Exit, complain, live_bounds, remark, report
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


@click.command(short_help="Check a certificate against a graph.")
@click.argument("file")
@click.argument("certificate_path", metavar="CERTIFICATE")
@options.as_json
@options.reading
def verify(file: str, certificate_path: str, as_json: bool, read_options: ReadOptions) -> Exit:
    """Check what solve or check wrote, without their code, and print the bounds that it proves.

    Give the same reading options as then. Exits with 1 if the certificate is invalid.

    \b
    Example:
      entanglement solve examples/petersen.g6 --certificate proof.json
      entanglement verify examples/petersen.g6 proof.json
    """
    from entanglement.certificates.certificate import read_certificates

    if file == certificate_path == "-":
        raise click.UsageError("only one of FILE and CERTIFICATE can be standard input")
    with nullcontext(sys.stdin.buffer) if certificate_path == "-" else open(certificate_path, "rb") as stream:
        where = ""
        try:
            certificates = read_certificates(stream, read_options.limits)
            for reading, certificate in zip_longest(graphs_in(file, read_options), certificates):
                if reading is None or certificate is None:
                    more = "more" if reading is None else "fewer"
                    raise ent.InvalidCertificate(f"it holds {more} certificates than {file} holds graphs")
                where = f" for {reading.name}"
                _report_valid(reading, certificate, as_json, read_options.limits)
                where = ""
        except ent.InvalidCertificate as error:
            complain(f"{certificate_path}: invalid certificate{where}: {error}")
            return Exit.NO
    return Exit.DONE


def _report_valid(reading: Reading, certificate: ent.Certificate, as_json: bool, limits: ent.Limits) -> None:
    lower, upper = ent.verify(reading.graph, certificate, limits=limits)
    if lower == upper:
        claim = str(lower)
    elif certificate.upper_proof is None:
        claim = f"at least {lower}"
    else:
        claim = f"between {lower} and {upper}" if lower else f"at most {upper}"
    report(reading, as_json, lambda: f"valid: the entanglement is {claim}", lower=lower, upper=upper)


@click.command(short_help="What was read.")
@options.files
@options.as_json
@options.reading
def info(files: tuple[str, ...], as_json: bool, read_options: ReadOptions) -> Exit:
    """Print the format, the direction and the size of each graph.

    \b
    Example:
      entanglement info examples/*
    """

    def answer(reading: Reading) -> Exit:
        report(reading, as_json, str, format=reading.format)
        return Exit.DONE

    return Inputs(files, read_options).answer_each(answer)
