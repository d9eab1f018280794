"""Programs such as nauty's geng, run by the workers themselves, one `res/mod` part each."""

from __future__ import annotations

import hashlib
import os
import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from entanglement.base.audience import option
from entanglement.base.errors import BatchError, InvalidInput
from entanglement.base.integers import as_integer
from entanglement.batch.chunks.lines import cut_lines
from entanglement.batch.chunks.pipeline import running
from entanglement.batch.job import Checker, Job, Result
from entanglement.formats.options import ReadOptions
from entanglement.formats.text.source import Source

_PLACEHOLDER = "{part}"
_RES_MOD = re.compile(r"\d+/\d+")
_NAUTY_GENERATOR = re.compile(r"(nauty-)?gen(g|bg|treeg|tourng|quarticg)L?")
_NAUTY_TOTAL = re.compile(r"^>Z ([1-9]\d*) \w+ (generated|written)", re.MULTILINE)
_GRAPH_LINE = re.compile(rb"(>>\w+<<)?[:&]?[?-~]+\r?\n?")

_Commands = Sequence[tuple[str, ...]]


@dataclass(frozen=True, init=False)
class GeneratorParts:
    """A program that writes graphs, for the workers of `count` or `pick` to run themselves.

    One generator in a pipe may be too slow for many workers. But given an argument ``res/mod``, such as
    ``3/16``, nauty's generators write only that part of their graphs. Pass this in place of ``graphs``,
    and each worker runs the program on one part at a time.

    Parameters
    ----------
    *commands : list of str
        Each command is a list of arguments, and no shell is involved. The first writes lines of graph6,
        sparse6 or digraph6, and any others filter them, as in a pipeline. ``res/mod`` takes the place
        of ``{part}``, or else ends the first command.
    parts : int, default 64
        The number of parts. With 1 nothing is added, which suits a program that cannot split its work.

    Attributes
    ----------
    commands : tuple of tuple of str
        The commands, with ``{part}`` where ``res/mod`` will go.
    parts : int
        The number of parts.

    Raises
    ------
    InvalidInput
        If a command is not a list of arguments, ``parts`` is below 1, or the work would be split twice.

    Examples
    --------
    >>> import entanglement as ent
    >>> ent.GeneratorParts(["geng", "6"], ["directg"], parts=8).commands
    (('geng', '6', '{part}'), ('directg',))
    """

    commands: tuple[tuple[str, ...], ...]
    parts: int

    def __init__(self, *commands: Sequence[str], parts: int = 64) -> None:
        if not commands or any(isinstance(command, str | bytes) or not command for command in commands):
            raise InvalidInput("a generator is a nonempty list of arguments, such as ['geng', '-c', '9']")
        count = as_integer(parts)
        if count is None or count < 1:
            raise InvalidInput(f"parts must be a positive integer, not {parts!r}")
        stages = [tuple(map(str, command)) for command in commands]
        if count > 1:
            _refuse_a_second_split(stages)
            stages = _with_placeholder(stages)
        vars(self).update(commands=tuple(stages), parts=count)


def _has_placeholder(commands: _Commands) -> bool:
    return any(_PLACEHOLDER in word for command in commands for word in command)


def _with_placeholder(commands: _Commands) -> list[tuple[str, ...]]:
    return list(commands) if _has_placeholder(commands) else [(*commands[0], _PLACEHOLDER), *commands[1:]]


def _own_res_mod(command: tuple[str, ...]) -> str | None:
    return next(filter(_RES_MOD.fullmatch, command[1:]), None)


def _refuse_a_second_split(commands: _Commands) -> None:
    """Given two, geng takes the first for a number of edges, and writes other graphs without complaint."""
    if sum(command.count(_PLACEHOLDER) for command in commands) > 1:
        raise InvalidInput(f"{_PLACEHOLDER} is given twice, and a part of a part would leave graphs out")
    first = commands[0]
    is_nauty = _NAUTY_GENERATOR.fullmatch(os.path.basename(first[0]))
    if (own := _own_res_mod(first)) and (is_nauty or not _has_placeholder(commands)):
        advice = f"remove it, or pass {option('parts', 1)}"
        otherwise = "" if is_nauty else f"; if it means something else, write {_PLACEHOLDER} where res/mod goes"
        raise InvalidInput(f"`{shlex.join(first)}` already has a res/mod, {own}: {advice}{otherwise}")


def _filled(commands: _Commands, res_mod: str) -> _Commands:
    return tuple(tuple(word.replace(_PLACEHOLDER, res_mod) for word in command) for command in commands)


def _text(commands: _Commands) -> str:
    return " | ".join(map(shlex.join, commands))


def parts_of(generator: GeneratorParts) -> Iterator[Part]:
    # Stored checkpoints name a sole part with 0/1 added. After a res/mod of its own, that gave the wrong graphs.
    named = generator.commands if _own_res_mod(generator.commands[0]) else _with_placeholder(generator.commands)
    for residue in range(generator.parts):
        res_mod = f"{residue}/{generator.parts}"
        yield Part(_filled(generator.commands, res_mod), _text(_filled(named, res_mod)))


@dataclass(frozen=True)
class Part:
    commands: _Commands
    stored_name: str

    def __len__(self) -> int:
        return 1

    def cut(self, count: int) -> tuple[Part, Part]:
        raise AssertionError("one item is never cut")

    def identity(self) -> bytes:
        return f"{self.stored_name}\n".encode(errors="surrogateescape")

    def __str__(self) -> str:
        return _text(self.commands)

    def run(self, job: Job, check: Checker) -> Result:
        total, output, digest = Result(), bytearray(), hashlib.sha256()
        files_before = self._files()
        with running(self.commands, check) as pipeline:
            source = Source(pipeline.output, f"the output of `{self}`", ReadOptions(limits=job.limits))
            for chunk in cut_lines(source.name, source.blocks(), job):
                check()
                digest.update(chunk.data)
                result = chunk.run(job, check)
                if result.fault:
                    raise result.fault
                total.tally += result.tally
                total.skipped += result.skipped
                output += result.output
            pipeline.wait()
            if not total.tally.graphs:
                self._refuse_graphs_sent_elsewhere(files_before, pipeline.remarks(-1))
        total.output, total.fingerprint = bytes(output), digest.hexdigest() if total.tally.graphs else None
        return total

    def _files(self) -> set[tuple[str, int]]:
        """The arguments of the first and last commands that name files, with their times of change."""
        words = {*self.commands[0][1:], *self.commands[-1][1:]}
        return {(word, os.stat(word).st_mtime_ns) for word in words if os.path.isfile(word)}

    def _refuse_graphs_sent_elsewhere(self, files_before: set[tuple[str, int]], remarks: str) -> None:
        for name, _ in self._files() - files_before:
            if _RES_MOD.fullmatch(name):
                raise BatchError(f"`{self}` took {name} for an output file, and wrote it; pass {option('parts', 1)}")
            with open(name, "rb") as file:
                if _GRAPH_LINE.fullmatch(file.readline(1000)):
                    raise BatchError(f"`{self}` wrote its graphs to the file {name}, not to standard output")
        if made := _NAUTY_TOTAL.search(remarks):
            raise BatchError(f"`{self}` wrote no graph to standard output, but says that it made {made[1]}")
