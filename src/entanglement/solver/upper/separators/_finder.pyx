# distutils: language = c++
"""The best of several splits of one strong component, each found by flows and then annealed."""

cimport cython
from libc.math cimport pow
from libc.stdint cimport int32_t, uint8_t

from entanglement.graph._traversal cimport tarjan
from entanglement.solver._containers cimport vector
from entanglement.solver.upper.separators._split cimport BETWEEN, price

import numpy as np

cdef enum:
    BETWEEN_TRIES
    CUTTING
    DRIFTING


@cython.final
cdef class SeparatorFinder:
    """After `start`, call `advance` until it is true. Then `best` is a split, or empty if none was found."""

    def __init__(
        self, int32_t most_vertices, int tries, double sweeps, double exponent, double degree_weight, double head_start,
        seed,
    ):
        self.head_start = head_start
        self.tries, self.sweeps, self.exponent, self.degree_weight = tries, sweeps, exponent, degree_weight
        self.random, self.cutter, self.drifter = seed, FlowCutter(), Drifter()
        self.component, self.waiting = np.empty(most_vertices, np.int32), np.empty(most_vertices, np.int32)
        self.path = np.empty((most_vertices, 3), np.int32)

    cdef long long work(self) noexcept nogil:
        return self.own_work + self.cutter.work + self.drifter.work

    cdef int start(self, int32_t size, int32_t[::1] offsets, int32_t[::1] heads) except -1 nogil:
        cdef int32_t v, w, arc, fewer
        cdef int d
        cdef double total = 0
        self.forward_offsets, self.forward_heads = offsets, heads
        self.offsets[0].assign(1, 0)
        self.offsets[1].assign(size + 2, 0)
        self.heads[0].clear()
        self.weights.assign(size, 0)
        for v in range(size):
            for arc in range(offsets[v], offsets[v + 1]):
                if heads[arc] == v:
                    self.weights[v] = 1
                else:
                    self.heads[0].push_back(heads[arc])
                    self.offsets[1][heads[arc] + 2] += 1
            self.offsets[0].push_back(self.heads[0].size())
        for v in range(size):
            # A vertex with one way in or out could be bypassed, so it counts for next to nothing.
            fewer = min(self.offsets[0][v + 1] - self.offsets[0][v], self.offsets[1][v + 2])
            self.weights[v] = 0.05 + pow(self.weights[v] + fewer - 1, self.degree_weight)
            total += self.weights[v]
        for v in range(size):
            self.offsets[1][v + 2] += self.offsets[1][v + 1]
            self.weights[v] /= total
        self.heads[1].resize(self.heads[0].size())
        for v in range(size):
            for arc in range(self.offsets[0][v], self.offsets[0][v + 1]):
                w = self.heads[0][arc]
                self.heads[1][self.offsets[1][w + 1]] = v
                self.offsets[1][w + 1] += 1
        for d in range(2):
            self.graph.offsets[d], self.graph.heads[d] = self.offsets[d].data(), self.heads[d].data()
        self.graph.size, self.graph.weights, self.graph.exponent = size, self.weights.data(), self.exponent
        self.best.clear()
        self.best_cut_price = 1e300
        # Small components are many, and most of them do not decide the depth.
        self.largest = max(self.largest, size)
        self.care = pow(size / <double>self.largest, 0.4)
        self.best_price, self.tries_left, self.phase = 1e300, 1 + <int>(self.care * (self.tries - 0.5)), BETWEEN_TRIES
        self.own_work += 20 * size + 4 * offsets[size]
        return 0

    cdef bint advance(self, long long work) except -1 nogil:
        cdef long long limit = self.work() + work
        cdef double cost
        while self.work() < limit:
            if self.phase == BETWEEN_TRIES:
                if not self.tries_left:
                    return True
                self.tries_left -= 1
                self.cutter.start(&self.graph, &self.random, self.head_start)
                self.phase = CUTTING
            elif self.phase == CUTTING and not self.cutter.step(1.1 * self.best_cut_price):
                self.phase = BETWEEN_TRIES
                if self.cutter.best_price < 1e300:
                    self.cutter.write_best(self.split)
                    cost = self.consider(self.split)
                    self.best_cut_price = min(self.best_cut_price, cost)
                    if self.sweeps and cost < 1.1 * self.best_cut_price:  # annealing seldom gains more
                        self.drifter.start(&self.graph, &self.random, self.split, self.care * self.sweeps)
                        self.phase = DRIFTING
            elif self.phase == DRIFTING and not self.drifter.step():
                self.consider(self.drifter.best)
                self.phase = BETWEEN_TRIES
        return False

    cdef double consider(self, const vector[uint8_t] &split) except -1 nogil:
        """A side often falls apart further, so the true price goes by the heaviest strong component that is left."""
        cdef int32_t v, count, guards = 0, size = self.graph.size
        cdef double cost, heaviest = 0
        for v in range(size):
            self.component[v] = (size + 1) * (split[v] == BETWEEN)
            guards += split[v] == BETWEEN
        count = tarjan(size, self.forward_offsets, self.forward_heads, self.component, self.path, self.waiting)
        self.component_weights.assign(count + 1, 0)
        for v in range(size):
            self.component_weights[self.component[v]] += self.weights[v]
        for v in range(count):
            heaviest = max(heaviest, self.component_weights[v])
        cost = price(&self.graph, guards, heaviest)
        if cost < self.best_price:
            self.best_price = cost
            self.best.copy_from(split)
        self.own_work += 10 * size + 3 * self.forward_offsets[size]
        return cost
