# distutils: language = c++
from libc.stdint cimport int32_t, uint8_t, uint64_t

from entanglement.solver._containers cimport vector
from entanglement.solver.upper.separators._drift cimport Drifter
from entanglement.solver.upper.separators._flows cimport FlowCutter
from entanglement.solver.upper.separators._split cimport TwoWay


cdef class SeparatorFinder:
    cdef double exponent, degree_weight, sweeps, head_start, best_price, best_cut_price
    cdef int tries, tries_left, phase
    cdef int32_t largest
    cdef double care
    cdef uint64_t random
    cdef long long own_work
    cdef TwoWay graph
    cdef FlowCutter cutter
    cdef Drifter drifter
    cdef vector[int32_t] offsets[2]
    cdef vector[int32_t] heads[2]
    cdef vector[double] weights, component_weights
    cdef vector[uint8_t] split, best
    cdef int32_t[::1] forward_offsets, forward_heads, component, waiting
    cdef int32_t[:, ::1] path

    cdef int start(self, int32_t size, int32_t[::1] offsets, int32_t[::1] heads) except -1 nogil
    cdef bint advance(self, long long work) except -1 nogil
    cdef double consider(self, const vector[uint8_t] &split) except -1 nogil
    cdef long long work(self) noexcept nogil
