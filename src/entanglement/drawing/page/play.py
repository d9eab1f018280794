"""`game_page`: one self-contained HTML page on which to play."""

from __future__ import annotations

import html
import json
from importlib.resources import files
from string import Template

from entanglement.base.collector import collector_paused
from entanglement.base.errors import InvalidInput
from entanglement.base.text import printable
from entanglement.drawing.page.board_layout import board_layout
from entanglement.drawing.page.game_table import game_table, require_playable
from entanglement.game.rules import cop_count
from entanglement.graph.adapters import as_graph
from entanglement.graph.core import edge_arrays, from_numbers
from entanglement.graph.graph_like import GraphLike
from entanglement.solver.questions import at_most


@collector_paused()
def game_page(graph: GraphLike, k: int | None = None, *, title: str = "") -> str:
    """Make a web page on which the reader plays either side of the `Game`, offline.

    Parameters
    ----------
    graph : graph-like
        A `Graph`, a NetworkX graph, a list of edges, or anything else that `as_graph` takes.
    k : int, optional
        The number of cops. By default the reader can switch between just enough cops and one too few.
    title : str, optional
        A name for the graph, shown on the page.

    Returns
    -------
    str
        The HTML, which needs no other file.

    Raises
    ------
    TooLarge
        Past 60 vertices or 500,000 positions, since the whole game is solved and stored in the page.
    InvalidInput
        If the graph has no vertices.

    Examples
    --------
    >>> import entanglement as ent
    >>> page = ent.game_page(ent.generate("cycle", 5), k=2, title="Pentagon")
    >>> "Pentagon: undirected, 5 vertices, 5 edges" in page
    True
    """
    graph = as_graph(graph)
    if not graph.vertex_count:
        raise InvalidInput("a graph with no vertices has no game to play")
    if k is None:
        value = 0
        require_playable(graph, value)
        while not at_most(graph, value):
            value += 1
            require_playable(graph, value, is_needed=True)
        teams = [value, value - 1] if value > 1 else [value]
    else:
        teams = [cop_count(k)]
        require_playable(graph, teams[0])

    numbered = from_numbers(range(graph.vertex_count), *edge_arrays(graph), graph.directed)
    edges = list(zip(*(ends.tolist() for ends in edge_arrays(graph)), strict=True))
    data = {
        "labels": [printable(str(label)) for label in graph.vertices],
        **board_layout(graph, edges),
        "edges": edges,
        "directed": graph.directed,
        "games": [game_table(numbered, team) for team in teams],
    }
    page = files("entanglement.drawing") / "page"
    return Template((page / "game.html").read_text("utf-8")).substitute(
        subtitle=html.escape(printable(f"{title}: {graph}" if title else str(graph))),
        style=(page / "game.css").read_text("utf-8"),
        # Inside a script element only `<` can end the data early.
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
        board=(page / "board.js").read_text("utf-8"),
        game=(page / "game.js").read_text("utf-8"),
    )
