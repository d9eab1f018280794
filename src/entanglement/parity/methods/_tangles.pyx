# distutils: language = c++
"""Recursive tangle learning, after van Dijk. docs/method/parity-tangles.md has the words and the proof."""

from entanglement.parity.methods._board cimport ASIDE, DECIDED, FIRST_REGION, FREE, WAITING, WORK_PER_VERTEX
from entanglement.parity.methods._subgraph cimport NOBODY

cdef enum:
    NONE = -1
    # Members and escapes have 32-bit numbers.
    MOST_ENTRIES = 1 << 30


cdef class TangleLearner:
    """A turn also ends when its tangles take more than `memory` bytes."""

    def __init__(self, Board board, Subgraph subgraph, int64_t memory):
        self.board, self.subgraph, self.memory = board, subgraph, memory
        self.last_escape_to.assign(board.size, NONE)
        self.leaks.resize(board.size)

    cdef int learn(self, const int32_t *order, int32_t count) except -1 nogil:
        """Decide what one turn can of the free vertices, which `order` lists by falling priority."""
        cdef int32_t i
        cdef Part part
        while self._may_go_on():
            self.order.clear()
            for i in range(count):
                if self.board.vertices[order[i]].level == FREE:
                    self.order.push_back(order[i])
            if self.order.empty():
                break
            self.board.work += count
            self.parts.clear()
            self._search(Part(0, self.order.size(), NOBODY, False))
            while not self.parts.empty() and self._may_go_on():
                part = self.parts.back()
                self.parts.pop_back()
                self._search(part)
            self._open(order, count)
            self._award_dominions()
        self._forget()
        return 0

    cdef bint _may_go_on(self) except -1 nogil:
        cdef int64_t held = (
            self.tangles.size() * sizeof(Tangle) + self.members.size() * sizeof(Member)
            + self.escapes.size() * sizeof(Escape)
        )
        # A vector that grows holds its old and its doubled room at once.
        if 3 * held > self.memory or self.members.size() + self.escapes.size() > MOST_ENTRIES:
            return False
        return self.board.may_go_on()

    cdef void _open(self, const int32_t *vertices, int32_t count) noexcept nogil:
        """Make the undecided ones of these vertices the subgame."""
        cdef int32_t i
        self.subgame += 1
        for i in range(count):
            if self.board.vertices[vertices[i]].level != DECIDED:
                self.board.vertices[vertices[i]].level = FREE
        for i in range(count):
            if self.board.vertices[vertices[i]].level == FREE:
                self.board.watch_another(vertices[i], FREE)

    cdef int _search(self, Part part) except -1 nogil:
        """Keep the tangles of a closed region. Take an open one apart, without what leaks from it."""
        cdef int32_t i, component, count = part.end - part.start
        cdef const int32_t *vertices = &self.order[part.start]
        if part.is_closed:
            self.subgraph.induce(vertices, count, part.player)
            for component in range(self.subgraph.split()):
                if self.subgraph.is_bottom(component):
                    self._keep(component, part.player)
            return 0
        self._open(vertices, count)
        if part.player != NOBODY:
            for i in range(count):
                if self.leaks[vertices[i]]:
                    self.board.add(vertices[i], FIRST_REGION)
            self._attract(1 - part.player, FIRST_REGION, FREE)
        return self._decompose(part)

    cdef int _decompose(self, Part part) except -1 nogil:
        """Cut the free vertices into regions from the top priority down. Each becomes a part to search."""
        cdef int32_t i, v, level, tops_end, place = part.start
        cdef Part region
        self.regions.clear()
        # What leaked counts as a first region, which is not searched.
        self.regions.push_back(Part(part.start, part.start, NOBODY, False))
        while self.board.trail_size < part.end - part.start:
            level, i = FIRST_REGION + <int32_t>self.regions.size(), self.board.trail_size
            place += self.board.add_top(&self.order[place], part.end - place, level)
            region = Part(part.start + i, part.start + i, self.board.priority[self.board.trail[i]] & 1, True)
            tops_end = self.board.trail_size
            self._attract(region.player, level, FREE)
            for i in range(i, self.board.trail_size):
                v = self.board.trail[i]
                self.leaks[v] = i < tops_end and not self.board.holds(v, region.player)
                if self.leaks[v]:
                    region.is_closed = False
            self.regions.push_back(region)

        # Sort by region, and within it still by priority. The trail has served, and lends its room.
        for i in range(part.end - part.start):
            self.board.trail[i] = self.order[part.start + i]
        for i in range(part.end - part.start):
            v = self.board.trail[i]
            level = self.board.vertices[v].level - FIRST_REGION
            self.order[self.regions[level].end] = v
            self.regions[level].end += 1
            self.board.vertices[v].level = ASIDE
        self.board.work += WORK_PER_VERTEX * <int64_t>self.board.trail_size
        self.board.trail_size = self.board.attracted = 0
        for i in range(1, <int32_t>self.regions.size()):
            self.parts.push_back(self.regions[i])
        return 0

    cdef void _attract(self, int player, int32_t level, int32_t least_open) noexcept nogil:
        """The board's attractor, which here also takes in the player's tangles once all their escapes lead to it."""
        cdef int32_t escape, i = self.board.attracted
        cdef Tangle *tangle
        while i < self.board.trail_size:
            if i == self.board.attracted:
                self.board.attract(player, level, least_open)
            escape = self.last_escape_to[self.board.trail[i]]
            while escape != NONE:
                tangle = &self.tangles[self.escapes[escape].tangle]
                if tangle.player == player:
                    self._close_escape(tangle, level, least_open)
                escape = self.escapes[escape].previous
                self.board.work += 2
            i += 1

    cdef void _close_escape(self, Tangle *tangle, int32_t level, int32_t least_open) noexcept nogil:
        cdef int32_t i, other
        if tangle.subgame != self.subgame:
            tangle.subgame, tangle.open_escapes = self.subgame, 0
            self.board.work += tangle.escapes_end - tangle.escapes_start
            for i in range(tangle.escapes_start, tangle.escapes_end):
                other = self.board.vertices[self.escapes[i].vertex].level
                tangle.open_escapes += other == level or other >= least_open
        tangle.open_escapes -= 1
        if tangle.open_escapes:
            return
        for i in range(tangle.members_start, tangle.members_end):
            self.board.work += 1
            other = self.board.vertices[self.members[i].vertex].level
            if other != level and other < least_open:
                return
        self._add_members(tangle, level, least_open)

    cdef void _add_members(self, const Tangle *tangle, int32_t level, int32_t least_open) noexcept nogil:
        cdef int32_t i, v
        for i in range(tangle.members_start, tangle.members_end):
            v = self.members[i].vertex
            if self.board.vertices[v].level >= least_open:
                self.board.move[v] = self.members[i].move
                self.board.add(v, level)

    cdef int _keep(self, int32_t component, int player) except -1 nogil:
        """Store a bottom component of the subgraph as a tangle."""
        cdef int32_t i, v, w, arc, number = self.tangles.size()
        cdef Tangle tangle = Tangle(player, self.members.size(), 0, self.escapes.size(), 0, 0, 0)
        for i in range(self.subgraph.starts[component], self.subgraph.starts[component + 1]):
            v = self.subgraph.members[i]
            self.members.push_back(Member(v, self.board.move[v]))
            if self.board.vertices[v].owner == player:
                continue
            self.board.work += self.board.offsets[v + 1] - self.board.offsets[v]
            for arc in range(self.board.offsets[v], self.board.offsets[v + 1]):
                w = self.board.heads[arc]
                if self.board.vertices[w].level == DECIDED or self.last_escape_to[w] >= tangle.escapes_start:
                    continue
                if not self.subgraph.is_in(w, component):
                    self.escapes.push_back(Escape(w, number, self.last_escape_to[w]))
                    self.last_escape_to[w] = self.escapes.size() - 1
        tangle.members_end, tangle.escapes_end = self.members.size(), self.escapes.size()

        if tangle.escapes_start == tangle.escapes_end:
            self.dominions.push_back(number)
        elif self._is_known(&tangle, component):
            for i in range(tangle.escapes_start, tangle.escapes_end):
                self.last_escape_to[self.escapes[i].vertex] = self.escapes[i].previous
            self.escapes.resize(tangle.escapes_start)
            self.members.resize(tangle.members_start)
            return 0
        self.tangles.push_back(tangle)
        return 0

    cdef bint _is_known(self, const Tangle *tangle, int32_t component) noexcept nogil:
        """Whether the player has a tangle on the same vertices already. It would share the first escape."""
        cdef int32_t i, escape = self.escapes[tangle.escapes_start].previous
        cdef const Tangle *other
        while escape != NONE:
            other = &self.tangles[self.escapes[escape].tangle]
            escape = self.escapes[escape].previous
            self.board.work += 2
            if other.player != tangle.player:
                continue
            if other.members_end - other.members_start == tangle.members_end - tangle.members_start:
                for i in range(other.members_start, other.members_end):
                    if not self.subgraph.is_in(self.members[i].vertex, component):
                        break
                else:
                    return True
        return False

    cdef void _award_dominions(self) noexcept nogil:
        cdef const Tangle *tangle
        cdef size_t i
        for i in range(self.dominions.size()):
            tangle = &self.tangles[self.dominions[i]]
            self._add_members(tangle, FIRST_REGION, WAITING)
            self._attract(tangle.player, FIRST_REGION, WAITING)
            self.board.award_trail(tangle.player)
        self.dominions.clear()

    cdef void _forget(self) noexcept nogil:
        cdef size_t i
        for i in range(self.escapes.size()):
            self.last_escape_to[self.escapes[i].vertex] = NONE
        self.tangles.clear()
        self.members.clear()
        self.escapes.clear()
