"""Parity games for the tests: small random ones, hard families, and a plain solver to compare with."""

import random
from collections import Counter
from itertools import accumulate

import numpy as np

from entanglement.graph.digraph import Digraph
from entanglement.parity.arena import Arena


def arena_from(rows):
    """The arena whose vertex v has `rows[v] = (priority, owner, successors)`."""
    successors = [sorted(set(heads)) for _, _, heads in rows]
    return Arena(
        offsets=np.array([0, *accumulate(map(len, successors))], dtype=np.int32),
        heads=np.array([w for heads in successors for w in heads], dtype=np.int32),
        priority=np.array([priority for priority, _, _ in rows], dtype=np.int64),
        owner=np.array([owner for _, owner, _ in rows], dtype=np.int8),
    )


def rows_of(arena):
    offsets, heads = arena.offsets.tolist(), arena.heads.tolist()
    successors = [heads[offsets[v] : offsets[v + 1]] for v in range(arena.size)]
    return list(zip(arena.priority.tolist(), arena.owner.tolist(), successors, strict=True))


def _arena_with_arcs(tails, heads, priority, owner):
    graph = Digraph.from_arcs(len(owner), tails, heads)
    return Arena(graph.offsets, graph.heads.copy(), priority, owner)


def renumbered(arena, seed):
    """The same game with its vertices in a random order."""
    old = np.array(random.Random(seed).sample(range(arena.size), arena.size), dtype=np.int32)
    graph, new = arena.digraph(), np.argsort(old)
    return _arena_with_arcs(new[graph.tails], new[graph.heads], arena.priority[old], arena.owner[old])


def joined(arenas):
    """The games side by side, in their order, with no arc between them."""
    graphs = [arena.digraph() for arena in arenas]
    firsts = [0, *accumulate(arena.size for arena in arenas[:-1])]
    return _arena_with_arcs(
        np.concatenate([graph.tails + first for graph, first in zip(graphs, firsts, strict=True)]),
        np.concatenate([graph.heads + first for graph, first in zip(graphs, firsts, strict=True)]),
        np.concatenate([arena.priority for arena in arenas]),
        np.concatenate([arena.owner for arena in arenas]),
    )


def strongly_connected(arena):
    """With one more vertex, which leads to each source component and is reached from each sink. Winners may change."""
    graph, hub = arena.digraph(), arena.size
    component = graph.strong_components()[1]
    member = np.unique(component, return_index=True)[1]
    crosses = component[graph.tails] != component[graph.heads]
    sinks = np.delete(member, component[graph.tails[crosses]])
    sources = np.delete(member, component[graph.heads[crosses]])
    return _arena_with_arcs(
        np.concatenate([graph.tails, sinks, np.full(len(sources), hub)]),
        np.concatenate([graph.heads, np.full(len(sinks), hub), sources]),
        np.append(arena.priority, 0),
        np.append(arena.owner, np.int8(0)),
    )


def random_arena(seed, most=12, dead_ends=True):
    """A game of up to `most` vertices, with loops. If `dead_ends` are allowed, one game in five may have some."""
    rng = random.Random(seed)
    size = rng.randint(1, most)
    priorities = rng.choice([2, 3, 5, size, 3 * size])
    least_degree = 0 if rng.random() < 0.2 and dead_ends else min(size, rng.choice([1, 1, 2]))
    most_degree = min(size, rng.choice([2, 2, 3, 3, 5]))

    def row():
        degree = rng.randint(least_degree, most_degree)
        return rng.randrange(priorities), rng.randrange(2), rng.sample(range(size), degree)

    return arena_from([row() for _ in range(size)])


# A hard game is a row of equal levels. Each vertex of a level is (band, offset, owner, arcs), and an arc is
# (step to the next or previous level, vertex there). A search for many calls of `zielonka` found these.
_LEVELS = {
    "comb": [(1, 0, 1, [(0, 1), (1, 1)]), (0, 0, 1, [(0, 0), (0, 1)])],
    "ladder": [
        (0, 1, 0, [(0, 1), (0, 2)]),
        (0, 0, 1, [(-1, 0), (0, 0)]),
        (1, 1, 0, [(0, 3), (1, 1)]),
        (0, 1, 1, [(-1, 0), (-1, 2), (1, 0)]),
    ],
    "zipper": [
        (1, 1, 1, [(-1, 1), (0, 3), (1, 1)]),
        (0, 0, 0, [(0, 2)]),
        (0, 1, 0, [(0, 0), (0, 4)]),
        (1, 0, 0, [(-1, 0), (-1, 3), (0, 2)]),
        (0, 1, 0, [(0, 2)]),
    ],
    "braid": [
        (0, 1, 1, [(0, 2), (1, 3)]),
        (0, 0, 1, [(-1, 1), (0, 2), (1, 3)]),
        (1, 0, 0, [(1, 0), (1, 1)]),
        (0, 1, 1, [(-1, 0), (-1, 1), (-1, 3)]),
    ],
    "net": [
        (0, 0, 0, [(-1, 0), (0, 3)]),
        (0, 1, 1, [(0, 2), (1, 3)]),
        (1, 0, 1, [(-1, 3), (1, 1)]),
        (0, 1, 1, [(-1, 1), (1, 0)]),
    ],
}
HARD_FAMILIES = tuple(_LEVELS)


def hard_arena(family, levels):
    """A game of small entanglement, on which the calls of `zielonka` grow exponentially with the levels.

    From one level to the next the priorities rise by 1, and the players change places. Band 1 lies above all of
    band 0. An arc that would leave the row stays in its level.
    """
    level = _LEVELS[family]

    def vertex(i, j):
        return len(level) * min(max(i, 0), levels - 1) + j

    return arena_from(
        [
            (2 * levels * band + i + offset, (owner + i) % 2, [vertex(i + step, j) for step, j in arcs])
            for i in range(levels)
            for band, offset, owner, arcs in level
        ]
    )


def zielonka(arena, counts=None):
    """Each vertex's winner. A dead end is lost by its owner. `counts["calls"]` grows with each recursive call."""
    counts = Counter() if counts is None else counts
    rows = rows_of(arena)
    # A dead end plays like a loop whose priority its owner dislikes.
    priority = [p if heads else 1 - owner for p, owner, heads in rows]
    successors = [set(heads or [v]) for v, (_, _, heads) in enumerate(rows)]
    owner = arena.owner.tolist()

    def attractor(player, target, game):
        attracted = set(target)
        while more := {
            v
            for v in game - attracted
            if (successors[v] & attracted if owner[v] == player else successors[v] & game <= attracted)
        }:
            attracted |= more
        return attracted

    def regions(game):
        counts["calls"] += 1
        if not game:
            return {0: set(), 1: set()}
        top = max(priority[v] for v in game)
        player, opponent = top % 2, 1 - top % 2
        escaped = regions(game - attractor(player, {v for v in game if priority[v] == top}, game))[opponent]
        if not escaped:
            return {player: game, opponent: set()}
        lost = attractor(opponent, escaped, game)
        rest = regions(game - lost)
        return {player: rest[player], opponent: rest[opponent] | lost}

    won_by_odd = regions(set(range(arena.size)))[1]
    return [int(v in won_by_odd) for v in range(arena.size)]
