"""The graph as the verifier sees it: plain lists of successors, and questions that fail by name."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from itertools import pairwise
from numbers import Integral

from entanglement.base.errors import InvalidCertificate, UncheckedCertificate
from entanglement.base.limits import Limits
from entanglement.base.text import show
from entanglement.certificates.json.label_codec import decode_label, encode_label, with_plain_integers
from entanglement.graph.core import Graph, digraph_of
from entanglement.graph.labels import Label

_SEVERAL = -1


def require(holds: object, failure: str) -> None:
    if not holds:
        raise InvalidCertificate(failure)


def _spelling(label: Label) -> Label:
    """What the integer 7, of any type, has in common with the text "7"."""
    return str(int(label)) if isinstance(label, Integral) and not isinstance(label, bool) else label


class Board:
    """Vertices are numbered as in the graph."""

    def __init__(self, graph: Graph, limits: Limits) -> None:
        self.labels = tuple(graph.vertices)
        self.number = {label: v for v, label in enumerate(self.labels)}
        self._graph = graph
        self._limits = limits
        self.steps = 0

    @cached_property
    def rows(self) -> list[list[int]]:
        """The successors of each vertex, in increasing order."""
        return digraph_of(self._graph).rows()

    @cached_property
    def successors(self) -> list[set[int]]:
        return list(map(set, self.rows))

    @cached_property
    def _aliases(self) -> dict[Label, int]:
        """Labels as they come back from JSON, and as another file format spells them: 7 or "7"."""
        return self._as_written(integers_by_repr=False)

    @cached_property
    def _older_aliases(self) -> dict[Label, int]:
        """The same for the JSON of release 0.1.0, which wrote Sage's integers by their repr."""
        return self._as_written(integers_by_repr=True)

    def _as_written(self, integers_by_repr: bool) -> dict[Label, int]:
        aliases: dict[Label, int] = {}
        for v, label in enumerate(self.labels):
            alias = _spelling(decode_label(encode_label(label, integers_by_repr=integers_by_repr)))
            aliases[alias] = _SEVERAL if alias in aliases else v
        return aliases

    def _find(self, label: Label) -> int | None:
        v = self.number.get(label)
        return self._aliases.get(_spelling(label)) if v is None else v

    def vertex(self, label: Label) -> int:
        try:
            v = self._find(label)
        except TypeError:
            raise InvalidCertificate(f"a {type(label).__name__} that cannot be hashed is not a label") from None
        if v is None:
            v = self._older_aliases.get(label)
        if v is None:
            v = self._find(with_plain_integers(label))
        if v is None:
            raise InvalidCertificate(f"the graph has no vertex {show(label)}")
        if v == _SEVERAL:
            raise InvalidCertificate(f"several vertices have the repr {show(label)}, so JSON cannot tell them apart")
        return v

    def name(self, v: int) -> str:
        return show(self.labels[v])

    def distinct(self, labels: Iterable[Label], what: str) -> list[int]:
        labels = list(labels)
        with suppress(KeyError, TypeError):  # most labels are spelled as in the graph, and need no closer look
            if len(set(numbers := [self.number[label] for label in labels])) == len(labels):
                return numbers
        found: dict[int, None] = {}
        for v in map(self.vertex, labels):
            if v in found:
                raise InvalidCertificate(f"{self.name(v)} appears twice in {what}")
            found[v] = None
        return list(found)

    def require_walk(self, walk: list[int]) -> None:
        for u, v in pairwise(walk):
            if bisect_left(self.rows[u], v) == bisect_right(self.rows[u], v):
                raise InvalidCertificate(f"the graph has no edge from {self.name(u)} to {self.name(v)}")

    def require_both_ways(self, walk: list[int]) -> None:
        self.require_walk(walk)
        self.require_walk(walk[::-1])

    def spend(self, steps: int) -> None:
        """Count work that is not linear in the input, so that no certificate takes for ever."""
        self.steps += steps
        if self.steps > self._limits.verify_steps:
            raise UncheckedCertificate(f"too many steps to check: {self._limits.passed('verify_steps')}")
