"""Gephi's GEXF, versions 1.0 to 1.3. Vertices go by their ids; hierarchies and times make no edges."""

from collections.abc import Iterator

from entanglement.formats.listing import Listing
from entanglement.formats.readers.declared import DeclaredGraph
from entanglement.formats.text.source import Source
from entanglement.formats.text.xml_text import ElementReader

# <node> and <edge> are also taken outside their lists, so that none is lost.
_PARTS = {"nodes", "edges", "node", "edge"}
_CHILDREN = {
    "": {"gexf"},
    "gexf": {"graph"},
    "graph": _PARTS,
    "nodes": _PARTS,
    "edges": _PARTS,
    "node": {*_PARTS, "parents"},
}
# Version 1.0 has the other spellings.
_EDGE_TYPES = {
    **dict.fromkeys(("directed", "dir"), "directed"),
    **dict.fromkeys(("undirected", "simple", "sim"), "undirected"),
    **dict.fromkeys(("mutual", "double", "dou"), "mutual"),
}


def read(source: Source) -> Iterator[Listing]:
    reader = _Reader(source)
    reader.parse()
    if not reader.listings:
        reader.refuse_as_empty()
    yield from reader.listings


def _is_directed(edge_type: str | None) -> bool | None:
    return None if edge_type is None else edge_type != "undirected"


class _Reader(ElementReader):
    def __init__(self, source: Source) -> None:
        super().__init__(source, "GEXF", _CHILDREN)
        self.listings: list[Listing] = []
        self._graph = DeclaredGraph(None)
        self._default_type: str | None = None

    def start(self, name: str, parent: str, attributes: dict[str, str]) -> None:
        if name == "edge":
            self._add_edge(attributes)
        elif name == "node":
            self._graph.nodes.append(self.required(attributes, "id", name))
        elif name == "graph":
            self._start_graph(attributes)
        if (name == "node" and "pid" in attributes) or (parent == "node" and name in ("nodes", "node", "parents")):
            self.source.remark("the hierarchy was flattened: a parent is a vertex too, with no edges to its children")

    def _start_graph(self, attributes: dict[str, str]) -> None:
        # Gephi's "mixed" leaves the type to each edge.
        key = "defaultedgetype" if "defaultedgetype" in attributes else "edges"  # as in drafts of version 1.0
        self._default_type = (
            None if attributes.get(key) == "mixed" else self.direction(attributes, key, _EDGE_TYPES, None)
        )
        self._graph = DeclaredGraph(_is_directed(self._default_type))
        if "dynamic" in (attributes.get("mode"), attributes.get("type")):
            self.source.remark("the graph changes with time; the nodes and edges of all times were read together")

    def _add_edge(self, attributes: dict[str, str]) -> None:
        tail, head = self.required(attributes, "source", "edge"), self.required(attributes, "target", "edge")
        edge_type = self.direction(attributes, "type", _EDGE_TYPES, self._default_type)
        self._graph.ends += tail, head
        self._graph.is_arc.append(_is_directed(edge_type))
        if edge_type == "mutual":
            self._graph.ends += head, tail
            self._graph.is_arc.append(True)

    def end(self, name: str) -> None:
        if name == "graph":
            self.listings.append(self._graph.listing(self.source))
