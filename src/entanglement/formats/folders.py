"""A folder stands for the files under it."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress

from entanglement.base.errors import FormatError

# The device and the inode: what all the names of one file or folder share.
_Identity = tuple[int, int]


def files_of(paths: Iterable[str], leaving_out: Iterable[str | int] = ()) -> list[str | FormatError]:
    """Each path that is no folder, and the files under each folder. What cannot be listed gives an error in its place.

    `leaving_out` has paths or descriptors of the run's own output, which is never input.
    """
    left_out = set(map(_identity, leaving_out)) - {None}
    found: list[str | FormatError] = []
    for path in paths:
        if path == "-" or not os.path.isdir(path):
            found.append(path)
        elif _identity(path) in left_out:
            found.append(FormatError(path, None, "this is the folder of the proofs, and so cannot be input"))
        else:
            found += list(_files_under(path, left_out)) or [FormatError(path, None, "the folder holds no files")]
    return found


def _identity(path: str | int) -> _Identity | None:
    with suppress(OSError, ValueError):
        status = os.stat(path)
        return status.st_dev, status.st_ino
    return None


def _files_under(folder: str, left_out: set[_Identity | None]) -> Iterator[str | FormatError]:
    """By name, without hidden ones. A link back to a folder above is not followed."""
    try:
        names = sorted(name for name in os.listdir(folder) if not name.startswith("."))
    except OSError as error:
        yield FormatError(folder, None, f"cannot read it: {error.strerror}")
        return
    left_out = left_out | {_identity(folder)}
    for path in (os.path.join(folder, name) for name in names):
        if _identity(path) in left_out:
            continue
        if os.path.isdir(path):
            yield from _files_under(path, left_out)
        elif os.path.isfile(path) or not os.path.exists(path):
            yield path
        else:
            yield FormatError(path, None, "it is a pipe or a device, which is read only when named")
