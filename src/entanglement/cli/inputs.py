"""The graphs of the files on a command line."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from entanglement.base.errors import FormatError
from entanglement.cli.options import refuse_overwriting
from entanglement.cli.output import Exit, complain, how_read, remark, worst
from entanglement.formats.options import ReadOptions

if TYPE_CHECKING:
    from entanglement.formats.reading import Reading


def input_files(paths: Sequence[str], proofs: str | None = None) -> list[str | FormatError]:
    """Neither the proofs nor a file that takes our output is read as part of a folder."""
    from entanglement.formats.folders import files_of

    standard_output, standard_error = 1, 2
    return files_of(paths, [standard_output, standard_error, *([proofs] if proofs else [])])


def graphs_in(file: str | FormatError, options: ReadOptions) -> Iterator[Reading]:
    from entanglement.formats.reading import at_least_one_reading

    if isinstance(file, FormatError):
        raise file
    for reading in at_least_one_reading(file, options):
        for text in reading.remarks:
            remark(f"note: {file}: {text}")
        yield reading


def first_graph(file: str, output: str, read_options: ReadOptions) -> Reading:
    refuse_overwriting(file, output)
    found = graphs_in(file, read_options)
    reading = next(found)
    if next(found, None):
        remark(f"note: {file}: the file holds more graphs; only the first is used")
    remark(how_read(reading))
    return reading


class Inputs:
    """A broken file is reported, and the others are still read."""

    def __init__(self, files: Sequence[str], options: ReadOptions) -> None:
        self._files = input_files(files)
        self._options = options
        self.interrupted = False

    def answer_each(self, answer: Callable[[Reading], Exit]) -> Exit:
        """The worst of the answers' codes. Setting `interrupted` ends the run after the graph in hand."""
        code = Exit.DONE
        for file in self._files:
            try:
                for reading in graphs_in(file, self._options):
                    if self.interrupted:
                        remark("interrupted: the remaining graphs were not looked at")
                        return worst(code, Exit.UNDECIDED)
                    code = worst(code, answer(reading))
            except FormatError as error:
                complain(str(error))
                code = Exit.BAD_INPUT
        return code
