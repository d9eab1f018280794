from libc.stdint cimport int32_t

from entanglement.parity.methods._board cimport Board
from entanglement.solver._containers cimport vector


cdef enum:
    NOBODY = -1


cdef class Subgraph:
    cdef Board board
    cdef vector[int32_t] vertices, number
    cdef int32_t[::1] offsets, heads, component, waiting
    cdef int32_t[:, ::1] path
    # Component c has the vertices `members[starts[c]:starts[c + 1]]`, in the order in which they were given.
    cdef vector[int32_t] members, starts

    cdef int induce(self, const int32_t *vertices, int32_t count, int bound_player) except -1 nogil
    cdef int32_t number_of(self, int32_t v) noexcept nogil
    cdef int32_t split(self) except -1 nogil
    cdef bint is_in(self, int32_t v, int32_t component) noexcept nogil
    cdef bint is_bottom(self, int32_t component) noexcept nogil
