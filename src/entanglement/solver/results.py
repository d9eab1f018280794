"""What `decide` and `solve` return."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

from entanglement.base.audience import function_name
from entanglement.certificates.certificate import Answer, Bounds, Certificate
from entanglement.certificates.explanation import explain
from entanglement.certificates.proofs import Core, Proof
from entanglement.graph.core import Graph

Stop: TypeAlias = Literal["time limit", "memory limit", "interrupt"]
_TOO_LARGE = "found by exhaustive search; its certificate is too large to write"


@dataclass(frozen=True)
class _Result(Answer):
    """It remembers its graph, so that Jupyter can show it as a picture."""

    _graph: Graph | None = field(default=None, kw_only=True, compare=False, repr=False)

    @cached_property
    def _plainest(self) -> Certificate | None:
        """What words and pictures tell. It is looked for only when someone reads."""
        if self._graph is None or self.certificate is None:
            return self.certificate
        from entanglement.solver.plain.telling import plainest

        return plainest(self._graph, self.certificate)

    def _reason(self, proof: Proof) -> str:
        is_search = isinstance(proof, Core) and any(proof.traps)
        return explain(proof, self._graph) + f" For a smaller witness, try {function_name('critical')}." * is_search

    def _repr_svg_(self) -> str | None:
        import entanglement  # drawing is a later layer, so it is reached as a user would, and only when asked

        return None if self._graph is None else entanglement.draw(self._graph, self)._repr_svg_()


@dataclass(frozen=True)
class Decision(_Result):
    """The answer of `decide`: whether the entanglement is at most ``k``.

    It is true or false as ``holds`` is, prints as a sentence, and shows in Jupyter as a picture. It is
    immutable. It can be pickled, to pass it between processes that run the same version. To keep a
    result for longer, write its `Certificate`.

    Attributes
    ----------
    k : int
        The number of cops that was asked about.
    holds : bool
        Whether they catch the thief.
    certificate : Certificate
        An upper proof for yes, or a lower proof for no. See ``certified`` for the one exception.

    Examples
    --------
    >>> import entanglement as ent
    >>> decision = ent.decide(ent.generate("cycle", 5), k=2)
    >>> decision.k, decision.holds, decision.certified
    (2, False, True)
    """

    k: int
    holds: bool
    certificate: Certificate

    def _proof_in(self, certificate: Certificate) -> Proof | None:
        lower, upper = certificate.lower_proof, certificate.upper_proof
        if self.holds:
            return upper if upper and upper.bound <= self.k else None
        return lower if lower and lower.bound > self.k else None

    @property
    def certified(self) -> bool:
        """Whether the certificate proves the answer. It proves less only if the proof is too large to write."""
        return self._proof_in(self.certificate) is not None

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        proof = self._proof_in(self._plainest or self.certificate)
        return f"{'yes' if self.holds else 'no'}: {self._reason(proof) if proof else _TOO_LARGE}"


@dataclass(frozen=True)
class Solution(_Result):
    """The answer of `solve`: proved bounds on the entanglement.

    It prints as sentences, and shows in Jupyter as a picture. It is immutable. It can be pickled, to
    pass it between processes that run the same version. To keep a result for longer, write its
    `Certificate`.

    Attributes
    ----------
    lower : int
        The entanglement is at least this.
    upper : int
        The entanglement is at most this.
    certificate : Certificate or None
        The proof, for `verify`. It is None after ``certify=False``.
    stopped : {"time limit", "memory limit", "interrupt"} or None
        Why the bounds do not meet, if they do not.

    Examples
    --------
    >>> import entanglement as ent
    >>> solution = ent.solve(ent.generate("cycle", 5), time_limit=10)
    >>> solution.lower, solution.upper, solution.exact, solution.stopped
    (3, 3, True, None)
    >>> solution.certified_bounds
    Bounds(lower=3, upper=3)
    """

    lower: int
    upper: int
    certificate: Certificate | None
    stopped: Stop | None = None

    @property
    def exact(self) -> bool:
        """Whether the bounds meet, so that either is the entanglement."""
        return self.lower == self.upper

    @property
    def certified_bounds(self) -> Bounds | None:
        """The `Bounds` that the certificate proves, or None if there is no certificate.

        They are ``lower`` and ``upper``, unless a proof is too large to write: then they are wider.
        """
        if self.certificate is None or self.certificate.upper_proof is None:
            return None
        lower, upper = self.certificate.lower_proof, self.certificate.upper_proof
        return Bounds(lower.bound if lower else 0, upper.bound)

    @property
    def certified(self) -> Bounds | None:
        """The older name of ``certified_bounds``. It is a pair, and so true even if the proof falls short."""
        return self.certified_bounds

    def __str__(self) -> str:
        between = f"between {self.lower} and {self.upper} (stopped by the {self.stopped})"
        lines = [f"entanglement {self.lower if self.exact else between}"]
        if told := self._plainest:
            for side, bound, proof in (
                ("least", self.lower, told.lower_proof),
                ("most", self.upper, told.upper_proof),
            ):
                if proof and proof.bound != bound:
                    lines.append(f"  at {side} {bound}: {_TOO_LARGE}")
                if proof:
                    lines.append(f"  at {side} {proof.bound}: {self._reason(proof)}")
        return "\n".join(lines)
