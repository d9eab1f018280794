"""Named families of graphs: the paper's, and the usual ones."""

from collections.abc import Callable
from inspect import signature
from typing import Any

import numpy as np

from entanglement.base.errors import InvalidInput, TooLarge
from entanglement.base.integers import as_integer
from entanglement.base.limits import DEFAULT_LIMITS
from entanglement.graph.core import Graph, from_numbers
from entanglement.graph.digraph import Integers


def generate(family: str, *parameters: int | str, seed: int = 0) -> Graph:
    """Make a member of a named family of graphs.

    Parameters
    ----------
    family : str
        One of the names in the notes, in upper or lower case.
    *parameters : int or str
        The family's parameters. Those in brackets below may be left out.
    seed : int, default 0
        Picks the random graph of ``"zeta2"``. The other families ignore it.

    Returns
    -------
    Graph
        It is undirected, except for the torus.

    Raises
    ------
    InvalidInput
        If the family is unknown, or the parameters do not fit it.
    TooLarge
        If the graph would have more vertices or edges than the default `Limits` allow.

    Notes
    -----
    Molecules and the class ζ₂ are from section 3 of the paper, and 3C and AC from section 4.

    ================  ===========================================================================
    Family            Graph
    ================  ===========================================================================
    star n            the centre 0 and n leaves
    path n            n vertices in a row
    cycle n           n vertices in a ring, at least 3
    molecule n [e]    glue points 0 and 1, n dead points, and the edge 0-1 unless e is 0
    3C [names]        triangle a b c with outside neighbours x y z; "xxz" identifies the first two
    AC [names]        square a b c d with outside neighbours x y of a and b; "xx" identifies them
    zeta2 n           a random connected graph of entanglement at most 2
    complete n        every pair of n vertices joined
    grid m n          m rows and n columns, numbered row by row
    torus m n         the same with arcs to the right and downwards, wrapping round
    ================  ===========================================================================

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.generate("grid", 2, 3)
    <Graph: undirected, 6 vertices, 7 edges>
    >>> ent.generate("AC", "xx").edges()
    [('a', 'b'), ('a', 'd'), ('a', 'x'), ('b', 'c'), ('b', 'x'), ('c', 'd')]
    """
    name = next((name for name in FAMILIES if name.lower() == str(family).lower()), None)
    if name is None:
        raise InvalidInput(f"unknown family {family!r}; the families are {', '.join(FAMILIES)}")
    make = FAMILIES[name]
    expected = [p for p in signature(make).parameters.values() if p.kind != p.KEYWORD_ONLY]
    if not sum(p.default is p.empty for p in expected) <= len(parameters) <= len(expected):
        usage = " ".join(p.name if p.default is p.empty else f"[{p.name}]" for p in expected)
        raise InvalidInput(f"the family {name} takes the parameters: {usage}")
    if name in ("3C", "AC"):
        return make(*parameters)
    sizes = map(_whole_number, parameters)
    return make(*sizes, seed=_whole_number(seed)) if name == "zeta2" else make(*sizes)


def _whole_number(value: Any) -> int:
    number = as_integer(value)
    if number is None or number < 0:
        raise InvalidInput(f"expected a whole number of at least 0, not {value!r}")
    return number


def _vertices(count: int, edges: int = 0) -> Integers:
    """The numbers below `count`, if a graph of this size could be read back."""
    if count > DEFAULT_LIMITS.vertices or edges > DEFAULT_LIMITS.edges:
        most = f"{DEFAULT_LIMITS.vertices:,} vertices and {DEFAULT_LIMITS.edges:,} edges"
        raise TooLarge(f"a generated graph can have at most {most}")
    return np.arange(count, dtype=np.int32)


def _graph(size: int, tails: list[Integers], heads: list[Integers], directed: bool = False) -> Graph:
    return from_numbers(range(size), np.concatenate(tails, axis=None), np.concatenate(heads, axis=None), directed)


def _star(n: int) -> Graph:
    leaves = _vertices(n + 1)[1:]
    return _graph(n + 1, [0 * leaves], [leaves])


def _path(n: int) -> Graph:
    return _grid(1, n)


def _cycle(n: int) -> Graph:
    if n < 3:
        raise InvalidInput("a cycle needs at least 3 vertices")
    ring = _vertices(n)
    return _graph(n, [ring], [np.roll(ring, -1)])


def _molecule(n: int, e: int = 1) -> Graph:
    if e > 1:
        raise InvalidInput("a molecule's second parameter is 1 or 0: whether an edge joins its glue points")
    vertices = _vertices(n + 2)
    dead = vertices[2:]
    return _graph(n + 2, [0 * dead, 0 * dead + 1, vertices[:e]], [dead, dead, vertices[1 : 1 + e]])


def _collapsed(corners: str, names: Any, allowed: str) -> Graph:
    if not isinstance(names, str) or len(names) != len(allowed) or not set(names) <= set(allowed):
        raise InvalidInput(f"the outside neighbours are {len(allowed)} letters of {allowed!r}, not {names!r}")
    ring = zip(corners, corners[1:] + corners[0], strict=True)
    return Graph.from_edges([*ring, *zip(corners, names, strict=False)])


def _three_collapses(names: str = "xyz") -> Graph:
    return _collapsed("abc", names, "xyz")


def _adjacent_collapses(names: str = "xy") -> Graph:
    return _collapsed("abcd", names, "xy")


def _zeta2(n: int, *, seed: int) -> Graph:
    """Each glue point hangs on a random earlier one, and the other half of the vertices die on those links."""
    vertices, rng = _vertices(n), np.random.default_rng(seed)
    if n < 3:
        return _path(n)
    glue_count = (n + 1) // 2
    names = rng.permutation(vertices)
    lower, upper = names[1:glue_count], names[rng.integers(0, vertices[1:glue_count])]
    dead, link = names[glue_count:], rng.integers(0, len(lower), n - glue_count)
    has_edge = np.ones(len(lower), bool)
    has_edge[link] = rng.integers(0, 2, len(lower))[link]
    return _graph(n, [lower[has_edge], dead, dead], [upper[has_edge], lower[link], upper[link]])


def _complete(n: int) -> Graph:
    tails, heads = np.triu_indices(len(_vertices(n, n * (n - 1) // 2)), 1)
    return _graph(n, [tails], [heads])


def _grid(m: int, n: int) -> Graph:
    cells = _vertices(m * n).reshape((m, n) if m * n else (0, 0))
    return _graph(m * n, [cells[:, :-1], cells[:-1]], [cells[:, 1:], cells[1:]])


def _torus(m: int, n: int) -> Graph:
    cells = _vertices(m * n).reshape((m, n) if m * n else (0, 0))
    return _graph(m * n, [cells, cells], [np.roll(cells, -1, 1), np.roll(cells, -1, 0)], directed=True)


FAMILIES: dict[str, Callable[..., Graph]] = {
    "star": _star,
    "path": _path,
    "cycle": _cycle,
    "molecule": _molecule,
    "3C": _three_collapses,
    "AC": _adjacent_collapses,
    "zeta2": _zeta2,
    "complete": _complete,
    "grid": _grid,
    "torus": _torus,
}
