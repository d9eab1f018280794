"""A witness without the rest of its graph. Where it is too large, a dashed link stands for a long path."""

from collections import defaultdict
from collections.abc import Collection
from itertools import pairwise

Link = tuple[int, int]
_MOST_VERTICES_UNCUT = 20


def shortened(links: Collection[Link], directed: bool, kept: Collection[int] = ()) -> dict[Link, bool]:
    """The links to draw, and whether each stands for a path. Only vertices with no choice of way are left out."""
    following: dict[int, list[int]] = defaultdict(list)
    ends: dict[int, int] = defaultdict(int)
    for u, v in links:
        following[u].append(v)
        following[v] += [u] * (not directed and u != v)
        ends[u] += 1
        ends[v] += 1
    if len(ends) <= _MOST_VERTICES_UNCUT:
        return dict.fromkeys(links, False)
    stops = {v for v in ends if ends[v] != 2 or len(following[v]) != 2 - directed or v in kept} or {next(iter(ends))}
    drawn: dict[Link, bool] = {}
    walked: set[Link] = set()
    for start in sorted(stops):
        for first in following[start]:
            path = [start, first]
            if (start, first) in walked:
                continue
            while path[-1] not in stops:
                path.append(next(w for w in following[path[-1]] if directed or w != path[-2]))
            if not directed:
                walked.add((path[-1], path[-2]))
            # A cycle keeps its shape, and every path keeps a vertex, so that it is not taken for another.
            shown = 4 if path[-1] == start else 2
            drawn |= dict.fromkeys(pairwise(path[:shown]), False)
            if len(path) > shown:
                drawn[path[shown - 1], path[-1]] = len(path) > shown + 1
    return drawn
