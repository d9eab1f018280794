"""Linear-time sorting of edges: the only way from raw pairs to the arrays that other kernels read."""

from libc.stdint cimport int32_t, int64_t, uint64_t

import numpy as np

cdef enum:
    DIGIT_BITS = 8  # wider digits mean fewer passes, but write to more places than the cache holds
    BUCKETS = 1 << DIGIT_BITS

ctypedef fused vertex_t:
    int32_t
    int64_t


cdef void sort_by_digit(
    const uint64_t[::1] keys, uint64_t[::1] result, int shift, int32_t[::1] tally, int32_t[::1] next_tally
) noexcept nogil:
    """One pass of a radix sort, which also counts the digits for the next."""
    cdef Py_ssize_t i
    cdef int32_t digit, slot, size, total = 0
    cdef uint64_t key
    for digit in range(BUCKETS):
        size = tally[digit]
        tally[digit] = total
        total += size
    for i in range(keys.shape[0]):
        key = keys[i]
        digit = (key >> shift) & (BUCKETS - 1)
        slot = tally[digit]
        tally[digit] = slot + 1
        next_tally[(key >> shift >> DIGIT_BITS) & (BUCKETS - 1)] += 1
        result[slot] = key


def merge_pairs(const vertex_t[:] tails, const vertex_t[:] heads, Py_ssize_t size, bint directed):
    """Sort pairs of numbers below `size` and drop repeats. Undirected pairs get the smaller end first."""
    cdef Py_ssize_t i, kept = 0, count = tails.shape[0]
    cdef int place, bits = max(int(size) - 1, 0).bit_length()
    cdef int places = (2 * bits + DIGIT_BITS - 1) // DIGIT_BITS
    cdef uint64_t tail, head, swap, key, previous = ~<uint64_t>0
    cdef uint64_t[::1] keys = np.empty(count, np.uint64)
    cdef uint64_t[::1] spare = np.empty(count, np.uint64)
    cdef int32_t[:, ::1] tallies = np.zeros((places + 1, BUCKETS), np.int32)
    with nogil:
        for i in range(count):
            tail, head = tails[i], heads[i]
            swap = (tail ^ head) * ((tail > head) & (not directed))  # a branch would be guessed wrong half the time
            key = (tail ^ swap) << bits | (head ^ swap)
            keys[i] = key
            tallies[0, key & (BUCKETS - 1)] += 1
    for place in range(places):
        with nogil:
            sort_by_digit(keys, spare, place * DIGIT_BITS, tallies[place], tallies[place + 1])
        keys, spare = spare, keys
    spare = None
    with nogil:
        for i in range(count):
            key = keys[i]
            keys[kept] = key
            kept += key != previous
            previous = key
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
