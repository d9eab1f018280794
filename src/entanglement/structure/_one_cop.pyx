"""The two passes of one_cop.py that NumPy cannot do."""

from libc.stdint cimport int32_t

import numpy as np


def one_cycle_each(const int32_t[::1] offsets, const int32_t[::1] heads, const int32_t[::1] starts):
    """Follow first successors from each start until a vertex repeats. The walks must not meet.

    Returns the cycles in one array, and where each begins in it.
    """
    cdef int32_t size = offsets.shape[0] - 1, i, v, length = 0
    cdef int32_t[::1] visits = np.zeros(size, np.int32)
    cdef int32_t[::1] cycles = np.empty(size, np.int32)
    cdef int32_t[::1] begins = np.zeros(starts.shape[0] + 1, np.int32)
    with nogil:
        for i in range(starts.shape[0]):
            v = starts[i]
            while visits[v] < 2:
                if visits[v]:
                    cycles[length] = v
                    length += 1
                visits[v] += 1
                v = heads[offsets[v]]
            begins[i + 1] = length
    return np.asarray(cycles)[:length], np.asarray(begins)


def best_landing(
    const int32_t[::1] offsets, const int32_t[::1] heads, const int32_t[::1] order,
    const int32_t[::1] place, int32_t sign,
):
    """For each vertex, the highest (sign 1) or lowest (sign -1) place at which a path first meets a cycle.

    `order` lists vertices off the cycles after their successors. Also returns the first step of each path.
    """
    cdef int32_t size = offsets.shape[0] - 1, i, arc, v, w, landing
    cdef int32_t[::1] best = np.zeros(size, np.int32), step = np.full(size, -1, np.int32)
    with nogil:
        for i in range(order.shape[0]):
            v = order[i]
            for arc in range(offsets[v], offsets[v + 1]):
                w = heads[arc]
                landing = place[w] if place[w] >= 0 else best[w]
                if step[v] < 0 or sign * landing > sign * best[v]:
                    best[v], step[v] = landing, w
    return np.asarray(best), np.asarray(step)
