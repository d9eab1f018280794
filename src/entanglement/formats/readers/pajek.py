"""Pajek's networks and project files: `*Vertices n`, then sections of pairs, lists or matrices."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from entanglement.base.text import counted, excerpt
from entanglement.formats.listing import Listing, labels_from_names, with_directions
from entanglement.formats.tables.matrix import value_of
from entanglement.formats.text.lines import Line, content_lines, is_count, number_in_range
from entanglement.formats.text.source import Source
from entanglement.graph.digraph import ints

_KEYWORD = re.compile(r"\*\s*([A-Za-z]*)(.*)")
_LABEL = re.compile(r'"(.*?)"(?!\S)|([^"\s]\S*)')
_EDGE_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
# In a project file, each of these may have a `*Vertices` line of its own.
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


@dataclass
class _Section:
    number: int
    keyword: str
    arguments: str
    lines: list[Line] = field(default_factory=list)


def read(source: Source) -> Iterator[Listing]:
    networks: list[list[_Section]] = []
    previous, in_network = "", False
    for section in _sections(source):
        if section.keyword == "description":
            continue
        if section.keyword == "vertices":
            in_network = previous not in _OTHER_OBJECTS
            if in_network:
                networks.append([section])
        elif section.keyword in _EDGE_SECTIONS:
            if not in_network:
                raise source.fault(section.number, "expected '*Vertices n' before the edges")
            networks[-1].append(section)
        elif section.keyword == "network" and section.lines:
            raise source.fault(section.lines[0][0], f"expected '*Vertices n', found {excerpt(section.lines[0][1])}")
        elif section.keyword in ("network", *_OTHER_OBJECTS):
            in_network = False
        else:
            raise source.fault(section.number, f"the Pajek section {excerpt('*' + section.keyword)} is not supported")
        previous = section.keyword
    if not networks or previous == "network":
        raise source.fault_at(source.text, len(source.text), "the file ends without a network's '*Vertices n'")
    for vertices, *edge_sections in networks:
        if not edge_sections:
            cause = "no *Edges, *Arcs or *Matrix follows: this Pajek file is cut short, or is a partition or vector"
            raise source.fault(vertices.number, cause)
        network = _Network(source, vertices, edge_sections)
        for section in edge_sections:
            network.add(section)
        yield network.listing()


def _sections(source: Source) -> list[_Section]:
    sections: list[_Section] = []
    for number, text in content_lines(source, "%#"):
        if keyword := _KEYWORD.match(text):
            sections.append(_Section(number, keyword[1].lower(), keyword[2].partition("%")[0].strip()))
        elif sections:
            sections[-1].lines.append((number, text))
        else:
            raise source.fault(number, f"expected Pajek's '*Vertices n' or '*Network', found {excerpt(text)}")
    return sections


def _highest_vertex(vertices: _Section, edge_sections: list[_Section]) -> int:
    """For want of a count: the highest that is listed, or if none is, the highest that an edge names."""
    words = [text.split()[0] for _, text in vertices.lines]
    for section in edge_sections * (not words):
        rows = [[word.removeprefix("-") for word in text.split() if word[-1] != ":"] for _, text in section.lines]
        if section.keyword == "matrix":
            return math.isqrt(sum(map(len, rows)))
        words += [word for row in rows for word in (row if section.keyword.endswith("list") else row[:2])]
    return max(map(int, filter(is_count, words)), default=0)


class _Network:
    def __init__(self, source: Source, vertices: _Section, edge_sections: list[_Section]) -> None:
        self._source = source
        sizes = vertices.arguments.split() or [str(_highest_vertex(vertices, edge_sections))]
        if len(sizes) not in (1, 2) or not all(map(is_count, sizes)):
            raise source.fault(vertices.number, f"expected a number after *Vertices, found {excerpt(' '.join(sizes))}")
        self._size = int(sizes[0])
        self._first_mode = int(sizes[1]) if len(sizes) == 2 else 0
        source.require_within("vertices", self._size, vertices.number)
        if self._first_mode > self._size:
            raise source.fault(vertices.number, "the first mode has more vertices than the whole network")
        self._labels = self._read_labels(vertices.lines)
        self._ends: list[int] = []
        self._is_arc: list[bool] = []
        self._directed = False
        self._relations: set[str] = set()

    def _vertex(self, number: int, word: str) -> int:
        return number_in_range(self._source, number, word, "vertex", 1, self._size) - 1

    def _read_labels(self, lines: list[Line]) -> dict[int, str | None]:
        labels: dict[int, str | None] = {}
        for number, text in lines:
            word, *rest = text.split(None, 1)
            vertex = self._vertex(number, word)
            if vertex in labels:
                raise self._source.fault(number, f"vertex {vertex + 1} is listed twice")
            label = _LABEL.match(rest[0]) if rest else None
            if rest and not label:
                raise self._source.fault(number, "this label's quotes are never closed")
            labels[vertex] = (label[1] or label[2]) if label else None
        return labels

    def add(self, section: _Section) -> None:
        if section.keyword == "matrix":
            self._directed = not self._first_mode
            self._add_matrix(section)
        else:
            self._directed = section.keyword.startswith("arcs")
            for number, text in section.lines:
                self._add_line(number, text.split(), is_list=section.keyword.endswith("list"))
        self._is_arc += [self._directed] * (len(self._ends) // 2 - len(self._is_arc))
        self._source.require_within("edges", len(self._is_arc), section.number)
        if section.arguments.startswith(":"):
            self._relations.add(section.arguments[1:].partition('"')[0].strip())

    def _add_line(self, number: int, words: list[str], is_list: bool) -> None:
        if words[0].endswith(":"):  # the number of a relation
            self._relations.add(words.pop(0)[:-1])
        if len(words) < (1 if is_list else 2):
            raise self._source.fault(number, f"expected two vertex numbers, found {excerpt(' '.join(words))}")
        tail = self._vertex(number, words[0])
        # In a list, a minus sign gives the edge a negative weight.
        for word in [word.removeprefix("-") for word in words[1:]] if is_list else words[1:2]:
            self._ends += tail, self._vertex(number, word)

    def _add_matrix(self, section: _Section) -> None:
        """A two-mode matrix has the first mode as rows, and the second as columns. Rows may run over lines."""
        rows, columns = self._first_mode or self._size, self._size - self._first_mode
        cells, number = 0, section.number
        for number, text in section.lines:
            words = text.split()
            if not columns or cells >= rows * columns or cells % columns + len(words) > columns:
                raise self._source.fault(number, f"this line does not fit a matrix of {rows:,} by {columns:,}")
            for cell, word in enumerate(words, cells):
                if (value := value_of(word)) is None:
                    raise self._source.fault(number, f"{excerpt(word)} is not a number")
                if value:
                    self._ends += cell // columns, self._first_mode + cell % columns
            cells += len(words)
        if cells < rows * columns:
            raise self._source.fault(number, f"the matrix has {counted(cells, 'value')}, not {rows * columns:,}")

    def listing(self) -> Listing:
        if len(self._relations) > 1:
            self._source.remark(f"the {len(self._relations):,} relations were merged into one graph")
        names = dict.fromkeys(label for _, label in sorted(self._labels.items()) if label)
        labels = labels_from_names(names) if len(names) == self._size else range(1, self._size + 1)
        return with_directions(Listing(labels, ints(self._ends).reshape(-1, 2), self._directed), self._is_arc)
