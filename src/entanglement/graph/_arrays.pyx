"""Linear-time sorting of edges: the only way from raw pairs to the arrays that other kernels read."""

from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.string cimport memset

import numpy as np

cdef enum:
    DIGIT_BITS = 11
    BUCKETS = 1 << DIGIT_BITS

ctypedef fused vertex_t:
    int32_t
    int64_t


cdef void sort_by_digit(
    const uint64_t[::1] keys, uint64_t[::1] result, int shift
) noexcept nogil:
    cdef Py_ssize_t[BUCKETS] starts
    cdef Py_ssize_t i, digit, size, total = 0
    memset(starts, 0, sizeof(starts))
    for i in range(keys.shape[0]):
        starts[(keys[i] >> shift) & (BUCKETS - 1)] += 1
    for digit in range(BUCKETS):
        size = starts[digit]
        starts[digit] = total
        total += size
    for i in range(keys.shape[0]):
        digit = (keys[i] >> shift) & (BUCKETS - 1)
        result[starts[digit]] = keys[i]
        starts[digit] += 1


def merge_pairs(const vertex_t[:] tails, const vertex_t[:] heads, Py_ssize_t size, bint directed):
    """Sort pairs of numbers below `size` and drop repeats. Undirected pairs get the smaller end first."""
    cdef Py_ssize_t i, kept = 0, count = tails.shape[0]
    cdef int shift, bits = int(size).bit_length()
    cdef uint64_t tail, head
    cdef uint64_t[::1] keys = np.empty(count, np.uint64)
    cdef uint64_t[::1] spare = np.empty(count, np.uint64)
    with nogil:
        for i in range(count):
            tail, head = tails[i], heads[i]
            if directed:
                keys[i] = tail << bits | head
            else:
                keys[i] = min(tail, head) << bits | max(tail, head)
    for shift in range(0, 2 * bits, DIGIT_BITS):
        with nogil:
            sort_by_digit(keys, spare, shift)
        keys, spare = spare, keys
    spare = None
    with nogil:
        for i in range(count):
            if i == 0 or keys[i] != keys[kept - 1]:
                keys[kept] = keys[i]
                kept += 1
    merged_tails, merged_heads = np.empty(kept, np.int32), np.empty(kept, np.int32)
    cdef int32_t[::1] out_tails = merged_tails, out_heads = merged_heads
    with nogil:
        for i in range(kept):
            out_tails[i] = keys[i] >> bits
            out_heads[i] = keys[i] & ((<uint64_t>1 << bits) - 1)
    return merged_tails, merged_heads


def group(const int32_t[::1] keys, const int32_t[::1] values, Py_ssize_t size):
    """A stable counting sort: the values with key k are `grouped[offsets[k]:offsets[k + 1]]`."""
    offsets, grouped = np.zeros(size + 2, np.int32), np.empty(keys.shape[0], np.int32)
    cdef int32_t[::1] starts = offsets, result = grouped
    cdef Py_ssize_t i
    with nogil:
        for i in range(keys.shape[0]):
            starts[keys[i] + 2] += 1
        for i in range(size):
            starts[i + 2] += starts[i + 1]
        for i in range(keys.shape[0]):
            result[starts[keys[i] + 1]] = values[i]
            starts[keys[i] + 1] += 1
    return offsets[:size + 1], grouped
