from libc.stdint cimport int32_t, int64_t

from entanglement.parity.methods._board cimport Board
from entanglement.parity.methods._subgraph cimport Subgraph
from entanglement.solver._containers cimport vector


cdef struct Member:
    int32_t vertex
    int32_t move


cdef struct Escape:
    int32_t vertex
    int32_t tangle
    # The escape before this one to the same vertex.
    int32_t previous


cdef struct Tangle:
    int32_t player
    int32_t members_start
    int32_t members_end
    int32_t escapes_start
    int32_t escapes_end
    # How many escapes are still open, as counted for the subgame with this number.
    int32_t open_escapes
    int64_t subgame


cdef struct Part:
    # A stretch of `TangleLearner.order`, and the player whose region it was.
    int32_t start
    int32_t end
    int32_t player
    bint is_closed


cdef class TangleLearner:
    cdef Board board
    cdef Subgraph subgraph
    cdef int64_t memory, subgame
    cdef vector[Tangle] tangles
    cdef vector[Member] members
    cdef vector[Escape] escapes
    cdef vector[int32_t] last_escape_to, dominions, order
    cdef vector[Part] parts, regions
    cdef vector[char] leaks

    cdef int learn(self, const int32_t *order, int32_t count) except -1 nogil
    cdef bint _may_go_on(self) except -1 nogil
    cdef void _open(self, const int32_t *vertices, int32_t count) noexcept nogil
    cdef int _search(self, Part part) except -1 nogil
    cdef int _decompose(self, Part part) except -1 nogil
    cdef void _attract(self, int player, int32_t level, int32_t least_open) noexcept nogil
    cdef void _close_escape(self, Tangle *tangle, int32_t level, int32_t least_open) noexcept nogil
    cdef void _add_members(self, const Tangle *tangle, int32_t level, int32_t least_open) noexcept nogil
    cdef int _keep(self, int32_t component, int player) except -1 nogil
    cdef bint _is_known(self, const Tangle *tangle, int32_t component) noexcept nogil
    cdef void _award_dominions(self) noexcept nogil
    cdef void _forget(self) noexcept nogil
