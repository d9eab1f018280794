# distutils: language = c++
"""Route rows and columns so that each leads into all of the other kind, and bargain until those of a kind are disjoint.

Lines may overlap at a price, and miss each other for a fine. Both rise wherever the fault stays, and each line in
turn looks for a cheaper route. A fine is charged to both lines, so the one with more room closes the gap.
"""

cimport cython
from libc.stdint cimport int32_t, uint8_t, uint64_t
from libcpp.utility cimport pair

from entanglement.graph._bits cimport has, lowest_one, next_member, size_of
from entanglement.solver._containers cimport priority_queue, vector
from entanglement.solver._random cimport uniform

cdef enum:
    OUT = 0
    IN = 1
    WORDS = 4

MOST_LINES = 64 * WORDS

# A vertex costs a line 1 at first. An overlap is so dear that a line takes it only after some rounds of fines.
cdef float OVERLAP_PRICE = 50, PRICE_RISE = 0.2
# A line looks about this far for one that it misses, and further by this factor in each round.
cdef float FIRST_FINE = 50, FINE_RISE = 1.5
# The share of old rises that each round takes back.
cdef float FORGETTING = 0.02
# The share of faultless lines that look for a cheaper route too, which makes room.
cdef float RESTLESSNESS = 0.4

cdef struct LineSet:
    uint64_t words[WORDS]

cdef struct Vertex:
    float distance
    int32_t parent
    int32_t search

cdef cppclass Line:
    vector[int32_t] vertices
    vector[int32_t] parts[2]
    bint is_fined

cdef cppclass Family:
    vector[Line] lines
    vector[int32_t] load
    vector[float] history
    # The lines that a vertex has an arc into (OUT), and those that have an arc to it (IN).
    vector[LineSet] touched[2]
    # For each line and each of the other kind, what it costs not to lead into it (OUT), or not to be led into (IN).
    vector[float] fines[2]


cdef inline void strike(LineSet *missing, const LineSet *found) noexcept nogil:
    cdef int i
    for i in range(WORDS):
        missing.words[i] &= ~found.words[i]


cdef inline float total_of(const float *fines, const LineSet *lines, const LineSet *among) noexcept nogil:
    cdef float total = 0
    cdef uint64_t word
    cdef int i
    for i in range(WORDS):
        word = lines.words[i] & among.words[i]
        while word:
            total += fines[64 * i + lowest_one(word)]
            word &= word - 1
    return total


cdef inline float highest_of(const float *fines, const LineSet *lines) noexcept nogil:
    cdef float highest = 0
    cdef int i = next_member(lines.words, 0, WORDS)
    while i >= 0:
        highest = max(highest, fines[i])
        i = next_member(lines.words, i + 1, WORDS)
    return highest


