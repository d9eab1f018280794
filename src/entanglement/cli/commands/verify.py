"""`verify`: a certificate against a graph, or a solution against a parity game."""

from __future__ import annotations

import os
import re
import sys
from contextlib import nullcontext
from itertools import zip_longest
from typing import TYPE_CHECKING, BinaryIO

import click

import entanglement as ent
from entanglement.base.text import bounds_in_words
from entanglement.cli import options
from entanglement.cli.certificate_file import certificates_option
from entanglement.cli.games import exit_code, read_game, report_solution
from entanglement.cli.inputs import graphs_in, input_files
from entanglement.cli.output import Exit, complain, remark, worst
from entanglement.cli.tables import Results, results_options
from entanglement.formats.options import ReadOptions

if TYPE_CHECKING:
    from entanglement.formats.reading import Reading

# After any comments, PGSolver's header or a first statement. A game's header counts too, for a better error.
_PARITY_SOLUTION = r"\ufeff?(?:\s|#[^\r\n]*)*+(?:paritysol|parity\s|\d+\s+\d+(?:\s+\d+)?\s*;)"


@click.command(short_help="Check a certificate against a graph, or a game's solution.")
@click.argument("file", type=options.FILE)
@click.argument("certificate_path", type=options.FILE, required=False, metavar="[CERTIFICATE]")
@click.argument("more_files", type=options.FILE, nargs=-1, metavar="")
@results_options
@certificates_option
@options.reading
def verify(
    file: str,
    certificate_path: str | None,
    more_files: tuple[str, ...],
    results: Results,
    certificates: str | None,
    read_options: ReadOptions,
) -> Exit:
    """Check what solve or check wrote, without their code, and print the bounds that it proves.

    Give the same reading options as then. Exits with 1 if the certificate is invalid, and with 3 if a limit
    leaves it unchecked. With --certificates, give files and folders but no CERTIFICATE. A file that has no
    proof there is unchecked too.

    CERTIFICATE may also be the solution of a parity game, from parity, Oink or PGSolver. One that is right but
    leaves vertices undecided exits with 3.

    \b
    Examples:
      entanglement solve examples/petersen.g6 --certificate proof.json
      entanglement verify examples/petersen.g6 proof.json
      entanglement parity examples/arbiter.pg -o arbiter.sol
      entanglement verify examples/arbiter.pg arbiter.sol
    """
    from entanglement.formats.text.unpacking import look_ahead

    paths = (file,) if certificate_path is None else (file, certificate_path, *more_files)
    if certificates:
        return _verify_folder(paths, certificates, results, read_options)
    if certificate_path is None or more_files or any(map(os.path.isdir, paths)):
        raise click.UsageError("give a FILE and its CERTIFICATE, or files and folders with --certificates DIR")
    if file == certificate_path == "-":
        raise click.UsageError("only one of FILE and CERTIFICATE can be standard input")
    with nullcontext(sys.stdin.buffer) if certificate_path == "-" else open(certificate_path, "rb") as opened:
        start, stream = look_ahead(opened)
        check = _verify_solution if _is_solution(start) else _verify_certificates
        return check(file, certificate_path, stream, results, read_options)


def _verify_folder(paths: tuple[str, ...], folder: str, results: Results, read_options: ReadOptions) -> Exit:
    from entanglement.batch.surveys.proof_files import proof_path

    if not os.path.isdir(folder):
        raise click.UsageError(f"there is no folder {folder!r}")
    code = Exit.DONE
    for file in input_files(paths, folder):
        try:
            if isinstance(file, str) and (path := proof_path(folder, file)).is_file():
                with path.open("rb") as stream:
                    code = worst(code, _verify_certificates(file, str(path), stream, results, read_options))
            else:
                next(graphs_in(file, read_options))
                remark(f"{file}: unchecked, since there is no {path}")
                code = worst(code, Exit.UNDECIDED)
        except ent.FormatError as error:
            complain(str(error))
            code = Exit.BAD_INPUT
    return code


def _is_solution(start: bytes) -> bool:
    from entanglement.formats.text.unpacking import is_compressed, marked_encoding

    if is_compressed(start):  # no certificate is
        return True
    encoding = None if start.startswith(b"<") else marked_encoding(start)  # XML may name one that does not exist
    return bool(re.match(_PARITY_SOLUTION, start.decode(encoding or "utf-8", "replace")))


def _verify_solution(file: str, path: str, stream: BinaryIO, results: Results, read_options: ReadOptions) -> Exit:
    game = read_game(file, read_options)
    try:
        solution = ent.verify_parity(game, stream, limits=read_options.limits)
    except ent.UncheckedCertificate as error:
        remark(f"{path}: unchecked solution: {error}")
        return Exit.UNDECIDED
    except ent.InvalidCertificate as error:
        complain(f"{path}: invalid solution: {error}")
        return Exit.NO
    code = exit_code(solution)
    report_solution(file, solution, results, verdict="valid: " if code == Exit.DONE else "valid but partial: ")
    return code


def _verify_certificates(
    file: str, certificate_path: str, stream: BinaryIO, results: Results, read_options: ReadOptions
) -> Exit:
    from entanglement.certificates.certificate import read_certificates

    where, code = "", Exit.DONE
    try:
        certificates = read_certificates(stream, read_options.limits)
        for reading, certificate in zip_longest(graphs_in(file, read_options), certificates):
            if reading is None or certificate is None:
                more = "more" if reading is None else "fewer"
                raise ent.InvalidCertificate(f"it holds {more} certificates than {file} holds graphs")
            where = f" for {reading.name}"
            try:
                _report_valid(reading, certificate, results, read_options.limits)
            except ent.UncheckedCertificate as error:
                code = _report_unchecked(certificate_path, where, error)
            where = ""
    except ent.UncheckedCertificate as error:
        return _report_unchecked(certificate_path, where, error)
    except ent.InvalidCertificate as error:
        complain(f"{certificate_path}: invalid certificate{where}: {error}")
        return worst(code, Exit.NO)
    return code


def _report_unchecked(path: str, where: str, error: ent.UncheckedCertificate) -> Exit:
    remark(f"{path}: unchecked certificate{where}: {error}")
    return Exit.UNDECIDED


def _report_valid(reading: Reading, certificate: ent.Certificate, results: Results, limits: ent.Limits) -> None:
    lower, upper = ent.verify(reading.graph, certificate, limits=limits)
    claim = bounds_in_words(lower, upper if certificate.upper_proof or lower == upper else None)
    results.report(reading, lambda: f"valid: the entanglement is {claim}", lower=lower, upper=upper)
