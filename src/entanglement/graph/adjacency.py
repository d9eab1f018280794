"""Adjacency mappings, which give each vertex its neighbours: `G.adj`, or a dict of lists, sets or dicts."""

from collections.abc import Collection, Mapping
from numbers import Number
from typing import Any, TypeGuard

from entanglement.base.errors import InvalidInput
from entanglement.base.text import show
from entanglement.graph.labels import Label

_FOR_EDGE_KEYS = "if its keys are the edges, pass list(mapping)"


def is_collection(value: object) -> TypeGuard[Collection[Any]]:
    return isinstance(value, Collection) and not isinstance(value, str | bytes)


def arcs_of(mapping: Mapping[Any, Any]) -> list[tuple[Label, Label]]:
    """An arc from each key to each neighbour that it lists. Mappings that mean something else are refused."""
    arcs = []
    for vertex, neighbours in mapping.items():
        if not is_collection(neighbours):
            raise InvalidInput(
                f"a mapping must give each vertex its neighbours, but gives {show(vertex)} {neighbours!r:.40}; "
                f"{_FOR_EDGE_KEYS}; if each key and its value are an edge, pass mapping.items()"
            )
        for neighbour in neighbours:
            _check_neighbour(mapping, vertex, neighbour)
            arcs.append((vertex, neighbour))
        if isinstance(neighbours, Mapping) and any(isinstance(w, Number) and not w for w in neighbours.values()):
            raise InvalidInput(
                f"the mapping gives {show(vertex)} a neighbour of weight 0, which may be no edge; "
                "pass {u: [v for v in row if row[v]] for u, row in mapping.items()} to leave those out"
            )
    keys_are_pairs = all(isinstance(key, tuple) and len(key) == 2 for key in mapping)
    if mapping and keys_are_pairs and not any(head in mapping for _, head in arcs):
        raise InvalidInput(f"the mapping's keys are pairs, and none is another's neighbour; {_FOR_EDGE_KEYS}")
    return arcs


def _check_neighbour(mapping: Mapping[Any, Any], vertex: Label, neighbour: Any) -> None:
    try:
        if neighbour in mapping:
            return
    except TypeError:
        raise InvalidInput(f"{show(vertex)} lists {neighbour!r:.60}, which is not a hashable label") from None
    if isinstance(neighbour, tuple) and neighbour and neighbour[0] in mapping:
        raise InvalidInput(
            f"{show(vertex)} lists {neighbour!r:.60}, which looks like a neighbour with its weight; "
            "pass {u: [entry[0] for entry in row] for u, row in mapping.items()}"
        )


def one_way_arc(arcs: list[tuple[Label, Label]]) -> tuple[Label, Label] | None:
    """The first arc whose opposite is missing."""
    present = set(arcs)
    return next(((tail, head) for tail, head in arcs if (head, tail) not in present), None)
