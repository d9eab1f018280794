"""One survey: read the graphs, hand them to the workers, keep their proofs, and give the answers in order."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain, islice
from typing import Any, NamedTuple

from entanglement.base import memory_cap
from entanglement.base.errors import FormatError
from entanglement.batch.job import Job
from entanglement.batch.surveys.proof_files import Pace, ProofFile
from entanglement.batch.surveys.task import Answer, Report, SolveTask, collect_reports
from entanglement.batch.workers import Here, KilledWorkers, Threads, Workers
from entanglement.formats.options import ReadOptions
from entanglement.formats.reading import Reading, at_least_one_reading
from entanglement.solver.runtime.budget import Budget

# With all cores at its disposal, each of several graphs gets a few threads. So the last hard one still has them.
_THREADS_FOR_EACH = 4
_SECONDS_BETWEEN_LOOKS = 0.2


class Row(NamedTuple):
    """The answer for one graph. `fields` has the keys of the command's JSON."""

    fields: dict[str, Any]
    name: str
    heading: str
    answer: Answer


class Observer:
    """What a survey tells its caller on the way. `progress` may come from any thread."""

    def remark(self, text: str) -> None: ...
    def unreadable(self, error: FormatError) -> None: ...
    def file_done(self) -> None: ...
    def progress(self, name: str, lower: int, upper: int) -> None: ...


@dataclass(eq=False)
class _File:
    proofs: ProofFile | None
    unanswered: int = 0
    is_read: bool = False
    is_broken: bool = False


@dataclass(eq=False)
class _Item:
    """The graph is let go once it has its row."""

    file: _File
    reading: Reading | None
    token: str = field(default_factory=lambda: os.urandom(16).hex())
    row: Row | None = None
    was_rejected: bool = False
    is_suspect: bool = False


