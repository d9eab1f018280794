# distutils: language = c++
from libc.stdint cimport int32_t, uint8_t, uint64_t
from libcpp.utility cimport pair

from entanglement.solver._containers cimport vector
from entanglement.solver.upper.separators._split cimport TwoWay

# What one side knows of a vertex. A flow passes a vertex from its entry to its exit, which are swapped for side 1.
cdef struct Mark:
    int32_t before  # its neighbour towards this side on its path of flow
    int32_t entry_from
    int32_t exit_from
    int32_t root
    int32_t distance
    uint8_t is_frontier

cdef struct Side:
    vector[Mark] marks
    vector[int32_t] members
    vector[int32_t] frontier
    vector[int32_t] entered  # the vertices whose entry the last search reached, in order
    size_t unexplored
    double weight
    double reached  # the weight of the vertices whose exit that search reached


cdef class FlowCutter:
    cdef const TwoWay *graph
    cdef uint64_t *random
    cdef long long work
    cdef Side sides[2]
    cdef vector[uint8_t] side_of, has_augmented
    cdef vector[int32_t] queue
    cdef vector[pair[double, int32_t]] ranked
    cdef int32_t flow
    cdef int augmenting
    cdef double best_price
    cdef int best_side
    cdef size_t best_count

    cdef int start(self, const TwoWay *graph, uint64_t *random, double head_start) except -1 nogil
    cdef int absorb_surroundings(self, double share) except -1 nogil
    cdef bint step(self, double to_beat) except -1 nogil
    cdef int write_best(self, vector[uint8_t] &split) except -1 nogil
    cdef int measure_from(self, int d, int32_t root) except -1 nogil
    cdef int absorb(self, int d, int32_t v) except -1 nogil
    cdef int restart_search(self, int d) except -1 nogil
    cdef int enter(self, int d, int32_t v, int32_t source, int32_t root) except -1 nogil
    cdef int search(self, int d) except -1 nogil
    cdef void augment(self, int d, int32_t v) noexcept nogil
    cdef int absorb_reached(self, int d) except -1 nogil
    cdef bint pierce(self, int d) except -1 nogil
