"""Every error and warning that the library raises on purpose."""

from typing import Any


class EntanglementError(Exception):
    """The base of all errors of this library. Catch it to catch them all.

    Examples
    --------
    >>> import entanglement as ent
    >>> issubclass(ent.Undecided, ent.EntanglementError)
    True
    """


class InvalidInput(EntanglementError, ValueError):
    """An argument is not what the function takes: not a graph, an unknown vertex, a negative k.

    It is also a ``ValueError``.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.at_most([("a", "b")], k=-1)
    Traceback (most recent call last):
    entanglement.base.errors.InvalidInput: the number of cops must be an integer of at least 0, not -1
    """


class IllegalCollapse(InvalidInput):
    """A collapse was asked for at a dead point (section 3 of the paper). A kind of `InvalidInput`.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.legal_collapse(ent.molecule("a", "b", ["x"]), "x", ent.unit("c"), "c", "z")
    Traceback (most recent call last):
    entanglement.base.errors.IllegalCollapse: illegal collapse: x is a dead point of the first graph
    """


class IllegalMove(InvalidInput):
    """A move breaks a rule of the `Game`, which the message gives. A kind of `InvalidInput`.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.Game([("a", "b")], k=1).apply(None, "c")
    Traceback (most recent call last):
    entanglement.base.errors.IllegalMove: the thief must go to a vertex of the graph, and c is none
    """


class FormatError(InvalidInput):
    """A file cannot be read. A kind of `InvalidInput`.

    Attributes
    ----------
    file : str
        The name of the file.
    line : int or None
        The line at fault, counted from 1. It is None if no one line is at fault.
    cause : str
        What is wrong.

    Examples
    --------
    >>> import entanglement as ent
    >>> try:
    ...     ent.read("no-such-file.dot")
    ... except ent.FormatError as error:
    ...     print(error.file, error.line)
    no-such-file.dot None
    """

    def __init__(self, file: str, line: int | None, cause: str) -> None:
        super().__init__(file, line, cause)
        self.file = file
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}: line {self.line}"
        return f"{place}: {self.cause}"


class FormatWarning(UserWarning):
    """A file or an object could be read in more than one way, and the usual way was taken.

    The message says how to choose another. This is a ``UserWarning``, and not an `EntanglementError`.

    Examples
    --------
    >>> import entanglement as ent
    >>> import io, warnings
    >>> with warnings.catch_warnings(action="error", category=ent.FormatWarning):
    ...     ent.read(io.StringIO("graph { a -- b } graph { c -- d }"))
    Traceback (most recent call last):
    entanglement.base.errors.FormatWarning: <stream>: the file holds more graphs; read_all gives them all
    """


class InvalidCertificate(EntanglementError):
    """A certificate is malformed, or is not a proof for this graph.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.Certificate.from_json("")
    Traceback (most recent call last):
    entanglement.base.errors.InvalidCertificate: expected one certificate, found 0
    """


class UncheckedCertificate(InvalidCertificate):
    """A limit was passed before the check could end, so the certificate may well be valid.

    It is a kind of `InvalidCertificate`. Check again with higher `Limits`.

    Examples
    --------
    >>> import entanglement as ent
    >>> edge = [("a", "b")]
    >>> text = ent.solve(edge).certificate.to_json()
    >>> ent.verify(edge, text, limits=ent.Limits(certificate_bytes=10))
    Traceback (most recent call last):
    entanglement.base.errors.UncheckedCertificate: the certificate is too large: the limit is 10 ...
    """


class BatchError(EntanglementError):
    """A run over many graphs cannot go on: its cluster, generator or checkpoint has failed it.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.count(ent.GeneratorParts(["no-such-generator"], parts=1))
    Traceback (most recent call last):
    entanglement.base.errors.BatchError: ...no-such-generator...
    """


class MissingExtra(EntanglementError, ImportError):
    """An optional dependency is not installed. The message gives the command that installs it.

    It is also an ``ImportError``.

    Examples
    --------
    >>> import entanglement as ent
    >>> picture = ent.draw(ent.generate("cycle", 5))
    >>> try:
    ...     data = picture.render("svg")
    ... except ent.MissingExtra:
    ...     data = picture.render("dot")
    """


class TooLarge(EntanglementError):
    """The result asked for would pass a stated size limit.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.generate("complete", 1_000_000)
    Traceback (most recent call last):
    entanglement.base.errors.TooLarge: a generated graph can have at most 50,000,000 vertices and ...
    """


class Undecided(EntanglementError):
    """A limit was reached before the answer was known. The error holds what was proved until then.

    Attributes
    ----------
    lower : int
        The entanglement is at least this.
    upper : int
        The entanglement is at most this.
    reason : str
        What ended the search, such as ``"time limit"``, ``"memory limit"`` or ``"interrupt"``.
    certificate : Certificate or None
        The proofs found so far. It is None when `pick` raises the error.

    Examples
    --------
    >>> import entanglement as ent
    >>> try:
    ...     ent.entanglement(ent.generate("grid", 12, 12), time_limit=0)
    ... except ent.Undecided as error:
    ...     print(error.reason, error.lower < error.upper)
    time limit True
    """

    def __init__(self, lower: int, upper: int, reason: str, certificate: Any = None) -> None:
        super().__init__(lower, upper, reason, certificate)
        self.lower = lower
        self.upper = upper
        self.reason = reason
        self.certificate = certificate

    def __str__(self) -> str:
        return f"undecided ({self.reason}): the entanglement is between {self.lower} and {self.upper}"
