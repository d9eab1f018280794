# distutils: language = c++
"""Separators from an incremental maximum flow, after Hamann and Strasser's FlowCutter.

Two sides grow from two vertices. A least cut between them comes from vertex-disjoint paths. The lighter side then takes
all that lies before the cut, and *pierces* the cut by taking some of its vertices too. Each new cut is better balanced
and no smaller, and the flow is kept from one to the next.
"""

cimport cython
from libc.stdint cimport int32_t, uint8_t, uint64_t
from libcpp.algorithm cimport sort
from libcpp.utility cimport pair

from entanglement.solver._containers cimport vector
from entanglement.solver._random cimport uniform
from entanglement.solver.upper.separators._split cimport BETWEEN, TwoWay, price

cdef enum:
    NONE = -1
    TERMINAL = -2  # in place of a vertex: the side itself
    # A large cut is pierced at this share of its vertices at once, since each piercing may cost a pass.
    PIERCED_ONE_IN = 12


@cython.final
cdef class FlowCutter:
    cdef int start(self, const TwoWay *graph, uint64_t *random, double head_start) except -1 nogil:
        """Begin with two random vertices, of which the second is one of the further ones from the first."""
        cdef int32_t size = graph.size, first = <int32_t>(uniform(random) * size), second
        cdef int d
        self.graph, self.random, self.flow, self.best_price = graph, random, 0, 1e300
        self.side_of.assign(size, BETWEEN)
        self.has_augmented.assign(size, False)
        for d in range(2):
            self.sides[d].marks.assign(size, Mark(NONE, NONE, NONE, NONE, NONE, False))
            self.sides[d].members.clear()
            self.sides[d].frontier.clear()
            self.sides[d].entered.clear()
            self.sides[d].weight = 0
        self.measure_from(0, first)
        second = self.queue[size - 1 - <int32_t>(uniform(random) * uniform(random) * size)]
        if self.sides[0].marks[second].distance < 2:
            second = self.queue.back()
        self.augmenting = NONE
        if self.sides[0].marks[second].distance >= 2:
            self.measure_from(1, second)
            self.absorb(0, first)
            self.absorb(1, second)
            self.absorb_surroundings(head_start)
            self.restart_search(0)
            self.augmenting = 0
        return 0

    cdef int absorb_surroundings(self, double share) except -1 nogil:
        """Each side takes this share of the weight at once, layer by layer, as far as it does not touch the other."""
        cdef size_t i
        cdef int32_t v
        cdef int d
        for d in range(2):
            i = 0
            while i < self.sides[d].frontier.size() and self.sides[d].weight < share:
                v = self.sides[d].frontier[i]
                if self.side_of[v] == BETWEEN and not self.sides[1 - d].marks[v].is_frontier:
                    self.absorb(d, v)
                i += 1
        return 0

    cdef bint step(self, double to_beat) except -1 nogil:
        """Do at most a few passes. False once no later cut can have a price below `to_beat`."""
        cdef int d = self.augmenting
        cdef int32_t v
        cdef double rest, cost
        if self.sides[0].members.empty():
            return False
        if d != NONE:
            if self.search(d):
                self.restart_search(d)
            else:
                self.restart_search(1 - d)
                self.search(1 - d)
                self.augmenting = NONE
            return price(self.graph, self.flow, 0.4) < min(to_beat, self.best_price)

        d = self.sides[1].weight + self.sides[1].reached < self.sides[0].weight + self.sides[0].reached
        self.absorb_reached(d)
        rest = 1 - self.sides[d].weight
        for v in self.sides[d].frontier:
            rest -= self.graph.weights[v]
        cost = price(self.graph, self.flow, max(rest, self.sides[d].weight))
        if cost < self.best_price:
            self.best_price, self.best_side, self.best_count = cost, d, self.sides[d].members.size()
        return self.pierce(d)

    cdef int write_best(self, vector[uint8_t] &split) except -1 nogil:
        cdef int d = self.best_side
        cdef int32_t v, arc
        cdef size_t i
        split.assign(self.graph.size, 1 - d)
        for i in range(self.best_count):
            v = self.sides[d].members[i]
            for arc in range(self.graph.offsets[d][v], self.graph.offsets[d][v + 1]):
                split[self.graph.heads[d][arc]] = BETWEEN
        for i in range(self.best_count):
            split[self.sides[d].members[i]] = d
        return 0

    cdef int measure_from(self, int d, int32_t root) except -1 nogil:
        cdef Mark *marks = self.sides[d].marks.data()
        cdef int32_t done, v, w, arc
        self.queue.assign(1, root)
        marks[root].distance = 0
        for done in range(self.graph.size):
            v = self.queue[done]
            for arc in range(self.graph.offsets[d][v], self.graph.offsets[d][v + 1]):
                w = self.graph.heads[d][arc]
                if marks[w].distance == NONE:
                    marks[w].distance = marks[v].distance + 1
                    self.queue.push_back(w)
        self.work += 2 * self.graph.offsets[d][self.graph.size] + 8 * self.graph.size
        return 0

    cdef int absorb(self, int d, int32_t v) except -1 nogil:
        cdef Mark *marks = self.sides[d].marks.data()
        cdef int32_t arc, w
        self.side_of[v] = d
        self.sides[d].members.push_back(v)
        self.sides[d].weight += self.graph.weights[v]
        for arc in range(self.graph.offsets[d][v], self.graph.offsets[d][v + 1]):
            w = self.graph.heads[d][arc]
            if marks[w].before == v:
                marks[w].before = TERMINAL
            if self.side_of[w] == BETWEEN and not marks[w].is_frontier:
                marks[w].is_frontier = True
                self.sides[d].frontier.push_back(w)
        self.work += 6 + 2 * (self.graph.offsets[d][v + 1] - self.graph.offsets[d][v])
        return 0

    cdef int restart_search(self, int d) except -1 nogil:
        cdef Side *side = &self.sides[d]
        cdef Mark *marks = side.marks.data()
        cdef int32_t v
        for v in side.entered:
            marks[v].entry_from = marks[v].exit_from = NONE
        self.work += side.entered.size()
        side.entered.clear()
        side.unexplored, side.reached = 0, 0
        for v in side.frontier:
            self.has_augmented[v] = False
            if self.side_of[v] == BETWEEN:
                self.enter(d, v, TERMINAL, v)
        return 0

    cdef inline int enter(self, int d, int32_t v, int32_t source, int32_t root) except -1 nogil:
        cdef Mark *mark = &self.sides[d].marks[v]
        if mark.entry_from == NONE:
            mark.entry_from, mark.root = source, root
            self.sides[d].entered.push_back(v)
        return 0

    cdef int search(self, int d) except -1 nogil:
        """Go on breadth first, with one tree for each root. Each tree may add one path. Returns how many did."""
        cdef Side *side = &self.sides[d]
        cdef Mark *marks = side.marks.data()
        cdef const Mark *opposite = self.sides[1 - d].marks.data()
        cdef const int32_t *offsets = self.graph.offsets[d]
        cdef const int32_t *heads = self.graph.heads[d]
        cdef int32_t entered, v, arc, root, before = self.flow
        while side.unexplored < side.entered.size():
            entered = side.entered[side.unexplored]
            side.unexplored += 1
            root = marks[entered].root
            # From an entry there is one way on: through an unused vertex, or back along the flow that uses it.
            v = entered if marks[entered].before == NONE else marks[entered].before
            if v == TERMINAL or self.has_augmented[root] or marks[v].exit_from != NONE:
                continue
            marks[v].exit_from = entered
            side.reached += self.graph.weights[v]
            self.enter(d, v, v, root)
            if opposite[v].is_frontier:
                self.has_augmented[root] = True
                self.augment(d, v)
                continue
            for arc in range(offsets[v], offsets[v + 1]):
                if self.side_of[heads[arc]] == BETWEEN:
                    self.enter(d, heads[arc], v, root)
            self.work += 6 + offsets[v + 1] - offsets[v]
        return self.flow - before

    cdef void augment(self, int d, int32_t v) noexcept nogil:
        """Send one more unit from a root of side d to the exit of v."""
        cdef Mark *marks = self.sides[d].marks.data()
        cdef Mark *opposite = self.sides[1 - d].marks.data()
        cdef int32_t entered, after = TERMINAL
        self.flow += 1
        while v != TERMINAL:
            opposite[v].before = after
            entered = marks[v].exit_from
            v = marks[entered].entry_from
            if v == entered:  # the path runs backwards through this vertex, which falls out of use
                marks[entered].before = after = NONE
            else:
                marks[entered].before, after = v, entered

    cdef int absorb_reached(self, int d) except -1 nogil:
        """Take all that lies before the least cut nearest to side d. Its frontier is then that cut."""
        cdef Side *side = &self.sides[d]
        cdef int32_t v
        cdef size_t kept = 0
        for v in side.entered:
            if side.marks[v].exit_from != NONE and self.side_of[v] == BETWEEN:
                self.absorb(d, v)
        for v in side.frontier:
            if self.side_of[v] == BETWEEN:
                side.frontier[kept] = v
                kept += 1
        self.work += side.frontier.size() + side.entered.size()
        side.frontier.resize(kept)
        side.entered.copy_from(side.frontier)
        side.unexplored, side.reached = kept, 0
        return 0

    cdef bint pierce(self, int d) except -1 nogil:
        """Take vertices of the cut that add no flow if there are any, and else those deepest on this side."""
        cdef Side *side = &self.sides[d]
        cdef const Mark *opposite = self.sides[1 - d].marks.data()
        cdef int32_t v
        cdef size_t i, count = 0
        cdef double rank
        self.ranked.clear()
        for v in side.frontier:
            if not opposite[v].is_frontier:
                rank = side.marks[v].distance - opposite[v].distance + uniform(self.random)
                count += opposite[v].entry_from == NONE
                self.ranked.push_back(pair[double, int32_t](rank - 1e10 * (opposite[v].entry_from == NONE), v))
        if self.ranked.empty():
            return False
        sort(self.ranked.begin(), self.ranked.end())
        self.work += 10 * self.ranked.size()
        if not count:
            count, self.augmenting = min(<size_t>(1 + self.flow // PIERCED_ONE_IN), self.ranked.size()), d
        for i in range(count):
            self.absorb(d, self.ranked[i].second)
        self.restart_search(d)
        if self.augmenting == NONE:
            self.search(d)
        return True
