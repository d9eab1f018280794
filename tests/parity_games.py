"""Parity games for the tests: small random ones, hard families, and a plain solver to compare with."""

import random
from collections import Counter
from itertools import accumulate

import numpy as np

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


def renumbered(arena, seed):
    """The same game with its vertices in a random order."""
    rows = rows_of(arena)
    old = random.Random(seed).sample(range(arena.size), arena.size)
    new = {v: i for i, v in enumerate(old)}
    return arena_from([(rows[v][0], rows[v][1], [new[w] for w in rows[v][2]]) for v in old])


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
