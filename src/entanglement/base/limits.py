"""How large an input may be before it is refused."""

from dataclasses import dataclass, fields

from entanglement.base.audience import limit_option
from entanglement.base.errors import InvalidInput
from entanglement.base.integers import as_integer

MOST_UNRAVELLED = 2_000_000


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Limits on graph files and certificates, each well above real use.

    Past a limit, a file is refused before memory is spent on it. Pass other ``limits`` to `read`,
    `read_all`, `verify`, `Certificate.read` or `Certificate.write`. Each parameter is also an
    attribute.

    Parameters
    ----------
    vertices : int, default 50,000,000
        Vertices in one graph, declared or listed.
    edges : int, default 200,000,000
        Edges in one graph, before repeats merge.
    nesting : int, default 500
        Levels of nesting in DOT, GML, GraphML, GEXF and JSON.
    line_bytes : int, default 128 MiB
        Bytes in one line.
    file_bytes : int, default 1 GiB
        Bytes in a file, after decompression. Streams of the graph6 family may be any length.
    certificate_bytes : int, default 1 GiB
        Bytes in a certificate file.
    verify_steps : int, default 1,000,000,000
        The verifier's work on cores and tables.

    Raises
    ------
    InvalidInput
        If a limit is not a positive integer.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.Limits(file_bytes=4 << 30).file_bytes
    4294967296
    """

    vertices: int = 50_000_000
    edges: int = 200_000_000
    nesting: int = 500
    line_bytes: int = 128 << 20
    file_bytes: int = 1 << 30
    certificate_bytes: int = 1 << 30
    verify_steps: int = 1_000_000_000

    def __post_init__(self) -> None:
        for field in fields(self):
            value = getattr(self, field.name)
            number = as_integer(value)
            if number is None or number < 1:
                raise InvalidInput(f"the limit {field.name} must be a positive integer, not {value!r}")
            vars(self)[field.name] = number

    def passed(self, name: str) -> str:
        """Say what a limit is and how to raise it, for an error message.

        Parameters
        ----------
        name : str
            The limit that was passed, such as ``"nesting"``.

        Returns
        -------
        str
            The end of the message.

        Examples
        --------
        >>> import entanglement as ent
        >>> ent.Limits().passed("nesting")
        'the limit is 500 (raise it with ...)'
        """
        return f"the limit is {getattr(self, name):,} (raise it with {limit_option(name)})"


DEFAULT_LIMITS = Limits()
