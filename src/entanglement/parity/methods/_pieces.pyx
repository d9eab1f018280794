# distutils: language = c++
"""The pieces of a game from the bottom up. Those that tangles solve pass without a step of Python."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from entanglement.parity.methods._board cimport DECIDED, FREE, WAITING, WORK_PER_VERTEX, Board
from entanglement.parity.methods._promotion cimport promote
from entanglement.parity.methods._subgraph cimport NOBODY, Subgraph
from entanglement.parity.methods._tangles cimport TangleLearner
from entanglement.solver._containers cimport vector

import numpy as np

cdef enum:
    # A turn that fails is lost. With three methods, this growth loses less on average than doubling does.
    TURN_GROWTH = 4
    DIGIT_BITS = 8
    DIGIT_MASK = (1 << DIGIT_BITS) - 1


cdef struct Piece:
    # A stretch of `Pieces.order`.
    int32_t start
    int32_t end
    int32_t round


@cython.final
cdef class Pieces:
    """A stack of pieces. Every arc that leaves the current one leads to a decided vertex.

    The first piece is the whole game. What is left of a piece is split into strong components, which go into the next
    round, or back to round 1 if they are at most half as large. In round 1 a turn is `passes * weight + least_work`.
    Tests leave out promotion, which would solve their small games before the learner has a turn.
    """

    cdef Board board
    cdef Subgraph subgraph
    cdef TangleLearner learner
    # Each piece lists its vertices by falling priority.
    cdef vector[int32_t] order
    cdef vector[Piece] stack
    cdef Piece current
    cdef int32_t size_at_start
    cdef int64_t passes, least_work, memory
    cdef bint with_tangles, with_promotion
    # The work of one look at each vertex and arc of the current piece, and the work of a turn on it.
    cdef readonly int64_t weight, effort

    def __init__(
        self, Board board, bint with_tangles, int64_t passes, int64_t least_work, int64_t memory,
        bint with_promotion=True,
    ):
        self.board, self.with_tangles, self.memory = board, with_tangles, memory
        self.passes, self.least_work, self.with_promotion = passes, least_work, with_promotion
        with nogil:
            self._sort_by_priority()
        self.current = Piece(0, board.size, 0)

    cdef int _sort_by_priority(self) except -1 nogil:
        """A radix sort. The trail is empty, and lends its room."""
        cdef int32_t i, v, digit, shift = 0, size = self.board.size
        cdef int32_t[DIGIT_MASK + 2] place
        cdef int64_t highest = 0
        self.order.resize(size)
        for v in range(size):
            self.order[v] = v
            highest = max(highest, self.board.priority[v])
        while highest:
            self.order.swap(self.board.trail)
            for digit in range(DIGIT_MASK + 2):
                place[digit] = 0
            for v in range(size):
                place[(~self.board.priority[v] >> shift & DIGIT_MASK) + 1] += 1
            for digit in range(DIGIT_MASK):
                place[digit + 1] += place[digit]
            for i in range(size):
                v = self.board.trail[i]
                digit = ~self.board.priority[v] >> shift & DIGIT_MASK
                self.order[place[digit]] = v
                place[digit] += 1
            highest >>= DIGIT_BITS
            shift += DIGIT_BITS
        return 0

    def promote_whole(self):
        """One turn of promotion, with no search for components. This ends the use of the pieces."""
        with nogil:
            if self._drop_decided():
                self._begin()
                self._promote()

    def advance(self):
        """Go on to the next piece that needs another method. False when the game is solved."""
        with nogil:
            while self.board.decided < self.board.size:
                if self._drop_decided():
                    self._split()
                self.current = self.stack.back()
                self.stack.pop_back()
                if not self._drop_decided():
                    continue
                self._begin()
                if self.with_tangles:
                    self._take_turns()
                if self._drop_decided():
                    break
        return self.board.decided < self.board.size

    cdef int32_t _drop_decided(self) noexcept nogil:
        """Returns how many vertices the current piece keeps."""
        cdef int32_t i, end = self.current.start
        for i in range(self.current.start, self.current.end):
            if self.board.vertices[self.order[i]].level != DECIDED:
                self.order[end] = self.order[i]
                end += 1
        self.current.end = end
        return end - self.current.start

    cdef void _begin(self) noexcept nogil:
        cdef int32_t i, v
        self.weight, self.size_at_start = 0, self.current.end - self.current.start
        for i in range(self.current.start, self.current.end):
            v = self.order[i]
            self.board.vertices[v].level = FREE
            self.weight += WORK_PER_VERTEX + self.board.offsets[v + 1] - self.board.offsets[v]
        self.effort = self.passes * self.weight + self.least_work
        for _ in range(1, self.current.round):
            self.effort = min(TURN_GROWTH * self.effort, <int64_t>1 << 60)

    cdef int _promote(self) except -1 nogil:
        self.board.turn_ends = self.board.work + self.effort
        return promote(self.board, &self.order[self.current.start], self.current.end - self.current.start)

    cdef int _take_turns(self) except -1 nogil:
        if self.with_promotion:
            self._promote()
        if self._drop_decided():
            self.board.turn_ends = self.board.work + self.effort
            self.learner.learn(&self.order[self.current.start], self.current.end - self.current.start)
        return 0

    cdef int _split(self) except -1 nogil:
        cdef int32_t i, count, start = self.current.start, size = self.current.end - self.current.start
        cdef Piece piece
        if self.learner is None:  # most games never need this memory
            with gil:
                self.subgraph = Subgraph(self.board)
                self.learner = TangleLearner(self.board, self.subgraph, self.memory)
        self.subgraph.induce(&self.order[start], size, NOBODY)
        count = self.subgraph.split()
        for i in range(size):
            self.order[start + i] = self.subgraph.members[i]
            self.board.vertices[self.subgraph.members[i]].level = WAITING
        for i in range(count):
            piece = Piece(start + self.subgraph.starts[i], start + self.subgraph.starts[i + 1], self.current.round + 1)
            if 2 * (piece.end - piece.start) <= self.size_at_start:
                piece.round = 1  # what made the larger piece hard may lie elsewhere
            self.stack.push_back(piece)
        return 0

    @property
    def round(self):
        return self.current.round

    def undecided(self):
        """The undecided vertices of the current piece, in increasing order."""
        cdef int32_t i, count = self._drop_decided()
        vertices = np.empty(count, np.int32)
        cdef int32_t[::1] view = vertices
        for i in range(count):
            view[i] = self.order[self.current.start + i]
        vertices.sort()
        return vertices

    def arcs_among(self, vertices):
        return self.subgraph.arcs_among(vertices)
