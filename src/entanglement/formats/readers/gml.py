"""GML: nested lists of keys and values. Vertices go by their labels if those tell them apart, else by id."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from entanglement.base.text import excerpt
from entanglement.formats.listing import Listing, labels_from_names, with_directions
from entanglement.formats.text.source import Source
from entanglement.formats.text.tokens import END, Tokens, never_closed
from entanglement.graph.digraph import ints

_TOKEN = re.compile(r'#[^\n]*|([^\s\[\]"]+|"[^"]*"|\S)')
_ENTITY = re.compile(r"&#?\w{1,10};")
_SPELLED_INTEGER = re.compile(r"([-+]?[0-9]{1,30})(?:\.0*)?")
_FLAGS = {"0": False, "1": True, "false": False, "true": True}
_KEYS = {"id", "label", "source", "target", "directed", "creator"}


@dataclass(slots=True)
class _List:
    """`values` gives the token of each key that matters, and `repeats` that of a second, different value."""

    key: str
    at: int
    values: dict[str, int] = field(default_factory=dict)
    repeats: dict[str, int] = field(default_factory=dict)
    lists: list["_List"] = field(default_factory=list)


def read(source: Source) -> Iterator[Listing]:
    tokens = Tokens(source, _TOKEN, {'"': never_closed(source, "string")})
    graphs = _lists(tokens, _parse(tokens), "graph")
    if not graphs:
        raise tokens.fault(0, "expected 'graph [ ... ]'")
    for graph in graphs:
        yield _listing(source, tokens, graph)


def _parse(tokens: Tokens) -> _List:
    items, at, depth = tokens.items, 0, 0
    opened = [_List("", 0)]
    while (key := items[at]) != END:
        if key == "]" and len(opened) > 1:
            opened.pop()
            at += 1
            continue
        if not (key[0].isalpha() or key[0] == "_"):
            raise tokens.unexpected(at, "a key")
        key, value = key.lower(), items[at + 1]
        if value == "[":
            opened[-1].lists.append(_List(key, at))
            opened.append(opened[-1].lists[-1])
            if len(opened) > depth:
                depth = len(opened)
                tokens.require_within(at, "nesting", depth - 1)
        elif value in ("]", END):
            raise tokens.unexpected(at + 1, f"a value for {excerpt(key)}")
        elif key in _KEYS:
            _note_value(items, opened[-1], key, at + 1)
        at += 2
    if len(opened) > 1:
        raise tokens.fault(opened[-1].at, f"the list of {excerpt(opened[-1].key)} is never closed")
    return opened[0]


def _note_value(items: list[str], record: _List, key: str, at: int) -> None:
    """Keys are case-sensitive: `ID` is an attribute, and stands for `id` only where there is none."""
    first = record.values.setdefault(key, at)
    if first == at:
        return
    if items[at - 1] == key != items[first - 1]:
        record.values[key] = at
        record.repeats.pop(key, None)
    elif items[at - 1] == items[first - 1] and items[at] != items[first]:
        record.repeats.setdefault(key, at)


def _lists(tokens: Tokens, record: _List, key: str) -> list[_List]:
    """In another case, such a list is an attribute if there are proper ones and it has no id or source."""
    found = [inner for inner in record.lists if inner.key == key]
    if all(tokens.items[inner.at] != key for inner in found):
        return found
    return [inner for inner in found if tokens.items[inner.at] == key or inner.values.keys() & {"id", "source"}]


def _listing(source: Source, tokens: Tokens, graph: _List) -> Listing:
    def text(record: _List, key: str) -> str:
        if key not in record.values:
            raise tokens.fault(record.at, f"this {record.key} has no {key}")
        if key in record.repeats and key != "label":
            raise tokens.fault(record.repeats[key], f"the key '{key}' appears twice in one list")
        token = tokens.items[record.values[key]]
        if token[0] == '"':
            return _ENTITY.sub(lambda entity: _character(entity[0]), token[1:-1])
        spelled = None if token[0] != "0" and token.isdecimal() else _SPELLED_INTEGER.fullmatch(token)
        return str(int(spelled[1])) if spelled else token

    def flag(record: _List, default: bool | None) -> bool | None:
        if "directed" not in record.values:
            return default
        if text(record, "directed").lower() not in _FLAGS:
            raise tokens.unexpected(record.values["directed"], "0 or 1 for 'directed'")
        return _FLAGS[text(record, "directed").lower()]

    nodes, edges = _lists(tokens, graph, "node"), _lists(tokens, graph, "edge")
    number: dict[str, int] = {}
    for index, node in enumerate(nodes):
        if number.setdefault(text(node, "id"), index) != index:
            raise tokens.fault(node.values["id"], f"two nodes have the id {excerpt(text(node, 'id'))}")
    ends = []
    for edge in edges:
        for key in ("source", "target"):
            ends.append(number.get(text(edge, key)))
            if ends[-1] is None:
                raise tokens.fault(edge.values[key], f"the {key} {excerpt(text(edge, key))} is no node's id")

    labels = dict.fromkeys(text(node, "label") for node in nodes if "label" in node.values)
    at = graph.values.get("directed")
    if at and tokens.items[at - 1] != "directed" and tokens.items[graph.at] == "graph":
        source.remark(f"{excerpt(tokens.items[at - 1])} was read as an attribute; the key for direction is 'directed'")
        del graph.values["directed"]
    directed = flag(graph, None)
    listing = Listing(
        labels_from_names(labels if len(labels) == len(nodes) else number), ints(ends).reshape(-1, 2), directed
    )
    # Gephi writes a mixed graph with `directed` on each edge. Anywhere else, that is an attribute like any other.
    if directed is None and "creator" in graph.values and "Gephi" in tokens.items[graph.values["creator"]]:
        has_directions = any("directed" in edge.values for edge in edges)
        return with_directions(listing, [bool(flag(edge, None)) for edge in edges]) if has_directions else listing
    claims = {tokens.items[edge.values["directed"]].strip('"').lower() for edge in edges if "directed" in edge.values}
    if any(_FLAGS.get(claim) is (not directed) for claim in claims):
        kind = "directed" if directed else "undirected"
        source.remark(f"the graph is {kind}; the attribute 'directed' of its edges, which differs, was passed over")
    return listing


def _character(entity: str) -> str:
    """A number is a code point, whatever HTML makes of the ones for control characters."""
    code = entity[2:-1]
    return chr(int(code)) if entity[1] == "#" and code.isdecimal() and int(code) < 0xD800 else html.unescape(entity)
