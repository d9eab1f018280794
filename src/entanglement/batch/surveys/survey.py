"""`survey`: what `entanglement solve FOLDER` does, from Python."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from typing import Any

from entanglement.base.errors import FormatError, FormatWarning, InvalidInput
from entanglement.base.files import FilePath
from entanglement.base.limits import DEFAULT_LIMITS, Limits
from entanglement.batch.surveys.proof_files import proofs_in
from entanglement.batch.surveys.run import Observer, Survey
from entanglement.formats.folders import files_of
from entanglement.formats.options import ReadOptions
from entanglement.solver.runtime.budget import DEFAULT_TIME_LIMIT


class _Warnings(Observer):
    def __init__(self) -> None:
        self.texts: list[str] = []

    def remark(self, text: str) -> None:
        self.texts.append(text)

    def unreadable(self, error: FormatError) -> None:
        self.texts.append(str(error))


def survey(
    paths: FilePath | Iterable[FilePath],
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    certificates: FilePath | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    scheduler: str | None = None,
    format: str | None = None,
    directed: bool | None = None,
    columns: tuple[str | int, str | int] | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> list[dict[str, Any]]:
    """Solve every graph of some files and folders, and give a row for each.

    Parameters
    ----------
    paths : str, path or iterable of them
        Files and folders. A folder stands for the files under it, by name, without hidden ones.
    time_limit : float or None, default 60
        Seconds for each graph, or None for no limit.
    certificates : str or path, optional
        A folder for the proofs. Those that it has are checked, and the search goes on from them.
    memory_limit : int, optional
        Bytes for the tables of all searches together; on a cluster, for each.
    threads : int, optional
        How many cores to keep busy. The default is all.
    scheduler : str, optional
        The address of a Dask scheduler, whose workers then search. They need no access to the files.
    format : str, optional
        As for `read`.
    directed : bool, optional
        As for `read`.
    columns : pair of str or int, optional
        As for `read`.
    header : bool, optional
        As for `read`.
    encoding : str, optional
        As for `read`.
    limits : Limits, optional
        How large the files and the certificates may be.

    Returns
    -------
    list of dict
        The rows, which ``pandas.DataFrame`` takes as they are. They have the keys of ``solve --json``:
        ``file``, ``index``, ``vertices``, ``edges``, ``loops``, ``directed``, ``lower``, ``upper``,
        ``exact``, ``seconds`` and ``stopped``. After Ctrl-C, the graphs not yet begun have none.

    Raises
    ------
    InvalidInput
        If an argument is out of range.
    BatchError
        If the cluster fails.
    OSError
        If a proof cannot be written. Every stored file is then still whole.

    Warns
    -----
    FormatWarning
        For each file that holds no graph, and each stored proof that is set aside. The run goes on.

    Examples
    --------
    >>> import entanglement as ent
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = pathlib.Path(folder, "loop.dot").write_text("digraph { a -> b -> a }")
    ...     [(row["lower"], row["upper"], row["stopped"]) for row in ent.survey(folder, time_limit=10)]
    [(1, 1, None)]
    """
    try:
        names = [os.fsdecode(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
    except TypeError as error:
        raise InvalidInput(f"paths must be a path, or several: {error}") from None
    observer, folder = _Warnings(), None if certificates is None else os.fsdecode(certificates)
    proofs_of = None if folder is None else proofs_in(folder, names, limits, observer.remark)
    files = files_of(names, [folder] if folder else [])
    options = ReadOptions(format, directed, columns, header, encoding, limits)
    run = Survey(files, options, proofs_of, observer, time_limit, memory_limit, threads, scheduler)
    rows = [row.fields for row in run.rows()]
    for text in observer.texts:
        warnings.warn(text, FormatWarning, stacklevel=2)
    return rows
