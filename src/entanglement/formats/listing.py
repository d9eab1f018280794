"""What a reader hands over: the vertices and edges that a file lists, and what it says of direction."""

from __future__ import annotations

import re
from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from entanglement.graph.digraph import Integers, Mask, ints
from entanglement.graph.labels import Labels

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")


class Listing(NamedTuple):
    """`pairs` is an (m, 2) array of indices into `labels`. `directed` is None if the file does not say.

    `symmetric` marks formats that store an undirected edge with its ends in no meaningful order.
    """

    labels: Labels
    pairs: Integers
    directed: bool | None
    symmetric: bool = False


def labels_from_names(names: Iterable[str]) -> Labels:
    """Names become integers if all are written as integers are, so `7` and `07` stay apart."""
    names = tuple(names)
    return tuple(map(int, names)) if all(map(_INTEGER.fullmatch, names)) else names


def listing_from_names(ends: Sequence[str], directed: bool | None, declared: Iterable[str] = ()) -> Listing:
    """`ends` holds each edge's two names in turn."""
    number: defaultdict[str, int] = defaultdict(count().__next__)
    deque(map(number.__getitem__, declared), maxlen=0)
    pairs = np.fromiter(map(number.__getitem__, ends), np.int32, len(ends)).reshape(-1, 2)
    return Listing(labels_from_names(number), pairs, directed)


def with_directions(listing: Listing, is_arc: Mask | Sequence[bool]) -> Listing:
    """Settle direction edge by edge. If both kinds occur, each undirected edge becomes two arcs."""
    is_arc = np.asarray(is_arc, bool)
    if not len(is_arc):
        return listing
    if is_arc.all() or not is_arc.any():
        return listing._replace(directed=bool(is_arc[0]))
    pairs = ints(np.concatenate([listing.pairs, listing.pairs[~is_arc, ::-1]]))
    return listing._replace(pairs=pairs, directed=True)


def with_one_direction(listings: list[Listing]) -> list[Listing]:
    """Where only its edges show a graph's direction, one directed graph shows that of the whole file."""
    if any(listing.directed for listing in listings):
        return [listing._replace(directed=True) for listing in listings]
    return listings


def without_mirror_image(pairs: Integers, size: int) -> Integers:
    """The pairs (u, v) for which (v, u) is not listed."""
    tails, heads = pairs.astype(np.int64).T
    return pairs[~np.isin(heads * size + tails, tails * size + heads)]
