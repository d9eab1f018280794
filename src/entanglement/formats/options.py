"""What a user can tell the readers."""

from dataclasses import dataclass

from entanglement.base.limits import DEFAULT_LIMITS, Limits


@dataclass(frozen=True)
class ReadOptions:
    """None leaves the choice to the file's content."""

    format: str | None = None
    directed: bool | None = None
    columns: tuple[str | int, str | int] | None = None
    header: bool | None = None
    encoding: str | None = None
    limits: Limits = DEFAULT_LIMITS
