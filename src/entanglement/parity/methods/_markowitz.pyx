# distutils: language = c++
"""An order of elimination that adds few arcs, by Markowitz's rule for sparse matrices."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from entanglement.solver._containers cimport vector

import numpy as np

cdef enum:
    EXITS = 0
    USERS = 1
    END = -1
    GONE = -1
    MOST_COST = 4095  # all dearer vertices share one queue
    WORK_BETWEEN_REPORTS = 50_000
    WORK_PER_LINK = 2


cdef struct Link:
    int32_t vertex
    int32_t next


cdef struct Vertex:
    int32_t first[2]  # where the lists of EXITS and of USERS begin; eliminated vertices leave them lazily
    int32_t count[2]
    int32_t cost


@cython.final
cdef class _Eliminator:
    cdef object turn
    cdef int64_t work
    cdef vector[Vertex] vertices
    cdef vector[Link] links
    cdef vector[int32_t] exits, users
    # A stack for each cost. The latest entry goes first, which keeps the work in one place of the graph.
    cdef vector[Link] queued
    cdef int32_t top[MOST_COST + 1]
    cdef int32_t least_cost

    cdef int report(self) except -1 nogil:
        if self.work >= WORK_BETWEEN_REPORTS:
            with gil:
                self.turn.hold(
                    self.vertices.size() * sizeof(Vertex) + 2 * (self.links.size() + self.queued.size()) * sizeof(Link)
                )
                self.turn.spend(self.work)
            self.work = 0
        return 0

    cdef int link(self, int32_t v, int side, int32_t w) except -1 nogil:
        self.links.push_back(Link(w, self.vertices[v].first[side]))
        self.vertices[v].first[side] = self.links.size() - 1
        self.vertices[v].count[side] += 1
        self.work += WORK_PER_LINK
        return 0

    cdef int add_arc(self, int32_t tail, int32_t head) except -1 nogil:
        self.link(tail, EXITS, head)
        return self.link(head, USERS, tail)

    cdef bint has_arc(self, int32_t tail, int32_t head) noexcept nogil:
        """Search the shorter list. A hit moves to its front, since hubs are asked about each other again and again."""
        cdef int side = self.vertices[head].count[USERS] < self.vertices[tail].count[EXITS]
        cdef int32_t *first = &self.vertices[head if side else tail].first[side]
        cdef int32_t *place = first
        cdef int32_t at, sought = tail if side else head
        while place[0] != END:
            at = place[0]
            self.work += WORK_PER_LINK
            if self.links[at].vertex == sought:
                place[0] = self.links[at].next
                self.links[at].next = first[0]
                first[0] = at
                return True
            if self.vertices[self.links[at].vertex].cost == GONE:
                place[0] = self.links[at].next
            else:
                place = &self.links[at].next
        return False

    cdef int enqueue(self, int32_t v) except -1 nogil:
        cdef int64_t exits = self.vertices[v].count[EXITS], users = self.vertices[v].count[USERS]
        # The second term keeps a hub with a single user from being copied along a path, again and again.
        cdef int32_t cost = min(4 * max(exits - 1, 0) * max(users - 1, 0) + exits + users, <int64_t>MOST_COST)
        self.vertices[v].cost = cost
        self.queued.push_back(Link(v, self.top[cost]))
        self.top[cost] = self.queued.size() - 1
        self.least_cost = min(self.least_cost, cost)
        self.work += WORK_PER_LINK
        return 0

    cdef int32_t cheapest(self) noexcept nogil:
        cdef Link entry
        while True:
            while self.top[self.least_cost] == END:
                self.least_cost += 1
            entry = self.queued[self.top[self.least_cost]]
            self.top[self.least_cost] = entry.next
            if self.vertices[entry.vertex].cost == self.least_cost:
                return entry.vertex

    cdef int detach(self, int32_t v, int side, vector[int32_t] &neighbours) except -1 nogil:
        cdef int32_t w, at = self.vertices[v].first[side]
        neighbours.clear()
        while at != END:
            w, at = self.links[at].vertex, self.links[at].next
            if self.vertices[w].cost != GONE:
                neighbours.push_back(w)
                self.vertices[w].count[1 - side] -= 1
        return 0

    cdef int eliminate(self, int32_t v) except -1 nogil:
        cdef size_t i, j
        self.vertices[v].cost = GONE
        self.detach(v, EXITS, self.exits)
        self.detach(v, USERS, self.users)
        for i in range(self.users.size()):
            for j in range(self.exits.size()):
                if self.users[i] != self.exits[j] and not self.has_arc(self.users[i], self.exits[j]):
                    self.add_arc(self.users[i], self.exits[j])
            self.report()
        for i in range(self.users.size()):
            self.enqueue(self.users[i])
        for i in range(self.exits.size()):
            self.enqueue(self.exits[i])
        return 0


def elimination_order(const int32_t[::1] offsets, const int32_t[::1] heads, turn):
    """Eliminating a vertex joins its users to its exits. Always take one that adds the fewest arcs at worst."""
    cdef _Eliminator graph = _Eliminator()
    cdef int32_t v, i, size = offsets.shape[0] - 1
    cdef int32_t[::1] order = np.empty(size, np.int32)
    cdef Vertex alone
    alone.first[EXITS] = alone.first[USERS] = END
    alone.count[EXITS] = alone.count[USERS] = alone.cost = 0
    graph.turn = turn
    with nogil:
        graph.vertices.assign(size, alone)
        for i in range(MOST_COST + 1):
            graph.top[i] = END
        for v in range(size):
            for i in range(offsets[v], offsets[v + 1]):
                if heads[i] != v:
                    graph.add_arc(v, heads[i])
            graph.report()
        for v in range(size):
            graph.enqueue(v)
        for i in range(size):
            order[i] = graph.cheapest()
            graph.eliminate(order[i])
    return np.asarray(order)
