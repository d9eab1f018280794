# distutils: language = c++
"""Cheapest paths, and as many disjoint paths as there are between two sets of vertices."""

cimport cython
from libc.stdint cimport int32_t, uint8_t
from libcpp.utility cimport pair

from entanglement.solver._containers cimport priority_queue, vector

cdef enum:
    NONE = -1
    END = -2


def cheapest_path(const int32_t[::1] offsets, const int32_t[::1] heads, const double[::1] price, int start, int goal):
    """Its vertices, from the goal back to the start, which must reach it."""
    cdef vector[int32_t] before = vector[int32_t](len(price), <int32_t>NONE)
    cdef priority_queue[pair[double, int32_t]] queue
    cdef int32_t v, arc
    cdef double credit
    before[start] = END
    queue.push(pair[double, int32_t](0, start))
    with nogil:
        while before[goal] == NONE and not queue.empty():
            credit, v = queue.top().first, queue.top().second
            queue.pop()
            for arc in range(offsets[v], offsets[v + 1]):
                if before[heads[arc]] == NONE:
                    before[heads[arc]] = v
                    queue.push(pair[double, int32_t](credit - price[heads[arc]], heads[arc]))
    path = []
    while goal >= 0:
        path.append(goal)
        goal = before[goal]
    return path


@cython.final
cdef class PathPacker:
    """A maximum flow in which each vertex v carries one unit, from its entry 2v to its exit 2v + 1."""

    cdef const int32_t[::1] offsets, heads, sources
    cdef const uint8_t[::1] is_sink
    # The vertex before each on its path: END for the first one, and NONE off the paths.
    cdef vector[int32_t] before
    cdef vector[int32_t] parent, origin, queue
    cdef vector[uint8_t] ends_path, is_spent

    def __init__(self, offsets, heads, sources, is_sink):
        self.offsets, self.heads, self.sources, self.is_sink = offsets, heads, sources, is_sink
        self.before.assign(len(is_sink), NONE)
        self.ends_path.resize(len(is_sink))
        self.origin.resize(2 * len(is_sink))

    def paths(self):
        found = []
        cdef int32_t last, v
        for last in range(<int32_t>self.before.size()):
            if self.ends_path[last]:
                path, v = [], last
                while v != END:
                    path.append(v)
                    v = self.before[v]
                found.append(path)
        return found

    def augment(self):
        """Search from all sources at once, and add a path for each that comes to a sink. False if none does."""
        cdef size_t i = 0
        cdef int32_t node, v, arc
        cdef bint gained = False
        with nogil:
            self.parent.assign(self.origin.size(), NONE)
            self.is_spent.assign(self.before.size(), False)
            self.queue.clear()
            for arc in range(self.sources.shape[0]):
                v = self.sources[arc]
                self.parent[2 * v], self.origin[2 * v] = END, v
                self.queue.push_back(2 * v)
            while i < self.queue.size():
                node = self.queue[i]
                v = node >> 1
                i += 1
                if self.is_spent[self.origin[node]]:
                    continue
                if not node & 1:
                    if self.before[v] != END:
                        self.visit(node, node + 1 if self.before[v] == NONE else 2 * self.before[v] + 1)
                elif self.is_sink[v]:
                    self.is_spent[self.origin[node]] = gained = self.ends_path[v] = True
                    self.push_flow(node)
                else:
                    for arc in range(self.offsets[v], self.offsets[v + 1]):
                        if self.heads[arc] != v:
                            self.visit(node, 2 * self.heads[arc])
                    if self.before[v] != NONE:
                        self.visit(node, node - 1)
        return gained

    cdef inline int visit(self, int32_t node, int32_t following) except -1 nogil:
        if self.parent[following] == NONE:
            self.parent[following], self.origin[following] = node, self.origin[node]
            self.queue.push_back(following)
        return 0

    cdef void push_flow(self, int32_t node) noexcept nogil:
        cdef int32_t previous
        while node != END:
            previous = self.parent[node]
            if not node & 1:
                self.before[node >> 1] = END if previous == END else NONE if previous == node + 1 else previous >> 1
            node = previous
