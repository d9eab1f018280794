"""Undoes an elimination: puts the vertices in a row that tells who wins, and how.

Even's region lies on the left, and Odd's on the right. Each two neighbours are parted by a *gap*, whose width is a
priority. The row is a splay tree, so the time for a vertex is logarithmic on average.
"""

from libc.stdint cimport INT64_MAX, int8_t, int32_t, int64_t
from libc.stdlib cimport abs

import numpy as np

cdef enum:
    NONE = 0  # an empty node; vertex v is node v + 1, and one more node ends the row
    LEFT = 0
    RIGHT = 1
    EVEN = 0
    ODD = 1
    WIDEST = 0x7FFFFFFF
    VERTICES_BETWEEN_REPORTS = 4096


cdef struct Node:
    int32_t child[2]
    int32_t parent
    int32_t gap  # on its left
    int32_t size  # of its subtree
    int32_t widest  # gap in its subtree


cdef struct Place:
    int64_t key  # orders places from left to right
    int32_t before  # a node
    int32_t priority
    int8_t winner


cdef inline void refresh(Node *row, int32_t x) noexcept nogil:
    cdef Node *left = &row[row[x].child[LEFT]]
    cdef Node *right = &row[row[x].child[RIGHT]]
    row[x].size = left.size + right.size + 1
    row[x].widest = max(row[x].gap, left.widest, right.widest)


cdef inline int side_of(Node *row, int32_t x) noexcept nogil:
    return row[row[x].parent].child[RIGHT] == x


cdef inline void attach(Node *row, int32_t parent, int side, int32_t x) noexcept nogil:
    row[parent].child[side] = x
    row[x].parent = parent


cdef inline void rotate(Node *row, int32_t x) noexcept nogil:
    """Lift x above its parent. The caller refreshes x."""
    cdef int32_t parent = row[x].parent
    cdef int side = side_of(row, x)
    attach(row, row[parent].parent, side_of(row, parent), x)
    attach(row, parent, side, row[x].child[1 - side])
    attach(row, x, 1 - side, parent)
    refresh(row, parent)


cdef void splay(Node *row, int32_t x) noexcept nogil:
    cdef int32_t parent
    while row[x].parent != NONE:
        parent = row[x].parent
        if row[parent].parent != NONE:
            rotate(row, parent if side_of(row, parent) == side_of(row, x) else x)
        rotate(row, x)
    refresh(row, x)


cdef Place lift(Node *row, int32_t x, int32_t priority, int8_t winner) noexcept nogil:
    """The nearest gap of at least this priority: on the left of x if it is even, and on the right if it is odd."""
    cdef int side = priority & 1
    splay(row, x)
    if side == RIGHT or row[x].gap < priority:
        x = row[x].child[side]
        while True:
            if row[row[x].child[1 - side]].widest >= priority:
                x = row[x].child[1 - side]
            elif row[x].gap >= priority:
                break
            else:
                x = row[x].child[side]
        splay(row, x)
    cdef int64_t rank = row[row[x].child[LEFT]].size
    return Place((rank << 32) + (priority if side == RIGHT else (<int64_t>1 << 32) - 1 - priority), x, priority, winner)


cdef void insert(Node *row, int32_t x, Place place) noexcept nogil:
    """Split the gap at this place. Its old priority stays on the side away from the exit that chose the place."""
    cdef int32_t gap = place.priority
    if gap != WIDEST and gap & 1 == place.winner:
        gap -= 1
    splay(row, place.before)
    if place.priority & 1:
        row[x].gap = gap
    else:
        row[x].gap, row[place.before].gap = row[place.before].gap, gap
    attach(row, x, LEFT, row[place.before].child[LEFT])
    attach(row, place.before, LEFT, x)
    refresh(row, x)
    refresh(row, place.before)


def decide(const int64_t[::1] starts, const int32_t[::1] words, turn):
    """From what `closed_sets` returns, each vertex's winner and its rank in the row."""
    cdef int32_t v, x, size = starts.shape[0] - 1, first = size + 1, last = size + 1
    cdef int64_t at, end
    cdef int32_t[:, ::1] nodes = np.zeros((size + 2, sizeof(Node) // sizeof(int32_t)), np.int32)
    cdef int32_t[::1] rank = np.empty(size, np.int32), previous = np.zeros(size + 2, np.int32)
    cdef int8_t[::1] winner = np.empty(size, np.int8)
    cdef Node *row = <Node *>&nodes[0, 0]
    cdef Place best, worst, place
    with nogil:
        row[NONE].widest = -1
        row[last].gap = WIDEST
        for v in range(size - 1, -1, -1):
            # Even chooses the profile, and then Odd the exit. Whoever has no choice loses, at the far end of the row.
            best, at = Place(INT64_MAX, last, WIDEST, ODD), starts[v]
            while at < starts[v + 1]:
                worst, end = Place(-1, first, WIDEST, EVEN), at + words[at]
                at += 1
                while at < end and worst.key < best.key:
                    place = lift(row, words[at] + 1, abs(words[at + 1]), winner[words[at]])
                    if place.key > worst.key:
                        worst = place
                    at += 2
                if worst.key < best.key:
                    best = worst
                at = end
            winner[v] = best.winner
            insert(row, v + 1, best)
            previous[v + 1], previous[best.before] = previous[best.before], v + 1
            if best.before == first:
                first = v + 1
            if v % VERTICES_BETWEEN_REPORTS == 0:
                # For the clock alone: a turn that has come this far is worth finishing.
                with gil:
                    turn.spend(0)
        x = last
        for v in range(size - 1, -1, -1):
            x = previous[x]
            rank[x - 1] = v
    return np.asarray(winner), np.asarray(rank)
