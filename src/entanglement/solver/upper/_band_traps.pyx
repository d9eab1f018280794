# distutils: language = c++
"""Derive the traps whose cops have numbers within `reach` of the thief's. See strips.py.

A set of cops is a bit mask in which bit CENTRE is the thief's own vertex, so a move of his shifts it.
"""

cimport cython
from libc.stdint cimport int32_t, uint8_t, uint64_t

from entanglement.graph._bits cimport count_ones, lowest_one
from entanglement.solver._containers cimport deque, vector

import numpy as np

cdef enum:
    CENTRE = 31
    NONE = -1

MOST_REACH = CENTRE
cdef uint64_t THIEF = <uint64_t>1 << CENTRE, EVERYTHING = ~<uint64_t>0


cdef struct Trap:
    uint64_t cops
    int32_t thief
    int32_t earlier  # the trap before it of the same vertex


cdef inline bint holds_one(vector[uint64_t] &sets, uint64_t held) noexcept nogil:
    cdef uint64_t cops
    for cops in sets:
        if not cops & ~held:
            return True
    return False


cdef int add_least(vector[uint64_t] &sets, uint64_t new) except -1 nogil:
    """Add a set that holds none of the others, and drop those that hold it."""
    cdef size_t i, kept = 0
    for i in range(sets.size()):
        sets[kept] = sets[i]
        kept += (new & ~sets[i]) != 0
    sets.resize(kept)
    sets.push_back(new)
    return 0


