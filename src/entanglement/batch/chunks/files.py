"""Files of any format as chunks."""

from collections.abc import Callable, Iterator

from entanglement.base.text import printable
from entanglement.batch.chunks.chunk import Chunk
from entanglement.batch.chunks.graphs import Graphs
from entanglement.batch.chunks.lines import cut_lines
from entanglement.batch.job import Job
from entanglement.formats.catalog import READERS
from entanglement.formats.options import ReadOptions
from entanglement.formats.reading import format_of, open_source, readings_of


def chunks_of_file(file: str, options: ReadOptions, job: Job, remark: Callable[[str], None]) -> Iterator[Chunk]:
    """Lines of the graph6 family stay undecoded, for the workers."""
    with open_source(file, options) as source:
        if READERS[format_of(source)] == READERS["graph6"]:
            yield from cut_lines(source.name, source.blocks(), job)
            return
        for reading in readings_of(source):
            for text in reading.remarks:
                remark(f"{file}: {text}")
            yield Graphs([(printable(reading.name), reading.graph)])
