"""A certificate: a lower proof, an upper proof or both, and the versioned JSON that stores them."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, BinaryIO, NamedTuple, TypeAlias

from entanglement.base.collector import collector_paused
from entanglement.base.errors import FormatError, InvalidCertificate, InvalidInput, TooLarge, UncheckedCertificate
from entanglement.base.files import FilePath, replacing
from entanglement.base.limits import DEFAULT_LIMITS, Limits
from entanglement.certificates.json.proof_codec import ANYTHING, LOWER, UPPER, decode_key
from entanglement.certificates.json.versions import LATEST_VERSION, version_needed
from entanglement.certificates.proofs import TOO_DEEP, LowerProof, UpperProof
from entanglement.certificates.shapes import plain_proof

FORMAT = "entanglement-certificate"
_BLANKS = re.compile(r"\s*")


class Bounds(NamedTuple):
    """Proved bounds on the entanglement, as a named pair.

    Attributes
    ----------
    lower : int
        The entanglement is at least this.
    upper : int
        The entanglement is at most this.

    Examples
    --------
    >>> import entanglement as ent
    >>> lower, upper = ent.solve([("a", "b")]).certified_bounds
    >>> lower, upper
    (1, 1)
    """

    lower: int
    upper: int


@dataclass(frozen=True)
class Certificate:
    """The proof of an answer, in the graph's own labels. `verify` checks it against a graph.

    This is the form in which to keep a result. Every later release reads its JSON, whereas a pickle
    names internal classes, and another version may not open it.

    Attributes
    ----------
    lower_proof : proof or None
        Why fewer cops fail.
    upper_proof : proof or None
        How that many cops win.

    Notes
    -----
    A proof has its JSON keys as attributes: ``kind``, ``bound``, and those that the manual's page on
    certificates lists for its kind.

    Examples
    --------
    >>> import entanglement as ent
    >>> proof = ent.decide(ent.generate("3C"), k=2).certificate.lower_proof
    >>> proof.kind, proof.cycle, proof.edges()[3:]
    ('3C', ('a', 'b', 'c'), [('a', 'x'), ('b', 'y'), ('c', 'z')])
    >>> proof = ent.decide(ent.molecule("a", "b", "xy"), k=2).certificate.upper_proof
    >>> proof.molecules, sorted(proof.glue_points())
    ((Molecule(a='b', b='a', dead=('x', 'y'), edge=True),), ['a', 'b'])
    """

    lower_proof: LowerProof | None = None
    upper_proof: UpperProof | None = None

    @collector_paused()
    def to_json(self) -> str:
        """Give the certificate as JSON.

        Returns
        -------
        str
            One line, which `Certificate.from_json` reads back.

        Raises
        ------
        InvalidCertificate
            If the certificate is malformed.

        Examples
        --------
        >>> import entanglement as ent
        >>> ent.Certificate().to_json()
        '{"format":"entanglement-certificate","version":1,"lower":null,"upper":null}'
        """
        try:
            version = version_needed(self.lower_proof, self.upper_proof)
            lower, upper = LOWER.encode(self.lower_proof), UPPER.encode(self.upper_proof)
        except (AttributeError, LookupError, OverflowError, TypeError, ValueError) as error:
            _plain(self)  # names the fault, if it is one of shape
            raise InvalidCertificate(f"the certificate is malformed: {error}") from None
        document = {"format": FORMAT, "version": version, "lower": lower, "upper": upper}
        return json.dumps(document, separators=(",", ":"))

    @staticmethod
    def from_json(text: str | bytes) -> Certificate:
        """Read a certificate from JSON. This checks its form only: `verify` checks the proof.

        Parameters
        ----------
        text : str or bytes
            The JSON of exactly one certificate, from this release or an earlier one.

        Returns
        -------
        Certificate
            The certificate in the text.

        Raises
        ------
        InvalidCertificate
            If the text is anything else.

        Examples
        --------
        >>> import entanglement as ent
        >>> text = ent.decide(ent.generate("cycle", 5), k=2).certificate.to_json()
        >>> ent.Certificate.from_json(text)
        <Certificate: >= 3 by long-cycle>
        """
        if not isinstance(text, str | bytes):
            raise InvalidCertificate(f"expected JSON text, not a {type(text).__name__}")
        return _only(parse_certificates(text))

    def write(self, path: FilePath, *, limits: Limits = DEFAULT_LIMITS) -> None:
        """Write the certificate to a file, as JSON.

        Parameters
        ----------
        path : str or path
            The file. One that exists is replaced.
        limits : Limits, optional
            Its ``certificate_bytes`` caps the size of the file.

        Raises
        ------
        TooLarge
            If the file would be larger.

        Examples
        --------
        >>> import entanglement as ent
        >>> import tempfile
        >>> pentagon = ent.generate("cycle", 5)
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     ent.solve(pentagon).certificate.write(f"{folder}/proof.json")
        ...     ent.verify(pentagon, f"{folder}/proof.json")
        Bounds(lower=3, upper=3)
        """
        with replacing(path) as stream:
            append_certificate(stream, self, limits)

    @staticmethod
    def read(path: FilePath, *, limits: Limits = DEFAULT_LIMITS) -> Certificate:
        """Read a certificate from a file. This checks its form only: `verify` checks the proof.

        Parameters
        ----------
        path : str or path
            A file that holds exactly one certificate.
        limits : Limits, optional
            Its ``certificate_bytes`` caps the size of the file.

        Returns
        -------
        Certificate
            The certificate in the file.

        Raises
        ------
        FormatError
            If the file cannot be opened.
        InvalidCertificate
            If it holds anything else. If it is too large, the error is an `UncheckedCertificate`.

        Examples
        --------
        >>> import entanglement as ent
        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     ent.decide(ent.generate("cycle", 5), k=2).certificate.write(f"{folder}/proof.json")
        ...     ent.Certificate.read(f"{folder}/proof.json")
        <Certificate: >= 3 by long-cycle>
        """
        try:
            with open(path, "rb") as stream:
                return _only(read_certificates(stream, limits))
        except OSError as error:
            raise FormatError(os.fspath(path), None, f"cannot read it: {error.strerror}") from error

    def __repr__(self) -> str:
        sides = ((">=", self.lower_proof), ("<=", self.upper_proof))
        claims = [f"{sign} {proof.bound} by {proof.kind}" for sign, proof in sides if proof]
        return f"<Certificate: {', '.join(claims) or 'empty'}>"


class Answer:
    """What this layer knows of a `Solution` or a `Decision`."""

    certificate: Certificate | None


# Text is the JSON or a path, and a dict is the parsed JSON. None is refused when run, but is allowed here so that
# `solution.certificate`, which is None only after certify=False, can be passed as it is.
CertificateLike: TypeAlias = Certificate | Answer | str | bytes | os.PathLike[str] | dict[str, Any] | None


def as_certificate(certificate: CertificateLike, limits: Limits) -> Certificate:
    """Accept a certificate, an answer that has one, its JSON text, that text parsed, or the path of its file."""
    if isinstance(certificate, Answer):
        if certificate.certificate is None:
            raise InvalidInput("a solution made with certify=False has no proof")
        certificate = certificate.certificate
    if isinstance(certificate, Certificate):
        return _plain(certificate)
    if isinstance(certificate, os.PathLike) or (isinstance(certificate, str) and _is_path(certificate)):
        return Certificate.read(certificate, limits=limits)
    if isinstance(certificate, str | bytes):
        _require_small(len(certificate), limits)
        return Certificate.from_json(certificate)
    return _decode(certificate)


def _plain(certificate: Certificate) -> Certificate:
    return Certificate(plain_proof(certificate.lower_proof), plain_proof(certificate.upper_proof))


def _is_path(text: str) -> bool:
    return bool(re.fullmatch(r"[^{\[\n]+\.json", text)) or os.path.isfile(text)


def append_certificate(stream: BinaryIO, certificate: Certificate, limits: Limits) -> None:
    line = certificate.to_json().encode() + b"\n"
    if len(line) > limits.certificate_bytes:
        raise TooLarge(f"the certificate is too large to write: {limits.passed('certificate_bytes')}")
    stream.write(line)


def read_certificates(stream: BinaryIO, limits: Limits) -> Iterator[Certificate]:
    return parse_certificates(_read_all(stream, limits))


def certificate_texts(stream: BinaryIO, limits: Limits) -> list[str]:
    """One line for each certificate of a file. Lines as we write them are not parsed, so they may be malformed."""
    data = _read_all(stream, limits)
    lines = data.splitlines()
    if data.isascii() and all(line.startswith(b'{"format":"') and line.endswith(b"}") for line in lines):
        return [line.decode() for line in lines]
    return [certificate.to_json() for certificate in parse_certificates(data)]


def _read_all(stream: BinaryIO, limits: Limits) -> bytearray:
    data = bytearray()
    while chunk := stream.read(1 << 20):
        data += chunk
        _require_small(len(data), limits)
    return data


def _require_small(size: int, limits: Limits) -> None:
    if size > limits.certificate_bytes:
        raise UncheckedCertificate(f"the certificate is too large: {limits.passed('certificate_bytes')}")


def parse_certificates(data: str | bytes | bytearray) -> Iterator[Certificate]:
    """The certificates in a text, one after the other, in any layout."""
    decoder = json.JSONDecoder()
    try:
        text = data if isinstance(data, str) else data.decode(json.detect_encoding(data))
        position = 0
        while (position := _skip_blanks(text, position)) < len(text):
            with collector_paused():
                document, position = decoder.raw_decode(text, position)
                certificate = _decode(document)
            yield certificate
    except json.JSONDecodeError as error:
        raise InvalidCertificate(f"line {error.lineno}: not JSON: {error.msg}") from None
    except ValueError as error:
        raise InvalidCertificate(f"not JSON: {error}") from None
    except RecursionError:
        raise InvalidCertificate("the JSON is nested too deeply") from None


def _skip_blanks(text: str, position: int) -> int:
    blanks = _BLANKS.match(text, position)
    return blanks.end() if blanks else position


def _only(certificates: Iterable[Certificate]) -> Certificate:
    found = list(certificates)
    if len(found) != 1:
        raise InvalidCertificate(f"expected one certificate, found {len(found)}")
    return found[0]


def _decode(document: Any) -> Certificate:
    if decode_key(document, "format", ANYTHING) != FORMAT:
        raise InvalidCertificate(f'not a certificate: "format" must be "{FORMAT}"')
    version = decode_key(document, "version", ANYTHING)
    if type(version) is not int or not 1 <= version <= LATEST_VERSION:
        raise InvalidCertificate(f"unknown version {version!r:.20}: this release reads versions 1 to {LATEST_VERSION}")
    try:
        lower, upper = decode_key(document, "lower", LOWER), decode_key(document, "upper", UPPER)
    except RecursionError:
        raise UncheckedCertificate(TOO_DEEP) from None
    if (needed := version_needed(lower, upper)) > version:
        raise InvalidCertificate(f"a certificate of version {version} holds a kind of proof from version {needed}")
    return Certificate(lower, upper)
