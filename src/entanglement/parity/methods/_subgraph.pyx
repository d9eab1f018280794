# distutils: language = c++
"""The graph on some vertices of a board, and its strong components."""

from entanglement.graph._traversal cimport tarjan
from entanglement.parity.methods._board cimport WORK_PER_VERTEX

import numpy as np


cdef class Subgraph:
    """Room for one subgraph at a time."""

    def __init__(self, Board board):
        self.board = board
        self.number.resize(board.size)
        self.offsets, self.heads = np.empty(board.size + 1, np.int32), np.empty(board.heads.shape[0], np.int32)
        self.component, self.waiting = np.empty(board.size, np.int32), np.empty(board.size, np.int32)
        self.path = np.empty((board.size, 3), np.int32)

    cdef int induce(self, const int32_t *vertices, int32_t count, int bound_player) except -1 nogil:
        """Take the arcs among the vertices. Those of `bound_player`, unless he is NOBODY, keep only their move."""
        cdef int32_t i, v, w, arc, arcs = 0
        self.vertices.resize(count)
        for i in range(count):
            self.vertices[i] = vertices[i]
            self.number[vertices[i]] = i
        self.offsets[0] = 0
        for i in range(count):
            v = vertices[i]
            if self.board.vertices[v].owner == bound_player:
                self.heads[arcs] = self.number[self.board.move[v]]
                arcs += 1
            else:
                self.board.work += self.board.offsets[v + 1] - self.board.offsets[v]
                for arc in range(self.board.offsets[v], self.board.offsets[v + 1]):
                    w = self.number_of(self.board.heads[arc])
                    if w >= 0:
                        self.heads[arcs] = w
                        arcs += 1
            self.offsets[i + 1] = arcs
        return 0

    cdef int32_t number_of(self, int32_t v) noexcept nogil:
        """Or -1 for a vertex outside, whose entry is left over from an earlier subgraph."""
        cdef int32_t i = self.number[v]
        return i if <size_t>i < self.vertices.size() and self.vertices[i] == v else -1

    cdef int32_t split(self) except -1 nogil:
        """Count the strong components. No arc leads to an earlier one."""
        cdef int32_t i, count, size = self.vertices.size()
        for i in range(size):
            self.component[i] = 0
        count = tarjan(size, self.offsets, self.heads, self.component, self.path, self.waiting)
        self.starts.assign(<size_t>count + 2, 0)
        self.members.resize(size)
        for i in range(size):
            self.starts[self.component[i] + 2] += 1
        for i in range(count):
            self.starts[i + 2] += self.starts[i + 1]
        for i in range(size):
            self.members[self.starts[self.component[i] + 1]] = self.vertices[i]
            self.starts[self.component[i] + 1] += 1
        self.board.work += 3 * WORK_PER_VERTEX * (<long long>size + 1) + self.offsets[size]
        return count

    cdef bint is_in(self, int32_t v, int32_t component) noexcept nogil:
        cdef int32_t i = self.number_of(v)
        return i >= 0 and self.component[i] == component

    cdef bint is_bottom(self, int32_t component) noexcept nogil:
        cdef int32_t i, v, arc
        for i in range(self.starts[component], self.starts[component + 1]):
            v = self.number[self.members[i]]
            for arc in range(self.offsets[v], self.offsets[v + 1]):
                if self.component[self.heads[arc]] != component:
                    return False
        return True

    def arcs_among(self, const int32_t[::1] vertices):
        """Offsets and heads, with the vertices numbered in the given order."""
        cdef int32_t count = vertices.shape[0]
        with nogil:
            self.induce(&vertices[0], count, NOBODY)
        return np.array(self.offsets[:count + 1]), np.array(self.heads[:self.offsets[count]])
