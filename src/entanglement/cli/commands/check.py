"""`check`: whether K cops suffice."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

import entanglement as ent
from entanglement.cli import options
from entanglement.cli.certificate_file import certificate_option, only_proof_file
from entanglement.cli.inputs import Inputs
from entanglement.cli.output import Exit, live_bounds, remark
from entanglement.cli.tables import Results, results_options
from entanglement.formats.options import ReadOptions

if TYPE_CHECKING:
    from entanglement.batch.surveys.proof_files import ProofFile
    from entanglement.formats.reading import Reading


@click.command(short_help="Is the entanglement at most K, and why.")
@options.files
@click.option("-k", "k", type=click.IntRange(min=0), required=True, metavar="K", help="The number of cops.")
@results_options
@certificate_option
@options.searching
@options.reading
def check(
    files: tuple[str, ...],
    k: int,
    results: Results,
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
    inputs, limits, proofs, answered = Inputs(files, read_options), read_options.limits, None, 0
    if certificate_path:
        proofs = only_proof_file(certificate_path, files, limits, lambda text: remark(f"note: {text}"))

    def answer(reading: Reading) -> Exit:
        nonlocal answered
        answered += 1
        try:
            with live_bounds(reading.name) as progress:
                decision = ent.decide(reading.graph, k, progress=progress, **search_options)
        except ent.Undecided as undecided:
            inputs.interrupted = undecided.reason == "interrupt"
            results.report(reading, undecided.__str__, k=k, holds=None, stopped=undecided.reason)
            if proofs:
                _store(proofs, reading, undecided.certificate, limits)
            return Exit.UNDECIDED
        results.report(reading, decision.__str__, k=k, holds=decision.holds, stopped=None)
        if proofs:
            _store(proofs, reading, decision.certificate, limits)
        if proofs and not decision.certified:
            from entanglement.batch.surveys.run import too_large_to_write

            proof = decision.certificate.lower_proof
            remark(f"note: {too_large_to_write(reading, k + 1, proof.bound if proof else 0)}")
        return Exit.DONE if decision else Exit.NO

    code = inputs.answer_each(answer)
    if proofs and code != Exit.BAD_INPUT:
        if not inputs.interrupted:
            proofs.end_at(answered)
        proofs.save()
    return code


def _store(proofs: ProofFile, reading: Reading, certificate: ent.Certificate, limits: ent.Limits) -> None:
    """A stored proof of this graph keeps each side on which it is better."""
    from entanglement.batch.surveys.proof_files import Proved

    found = Proved.by(certificate)
    if text := proofs.stored(reading.position):
        try:
            stored = ent.Certificate.from_json(text)
            ent.verify(reading.graph, stored, limits=limits)
        except ent.InvalidCertificate as error:
            proofs.reject(reading.position, str(error))
        else:
            found, new = found.best_with(Proved.by(stored, text)), found
            if found != new:
                remark(f"note: {proofs.path} keeps the better bounds that it had for {reading.name}")
    proofs.update(reading.position, found)
