"""Vertex sets as arrays of 64-bit words."""

from libc.stdint cimport uint64_t

cdef extern from *:
    """
    #if defined(_MSC_VER)
    #include <intrin.h>
    #define count_ones(word) ((int)__popcnt64(word))
    #define lowest_one(word) ((int)_tzcnt_u64(word))
    #else
    #define count_ones(word) __builtin_popcountll(word)
    #define lowest_one(word) __builtin_ctzll(word)
    #endif
    """
    int count_ones(uint64_t word) noexcept nogil
    int lowest_one(uint64_t word) noexcept nogil


cdef inline bint has(const uint64_t *members, int v) noexcept nogil:
    return members[v >> 6] >> (v & 63) & 1


cdef inline void put(uint64_t *members, int v) noexcept nogil:
    members[v >> 6] |= <uint64_t>1 << (v & 63)


cdef inline void drop(uint64_t *members, int v) noexcept nogil:
    members[v >> 6] &= ~(<uint64_t>1 << (v & 63))


cdef inline int size_of(const uint64_t *members, int words) noexcept nogil:
    cdef int i, total = count_ones(members[0])
    for i in range(1, words):
        total += count_ones(members[i])
    return total


cdef inline int count_outside(const uint64_t *members, const uint64_t *within, int words) noexcept nogil:
    cdef int i, total = count_ones(members[0] & ~within[0])
    for i in range(1, words):
        total += count_ones(members[i] & ~within[i])
    return total


cdef inline bint is_subset(const uint64_t *members, const uint64_t *within, int words) noexcept nogil:
    cdef int i
    if members[0] & ~within[0]:
        return False
    for i in range(1, words):
        if members[i] & ~within[i]:
            return False
    return True


cdef inline bint meet(const uint64_t *first, const uint64_t *second, int words) noexcept nogil:
    cdef int i
    for i in range(words):
        if first[i] & second[i]:
            return True
    return False


cdef inline int next_member(const uint64_t *members, int start, int words) noexcept nogil:
    """The least member from `start` on, or -1."""
    cdef int i = start >> 6
    cdef uint64_t word
    if i >= words:
        return -1
    word = members[i] >> (start & 63) << (start & 63)
    while not word:
        i += 1
        if i == words:
            return -1
        word = members[i]
    return 64 * i + lowest_one(word)
