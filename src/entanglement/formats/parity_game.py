"""`read_parity`: a file as a parity game, with the priorities and owners that `read` passes over."""

import re
import warnings

from entanglement.base.audience import function
from entanglement.base.errors import FormatWarning
from entanglement.base.limits import DEFAULT_LIMITS, Limits
from entanglement.formats.options import ReadOptions
from entanglement.formats.readers.pgsolver import read_contents
from entanglement.formats.reading import Readable, format_of, open_source
from entanglement.formats.text.source import Source
from entanglement.parity.game import ParityGame, game_on

# Wider than what detection takes for a game, so that a faulty first statement gets its own error.
_OPENING = re.compile(
    r'(?:\s|#.*)*+(?:\Z|(?:parity|start|init)\s+\d+\s*;|\d+\s+-?\d+\s+-?\d+[\d\s,-]*+[";])', re.IGNORECASE
)


def read_parity(path: Readable, *, encoding: str | None = None, limits: Limits = DEFAULT_LIMITS) -> ParityGame:
    """Read a parity game in PGSolver's format, which Oink also uses.

    Parameters
    ----------
    path : str, path or open file
        The file, which may be compressed. ``"-"`` is standard input.
    encoding : str, optional
        The text's encoding, such as ``"latin-1"``. By default the content tells.
    limits : Limits, optional
        How large the input may be. The defaults are well above real use.

    Returns
    -------
    ParityGame
        The game. Its labels are the file's ids. A vertex with no successors is lost by its owner.

    Raises
    ------
    FormatError
        If the file cannot be read, is no parity game, or passes a limit. It names the line and the cause.
    InvalidInput
        If ``path`` is neither a path nor an open file.

    Warns
    -----
    FormatWarning
        If the header fits neither the number of vertices nor the highest id.

    Examples
    --------
    >>> import entanglement as ent
    >>> import io
    >>> game = ent.read_parity(io.StringIO("parity 2; start 1; 0 2 1 1; 1 1 0 0,1;"))
    >>> game.priority, game.owner, game.start
    ({0: 2, 1: 1}, {0: 1, 1: 0}, 1)
    """
    with open_source(path, ReadOptions(encoding=encoding, limits=limits)) as source:
        _refuse_other_formats(source)
        arena, ids, names, start = read_contents(source, strict=True)
    if not arena.size:
        raise source.fault(1, "the file holds no game: it defines no vertex")
    if start and start.number not in ids:
        raise source.fault(start.line, f"the start is vertex {start.number}, which no statement defines")
    for remark in source.remarks:
        warnings.warn(f"{source.name}: {remark}", FormatWarning, stacklevel=2)
    return game_on(arena, ids, start.number if start else None, names)


def _refuse_other_formats(source: Source) -> None:
    if _OPENING.match(source.head) or (name := format_of(source)) == "pgsolver":
        return
    if name == "hoa":
        cause = (
            "this is an automaton in HOA, whose states have no owners; if it is extended HOA, turn it into "
            "a game in PGSolver's format first, as Knor does"
        )
    else:
        cause = (
            f"this looks like {name}, from which no priorities or owners are read; write the game in PGSolver's "
            "format, with a line 'id priority owner successors;' for each vertex, or give them to ent.ParityGame"
        )
    raise source.fault(1, f"{cause}. For the graph's entanglement, use {function('solve')}")
