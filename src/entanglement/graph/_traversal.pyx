"""Strong components and shortest paths of a digraph in compressed rows."""

from libc.stdint cimport int32_t, uint8_t

import numpy as np


cdef int32_t tarjan(
    int32_t size, const int32_t[::1] offsets, const int32_t[::1] targets,
    int32_t[::1] low, int32_t[:, ::1] path, int32_t[::1] waiting,
) noexcept nogil:
    """Count the strong components, and write each vertex's to `low`. No arc leads to a lower one.

    `low` comes in as 0, or as size + 1 for a vertex to leave out, which then gets the count.
    In between it holds a vertex's low point, and then its component counted down from `size`: one array
    for all three (after Pearce) costs one cache miss per arc. `path` and `waiting` are scratch space.
    """
    cdef int32_t root, v, w, depth, seen = 0, waiting_count = 0, component = size + 1
    for root in range(size):
        if low[root]:
            continue
        depth, w = -1, root
        while depth >= 0 or w >= 0:
            if w >= 0:
                depth += 1
                seen += 1
                low[w] = seen
                path[depth, 0], path[depth, 1], path[depth, 2] = w, offsets[w], seen
            v, w = path[depth, 0], -1
            while path[depth, 1] < offsets[v + 1]:
                if not low[targets[path[depth, 1]]]:
                    w = targets[path[depth, 1]]
                    break
                low[v] = min(low[v], low[targets[path[depth, 1]]])
                path[depth, 1] += 1
            if w >= 0:
                continue
            if low[v] == path[depth, 2]:
                component -= 1
                while waiting_count and low[waiting[waiting_count - 1]] >= low[v]:
                    waiting_count -= 1
                    low[waiting[waiting_count]] = component
                seen = low[v] - 1
                low[v] = component
            else:
                waiting[waiting_count] = v
                waiting_count += 1
            depth -= 1
    for v in range(size):
        low[v] -= component
    return size + 1 - component


def strong_components(const int32_t[::1] offsets, const int32_t[::1] targets):
    cdef int32_t count, size = offsets.shape[0] - 1
    cdef int32_t[::1] component = np.zeros(size, np.int32), waiting = np.empty(size, np.int32)
    cdef int32_t[:, ::1] path = np.empty((size, 3), np.int32)
    with nogil:
        count = tarjan(size, offsets, targets, component, path, waiting)
    return count, np.asarray(component)


def breadth_first(const int32_t[::1] offsets, const int32_t[::1] targets, const int32_t[::1] starts):
    """The vertices in the order in which the starts reach them. For each vertex also the index of the start that
    reaches it first and the vertex before it, or -1."""
    cdef int32_t size = offsets.shape[0] - 1, i, v, done = 0, queued = starts.shape[0]
    cdef int32_t[::1] nearest = np.full(size, -1, np.int32), queue = np.empty(size, np.int32)
    cdef int32_t[::1] parent = np.full(size, -1, np.int32)
    with nogil:
        for i in range(queued):
            queue[i], nearest[starts[i]] = starts[i], i
        while done < queued:
            v = queue[done]
            done += 1
            for i in range(offsets[v], offsets[v + 1]):
                if nearest[targets[i]] < 0:
                    nearest[targets[i]], parent[targets[i]] = nearest[v], v
                    queue[queued] = targets[i]
                    queued += 1
    return np.asarray(queue)[:queued], np.asarray(nearest), np.asarray(parent)


def distances(const int32_t[::1] offsets, const int32_t[::1] targets, int32_t start):
    """From the start to each vertex, or -1."""
    cdef int32_t size = offsets.shape[0] - 1, i, v, done = 0, queued = 1
    cdef int32_t[::1] distance = np.full(size, -1, np.int32), queue = np.empty(size, np.int32)
    with nogil:
        queue[0], distance[start] = start, 0
        while done < queued:
            v = queue[done]
            done += 1
            for i in range(offsets[v], offsets[v + 1]):
                if distance[targets[i]] < 0:
                    distance[targets[i]] = distance[v] + 1
                    queue[queued] = targets[i]
                    queued += 1
    return np.asarray(distance)


def shortest_path(
    const int32_t[::1] offsets, const int32_t[::1] targets,
    const int32_t[::1] starts, const uint8_t[::1] is_goal,
):
    """A shortest path with at least one arc from a start to a goal, or an empty array."""
    cdef int32_t size = offsets.shape[0] - 1
    cdef int32_t[::1] parent = np.full(size, -1, np.int32)
    cdef int32_t[::1] queue = np.empty(size + 1, np.int32)
    cdef int32_t i, v = 0, w, goal = -1, done = 0, queued = starts.shape[0], length = 0
    with nogil:
        for i in range(queued):
            queue[i] = parent[starts[i]] = starts[i]
        while done < queued and goal < 0:
            v = queue[done]
            done += 1
            for i in range(offsets[v], offsets[v + 1]):
                w = targets[i]
                if is_goal[w]:
                    goal = w
                    break
                if parent[w] < 0:
                    parent[w] = v
                    queue[queued] = w
                    queued += 1
        if goal >= 0:
            queue[0], queue[1], length = goal, v, 2
            while parent[v] != v:
                v = parent[v]
                queue[length] = v
                length += 1
    return np.asarray(queue)[:length][::-1].copy()
