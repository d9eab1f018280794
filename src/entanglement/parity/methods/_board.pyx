# distutils: language = c++
"""A game while it is being solved: what is decided, the regions under construction, and the attractor."""

import numpy as np

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define prefetch(address) __builtin_prefetch(address)
    #else
    #define prefetch(address)
    #endif
    """
    void prefetch(const void *address) noexcept nogil

cdef enum:
    WORK_BETWEEN_POLLS = 1 << 20
    # In a large game nearly every step misses the cache, so the attractor asks for memory this many vertices early.
    LOOKAHEAD = 4


cdef class Board:
    """The dead ends are decided at once. `poll(decided)` is called every few milliseconds of work, and may raise."""

    def __init__(self, arena, poll):
        self.offsets, self.heads, self.priority = arena.offsets, arena.heads, arena.priority
        self.size, self.poll, self.next_poll = arena.size, poll, WORK_BETWEEN_POLLS
        self.winner, self.move = np.full(self.size, -1, np.int8), np.empty(self.size, np.int32)
        cdef const int8_t[::1] owner = arena.owner
        cdef int32_t v, arc
        with nogil:
            self.trail.resize(self.size)
            self.vertices.resize(self.size)
            for v in range(self.size):
                arc = self.offsets[v]
                self.vertices[v] = Vertex(WAITING, owner[v], self.heads[arc] if arc < self.offsets[v + 1] else v, arc)
            self._list_predecessors()
            self._decide_dead_ends()

    cdef int _list_predecessors(self) except -1 nogil:
        cdef int32_t v, arc, arcs = self.heads.shape[0]
        self.tails.resize(arcs)
        self.tail_offsets.resize(<size_t>self.size + 2)
        if not arcs:
            return 0
        cdef const int32_t *heads = &self.heads[0]
        cdef int32_t *tails = self.tails.data()
        cdef int32_t *place = self.tail_offsets.data() + 1
        for arc in range(arcs):
            place[heads[arc] + 1] += 1
        for v in range(self.size):
            place[v + 1] += place[v]
        for v in range(self.size):
            for arc in range(self.offsets[v], self.offsets[v + 1]):
                if arc < arcs - 8 * LOOKAHEAD:
                    prefetch(&place[heads[arc + 8 * LOOKAHEAD]])
                    prefetch(&tails[place[heads[arc + 4 * LOOKAHEAD]]])
                tails[place[heads[arc]]] = v
                place[heads[arc]] += 1
        return 0

    cdef int _decide_dead_ends(self) except -1 nogil:
        cdef int32_t v, player
        for player in range(2):
            for v in range(self.size):
                if self.offsets[v] == self.offsets[v + 1] and self.vertices[v].owner != player:
                    self.add(v, FIRST_REGION)
            self.attract(player, FIRST_REGION, WAITING)
            self.award_trail(player)
        return 0

    cdef bint may_go_on(self) except -1 nogil:
        """Whether the turn has work left."""
        if self.work >= self.next_poll:
            self.next_poll = self.work + WORK_BETWEEN_POLLS
            with gil:
                self.poll(self.decided)
        return self.work < self.turn_ends

    cdef bint watch_another(self, int32_t v, int32_t least_open) noexcept nogil:
        """Go round v's successors to one whose level is at least `least_open`. False if there is none."""
        cdef int32_t first = self.offsets[v], end = self.offsets[v + 1], arc = self.vertices[v].watched_arc, tried
        for tried in range(end - first):
            if self.vertices[self.heads[arc]].level >= least_open:
                self.vertices[v].watched, self.vertices[v].watched_arc = self.heads[arc], arc
                self.work += WORK_PER_VERTEX + tried
                return True
            arc = arc + 1 if arc + 1 < end else first
        self.work += WORK_PER_VERTEX + end - first
        return False

    cdef void add(self, int32_t v, int32_t level) noexcept nogil:
        self.vertices[v].level = level
        self.trail[self.trail_size] = v
        self.trail_size += 1

    cdef int32_t add_top(self, const int32_t *order, int32_t count, int32_t level) noexcept nogil:
        """Start a region with the free vertices of the highest priority. Returns how far that went into `order`,
        which lists vertices by falling priority."""
        cdef int32_t i = 0
        while i < count and self.vertices[order[i]].level != FREE:
            i += 1
        cdef int64_t top = self.priority[order[i]] if i < count else 0
        while i < count and self.priority[order[i]] == top:
            if self.vertices[order[i]].level == FREE:
                self.add(order[i], level)
            i += 1
        self.work += i
        return i

    cdef void attract(self, int player, int32_t level, int32_t least_open) noexcept nogil:
        """Add each open vertex from which the player can force the token to the trail's new vertices.
        The subgame has the vertices of level at least `least_open`."""
        cdef Vertex *vertices = self.vertices.data()
        cdef const int32_t *tails = self.tails.data()
        cdef const int32_t *offsets = self.tail_offsets.data()
        cdef const int32_t *trail = self.trail.data()
        cdef int32_t v, w, arc, i = self.attracted
        while i < self.trail_size:
            if i < self.trail_size - 3 * LOOKAHEAD:
                prefetch(&offsets[trail[i + 3 * LOOKAHEAD]])
                prefetch(&tails[offsets[trail[i + 2 * LOOKAHEAD]]])
                w = trail[i + LOOKAHEAD]
                for arc in range(offsets[w], min(offsets[w + 1], offsets[w] + 2 * LOOKAHEAD)):
                    prefetch(&vertices[tails[arc]])
            w = trail[i]
            i += 1
            self.work += WORK_PER_VERTEX + offsets[w + 1] - offsets[w]
            for arc in range(offsets[w], offsets[w + 1]):
                v = tails[arc]
                if vertices[v].level < least_open:
                    continue
                if vertices[v].owner == player:
                    self.move[v] = w
                    self.add(v, level)
                elif vertices[v].watched == w and not self.watch_another(v, least_open):
                    self.add(v, level)
        self.attracted = i

    cdef bint holds(self, int32_t top, int player) noexcept nogil:
        """Whether the player keeps the token from going from a top vertex of his region to a free one.
        If the vertex is his, it gets a move into the region."""
        cdef int32_t arc, level = self.vertices[top].level
        if self.vertices[top].owner != player:
            return not self.watch_another(top, FREE)
        for arc in range(self.offsets[top], self.offsets[top + 1]):
            self.work += 1
            if self.vertices[self.heads[arc]].level == level:
                self.move[top] = self.heads[arc]
                return True
        return False

    cdef void undo_from(self, int32_t start) noexcept nogil:
        """Free the trail's vertices from `start` on."""
        cdef int32_t i
        for i in range(start, self.trail_size):
            self.vertices[self.trail[i]].level = FREE
        self.trail_size = self.attracted = start

    cdef void award_trail(self, int player) noexcept nogil:
        """The trail is a dominion of the player with its attractor."""
        cdef int32_t i
        for i in range(self.trail_size):
            self.vertices[self.trail[i]].level = DECIDED
            self.winner[self.trail[i]] = player
        self.decided += self.trail_size
        self.trail_size = self.attracted = 0

    def award(self, const int32_t[::1] vertices, const int8_t[::1] winner, const int32_t[::1] move):
        """Take over what another method found in the subgame on `vertices`, in whose numbers it speaks."""
        cdef int32_t i, player
        with nogil:
            for player in range(2):
                for i in range(vertices.shape[0]):
                    if winner[i] == player:
                        self.add(vertices[i], FIRST_REGION)
                        self.move[vertices[i]] = NO_MOVE if move[i] == NO_MOVE else vertices[move[i]]
                self.attract(player, FIRST_REGION, WAITING)
                self.award_trail(player)

    def undecided_game(self):
        """The undecided vertices in depth-first order, and the offsets and heads of their arcs in that numbering."""
        cdef int32_t[::1] order = np.empty(self.size - self.decided, np.int32)
        cdef int32_t[::1] number = np.full(self.size, -1, np.int32)
        cdef int32_t[::1] offsets = np.zeros(order.shape[0] + 1, np.int32), heads = np.empty_like(self.heads)
        cdef int32_t root, v, arc, count = 0, arcs = 0
        cdef vector[int32_t] stack
        with nogil:
            for root in range(self.size):
                stack.push_back(root)
                while not stack.empty():
                    v = stack.back()
                    stack.pop_back()
                    if number[v] < 0 and self.winner[v] < 0:
                        order[count], number[v] = v, count
                        for arc in range(self.offsets[v], self.offsets[v + 1]):
                            if self.winner[self.heads[arc]] < 0:
                                stack.push_back(self.heads[arc])
                                heads[arcs] = self.heads[arc]
                                arcs += 1
                        count += 1
                        offsets[count] = arcs
            for arc in range(arcs):
                heads[arc] = number[heads[arc]]
        return np.asarray(order), np.asarray(offsets), np.asarray(heads)[:arcs]

    def finish(self):
        """The winners and their moves. This ends the board's use."""
        cdef int32_t v
        with nogil:
            for v in range(self.size):
                if self.winner[v] != self.vertices[v].owner:
                    self.move[v] = NO_MOVE
        return np.asarray(self.winner), np.asarray(self.move)
