from libc.stdint cimport int8_t, int32_t, int64_t

from entanglement.solver._containers cimport vector


# Where a vertex stands. The regions that a method builds have the levels from FIRST_REGION up, the highest one first.
cdef enum:
    DECIDED = 0
    ASIDE = 1  # in the current piece, but not in the part of it that is being searched
    FIRST_REGION = 2
    WAITING = 0x7FFFFFFE  # in a later piece
    FREE = 0x7FFFFFFF

cdef enum:
    NO_MOVE = -1
    # A unit of work is a look at one arc. Reaching a vertex's arcs costs a few.
    WORK_PER_VERTEX = 4


cdef struct Vertex:
    int32_t level
    int32_t owner
    # A successor that is still open, and the arc to it. Unlike a count of them, it stays right when regions are undone.
    int32_t watched
    int32_t watched_arc


cdef class Board:
    cdef const int32_t[::1] offsets, heads
    cdef const int64_t[::1] priority
    cdef int8_t[::1] winner
    cdef int32_t[::1] move
    cdef vector[int32_t] tail_offsets, tails
    cdef vector[Vertex] vertices
    # The vertices of the regions, in the order in which they joined. The first `attracted` have drawn in others.
    cdef vector[int32_t] trail
    cdef int32_t size, trail_size, attracted
    cdef readonly int32_t decided
    cdef int64_t work, turn_ends, next_poll
    cdef object poll

    cdef int _list_predecessors(self) except -1 nogil
    cdef int _decide_dead_ends(self) except -1 nogil
    cdef bint may_go_on(self) except -1 nogil
    cdef bint watch_another(self, int32_t v, int32_t least_open) noexcept nogil
    cdef void add(self, int32_t v, int32_t level) noexcept nogil
    cdef int32_t add_top(self, const int32_t *order, int32_t count, int32_t level) noexcept nogil
    cdef void attract(self, int player, int32_t level, int32_t least_open) noexcept nogil
    cdef bint holds(self, int32_t top, int player) noexcept nogil
    cdef void undo_from(self, int32_t start) noexcept nogil
    cdef void award_trail(self, int player) noexcept nogil
