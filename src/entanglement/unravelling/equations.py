"""The formula of an unravelling as equations, which name each repeated subformula once.

The subtree at a node depends only on its position: the thief's vertex, and the cops with their variables. So each
position is unfolded once, and the tree itself is never built.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from entanglement.base.audience import option
from entanglement.base.collector import collector_paused
from entanglement.base.errors import TooLarge
from entanglement.base.text import counted
from entanglement.graph.core import Graph, digraph_of
from entanglement.graph.labels import Label
from entanglement.strategies.cops import Reply
from entanglement.unravelling.formula import Piece, cover, heading, spelled_out

# The thief's vertex, and each cop's vertex and variable. The cops are to move.
_Position: TypeAlias = tuple[int, frozenset[tuple[int, int]]]


class Subformula(NamedTuple):
    """`bound` is the variable that it binds, or -1. `in_use` marks that one and the free ones."""

    vertex: Label
    bound: int
    variables: list[int]
    parts: list[int]
    in_use: int

    @property
    def free(self) -> int:
        return self.in_use if self.bound < 0 else self.in_use ^ 1 << self.bound


@dataclass(frozen=True, repr=False)
class Equations:
    """The answer of `unravel` with ``equations=True``: a formula in which repeated parts have names.

    Attributes
    ----------
    cops : int
        The size of the team whose strategy gave the formula, so ``feedback`` is at most this.
    exact : bool
        Whether ``cops`` is the entanglement of what the start reaches, or only an upper bound on it.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.unravel(ent.generate("torus", 3, 3), start=0, equations=True)
    <Equations from 0: feedback 3, by a strategy for 3 cops>
    """

    cops: int
    exact: bool
    _subformulas: list[Subformula]  # each after its parts

    @cached_property
    def feedback(self) -> int:
        """The most fixed-point variables that are in use at once."""
        return max(subformula.in_use.bit_count() for subformula in self._subformulas)

    @collector_paused()
    def formula(self, *, labels: bool = False, expand: bool = False) -> str:
        """Write the equations. The first, for ``F0``, holds exactly at the vertices bisimilar to the start.

        A name only abbreviates the text on its right, in which only later names occur. So a variable
        in that text is bound by the nearest ``ν`` around the place where the name is used.

        Parameters
        ----------
        labels : bool, default False
            Add each vertex's label as a proposition.
        expand : bool, default False
            Write out ``∇{φ, ψ}``, which abbreviates ``◇φ ∧ ◇ψ ∧ □(φ ∨ ψ)``.

        Returns
        -------
        str
            One equation on each line. Together they use at most ``cops`` fixed-point variables.

        Examples
        --------
        >>> import entanglement as ent
        >>> graph = ent.Graph.from_edges([(1, 2), (1, 3), (2, 3), (3, 1)], directed=True)
        >>> print(ent.unravel(graph, start=1, equations=True).formula())
        F0 = νX1.∇{∇{F1}, F1}
        F1 = ∇{X1}
        """
        texts = _distinct_texts(self._subformulas, labels, expand)
        uses = Counter(piece for text in texts for piece in text if isinstance(piece, int))
        named = [number for number in reversed(range(len(texts))) if uses[number] != 1]
        names = {number: f"F{i}" for i, number in enumerate(named)}

        def pieces(number: int) -> list[Piece]:
            return [names.get(piece, piece) if isinstance(piece, int) else piece for piece in texts[number]]

        return "\n".join(f"{name} = {spelled_out(number, pieces)}" for number, name in names.items())

    def __str__(self) -> str:
        return heading(self._subformulas[-1].vertex, self.feedback, self.cops, self.exact)

    def __repr__(self) -> str:
        return f"<Equations {self}>"


def _distinct_texts(subformulas: list[Subformula], labels: bool, expand: bool) -> list[tuple[Piece, ...]]:
    """Different positions often read the same. A number in a text stands for an earlier text."""
    numbers: dict[tuple[Piece, ...], int] = {}
    text_of: list[int] = []
    for subformula in subformulas:
        vertex, bound, variables, parts, _ = subformula
        operands = list(dict.fromkeys(text_of[part] for part in parts))
        pieces = cover(vertex, bound, variables, operands, labels, expand, is_whole=subformula is subformulas[-1])
        text_of.append(numbers.setdefault(tuple(pieces), len(numbers)))
    return list(numbers)


@collector_paused()
def unfold_positions(graph: Graph, start: int, reply: Reply, max_size: int | None) -> list[Subformula]:
    """The cops win, so no position leads back to itself."""
    successors = digraph_of(graph).rows()
    subformulas: list[Subformula] = []
    number_of: dict[_Position, int] = {}

    def unfold(position: _Position) -> Iterator[_Position]:
        """It pauses at each following position that must be unfolded first."""
        vertex, variable_of = position[0], dict(position[1])
        team = reply(vertex, frozenset(variable_of))
        variable_of = {v: variable for v, variable in variable_of.items() if v in team}
        if vertex in team:
            variable_of[vertex] = min(set(range(len(team))) - set(variable_of.values()))
        cops = frozenset(variable_of.items())
        following = [(w, cops) for w in successors[vertex] if w not in team]
        yield from (other for other in following if other not in number_of)
        variables = sorted(variable_of[w] for w in successors[vertex] if w in team)
        parts = [number_of[other] for other in following]
        in_use = sum(1 << variable for variable in variables)
        for part in parts:
            in_use |= subformulas[part].free
        bound = variable_of[vertex] if vertex in team and in_use >> variable_of[vertex] & 1 else -1
        number_of[position] = len(subformulas)
        subformulas.append(Subformula(graph.vertices[vertex], bound, variables, parts, in_use))

    stack, size = [unfold((start, frozenset()))], 1 + len(successors[start])
    while stack:
        if max_size is not None and size > max_size:
            raise TooLarge(
                f"the equations have more than {counted(int(max_size), 'part')}; "
                f"raise the limit with {option('max_size')}"
            )
        if position := next(stack[-1], None):
            stack.append(unfold(position))
            size += len(successors[position[0]])
        else:
            stack.pop()
    return subformulas
