from libc.stdint cimport int32_t

from entanglement.parity.methods._board cimport Board


cdef int promote(Board board, const int32_t *order, int32_t count) except -1 nogil
