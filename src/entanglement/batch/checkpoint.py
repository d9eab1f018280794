"""The stored progress of a run: its job, how many items are done, a hash of them, and their tally.

Results are taken in order, so what is done is always a prefix of the input. Picked lines go to a second
file, of which the checkpoint vouches for a stated length.
"""

from __future__ import annotations

import hashlib
import json
import os
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any, BinaryIO, NamedTuple

from entanglement.base.errors import BatchError
from entanglement.base.files import FilePath, replacing
from entanglement.batch.chunks.chunk import Chunk
from entanglement.batch.job import Job, Kind, Result, Tally, UndecidedGraph

FORMAT = "entanglement-checkpoint"
VERSION = 1
_SECONDS_BETWEEN_SAVES = 1.0
_MOST_EARLIER_PARTS = 1000  # so that a save stays small


class _Progress(NamedTuple):
    items: int
    input_hash: Any
    tally: Tally
    output_bytes: int
    output_hash: Any


def _extended(digest: Any, data: bytes) -> Any:
    digest = digest.copy()
    digest.update(data)
    return digest


def _seal(document: dict[str, Any]) -> str:
    content = {key: value for key, value in document.items() if key != "sha256"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


class Checkpoint:
    """`inputs` names the input, in any JSON form. Limits may change between runs; the question may not."""

    def __init__(self, path: FilePath, job: Job, inputs: Any) -> None:
        self._path = os.fspath(path)
        question = {key: value for key, value in asdict(job).items() if key in _QUESTION}
        self._job = json.loads(json.dumps(question | {"inputs": inputs}))
        self._stored = self._load()
        self._spool = self._open_spool() if job.picking else None
        self._progress = _Progress(0, hashlib.sha256(), Tally(), 0, hashlib.sha256())
        self._saved_at = 0.0
        self._caught_up = self._stored is None
        self.tally = Tally() if self._stored is None else _tally_from(self._stored["tally"])
        self.fingerprints = _fingerprints_from(self._stored or {})
        self.save()

    def _refusal(self, cause: str) -> BatchError:
        return BatchError(f"{self._path}: {cause}")

    def _load(self) -> dict[str, Any] | None:
        if not os.path.exists(self._path) or not os.path.getsize(self._path):
            return None
        try:
            with open(self._path, "rb") as stream:
                stored = json.load(stream)
        except (ValueError, RecursionError):
            stored = None
        if not isinstance(stored, dict) or stored.get("format") != FORMAT:
            raise self._refusal("this is not a checkpoint, so it is left as it is")
        if stored.get("version") != VERSION:
            raise self._refusal(f"unknown version {stored.get('version')!r:.20}: this release reads version {VERSION}")
        if stored.get("sha256") != _seal(stored):
            raise self._refusal("the checkpoint is damaged")
        for key, ours in self._job.items():
            if (theirs := stored["job"].get(key)) != ours:
                raise self._refusal(f"it is for a different job: {key} was {theirs!r:.200}, and is now {ours!r:.200}")
        return stored

    def _open_spool(self) -> BinaryIO:
        return open(self._path + ".picked", "a+b")

    def skip_done(self, chunks: Iterable[Chunk]) -> Iterator[Chunk]:
        """Pass over what is done, checking that it is the same input. Returns the rest."""
        remaining, stored = iter(chunks), self._stored or {"items": 0, "output_bytes": 0}
        digest, missing = hashlib.sha256(), stored["items"]
        rest: list[Chunk] = []
        while missing and (chunk := next(remaining, None)) is not None:
            if len(chunk) > missing:
                chunk, later = chunk.cut(missing)
                rest.append(later)
            digest.update(chunk.identity())
            missing -= len(chunk)
        if missing or digest.hexdigest() != stored.get("input_sha256", digest.hexdigest()):
            raise self._refusal("it is for a different job: the input is not the same")

        output_hash = hashlib.sha256()
        for block in self._spooled(stored["output_bytes"]):
            output_hash.update(block)
        if output_hash.hexdigest() != stored.get("output_sha256", output_hash.hexdigest()):
            raise self._refusal(f"the lines picked so far, in {self._path}.picked, are missing or damaged")
        if self._spool:
            self._spool.truncate(stored["output_bytes"])
        self._progress = _Progress(stored["items"], digest, self.tally, stored["output_bytes"], output_hash)
        self._caught_up = True
        yield from rest
        yield from remaining

    def record(self, chunk: Chunk, result: Result) -> None:
        if self._spool:
            self._spool.write(result.output)
        items, input_hash, tally, output_bytes, output_hash = self._progress
        # One assignment, so that an interrupt never finds it half done.
        self._progress = _Progress(
            items + len(chunk),
            _extended(input_hash, chunk.identity()),
            tally + result.tally,
            output_bytes + len(result.output),
            _extended(output_hash, result.output),
        )
        if result.fingerprint:
            self.fingerprints.append(result.fingerprint)
        if time.monotonic() - self._saved_at > _SECONDS_BETWEEN_SAVES or not items:
            self.save()

    def save(self) -> None:
        if not self._caught_up:
            return
        if self._spool:
            self._spool.flush()
            os.fsync(self._spool.fileno())
        items, input_hash, tally, output_bytes, output_hash = self._progress
        document = {
            "format": FORMAT,
            "version": VERSION,
            "job": self._job,
            "items": items,
            "input_sha256": input_hash.hexdigest(),
            "output_bytes": output_bytes,
            "output_sha256": output_hash.hexdigest(),
            "last_part_sha256": self.fingerprints[-1] if self.fingerprints else None,
            "earlier_parts_sha256": self.fingerprints[:-1][:_MOST_EARLIER_PARTS],
            "tally": vars(tally) | {"kinds": [[*kind, count] for kind, count in tally.kinds.items()]},
        }
        with replacing(self._path) as stream:
            stream.write(json.dumps(document | {"sha256": _seal(document)}).encode() + b"\n")
        self._saved_at = time.monotonic()

    def output(self) -> Iterator[bytes]:
        """All the picked lines, of this run and the earlier ones."""
        return self._spooled(self._progress.output_bytes)

    def _spooled(self, length: int) -> Iterator[bytes]:
        if self._spool:
            self._spool.seek(0)
            while block := self._spool.read(min(length, 1 << 20)):
                length -= len(block)
                yield block

    def close(self) -> None:
        self.save()
        if self._spool:
            self._spool.close()


_QUESTION = ("picking", "values", "critical", "invert", "directed")


def _fingerprints_from(stored: dict[str, Any]) -> list[str]:
    return list(filter(None, [*stored.get("earlier_parts_sha256", ()), stored.get("last_part_sha256")]))


def _tally_from(stored: dict[str, Any]) -> Tally:
    kinds = Counter({Kind(*kind): count for *kind, count in stored["kinds"]})
    undecided = [UndecidedGraph(*entry) for entry in stored["undecided"]]
    return Tally(stored["graphs"], stored["directed"], stored["picked"], stored["invalid"], kinds, undecided)
