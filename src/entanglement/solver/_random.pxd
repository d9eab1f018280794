from libc.stdint cimport uint64_t


cdef inline double uniform(uint64_t *state) noexcept nogil:
    """A number in [0, 1) from a linear congruential generator, whose high bits are good enough here."""
    state[0] = state[0] * 6364136223846793005ULL + 1442695040888963407ULL
    return (state[0] >> 11) / 9007199254740992.0
