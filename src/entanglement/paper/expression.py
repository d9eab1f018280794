"""The algebraic expression of a graph in zeta_2.

Collapse is associative and commutative, so the expression needs no brackets: it is a row of molecules,
each collapsed at its first glue point with all that stands before it.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from entanglement.base.collector import collector_paused
from entanglement.base.errors import IllegalCollapse, InvalidInput
from entanglement.base.text import latex_text, show, show_whole
from entanglement.certificates.explanation import explain
from entanglement.certificates.proofs import Molecule, Molecules
from entanglement.graph.adapters import as_simple_graph
from entanglement.graph.core import Graph
from entanglement.graph.glue import GlueGraph
from entanglement.graph.graph_like import GraphLike
from entanglement.graph.labels import Label
from entanglement.structure.recognizer import prove_two


@dataclass(frozen=True, repr=False)
class Expression:
    """The answer of `expression`: a graph written in the algebra of section 3 of the paper.

    It stands for the unit on ``root``, collapsed with each of ``molecules`` in turn. In its ``str``,
    ``θ1(a, b | x y)`` is the molecule with the glue points a and b, the dead points x and y, and an
    edge (``θ0`` has none); ``η(a)`` is the unit; and ``⊕[a]`` is the legal collapse at a.

    Attributes
    ----------
    root : tuple
        The first glue point, alone in a tuple. For the graph with no vertices the tuple is empty.
    molecules : tuple
        Named tuples ``(a, b, dead, edge)``, as `molecule` takes them. Each is collapsed at its ``a``.

    Examples
    --------
    >>> import entanglement as ent
    >>> written = ent.expression([("a", "b")])
    >>> written.root, written.molecules
    (('a',), (Molecule(a='a', b='b', dead=(), edge=True),))
    """

    root: tuple[Label] | tuple[()]
    molecules: tuple[Molecule, ...]

    @collector_paused()
    def evaluate(self) -> GlueGraph:
        """Carry out the collapses, checking that each is legal. This takes linear time.

        Returns
        -------
        GlueGraph
            The graph that the expression stands for.

        Raises
        ------
        IllegalCollapse
            If a collapse is not at a glue point, or a molecule uses a vertex a second time.

        Examples
        --------
        >>> import entanglement as ent
        >>> square = ent.generate("cycle", 4)
        >>> ent.expression(square).evaluate().graph == square
        True
        """
        is_glue: dict[Label, bool] = dict.fromkeys(self.root, True)
        edges: list[tuple[Label, Label]] = []
        for a, b, dead, edge in self.molecules:
            if not is_glue.get(a):
                raise IllegalCollapse(f"illegal collapse: {show(a)} is not a glue point of what stands before it")
            expected = len(is_glue) + 1 + len(dead)
            is_glue[b] = True
            for x in dead:
                is_glue[x] = False
                edges += (a, x), (b, x)
            if len(is_glue) != expected:
                raise IllegalCollapse(f"the molecule on {show(a)} and {show(b)} uses a vertex a second time")
            if edge:
                edges.append((a, b))
        return GlueGraph(Graph.from_edges(edges, vertices=is_glue), (v for v, glue in is_glue.items() if glue))

    def __str__(self) -> str:
        return self._written(show_whole, "∅", "η({})", " ⊕[{}] ", "θ{edge}({a}, {b}{dead})", " | {}", " ")

    def latex(self) -> str:
        """Write the expression in LaTeX, in the paper's notation with the dead points added in brackets.

        Returns
        -------
        str
            Text for math mode. It needs the package amsmath.

        Examples
        --------
        >>> import entanglement as ent
        >>> ent.expression([("a", "b")]).latex().count("theta")
        1
        """
        return self._written(
            lambda label: rf"\text{{{latex_text(str(label))}}}",
            r"\emptyset",
            r"\eta_{{{}}}",
            "\n" + r"\mathbin{{\overline{{\oplus}}_{{{}}}}} ",
            r"\theta^{{{edge},{count}}}_{{{a},{b}}}{dead}",
            "({})",
            ", ",
        )

    def _written(
        self, name: Callable[[Label], str], empty: str, unit: str, collapse: str, molecule: str, dead: str, comma: str
    ) -> str:
        parts = []
        for a, b, points, edge in self.molecules:
            listed = dead.format(comma.join(map(name, points))) if points else ""
            parts.append(collapse.format(name(a)))
            parts.append(molecule.format(edge=int(edge), count=len(points), a=name(a), b=name(b), dead=listed))
        return "".join(parts[1:]) or (unit.format(name(self.root[0])) if self.root else empty)

    def __repr__(self) -> str:
        return f"<Expression of {len(self.molecules)} molecules>"


@collector_paused()
def expression(graph: GraphLike) -> Expression:
    """Write a graph of entanglement at most 2 as molecules joined by legal collapses.

    By the theorem in section 5 of the paper, every such graph can be written so, in the algebra of
    section 3. The molecules are those of ``decide(graph, k=2)``. Components are joined by the molecule
    with no edge and no dead point.

    Parameters
    ----------
    graph : graph-like
        An undirected graph without loops, in any form that `as_graph` takes.

    Returns
    -------
    Expression
        It prints as a formula.

    Raises
    ------
    InvalidInput
        If the entanglement is above 2, with the reason; or if the graph is directed or has a loop.

    Examples
    --------
    >>> import entanglement as ent
    >>> print(ent.expression([("a", "b"), ("b", "x"), ("x", "a"), ("b", "c"), ("d", "e")]))
    θ1(b, x | a) ⊕[b] θ1(b, c) ⊕[b] θ0(b, d) ⊕[d] θ1(d, e)
    """
    simple = as_simple_graph(graph)
    proof = prove_two(simple)
    if not isinstance(proof, Molecules):
        raise InvalidInput(f"the graph has entanglement above 2, so it has no expression: {explain(proof)}")
    at: dict[Label, list[Molecule]] = {v: [] for v in simple.vertices}
    for molecule in proof.molecules:
        at[molecule.a].append(molecule)
        at[molecule.b].append(molecule)
        for x in molecule.dead:
            del at[x]

    root = tuple(at)[:1]
    row: list[Molecule] = []
    for start in tuple(at):
        if start not in at:
            continue
        if (start,) != root:
            row.append(Molecule(root[0], start, (), False))
        reached = [start]
        for point in reached:
            for a, b, dead, edge in at.pop(point):
                for other in (a, b):
                    if other in at:
                        row.append(Molecule(point, other, dead, edge))
                        reached.append(other)
    return Expression((root[0],) if root else (), tuple(row))