@dataclass
class Survey:
    files: list[str | FormatError]
    read_options: ReadOptions
    proofs_of: Callable[[str], ProofFile] | None
    observer: Observer
    time_limit: float | None
    memory_limit: int | None = None
    threads: int | None = None
    scheduler: str | None = None
    wants_words: bool = False

    def __post_init__(self) -> None:
        self.is_interrupted = self.has_left_some = False
        self._unfinished: set[_File] = set()
        self._running: dict[Any, _Item] = {}
        self._suspects: deque[_Item] = deque()
        self._collecting = Pace()

    def rows(self) -> Iterator[Row]:
        """Ctrl-C ends the searches in hand as a limit does, and the other graphs get no row."""
        budget = Budget.starting_now(self.time_limit, memory_limit=self.memory_limit, threads=self.threads)
        items = self._items()
        try:
            first = list(islice(items, budget.threads))
            with closing(self._start_workers(budget, len(first))) as self._workers:
                items = chain(first, items)
                del first
                yield from self._in_order(items)
        finally:
            for file in self._unfinished:
                if file.proofs and not file.is_broken:
                    file.proofs.save()

    def _start_workers(self, budget: Budget, graphs: int) -> Workers:
        at_once = max(memory_cap.threads_that_fit(graphs), 1)
        self._threads = max(budget.threads // at_once, 1 if self.threads else min(budget.threads, _THREADS_FOR_EACH))
        self._job = Job(
            picking=False,
            time_limit=None if self.time_limit is None else float(self.time_limit),
            memory_limit=max(budget.memory // at_once, 1),
            limits=self.read_options.limits,
        )
        if self.scheduler:
            from entanglement.batch.cluster.client import Cluster  # asyncio is slow to import

            self._threads, self._job = 1, replace(self._job, memory_limit=self.memory_limit and budget.memory)
            return Cluster(self.scheduler, isolates=False)
        return Threads(at_once) if at_once > 1 else Here()

    def _items(self) -> Iterator[_Item]:
        for path in self.files:
            file = _File(None)
            try:
                if isinstance(path, FormatError):
                    raise path
                for reading in at_least_one_reading(path, self.read_options):
                    for text in reading.remarks:
                        self.observer.remark(f"{path}: {text}")
                    if not reading.position and self.proofs_of:
                        file.proofs = self.proofs_of(path)
                        self._unfinished.add(file)
                    file.unanswered += 1
                    yield _Item(file, reading)
                if file.proofs:
                    file.proofs.end_at(reading.position + 1)
            except FormatError as error:
                file.is_broken = bool(file.proofs and not file.proofs.sets_aside)
                self.observer.unreadable(error)
            file.is_read = True
            self._finish_if_done(file)

    def _finish_if_done(self, file: _File) -> None:
        if file.is_read and not file.unanswered:
            if file.proofs and not file.is_broken:
                file.proofs.save()
            self._unfinished.discard(file)
            self.observer.file_done()

    def _in_order(self, items: Iterator[_Item]) -> Iterator[Row]:
        """A hard graph holds back the rows after it, but not the work on them."""
        waiting: deque[_Item] = deque()
        has_more = True
        while has_more or self._running or self._suspects:
            try:
                if self._suspects:
                    if not self._running:  # alone, so that it is clear which graph kills its worker
                        self._submit(self._suspects.popleft())
                elif has_more and self._has_room():
                    item = next(items, None)
                    has_more = item is not None and not self.is_interrupted
                    self.has_left_some = item is not None and self.is_interrupted
                    if item and has_more:
                        waiting.append(item)
                        self._submit(item)
                self._land(0 if has_more and self._has_room() else _SECONDS_BETWEEN_LOOKS)
            except KeyboardInterrupt:
                if self.is_interrupted or self.scheduler or not self._running:
                    raise
                self.is_interrupted = True
            while waiting and (row := waiting[0].row):
                waiting.popleft()
                yield row

    def _has_room(self) -> bool:
        is_alone = self._suspects or any(item.is_suspect for item in self._running.values())
        return len(self._running) < self._workers.capacity() and not is_alone

    def _submit(self, item: _Item) -> None:
        reading, proofs = item.reading, item.file.proofs
        assert reading is not None
        stored = proofs.stored(reading.position) if proofs else None
        task = SolveTask(item.token, reading.graph, self._threads, self.wants_words, bool(proofs), stored)
        if not self.scheduler:
            task = replace(task, progress=partial(self._progress, reading.name), report=partial(self._keep, item))
        self._running[self._workers.submit(task, self._job)] = item

    def _progress(self, name: str, lower: int, upper: int) -> None:
        if self.is_interrupted:
            raise KeyboardInterrupt
        self.observer.progress(name, lower, upper)
        self._save_what_is_due()

    def _save_what_is_due(self) -> None:
        for file in tuple(self._unfinished):
            if file.proofs and not file.is_broken:
                file.proofs.save_if_due()

    def _keep(self, item: _Item, report: Report) -> None:
        assert item.file.proofs and item.reading
        if report.rejected and not item.was_rejected:
            item.was_rejected = True
            item.file.proofs.reject(item.reading.position, report.rejected)
        item.file.proofs.update(item.reading.position, report.proved)

    def _collect(self) -> None:
        items = {item.token: item for item in self._running.values()}
        for reports in self._workers.ask_each(collect_reports, list(items)):
            for token, report in reports.items():
                self._keep(items[token], report)

    def _land(self, patience: float) -> None:
        for future in self._workers.finished(list(self._running), patience):
            item = self._running.pop(future)
            assert item.reading is not None
            try:
                self._answer(item, item.reading, self._workers.result(future))
            except KilledWorkers:
                if not item.is_suspect:
                    item.is_suspect = True
                    self._suspects.append(item)
                    continue
                self.observer.remark(f"{item.reading.name}: this graph kills its worker again and again; it stays open")
                size = item.reading.graph.vertex_count
                self._answer(item, item.reading, Answer(0, size, "dead worker", 0, "no answer: its workers died"))
        if self.scheduler and self.proofs_of:
            self._collecting.run_if_due(self._collect)
        self._save_what_is_due()

    def _answer(self, item: _Item, reading: Reading, answer: Answer) -> None:
        if answer.report:
            self._keep(item, answer.report)
            if answer.report.proved.lower < answer.lower:
                self.observer.remark(too_large_to_write(reading, answer.lower, answer.report.proved.lower))
        self.is_interrupted |= answer.stopped == "interrupt"
        bounds = {"lower": answer.lower, "upper": answer.upper, "exact": answer.lower == answer.upper}
        fields = reading.fields() | bounds | {"seconds": answer.seconds, "stopped": answer.stopped}
        item.row, item.reading = Row(fields, reading.name, reading.heading, answer._replace(report=None)), None
        item.file.unanswered -= 1
        self._finish_if_done(item.file)


def too_large_to_write(reading: Reading, found: int, written: int) -> str:
    return (
        f"{reading.name}: the certificate for the lower bound {found} is too large to write; "
        f"the one written proves {written}"
    )
