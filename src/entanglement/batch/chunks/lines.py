"""Chunks of graph6-family lines, which the kernel decodes and judges."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import isqrt

import numpy as np

from entanglement.base.errors import FormatError
from entanglement.batch.chunks._lines import (
    AS_WRITTEN,
    DIRECTED,
    EDGES,
    END,
    LEFT_TO_PYTHON,
    START,
    VALUE,
    VERTICES,
    LineJudge,
)
from entanglement.batch.job import Checker, Job, Kind, Result, Tally
from entanglement.batch.judging import clamping_range, judge
from entanglement.formats.readers import graph6
from entanglement.formats.reading import graph_of
from entanglement.graph.digraph import Ints
from entanglement.solver.exact import bit_vectors

_WORK_BETWEEN_CHECKS = 1_000_000


@dataclass(frozen=True)
class Lines:
    """Whole lines of the graph6 family."""

    file: str
    first_line: int
    data: bytes
    count: int

    def __len__(self) -> int:
        return self.count

    def cut(self, count: int) -> tuple[Lines, Lines]:
        rest = self.data.split(b"\n", count)[-1]
        before = replace(self, data=self.data[: len(self.data) - len(rest)], count=count)
        return before, Lines(self.file, self.first_line + count, rest, self.count - count)

    def identity(self) -> bytes:
        return self.data

    def run(self, job: Job, check: Checker) -> Result:
        most_vertices = min(job.limits.vertices, isqrt(job.limits.edges), bit_vectors.LARGEST_DECODED)
        direction = AS_WRITTEN if job.directed is None else job.directed
        kernel = LineJudge(self.data, self.count, *clamping_range(job), job.critical, most_vertices, direction)
        while not kernel.advance(_WORK_BETWEEN_CHECKS):
            check()
        table = kernel.result()
        result = Result()
        for index in np.flatnonzero(table[:, VALUE] == LEFT_TO_PYTHON).tolist():
            check()
            self._judge_in_python(table[index], index, job, result, check)
            if result.fault:
                table = table[:index]
                break

        in_kernel = table[:, VALUE] != LEFT_TO_PYTHON
        result.tally += _tally_of(table if in_kernel.all() else table[in_kernel], job)
        if job.picking:
            matches = job.values.holds(table[:, VALUE]) != job.invert
            result.chosen = sorted(result.chosen + np.flatnonzero(in_kernel & matches).tolist())
            spans = table[result.chosen][:, [START, END]].tolist()
            result.output = b"".join([self.data[start:end] + b"\n" for start, end in spans])
        return result

    def _judge_in_python(self, row: Ints, index: int, job: Job, result: Result, check: Checker) -> None:
        line, number = self.data[row[START] : row[END]], self.first_line + index
        code = graph6.without_header(line)
        if not code:
            return
        try:
            graph = graph_of(graph6.decode(code, job.limits), job.directed)
        except graph6.BadLine as error:
            fault = FormatError(self.file, number, str(error))
            if job.skip_invalid:
                result.tally.invalid += 1
                result.skipped.append(str(fault))
            else:
                result.fault = fault
            return
        if graph6.HEADER.match(line):  # it belongs to the file, not to this graph
            row[START] = row[END] - len(line.partition(b"<<")[2])
        tally = judge(graph, job, f"{self.file}: line {number} ({code[:2000].decode()})", check)
        result.tally += tally
        result.chosen += [index] * tally.picked


def _tally_of(table: Ints, job: Job) -> Tally:
    tally = Tally(graphs=len(table), directed=int(np.count_nonzero(table[:, DIRECTED])))
    if job.picking:
        tally.picked = int(np.count_nonzero(job.values.holds(table[:, VALUE]) != job.invert))
        return tally
    table = table[table[:, VALUE] != bit_vectors.NOT_CRITICAL]
    keys, counts = np.unique(table[:, EDGES] << 16 | table[:, VERTICES] << 8 | table[:, VALUE], return_counts=True)
    kinds = (Kind(key >> 8 & 255, key >> 16, key & 255) for key in keys.tolist())
    tally.kinds = Counter(dict(zip(kinds, counts.tolist(), strict=True)))
    return tally


def cut_lines(file: str, blocks: Iterable[tuple[int, bytes]], job: Job) -> Iterator[Lines]:
    """Chunks of about a fraction of a second each, judging by the first line of each block."""
    for first_line, block in blocks:
        count = block.count(10)
        size = graph6.size_of(block[:100].lstrip())
        wanted = _graphs_per_chunk(size, is_quick=job.picking and not job.critical and clamping_range(job)[1] <= 3)
        if count <= wanted:
            yield Lines(file, first_line, block, count)
            continue
        lines = block.split(b"\n")[:-1]
        for start in range(0, count, wanted):
            some = lines[start : start + wanted]
            yield Lines(file, first_line + start, b"\n".join(some) + b"\n", len(some))


def _graphs_per_chunk(size: int, is_quick: bool) -> int:
    if size <= bit_vectors.LARGEST_SIZE:
        return 1 << (25 - size)
    return 1000 if is_quick else 1
