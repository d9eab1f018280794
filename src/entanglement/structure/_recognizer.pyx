"""Choose dead points, turn them into links, and strip leaves. See recognizer.py."""

from libc.stdint cimport int32_t, uint8_t

import numpy as np

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define prefetch(address) __builtin_prefetch(address, 1)
    #else
    #define prefetch(address)
    #endif
    """
    void prefetch(const void *address) noexcept nogil

# Vertices are visited in random order, so each loop asks for the memory of a later round.
cdef enum:
    AHEAD = 24


cdef inline int32_t other(const int32_t[:, ::1] near, int32_t v, int32_t known) noexcept nogil:
    return near[v, 0] ^ near[v, 1] ^ known


cdef inline bint is_dead(const uint8_t[::1] degree, const int32_t[:, ::1] near, int32_t x) noexcept nogil:
    """The rule for a vertex of degree 2. It never takes two neighbours."""
    cdef int32_t p = near[x, 0], q = near[x, 1], opposite
    if degree[p] + degree[q] == 6:
        return True
    if degree[q] == 3:
        p, q = q, p
    if degree[p] == 3:
        return degree[q] != 2 or degree[other(near, q, x)] != 3 or x < q
    if degree[p] != 2 or degree[q] != 2:
        return False
    opposite = other(near, p, x)
    if opposite == q:
        return x < min(p, q)
    return opposite == other(near, q, x) and degree[opposite] == 2 and min(x, opposite) < min(p, q)


def derive(const int32_t[::1] tails, const int32_t[::1] heads, int32_t size):
    """Returns the dead points, and the links: one for each dead point, then the edges between the others."""
    cdef Py_ssize_t i, count = tails.shape[0], candidates = 0, dead_count = 0, link_count
    cdef int32_t u, v, at_u, at_v, near_u, near_v
    cdef uint8_t[::1] degree = np.zeros(size, np.uint8)  # 3 stands for 3 or more
    cdef int32_t[:, ::1] near = np.empty((size, 2), np.int32)  # the last two neighbours seen
    cdef uint8_t[::1] dead = np.zeros(size, np.uint8)
    # A dead point trades two edges for one link. One spare row lets the loops write before they decide.
    cdef int32_t[::1] dead_points = np.empty(size + 1, np.int32)
    cdef int32_t[:, ::1] links = np.empty((count + 1, 2), np.int32)
    with nogil:
        for i in range(count):
            if i + AHEAD < count:
                prefetch(&near[heads[i + AHEAD], 0])
                prefetch(&degree[heads[i + AHEAD]])
            u, v = tails[i], heads[i]
            at_u, at_v, near_u, near_v = degree[u], degree[v], near[u, 0], near[v, 0]
            near[u, 0], near[u, 1], near[v, 0], near[v, 1] = v, near_u, u, near_v
            degree[u], degree[v] = at_u + (at_u < 3), at_v + (at_v < 3)
        for v in range(size):
            dead_points[candidates] = v
            candidates += degree[v] == 2
        for i in range(candidates):
            v = dead_points[i]
            if is_dead(degree, near, v):
                dead[v] = True
                dead_points[dead_count] = v
                links[dead_count, 0], links[dead_count, 1] = near[v, 0], near[v, 1]
                dead_count += 1
        link_count = dead_count
        for i in range(count):
            links[link_count, 0], links[link_count, 1] = tails[i], heads[i]
            link_count += not (dead[tails[i]] | dead[heads[i]])
    return np.asarray(dead_points)[:dead_count], np.asarray(links)[:link_count]


def strip_leaves(const int32_t[::1] tails, const int32_t[::1] heads, int32_t size):
    """Remove leaves while there are any. Returns each removed leaf's last neighbour, and -1 for the rest."""
    cdef Py_ssize_t i, count = tails.shape[0], done = 0, queued = 0
    cdef int32_t u, v
    # The degree, and the exclusive or of the neighbours, which for a leaf is its neighbour.
    cdef int32_t[:, ::1] state = np.zeros((size, 2), np.int32)
    cdef int32_t[::1] queue = np.empty(size + 1, np.int32)
    cdef int32_t[::1] parent = np.empty(size, np.int32)
    with nogil:
        for i in range(count):
            if i + AHEAD < count:
                prefetch(&state[heads[i + AHEAD], 0])
            u, v = tails[i], heads[i]
            state[u, 0] += 1
            state[u, 1] ^= v
            state[v, 0] += 1
            state[v, 1] ^= u
        for v in range(size):
            queue[queued] = v
            queued += state[v, 0] == 1
        while done < queued:
            if done + 2 * AHEAD < queued:
                prefetch(&state[queue[done + 2 * AHEAD], 0])
                prefetch(&state[state[queue[done + AHEAD], 1], 0])
            v = queue[done]
            done += 1
            if state[v, 0] == 1:
                u = state[v, 1]
                state[v, 0] = -1
                state[u, 0] -= 1
                state[u, 1] ^= v
                queue[queued] = u
                queued += state[u, 0] == 1
        for v in range(size):
            parent[v] = state[v, 1] if state[v, 0] < 0 else -1
    return np.asarray(parent)


def walk_to_cycle(const int32_t[::1] offsets, const int32_t[::1] heads, int32_t start):
    """Walk without turning back until a vertex repeats, in a graph with no leaves. Returns the cycle."""
    cdef int32_t size = offsets.shape[0] - 1, v = start, previous = -1, length = 0, arc
    cdef int32_t[::1] visited_at = np.full(size, -1, np.int32)
    cdef int32_t[::1] walk = np.empty(size, np.int32)
    with nogil:
        while visited_at[v] < 0:
            visited_at[v] = length
            walk[length] = v
            length += 1
            arc = offsets[v] + (heads[offsets[v]] == previous)
            previous, v = v, heads[arc]
    return np.asarray(walk)[visited_at[v]:length].copy()
