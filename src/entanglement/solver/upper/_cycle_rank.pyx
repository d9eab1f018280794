# distutils: language = c++
"""Greedy cycle rank: guard the busiest vertices of a strong component, split the rest, and repeat."""

cimport cython
from libc.stdint cimport int32_t, uint64_t
from libcpp.algorithm cimport nth_element, sort
from libcpp.utility cimport pair

from entanglement.graph._traversal cimport tarjan
from entanglement.solver._containers cimport priority_queue, vector
from entanglement.solver._random cimport uniform
from entanglement.solver.upper.separators._finder cimport SeparatorFinder
from entanglement.solver.upper.separators._split cimport BETWEEN

import numpy as np

# How the next guard is chosen.
cpdef enum Measure:
    GIVEN
    WALKS
    LAYERS
    SEPARATORS

cdef enum:
    SCALING_ROUNDS = 7

cdef struct Stretch:
    int32_t start
    int32_t end
    int32_t depth  # the guards around it
    bint is_strong  # only the first stretch, the whole digraph, may not be strongly connected


@cython.final
cdef class Nester:
    """The stretch that would be deepest if all of it were guarded goes first, so the bound is known early."""

    cdef const int32_t[::1] all_offsets, all_heads
    cdef const double[::1] given
    cdef int measure
    cdef double share, noise
    cdef uint64_t random
    cdef int32_t[::1] order, place, guard_end
    # Each waiting stretch by its depth plus its size, and by its start.
    cdef priority_queue[pair[int32_t, int32_t]] waiting
    cdef vector[Stretch] stretch_at
    cdef readonly int32_t deepest
    cdef long long work
    # The stretch in hand, renumbered from 0, and scratch space.
    cdef int32_t size
    cdef int32_t[::1] offsets, heads, low, queue, parent
    cdef int32_t[:, ::1] path
    cdef double[::1] score
    cdef double[:, ::1] mass
    cdef vector[pair[double, int32_t]] ranked
    cdef SeparatorFinder finder
    cdef bint is_in_hand

    def __init__(
        self, offsets, heads, int measure, given, double share, double noise, seed, finder=None
    ):
        """Each round guards 1 + share * size vertices of a component."""
        cdef int32_t size = len(offsets) - 1
        self.all_offsets, self.all_heads, self.given = offsets, heads, given
        self.measure, self.share, self.noise, self.random = measure, share, noise, seed
        self.order, self.place = np.arange(size, dtype=np.int32), np.arange(size, dtype=np.int32)
        self.guard_end, self.offsets = np.zeros(size, np.int32), np.zeros(size + 2, np.int32)
        self.heads, self.path = np.empty(len(heads), np.int32), np.empty((size, 3), np.int32)
        self.low, self.queue = np.empty(size, np.int32), np.empty(size, np.int32)
        self.parent = np.empty(size + 2, np.int32)
        self.score, self.mass = np.empty(size), np.empty((size, 3))
        self.finder = finder
        self.stretch_at.resize(size + 1)
        self.postpone(Stretch(0, size, 0, False))

    cdef int postpone(self, Stretch stretch) except -1 nogil:
        self.stretch_at[stretch.start] = stretch
        self.waiting.push(pair[int32_t, int32_t](stretch.depth + stretch.end - stretch.start, stretch.start))
        return 0

    cdef bint has_ended(self, bint is_bound_enough) noexcept nogil:
        return self.waiting.empty() or (is_bound_enough and self.waiting.top().first <= self.deepest)

    def advance(self, long long work, bint is_bound_enough):
        """Go on for about this much work. True when no cycle is left unguarded, or else when the bound is final."""
        cdef long long limit = self.work + work
        cdef Stretch stretch
        with nogil:
            while not self.has_ended(is_bound_enough) and self.work < limit:
                stretch = self.stretch_at[self.waiting.top().second]
                if not self.is_in_hand:
                    self.copy_arcs(stretch)
                if self.measure == SEPARATORS and stretch.is_strong and not self.find_separator(limit - self.work):
                    break
                self.waiting.pop()
                self.split(stretch)
        return self.has_ended(is_bound_enough)

    def plan(self):
        """The order, and for each place its guard's end or 0. All of a stretch that still waits is guarded."""
        cdef int32_t[::1] guard_end = np.array(self.guard_end)
        cdef int32_t start
        for start in range(guard_end.shape[0]):
            if self.stretch_at[start].end and not guard_end[start] and self.stretch_at[start].is_strong:
                guard_end[start:self.stretch_at[start].end] = self.stretch_at[start].end
        return np.array(self.order), np.asarray(guard_end)

    cdef bint find_separator(self, long long work) except -1 nogil:
        """This may take many calls, between which the stretch stays in hand."""
        cdef long long before = self.finder.work()
        if not self.is_in_hand:
            self.finder.start(self.size, self.offsets, self.heads)
        self.is_in_hand = not self.finder.advance(max(work, 1))
        self.work += self.finder.work() - before
        return not self.is_in_hand

    cdef int split(self, Stretch stretch) except -1 nogil:
        cdef int32_t i, count, start, end, guards = 0
        cdef int32_t[::1] starts = self.parent
        self.low[:self.size] = 0
        if stretch.is_strong:
            guards = self.choose_guards(stretch)
            self.deepest = max(self.deepest, stretch.depth + guards)
        count = tarjan(self.size, self.offsets, self.heads, self.low, self.path, self.queue)

        # Guards first, then the components in their order.
        for i in range(self.size):
            self.queue[i] = self.order[stretch.start + i]
        starts[:count + 2] = 0
        for i in range(self.size):
            starts[self.low[i] + 1] += 1
        starts[0] = stretch.start + guards
        for i in range(count):
            starts[i + 1] += starts[i]
        for i in range(guards):
            self.move(self.queue[self.ranked[i].second], stretch.start + i)
            self.guard_end[stretch.start + i] = stretch.end
        for i in range(self.size):
            if self.low[i] < count:
                self.move(self.queue[i], starts[self.low[i]])
                starts[self.low[i]] += 1
        start = stretch.start + guards
        for i in range(count):
            end = starts[i]
            if end - start > 1 or self.has_loop(self.order[start]):
                self.postpone(Stretch(start, end, stretch.depth + guards, True))
            start = end
        return 0

    cdef inline void move(self, int32_t v, int32_t place) noexcept nogil:
        self.order[place], self.place[v] = v, place

    cdef bint has_loop(self, int32_t v) noexcept nogil:
        cdef int32_t arc
        for arc in range(self.all_offsets[v], self.all_offsets[v + 1]):
            if self.all_heads[arc] == v:
                return True
        return False

    cdef void copy_arcs(self, Stretch stretch) noexcept nogil:
        cdef int32_t i, v, w, arc, count = 0
        self.size = stretch.end - stretch.start
        for i in range(self.size):
            v = self.order[stretch.start + i]
            for arc in range(self.all_offsets[v], self.all_offsets[v + 1]):
                w = self.place[self.all_heads[arc]] - stretch.start
                if 0 <= w < self.size:
                    self.heads[count] = w
                    count += 1
            self.offsets[i + 1] = count
        self.work += 20 * (<long long>self.size + count)

    cdef int32_t choose_guards(self, Stretch stretch) except -1 nogil:
        """Put them first in `ranked`, and mark them for `tarjan` to leave out."""
        cdef int32_t i, guards = 1 + <int32_t>(self.share * self.size)
        cdef int32_t given = self.score_given(stretch.start) if self.measure == GIVEN else 0
        if given:
            guards = given
        elif self.measure == LAYERS:
            guards = self.score_layers()
        elif self.measure == SEPARATORS and not self.finder.best.empty():
            guards = self.score_separator()
        else:
            self.score_walks()
        self.ranked.resize(self.size)
        for i in range(self.size):
            self.ranked[i].first = -self.score[i] * (1 + self.noise * uniform(&self.random))
            self.ranked[i].second = i
        nth_element(self.ranked.begin(), self.ranked.begin() + guards - 1, self.ranked.end())
        sort(self.ranked.begin(), self.ranked.begin() + guards)
        for i in range(guards):
            self.low[self.ranked[i].second] = self.size + 1
        return guards

    cdef int32_t score_given(self, int32_t start) noexcept nogil:
        """Returns how many vertices share the highest score: they are guarded together. A score of 0 is none."""
        cdef int32_t i, best = 0, ties = 0
        for i in range(self.size):
            self.score[i] = self.given[self.order[start + i]]
            if self.score[i] > self.score[best]:
                best, ties = i, 0
            ties += self.score[i] == self.score[best]
        return ties if self.score[best] else 0

    cdef int32_t score_separator(self) noexcept nogil:
        cdef int32_t v, guards = 0
        for v in range(self.size):
            self.score[v] = (self.finder.best[v] == BETWEEN) * (self.offsets[v + 1] - self.offsets[v])
            guards += self.finder.best[v] == BETWEEN
        return guards

    cdef void score_walks(self) noexcept nogil:
        """Scale rows and columns towards a doubly stochastic matrix, with a loop added at each vertex.

        A vertex on many cycles keeps little weight on its loop.
        """
        cdef double[:, ::1] mass = self.mass  # the row's factor, the column's, and the column's sum
        cdef int32_t v, arc, _
        cdef double total
        for v in range(self.size):
            mass[v, 0], mass[v, 1] = 1, 1
        for _ in range(SCALING_ROUNDS):
            for v in range(self.size):
                mass[v, 2] = mass[v, 0]
            for v in range(self.size):
                for arc in range(self.offsets[v], self.offsets[v + 1]):
                    mass[self.heads[arc], 2] += mass[v, 0]
            for v in range(self.size):
                mass[v, 1] = 1 / mass[v, 2]
            for v in range(self.size):
                total = mass[v, 1]
                for arc in range(self.offsets[v], self.offsets[v + 1]):
                    total += mass[self.heads[arc], 1]
                mass[v, 0] = 1 / total
        for v in range(self.size):
            self.score[v] = 1 / (mass[v, 0] * mass[v, 1])
        self.work += 4 * SCALING_ROUNDS * <long long>self.offsets[self.size]

    cdef int spread_from(self, int32_t root) except -1 nogil:
        """Breadth-first search. It reaches all of the stretch, which is strongly connected."""
        cdef int32_t done, v, arc, queued = 1
        self.parent[:self.size] = -1
        self.queue[0], self.parent[root] = root, root
        for done in range(self.size):
            v = self.queue[done]
            for arc in range(self.offsets[v], self.offsets[v + 1]):
                if self.parent[self.heads[arc]] < 0:
                    self.parent[self.heads[arc]] = v
                    self.queue[queued] = self.heads[arc]
                    queued += 1
        self.work += 4 * <long long>self.offsets[self.size]
        return 0

    cdef int32_t score_layers(self) except -1 nogil:
        """Mark a layer that is thin for what lies on its lighter side, since no arc skips a layer.

        Returns its size. The search starts far from a random vertex, which makes the layers many.
        """
        cdef int32_t i, start = 0, end = 1, following, best_start = 0, best_end = 1
        cdef double merit, best_merit = 0
        self.spread_from(<int32_t>(uniform(&self.random) * self.size))
        self.spread_from(self.queue[self.size - 1])
        self.score[:self.size] = 0
        while start < self.size:
            merit = min(start, self.size - end) / <double>(end - start)
            if merit > best_merit:
                best_start, best_end, best_merit = start, end, merit
            for i in range(start, end):
                self.score[self.queue[i]] = 1
            following = end
            while following < self.size and self.score[self.parent[self.queue[following]]]:
                following += 1
            start, end = end, following
        self.score[:self.size] = 0
        for i in range(best_start, best_end):
            self.score[self.queue[i]] = 1
        return best_end - best_start