@cython.final
cdef class Router:
    """Kind 0 is the rows and kind 1 the columns. The digraph must have an arc."""

    cdef object arrays
    cdef const int32_t *offsets[2]
    cdef const int32_t *heads[2]
    cdef Family families[2]
    cdef vector[Vertex] state
    # Which parts of the line being routed have a vertex: the bits 1 << OUT and 1 << IN.
    cdef vector[uint8_t] marks
    cdef priority_queue[pair[float, int32_t]] queue
    cdef int32_t search, turn
    cdef int directions
    cdef uint64_t random
    cdef readonly long long work
    cdef readonly int32_t rounds, faults

    def __init__(self, forward, backward, seed):
        """Pass the same digraph twice if it is symmetric: then one tree is both parts of a line."""
        cdef const int32_t[::1] view
        cdef int i
        self.arrays = forward, backward
        self.directions = 1 if forward is backward else 2
        self.random = seed
        self.state.resize(forward.size)
        self.marks.resize(forward.size)
        for i in range(2):
            view = self.arrays[i].offsets
            self.offsets[i] = &view[0]
            view = self.arrays[i].heads
            self.heads[i] = &view[0]
            self.families[i].fines[OUT].assign(MOST_LINES * MOST_LINES, FIRST_FINE)
            self.families[i].fines[IN].assign(MOST_LINES * MOST_LINES, FIRST_FINE)
            self.families[i].load.resize(forward.size)
            self.families[i].history.resize(forward.size)
            self.families[i].touched[OUT].resize(forward.size)
            self.families[i].touched[IN].resize(forward.size * (self.directions - 1))

    def lines(self, int kind):
        """Each has its root first."""
        return [self.families[kind].lines[i].vertices for i in range(self.families[kind].lines.size())]

    def place(self, int kind, vertices):
        """Add a strongly connected set as a line."""
        cdef Line line
        line.vertices = vertices
        line.parts[OUT].copy_from(line.vertices)
        line.parts[IN].copy_from(line.vertices)
        self.append(kind, line)

    def add(self, int kind, int32_t root):
        """Add a line with this root, on a cheap route."""
        cdef Line line
        with nogil:
            self.route(kind, self.families[kind].lines.size(), root, &line)
        self.append(kind, line)

    def advance(self, long long work, int32_t last_round):
        """Go on for about this much work, but not past the last round. True after a round that leaves no fault."""
        cdef long long limit = self.work + work
        cdef int32_t rows = self.families[0].lines.size(), total = rows + self.families[1].lines.size()
        cdef bint done = False
        with nogil:
            while self.work < limit and self.rounds < last_round and not done:
                self.reconsider(self.turn >= rows, self.turn - rows if self.turn >= rows else self.turn)
                self.turn += 1
                if self.turn == total:
                    self.turn = 0
                    self.rounds += 1
                    self.faults = self.raise_prices(0) + self.raise_prices(1)
                    self.faults += self.raise_fines(0) + self.raise_fines(1)
                    done = self.faults == 0
        return done

    cdef append(self, int kind, Line &line):
        if self.families[kind].lines.size() == MOST_LINES:
            raise ValueError("too many lines")
        line.is_fined = False
        self.families[kind].lines.push_back(line)
        self.record(kind, self.families[kind].lines.size() - 1, True)

    cdef int32_t raise_prices(self, int kind) noexcept nogil:
        cdef Family *family = &self.families[kind]
        cdef int32_t v, overlaps = 0
        cdef size_t i, j
        for i in range(family.lines.size()):
            for j in range(family.lines[i].vertices.size()):  # a loop over the vector itself would copy it
                v = family.lines[i].vertices[j]
                if family.load[v] > 1:
                    family.history[v] += PRICE_RISE
                    overlaps += 1
        self.work += family.history.size() // 8
        for i in range(family.history.size()):
            family.history[i] *= 1 - FORGETTING
        return overlaps

    cdef void record(self, int kind, int32_t index, bint present) noexcept nogil:
        """Enter a line in the loads and in the sets of its neighbours, or take it out."""
        cdef Family *family = &self.families[kind]
        cdef Line *line = &family.lines[index]
        cdef uint64_t bit = 1ULL << (index & 63)
        cdef uint64_t *word
        cdef int32_t v, arc
        cdef int direction, back
        for v in line.vertices:
            family.load[v] += 1 if present else -1
        for direction in range(self.directions):
            back = self.directions - 1 - direction
            for v in line.parts[back]:
                self.work += 2 * (self.offsets[back][v + 1] - self.offsets[back][v])
                for arc in range(self.offsets[back][v], self.offsets[back][v + 1]):
                    word = &family.touched[direction][self.heads[back][arc]].words[index >> 6]
                    word[0] = word[0] | bit if present else word[0] & ~bit

    cdef inline float price(self, Family *family, int32_t v) noexcept nogil:
        return (1 + family.history[v]) * (1 + OVERLAP_PRICE * family.load[v])

    cdef float price_of(self, Family *family, Line *line) noexcept nogil:
        cdef float total = 0
        cdef int32_t v
        for v in line.vertices:
            total += self.price(family, v)
        return total

    cdef LineSet all_of(self, int kind) noexcept nogil:
        cdef LineSet lines
        cdef int i, rest
        for i in range(WORDS):
            rest = max(<int>self.families[kind].lines.size() - 64 * i, 0)
            lines.words[i] = ~0ULL if rest >= 64 else (1ULL << rest) - 1
        return lines

    cdef LineSet missed_by(self, int kind, int direction, Line *line) noexcept nogil:
        cdef LineSet missing = self.all_of(1 - kind)
        cdef int32_t v
        for v in line.parts[direction]:
            strike(&missing, &self.families[1 - kind].touched[direction][v])
        return missing

    cdef inline float *fines_of(self, int kind, int direction, int32_t index) noexcept nogil:
        return &self.families[kind].fines[direction][64 * WORDS * index]

    cdef float fine_of(self, int kind, int32_t index, Line *line) noexcept nogil:
        cdef LineSet missing
        cdef float total = 0
        cdef int direction
        for direction in range(self.directions):
            missing = self.missed_by(kind, direction, line)
            total += total_of(self.fines_of(kind, direction, index), &missing, &missing)
        return total

    cdef int32_t raise_fines(self, int kind) noexcept nogil:
        """Where a line does not lead into one of the other kind, fine both. Returns the number of such pairs."""
        cdef Family *family = &self.families[kind]
        cdef Family *other = &self.families[1 - kind]
        cdef LineSet missing
        cdef int32_t i, j, total = 0
        cdef float *fine
        for i in range(<int32_t>family.lines.size()):
            missing = self.missed_by(kind, OUT, &family.lines[i])
            total += size_of(missing.words, WORDS)
            for j in range(<int32_t>other.lines.size()):
                fine = self.fines_of(kind, OUT, i) + j
                if has(missing.words, j):
                    fine[0] = min(fine[0] * FINE_RISE, 1e9)
                    family.lines[i].is_fined = other.lines[j].is_fined = True
                else:
                    fine[0] += (FIRST_FINE - fine[0]) * FORGETTING
                self.fines_of(1 - kind, self.directions - 1, j)[i] = fine[0]
        return total

    cdef int reconsider(self, int kind, int32_t index) except -1 nogil:
        """Route a line afresh from one of its cheaper vertices, and keep the better route."""
        cdef Family *family = &self.families[kind]
        cdef Line *old = &family.lines[index]
        cdef Line new
        cdef bint is_alone = True
        cdef float fine = self.fine_of(kind, index, old)
        cdef int32_t v, root = -1
        self.work += 20 + 4 * old.vertices.size()
        for v in old.vertices:
            is_alone &= family.load[v] == 1
        if not old.is_fined and is_alone and uniform(&self.random) > RESTLESSNESS:
            return 0
        self.record(kind, index, False)
        for _ in range(2):
            v = old.vertices[<size_t>(uniform(&self.random) * old.vertices.size())]
            while uniform(&self.random) < 0.4:  # or else a line of one vertex could never move
                v = self.random_neighbour(v)
            if root < 0 or self.price(family, v) < self.price(family, root):
                root = v
        self.route(kind, index, root, &new)
        if self.price_of(family, &new) + self.fine_of(kind, index, &new) <= self.price_of(family, old) + fine:
            old.vertices.swap(new.vertices)
            old.parts[OUT].swap(new.parts[OUT])
            old.parts[IN].swap(new.parts[IN])
        old.is_fined = False
        self.record(kind, index, True)
        return 0

    cdef int32_t random_neighbour(self, int32_t v) noexcept nogil:
        cdef int direction = uniform(&self.random) < 0.5
        cdef int32_t first = self.offsets[direction][v], degree = self.offsets[direction][v + 1] - first
        return self.heads[direction][first + <int32_t>(uniform(&self.random) * degree)] if degree else v

    cdef int route(self, int kind, int32_t index, int32_t root, Line *line) except -1 nogil:
        cdef int direction, first = <int>(uniform(&self.random) * self.directions)
        cdef int32_t v
        for direction in range(self.directions):
            self.grow(kind, index, direction ^ first, root, line)
        for v in line.vertices:
            self.marks[v] = 0
        return 0

    cdef int grow(self, int kind, int32_t index, int direction, int32_t root, Line *line) except -1 nogil:
        """Grow one part as a tree, always by the cheapest path to a line that it misses, if the fine is higher."""
        cdef Family *family = &self.families[kind]
        cdef LineSet *touched = self.families[1 - kind].touched[direction].data()
        cdef LineSet missing = self.all_of(1 - kind)
        cdef int32_t v, w, arc
        cdef float distance, further, at_stake
        cdef float *fines = self.fines_of(kind, direction, index)
        self.search += 1
        self.queue = priority_queue[pair[float, int32_t]]()
        self.take(direction, root, line)
        strike(&missing, &touched[root])
        at_stake = highest_of(fines, &missing)
        while not self.queue.empty() and -self.queue.top().first < at_stake:
            distance, v = -self.queue.top().first, self.queue.top().second
            self.queue.pop()
            if distance > self.state[v].distance:
                continue
            self.work += 30 + 3 * (self.offsets[direction][v + 1] - self.offsets[direction][v])
            if total_of(fines, &missing, &touched[v]) > distance:
                while not self.marks[v] & (1 << direction):
                    self.take(direction, v, line)
                    strike(&missing, &touched[v])
                    v = self.state[v].parent
                at_stake = highest_of(fines, &missing)
                continue
            for arc in range(self.offsets[direction][v], self.offsets[direction][v + 1]):
                w = self.heads[direction][arc]
                further = distance + (<float>0.01 if self.marks[w] else self.price(family, w))
                if self.state[w].search != self.search or further < self.state[w].distance:
                    self.state[w] = Vertex(further, v, self.search)
                    self.queue.push(pair[float, int32_t](-further, w))
        return 0

    cdef inline int take(self, int direction, int32_t v, Line *line) except -1 nogil:
        if not self.marks[v]:
            line.vertices.push_back(v)
        self.marks[v] |= 1 << direction
        line.parts[direction].push_back(v)
        self.state[v].distance, self.state[v].search = 0, self.search
        self.queue.push(pair[float, int32_t](0, v))
        return 0
