"""The stored certificates of one input file, a line for each graph. Their bounds only ever improve."""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Callable, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from entanglement.base.errors import InvalidCertificate, InvalidInput, TooLarge
from entanglement.base.files import replacing, require_writable
from entanglement.base.limits import Limits
from entanglement.certificates.certificate import Certificate, certificate_texts

_SECONDS_BETWEEN_SAVES = 2
_MOST_SECONDS_BETWEEN_SAVES = 30
# Saving may take about this share of the time.
_SHARE_OF_SAVING = 0.1
_FOLDER_FOR_OUTSIDERS = "_root"


def proof_path(folder: str, file: str) -> Path:
    """It depends only on where the file lies, as seen from the folder's parent, and not on how either was named."""
    base, path = Path(os.path.abspath(folder)).parent.resolve(), Path(os.path.abspath(file))
    for ancestor in path.parents:
        if ancestor.resolve() == base:
            return Path(folder, f"{path.relative_to(ancestor)}.json")
    return Path(folder, _FOLDER_FOR_OUTSIDERS, path.drive.strip(":\\"), f"{path.relative_to(path.anchor)}.json")


def proofs_in(
    folder: str, inputs: Sequence[str], limits: Limits, remark: Callable[[str], None]
) -> Callable[[str], ProofFile]:
    """Make the folder, so that a run that cannot keep its proofs does not begin."""
    if "-" in inputs:
        raise InvalidInput("standard input has no name to keep its proof under")
    Path(folder).mkdir(parents=True, exist_ok=True)
    require_writable(Path(folder, "proof"))
    return lambda file: ProofFile(proof_path(folder, file), limits, True, remark)


class Proved(NamedTuple):
    """A certificate as JSON, and the bounds of its two proofs. A missing upper proof counts as infinite."""

    text: str
    lower: int
    upper: float

    @staticmethod
    def by(certificate: Certificate, text: str | None = None) -> Proved:
        lower, upper = certificate.lower_proof, certificate.upper_proof
        return Proved(
            text or certificate.to_json(), lower.bound if lower else 0, upper.bound if upper else float("inf")
        )

    def best_with(self, other: Proved) -> Proved:
        """The better proof of each side."""
        for better, worse in ((self, other), (other, self)):
            if better.lower >= worse.lower and better.upper <= worse.upper:
                return better
        below, above = (self, other) if self.lower > other.lower else (other, self)
        lower, upper = Certificate.from_json(below.text).lower_proof, Certificate.from_json(above.text).upper_proof
        return Proved.by(Certificate(lower, upper))


class Pace:
    """When to save next: soon, unless saving is slow."""

    def __init__(self) -> None:
        self._next = time.monotonic() + _SECONDS_BETWEEN_SAVES

    def run_if_due(self, save: Callable[[], None]) -> None:
        if (began := time.monotonic()) >= self._next:
            save()
            pause = (time.monotonic() - began) / _SHARE_OF_SAVING
            self._next = time.monotonic() + min(max(pause, _SECONDS_BETWEEN_SAVES), _MOST_SECONDS_BETWEEN_SAVES)


class ProofFile:
    """`stored` lines are unchecked. A line that is never `update`d or `reject`ed is written back as it is.

    With `sets_aside`, a file that does not fit is kept under another name. Otherwise it is replaced.
    """

    def __init__(self, path: Path, limits: Limits, sets_aside: bool, remark: Callable[[str], None]) -> None:
        self.path = path
        self._limits, self.sets_aside, self._remark = limits, sets_aside, remark
        self._checked: dict[int, Proved] = {}
        self._lines: list[str | None] = []
        self._is_changed = self._is_set_aside = False
        self._lock, self._pace = threading.RLock(), Pace()
        if path.is_file() and path.stat().st_size:
            try:
                with path.open("rb") as stream:
                    self._lines += certificate_texts(stream, limits)
            except InvalidCertificate as error:
                self._lines.clear()
                self._does_not_fit(str(error))

    def stored(self, position: int) -> str | None:
        return self._lines[position] if position < len(self._lines) else None

    def update(self, position: int, proved: Proved) -> None:
        """Pass only what was found from the stored line, or was checked against the graph with it."""
        with self._lock:
            best = self._checked[position].best_with(proved) if position in self._checked else proved
            self._checked[position] = best
            self._lines += [None] * (position + 1 - len(self._lines))
            self._is_changed |= best.text != self._lines[position]
            self._lines[position] = best.text

    def reject(self, position: int, cause: str) -> None:
        with self._lock:
            self._does_not_fit(f"{cause} (index {position})" if position else cause)
            self._lines[position], self._is_changed = None, True

    def end_at(self, graphs: int) -> None:
        with self._lock:
            if len(self._lines) > graphs:
                self._does_not_fit("it holds more certificates than there are graphs")
                self._lines, self._is_changed = self._lines[:graphs], True

    def _does_not_fit(self, cause: str) -> None:
        if self._is_set_aside:
            return
        self._is_set_aside, fate = True, "it will be replaced"
        if self.sets_aside:
            names = (self.path.with_name(f"{self.path.name}.set-aside-{number}") for number in count(1))
            self.path.rename(aside := next(name for name in names if not name.exists()))
            self._is_changed, fate = True, f"it is kept as {aside.name}"
        self._remark(f"{self.path} does not fit its graph, and {fate}: {cause}")

    def save_if_due(self) -> None:
        if self._is_changed and (self.path.is_file() or not self.path.exists()):  # a pipe is written only once
            self._pace.run_if_due(self.save)

    def save(self) -> None:
        with self._lock:
            if not self._is_changed or not self._lines:
                return
            nothing = Certificate().to_json()
            data = "".join(f"{line or nothing}\n" for line in self._lines).encode()
            if max(len(line or "") for line in self._lines) >= self._limits.certificate_bytes:
                raise TooLarge(f"the certificate is too large to write: {self._limits.passed('certificate_bytes')}")
            if self.sets_aside:
                self.path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(self.path) as stream:
                stream.write(data)
            self._is_changed = False
