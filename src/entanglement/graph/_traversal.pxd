from libc.stdint cimport int32_t


cdef int32_t tarjan(
    int32_t size, const int32_t[::1] offsets, const int32_t[::1] targets,
    int32_t[::1] low, int32_t[:, ::1] path, int32_t[::1] waiting,
) noexcept nogil
