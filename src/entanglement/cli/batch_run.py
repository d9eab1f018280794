"""What `count` and `pick` share: their options, their inputs, and what a run says on standard error."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from typing import TYPE_CHECKING, Any

import click

import entanglement as ent
from entanglement.base.platforms import split_command
from entanglement.base.text import counted
from entanglement.cli import options
from entanglement.cli.output import Exit, complain, remark, write_data
from entanglement.formats.options import ReadOptions

if TYPE_CHECKING:
    from entanglement.batch.chunks.chunk import Chunk
    from entanglement.batch.job import Job, Tally
    from entanglement.batch.run import Run

files = click.argument("files", type=options.FILE, nargs=-1, metavar="[FILE...]")
run_options = options.bundle(
    "run_options",
    dict,
    critical=click.option(
        "--critical", is_flag=True, help="Keep only graphs with no isolated vertex and no edge to spare or contract."
    ),
    skip_invalid=click.option("--skip-invalid", is_flag=True, help="Report a bad line, and go on."),
    generators=click.option(
        "--generator",
        "generators",
        multiple=True,
        metavar="COMMAND",
        help="Let the workers run this on nauty's res/mod parts, with no shell. A second one filters the first.",
    ),
    parts=click.option(
        "--parts", type=click.IntRange(min=1), default=64, show_default=True, metavar="N", help="The mod of res/mod."
    ),
    scheduler=options.scheduler,
    checkpoint=click.option(
        "--checkpoint", type=click.Path(dir_okay=False), metavar="PATH", help="Keep the progress here, and resume."
    ),
    quiet=click.option("-q", "--quiet", is_flag=True, help="No progress and no final tally."),
)


class BatchCommand:
    def __init__(
        self,
        files: tuple[str, ...],
        question: dict[str, Any],
        run_options: dict[str, Any],
        search_options: dict[str, Any],
        read_options: ReadOptions,
    ) -> None:
        from entanglement.batch.job import Job, Tally

        self._options = run_options
        self._threads = search_options.pop("threads")
        self._read_options = read_options
        if files and run_options["generators"]:
            raise click.UsageError("give either FILE or --generator")
        self._files = files or ("-",)
        self._job: Job = Job(
            **question,
            **search_options,
            critical=run_options["critical"],
            skip_invalid=run_options["skip_invalid"],
            directed=read_options.directed,
            limits=read_options.limits,
        )
        self.tally: Tally = Tally()

    def _inputs(self) -> list[Iterable[Chunk]]:
        from entanglement.batch.chunks.files import chunks_of_file
        from entanglement.batch.chunks.generators import parts_of

        if self._options["generators"]:
            try:
                commands = list(map(split_command, self._options["generators"]))
            except ValueError as error:
                raise click.UsageError(f"--generator: {error}") from None
            return [parts_of(ent.GeneratorParts(*commands, parts=self._options["parts"]))]
        return [
            chunks_of_file(file, self._read_options, self._job, lambda text: remark(f"note: {text}"))
            for file in self._files
        ]

    def to_the_end(self) -> Exit:
        from entanglement.batch.run import Run

        began, inputs, broken = time.perf_counter(), self._inputs(), 0
        scheduler, checkpoint = self._options["scheduler"], self._options["checkpoint"]
        names = [self._options["generators"], self._options["parts"]] if self._options["generators"] else self._files
        with Run(self._job, self._threads, scheduler, checkpoint, names) as run, self._progress(run) as advance:
            _list_undecided(run.tally)
            # A checkpoint describes one unbroken run, so there a broken file ends it.
            if checkpoint or len(inputs) == 1:
                self._drain(run, chain.from_iterable(inputs), advance)
            else:
                for chunks in inputs:
                    try:
                        self._drain(run, chunks, advance)
                    except ent.FormatError as error:
                        complain(str(error))
                        broken += 1
            for block in run.checkpoint.output() if run.checkpoint else ():
                write_data(block, "-")
        self.tally = run.tally
        if self._options["generators"] and not self.tally.graphs:
            remark("note: the generator wrote no graph to standard output")
        if not self._options["quiet"]:
            remark(self._summary(broken, time.perf_counter() - began))
        if broken and not self._job.skip_invalid:
            return Exit.BAD_INPUT
        return Exit.UNDECIDED if self.tally.undecided else Exit.DONE

    def _drain(self, run: Run, chunks: Iterable[Chunk], advance: Any) -> None:
        for _, result in run.results(chunks):
            for fault in result.skipped:
                remark(f"skipped: {fault}")
            _list_undecided(result.tally)
            if result.output and not run.checkpoint:
                write_data(result.output, "-")
            advance(result.tally.graphs)

    @contextmanager
    def _progress(self, run: Run) -> Iterator[Any]:
        if self._options["quiet"] or not sys.stderr.isatty():
            yield lambda graphs: None
            return
        from tqdm import tqdm

        with tqdm(initial=run.tally.graphs, unit=" graphs", unit_scale=True, leave=False, delay=0.5) as bar:
            yield bar.update

    def _summary(self, broken: int, seconds: float) -> str:
        tally = self.tally
        direction = "directed " if tally.directed == tally.graphs > 0 else "" if tally.directed else "undirected "
        parts = [counted(tally.graphs, f"{direction}graph") + " read"]
        if not direction:
            parts.append(f"{tally.directed:,} of them directed")
        if self._job.picking:
            parts.append(f"{tally.picked:,} picked")
        if tally.undecided:
            parts.append(f"{len(tally.undecided):,} undecided")
        if tally.invalid:
            parts.append(f"{counted(tally.invalid, 'bad line')} skipped")
        if broken:
            parts.append(f"{counted(broken, 'file')} not read to the end")
        return f"{', '.join(parts)} in {seconds:.2f} s"


def _list_undecided(tally: Tally) -> None:
    for place, lower, upper in tally.undecided:
        known = f"between {lower} and {upper}" if lower < upper else f"{lower}, but it is not known to be critical"
        remark(f"undecided: {place}: {known}")
