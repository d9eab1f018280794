"""`draw`: a picture of why."""

from __future__ import annotations

import os
from functools import cached_property
from typing import Literal, cast

from entanglement.base.errors import InvalidInput, MissingExtra
from entanglement.base.files import FilePath, replacing
from entanglement.base.limits import DEFAULT_LIMITS
from entanglement.certificates.certificate import Certificate, CertificateLike, as_certificate
from entanglement.certificates.verify.verifier import verify
from entanglement.drawing.backends.dot import to_dot
from entanglement.drawing.backends.raster import render
from entanglement.drawing.backends.svg import to_svg
from entanglement.drawing.backends.tikz import to_tikz
from entanglement.drawing.figures.figure import Figure, Sheet
from entanglement.drawing.figures.minor_figures import minor_figure
from entanglement.drawing.figures.parity_figures import winners_figure
from entanglement.drawing.figures.sheets import certificate_figure
from entanglement.drawing.figures.structure_figures import derived_figure, superstructure_figure
from entanglement.drawing.layout.panels import compose_sheet
from entanglement.drawing.layout.scene import compose
from entanglement.drawing.layout.shapes import Scene
from entanglement.formats.parity_verification import SolutionLike, verify_parity
from entanglement.graph.adapters import as_graph
from entanglement.graph.graph_like import GraphLike
from entanglement.minors.minor import Minor
from entanglement.parity.game import ParityGame
from entanglement.parity.solution import ParitySolution
from entanglement.parity.solve import solve_parity
from entanglement.solver.questions import solve
from entanglement.solver.results import Decision, Solution

_FORMATS = {"svg": "svg", "png": "png", "pdf": "pdf", "dot": "dot", "gv": "dot", "tikz": "tikz", "tex": "tikz"}


def picture_format(name: FilePath) -> str:
    """The format that a name or a path's extension stands for."""
    extension = os.fspath(name).rpartition(".")[2].lower()
    if extension not in _FORMATS:
        raise InvalidInput(f"{os.fspath(name)!r} names no kind of picture; the kinds are {', '.join(_FORMATS)}")
    return _FORMATS[extension]


class Picture:
    """The answer of `draw`: a drawing with its legend and caption. Jupyter shows it inline.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.draw(ent.generate("cycle", 5))
    <Picture: ...>
    """

    def __init__(self, figure: Figure | Sheet) -> None:
        self._figure = figure

    @cached_property
    def _scene(self) -> Scene:
        return compose_sheet(self._figure) if isinstance(self._figure, Sheet) else compose(self._figure)

    def render(self, format: str = "svg") -> bytes:
        """Give the picture as the content of a file.

        Parameters
        ----------
        format : {"svg", "png", "pdf", "tikz", "dot"}, default "svg"
            The kind of file. ``"tex"`` also means TikZ, and ``"gv"`` DOT.

        Returns
        -------
        bytes
            The content. The formats that are text are in UTF-8.

        Raises
        ------
        MissingExtra
            If the ``draw`` extra is not installed. All formats but DOT need it.
        InvalidInput
            If the format is unknown.

        Examples
        --------
        >>> import entanglement as ent
        >>> b"graph" in ent.draw(ent.generate("cycle", 5)).render("dot")
        True
        """
        match picture_format(format):
            case "dot":
                return to_dot(self._figure).encode()
            case "svg":
                return to_svg(self._scene).encode()
            case "tikz":
                return to_tikz(self._scene).encode()
            case other:
                return render(self._scene, other)

    def save(self, path: FilePath) -> None:
        """Write the picture to a file.

        Parameters
        ----------
        path : str or path
            The file, whose extension is one of the formats of `Picture.render`. One that exists is
            replaced.

        Raises
        ------
        MissingExtra
            If the ``draw`` extra is not installed. All formats but DOT need it.
        InvalidInput
            If the extension names no format.

        Examples
        --------
        >>> import entanglement as ent
        >>> import os, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     ent.draw(ent.generate("cycle", 5)).save(f"{folder}/why.dot")
        ...     os.listdir(folder)
        ['why.dot']
        """
        data = self.render(picture_format(path))
        with replacing(path) as stream:
            stream.write(data)

    def _repr_svg_(self) -> str | None:
        try:
            return self.render().decode()
        except MissingExtra:
            return None

    def __repr__(self) -> str:
        return f"<Picture: {self._figure.title}>"


def draw(
    graph: GraphLike | ParityGame,
    proof: CertificateLike | Minor | SolutionLike = None,
    *,
    show: Literal["proof", "derived", "superstructure"] = "proof",
) -> Picture:
    """Draw why a graph has its entanglement, or who wins a parity game.

    Two cops are shown as molecules. Above 2, one panel shows why fewer cops fail, and one how the cops
    win. Of a large graph, only the witness and its surroundings are drawn.

    In a parity game, shapes show the owners, colours the winners, and bold arcs their strategies.

    Parameters
    ----------
    graph : graph-like or ParityGame
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    proof : Solution, Decision, Minor, Certificate or ParitySolution, optional
        What to show, by default ``solve(graph)``. A certificate may be in any form that `verify` takes,
        and is verified first. For a game it is ``solve_parity(graph)``, or what `verify_parity` takes.
    show : {"proof", "derived", "superstructure"}, default "proof"
        The last two ignore ``proof``, and draw the derived forest (section 3 of the paper) or the
        `superstructure` (section 6) of an undirected graph without loops.

    Returns
    -------
    Picture
        Save it, or let Jupyter show it. Jupyter also shows solutions and decisions without this call.

    Raises
    ------
    InvalidInput
        If ``show`` is unknown or does not suit the graph, or a solution was made with
        ``certify=False``.
    InvalidCertificate
        If the proof is not one for this graph.

    Examples
    --------
    >>> import entanglement as ent
    >>> pentagon = ent.generate("cycle", 5)
    >>> ent.draw(pentagon, ent.decide(pentagon, k=2))
    <Picture: ...>
    """
    if isinstance(graph, ParityGame):
        if show != "proof":
            raise InvalidInput(f"a parity game is drawn with its winners; for show={show!r}, pass its .graph")
        solution = solve_parity(graph) if proof is None else cast(SolutionLike, proof)
        return Picture(winners_figure(verify_parity(graph, solution)))
    if isinstance(proof, ParitySolution):
        raise InvalidInput("a ParitySolution is drawn on its ParityGame, and not on a graph")
    graph = as_graph(graph)
    if show in ("derived", "superstructure"):
        return Picture(derived_figure(graph) if show == "derived" else superstructure_figure(graph))
    if show != "proof":
        raise InvalidInput(f"show must be 'proof', 'derived' or 'superstructure', not {show!r}")
    if isinstance(proof, Minor):
        return Picture(minor_figure(graph, proof))
    result = solve(graph) if proof is None else cast(CertificateLike, proof)
    certificate: Certificate | None = (
        result._plainest if isinstance(result, Solution | Decision) else as_certificate(result, DEFAULT_LIMITS)
    )
    if certificate is None:
        raise InvalidInput("a solution made with certify=False has no proof to draw")
    if getattr(result, "_graph", None) is not graph:
        verify(graph, certificate)
    return Picture(certificate_figure(graph, certificate))