@cython.final
cdef class Search:
    """No arc may join numbers further apart than `reach`.

    With a `gate_size` of 1 to 3, the gates count as traps. Then each vertex but 0 must have a lower successor.
    """

    cdef const int32_t[::1] offsets, heads, back_offsets, tails
    cdef int32_t size, lost_count, searched_for_gates, gate_count
    cdef int k, reach, gate_size
    cdef uint64_t within_reach
    cdef readonly long long work
    cdef deque[Trap] traps
    cdef vector[int32_t] latest, stale
    cdef vector[uint8_t] is_stale
    cdef vector[vector[uint64_t]] least
    cdef vector[uint64_t] answers, unions, larger

    def __init__(self, forward, backward, int k, int reach, int gate_size):
        cdef int32_t v
        self.offsets, self.heads = forward.offsets, forward.heads
        self.back_offsets, self.tails = backward.offsets, backward.heads
        self.size, self.k, self.reach, self.gate_size = forward.size, k, reach, gate_size
        self.within_reach = ((<uint64_t>2 << 2 * reach) - 1) << (CENTRE - reach)
        self.latest.assign(self.size, NONE)
        self.least.resize(self.size)
        self.is_stale.resize(self.size)
        self.searched_for_gates = 0 if gate_size else self.size
        for v in range(self.size):
            self.make_stale(v)

    @property
    def cops_win(self):
        return self.lost_count == self.size

    @property
    def memory(self):
        return (sizeof(Trap) + 8) * self.traps.size() + 64 * <size_t>self.size

    def advance(self, long long work):
        """Go on for about this much work. True if the search has ended."""
        cdef long long limit = self.work + work
        cdef int32_t v
        with nogil:
            while self.searched_for_gates < self.size and self.work < limit:
                self.find_gates(self.searched_for_gates)
                self.searched_for_gates += 1
                self.gate_count = self.traps.size()
            while not self.stale.empty() and self.work < limit:
                v = self.stale.back()
                self.stale.pop_back()
                self.is_stale[v] = False
                self.derive(v)
        return self.stale.empty()

    def winning_rows(self):
        """After the cops have won: the gates and the steps that they need. A row has the thief, the cops, and -1s."""
        cdef vector[uint8_t] needed = vector[uint8_t](self.traps.size())
        cdef int32_t trap, column, count = 0, gates = 0
        cdef uint64_t cops
        with nogil:
            for trap in range(<int32_t>self.traps.size() - 1, -1, -1):
                needed[trap] |= not self.traps[trap].cops
                count += needed[trap]
                if trap < self.gate_count:
                    gates += needed[trap]
                elif needed[trap]:
                    self.mark_grounds(self.traps[trap], needed.data())
        cdef int32_t[:, ::1] rows = np.full((count, 1 + max(self.k, self.gate_size)), NONE, np.int32)
        count = 0
        for trap in range(<int32_t>self.traps.size()):
            if needed[trap]:
                rows[count, 0], cops = self.traps[trap].thief, self.traps[trap].cops
                for column in range(1, 1 + count_ones(cops)):
                    rows[count, column] = rows[count, 0] + lowest_one(cops) - CENTRE
                    cops &= cops - 1
                count += 1
        return np.asarray(rows)[:gates], np.asarray(rows)[gates:]

    cdef void mark_grounds(self, Trap step, uint8_t *needed) noexcept nogil:
        """For each move, mark the earliest trap that answers it."""
        cdef uint64_t held = step.cops | THIEF * (count_ones(step.cops) < self.k)
        cdef int32_t arc, w, trap, earliest
        for arc in range(self.offsets[step.thief], self.offsets[step.thief + 1]):
            w = self.heads[arc]
            if self.shifted(THIEF, w - step.thief) & ~held:
                trap = earliest = self.latest[w]
                while trap != NONE:
                    if not self.shifted(self.traps[trap].cops, w - step.thief) & ~held:
                        earliest = trap
                    trap = self.traps[trap].earlier
                needed[earliest] = True

    cdef inline uint64_t shifted(self, uint64_t cops, int by) noexcept nogil:
        """EVERYTHING if a cop falls out of reach."""
        cdef uint64_t moved = (cops << by if by >= 0 else cops >> -by) & self.within_reach
        return moved if count_ones(moved) == count_ones(cops) else EVERYTHING

    cdef inline int make_stale(self, int32_t v) except -1 nogil:
        if not self.is_stale[v]:
            self.is_stale[v] = True
            self.stale.push_back(v)
        return 0

    cdef int add_trap(self, int32_t v, uint64_t cops) except -1 nogil:
        cdef int32_t arc
        if cops == EVERYTHING or holds_one(self.least[v], cops):
            return 0
        add_least(self.least[v], cops)
        self.traps.push_back(Trap(cops, v, self.latest[v]))
        self.latest[v] = self.traps.size() - 1
        self.lost_count += not cops
        for arc in range(self.back_offsets[v], self.back_offsets[v + 1]):
            self.make_stale(self.tails[arc])
        return 0

    cdef int derive(self, int32_t v) except -1 nogil:
        """The rule of the exact search: unite one answer to each move, in every way that k cops can."""
        cdef int32_t arc, w
        cdef uint64_t held, answer, united
        self.unions.assign(1, 0)
        for arc in range(self.offsets[v], self.offsets[v + 1]):
            w = self.heads[arc]
            self.answers.assign(1, self.shifted(THIEF, w - v))
            for answer in self.least[w]:
                self.answers.push_back(self.shifted(answer, w - v))
            self.larger.clear()
            self.work += 10 + self.unions.size() * self.answers.size()
            for held in self.unions:
                for answer in self.answers:
                    united = held | answer
                    if count_ones(united) <= self.k:
                        self.work += (self.least[v].size() + self.larger.size()) // 2
                        if not holds_one(self.least[v], united) and not holds_one(self.larger, united):
                            add_least(self.larger, united)
            self.unions.swap(self.larger)
        for held in self.unions:
            self.add_trap(v, held & ~THIEF)  # the cop on v itself lands in time
        return 0

    cdef int find_gates(self, int32_t first) except -1 nogil:
        """Those whose lowest vertex is `first`. Here bit i stands for the vertex `first + i`."""
        cdef int second, third, last = min(self.reach, self.size - 1 - first)
        cdef uint64_t entries = 0
        cdef int32_t v
        for v in range(max(first - self.reach, 0), first):
            entries |= self.predecessors(v, first)
        for second in range(last + 1 if self.gate_size > 1 else 1):
            for third in range(second, last + 1 if self.gate_size > 2 else second + 1):
                self.try_gate(first, 1 | <uint64_t>1 << second | <uint64_t>1 << third, entries)
        return 0

    cdef int try_gate(self, int32_t first, uint64_t gate, uint64_t entries) except -1 nogil:
        """All vertices below `first` reach the root. Spread backwards from their `entries`, unless that leads far."""
        cdef uint64_t rest = gate, root_side = gate, fresh = entries & ~gate
        cdef int32_t i, arc
        while fresh:
            i = lowest_one(fresh)
            if i > self.reach:
                return 0
            root_side |= <uint64_t>1 << i
            fresh = (fresh | self.predecessors(first + i, first)) & ~root_side
        while rest:
            for arc in range(self.offsets[first + lowest_one(rest)], self.offsets[first + lowest_one(rest) + 1]):
                i = self.heads[arc] - first
                if i >= 0 and not root_side >> i & 1:
                    self.add_trap(first + i, self.shifted(gate << CENTRE, -i))
            rest &= rest - 1
        return 0

    cdef inline uint64_t predecessors(self, int32_t v, int32_t first) noexcept nogil:
        cdef uint64_t found = 0
        cdef int32_t arc
        for arc in range(self.back_offsets[v], self.back_offsets[v + 1]):
            if self.tails[arc] >= first:
                found |= <uint64_t>1 << (self.tails[arc] - first)
        self.work += 6
        return found
