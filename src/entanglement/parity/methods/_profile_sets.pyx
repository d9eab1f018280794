# distutils: language = c++
"""The algebra of `profiles.py` on flat arrays, and the elimination of the vertices 0, 1, 2, ... with it.

A profile is its length in words, and then pairs of an exit and a reward, by increasing exit. The *reward* of a priority
is the priority itself if it is even, and its negative if it is odd: Even prefers the greater one.
A set of profiles is their concatenation.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int8_t, int32_t, int64_t
from libc.stdlib cimport abs
from libc.string cimport memcpy, memmove
from libcpp.algorithm cimport sort

from entanglement.solver._containers cimport vector

import numpy as np

ctypedef vector[int32_t] Words

cdef enum:
    END = -1
    WORK_BETWEEN_REPORTS = 50_000
    WORK_PER_TERM = 12


cdef struct Term:
    # One operand of its vertex's union or product. It waits for the first of that vertex and its own exits.
    int32_t vertex
    int32_t next
    int64_t start  # in `pool`; the next term's start is its end


cdef inline bint beats(const int32_t *one, const int32_t *other) noexcept nogil:
    """Whether a profile has no further exits than another, and is nowhere worse."""
    cdef int32_t i = 1, j = 1
    while i < one[0]:
        if one[0] - i > other[0] - j or one[i] < other[j]:
            return False
        if one[i] == other[j]:
            if one[i + 1] < other[j + 1]:
                return False
            i += 2
        j += 2
    return True


cdef inline int32_t after(int32_t earlier, int32_t later) noexcept nogil:
    """The reward of two stretches of a play: that of the higher priority."""
    return earlier if abs(earlier) > abs(later) else later


@cython.final
cdef class _Equations:
    cdef object turn
    cdef int64_t work
    cdef vector[Term] terms
    cdef Words pool, waiting  # for each vertex, the latest term that waits for it
    cdef Words closed  # the sets of the eliminated vertices, one after the other
    cdef Words profile, folded, result
    cdef vector[int64_t] due  # the terms that wait for the current vertex, with their own vertex in the high half

    cdef int report(self) except -1 nogil:
        if self.work >= WORK_BETWEEN_REPORTS:
            with gil:
                if self.terms.size() > INT32_MAX // 2:
                    raise MemoryError
                # Twice what is in use, since a vector that grows is copied.
                self.turn.hold(
                    2 * self.terms.size() * sizeof(Term)
                    + 2 * (self.pool.size() + self.closed.size() + self.waiting.size()) * sizeof(int32_t)
                )
                self.turn.spend(self.work)
            self.work = 0
        return 0

    cdef int add(self, Words &profiles, const int32_t *profile) except -1 nogil:
        """Add a profile unless it is beaten, and drop those that it beats."""
        cdef size_t at = 0, kept = 0
        cdef int32_t length
        self.work += profiles.size() + profile[0]
        self.report()
        while at < profiles.size():
            # Nothing has been dropped by then: no member beats another.
            if beats(&profiles[at], profile):
                return 0
            length = profiles[at]
            if not beats(profile, &profiles[at]):
                if kept < at:
                    memmove(&profiles[kept], &profiles[at], length * sizeof(int32_t))
                kept += length
            at += length
        profiles.resize(kept)
        profiles.insert(profiles.end(), profile, profile + profile[0])
        return 0

    cdef int add_joint(self, const int32_t *one, int32_t i, const int32_t *other, int32_t reward) except -1 nogil:
        """Add to `result` the profile in which Odd chooses between `one` from word i on, and `other` after `reward`."""
        cdef int32_t j = 1, length = 1
        if self.profile.size() < <size_t>(one[0] + other[0]):
            self.profile.resize(one[0] + other[0])
        cdef int32_t *joint = self.profile.data()
        while i < one[0] or j < other[0]:
            if j == other[0] or (i < one[0] and one[i] < other[j]):
                joint[length], joint[length + 1] = one[i], one[i + 1]
                i += 2
            else:
                joint[length], joint[length + 1] = other[j], after(reward, other[j + 1])
                if i < one[0] and one[i] == other[j]:
                    joint[length + 1] = min(joint[length + 1], one[i + 1])
                    i += 2
                j += 2
            length += 2
        joint[0] = length
        return self.add(self.result, joint)

    cdef int fold(self, int32_t term, bint by_odd) except -1 nogil:
        """Combine `folded` with a term: their union at Even's vertex, and their product at Odd's."""
        cdef int64_t theirs = self.terms[term].start, end = self.terms[term + 1].start
        cdef size_t mine
        self.result.clear()
        while theirs < end:
            if by_odd:
                mine = 0
                while mine < self.folded.size():
                    self.add_joint(&self.folded[mine], 1, &self.pool[theirs], 0)
                    mine += self.folded[mine]
            else:
                self.add(self.folded, &self.pool[theirs])
            theirs += self.pool[theirs]
        if by_odd:
            self.folded.swap(self.result)
        return 0

    cdef int close(self, int32_t v) except -1 nogil:
        """Append `folded` to `closed`, without the profiles that return to v with an odd priority, and without v."""
        cdef size_t at = 0
        cdef int32_t nothing = 1
        cdef int32_t *profile
        self.result.clear()
        while at < self.folded.size():
            profile = &self.folded[at]
            if profile[0] == 1 or profile[1] != v:
                self.add(self.result, profile)
            elif profile[2] >= 0:
                self.add_joint(profile, 3, &nothing, 0)
            at += profile[0]
        self.closed.insert(self.closed.end(), self.result.begin(), self.result.end())
        return 0

    cdef int substitute(self, int32_t v, size_t start) except -1 nogil:
        """Make `result` of `folded`, with the set that ends `closed` in place of the exit v."""
        cdef size_t at = 0, theirs
        cdef int32_t *profile
        self.result.clear()
        while at < self.folded.size():
            profile = &self.folded[at]
            if profile[0] == 1 or profile[1] != v:
                self.add(self.result, profile)
            else:
                theirs = start
                while theirs < self.closed.size():
                    self.add_joint(profile, 3, &self.closed[theirs], profile[2])
                    theirs += self.closed[theirs]
            at += profile[0]
        return 0

    cdef int file(self, int32_t v, const int32_t *profiles, size_t words) except -1 nogil:
        """Keep a set as a term of v."""
        cdef size_t at = 0
        cdef int32_t first = v
        while at < words:
            if profiles[at] > 1:
                first = min(first, profiles[at + 1])
            at += profiles[at]
        self.terms.back().vertex, self.terms.back().next = v, self.waiting[first]
        self.waiting[first] = self.terms.size() - 1
        self.pool.insert(self.pool.end(), profiles, profiles + words)
        self.terms.push_back(Term(END, END, self.pool.size()))
        self.work += WORK_PER_TERM
        return self.report()

    cdef int eliminate(self, int32_t v, const int8_t *owner) except -1 nogil:
        cdef int32_t user, term = self.waiting[v]
        cdef size_t i = 0, start = self.closed.size()
        self.due.clear()
        while term != END:
            self.due.push_back(<int64_t>self.terms[term].vertex << 32 | term)
            term = self.terms[term].next
        sort(self.due.begin(), self.due.end())  # v itself comes first
        while i < self.due.size():
            user, term = self.due[i] >> 32, <int32_t>self.due[i]
            self.folded.clear()
            self.folded.insert(
                self.folded.end(),
                self.pool.data() + self.terms[term].start,
                self.pool.data() + self.terms[term + 1].start,
            )
            i += 1
            while i < self.due.size() and self.due[i] >> 32 == user:
                self.fold(<int32_t>self.due[i], owner[user])
                i += 1
            if user == v:
                self.close(v)
            else:
                self.substitute(v, start)
                self.file(user, self.result.data(), self.result.size())
        return 0


def closed_sets(
    const int32_t[::1] tails, const int32_t[::1] heads, const int32_t[::1] priority, const int8_t[::1] owner, turn
):
    """Each vertex's set of profiles with the later vertices as exits: where each set starts, and all their words."""
    cdef _Equations equations = _Equations()
    cdef int32_t v, size = owner.shape[0]
    cdef Py_ssize_t i
    cdef int32_t arc[3]
    cdef int64_t[::1] starts = np.zeros(size + 1, np.int64)
    equations.turn = turn
    with nogil:
        equations.waiting.assign(size, END)
        equations.terms.push_back(Term(END, END, 0))
        for i in range(tails.shape[0]):
            v = tails[i]
            arc[0], arc[1], arc[2] = 3, heads[i], -priority[v] if priority[v] & 1 else priority[v]
            equations.file(v, arc, 3)
        for v in range(size):
            equations.eliminate(v, &owner[0])
            starts[v + 1] = equations.closed.size()
    cdef int32_t[::1] words = np.empty(starts[size], np.int32)
    if starts[size]:
        memcpy(&words[0], equations.closed.data(), starts[size] * sizeof(int32_t))
    return np.asarray(starts), np.asarray(words)
