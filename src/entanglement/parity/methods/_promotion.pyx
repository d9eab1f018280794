# distutils: language = c++
"""Priority promotion, after Benerecetti, Dell'Erba and Mogavero. docs/method/parity-tangles.md has the proof."""

from entanglement.parity.methods._board cimport DECIDED, FIRST_REGION, FREE, WAITING, WORK_PER_VERTEX
from entanglement.solver._containers cimport vector


cdef struct Region:
    int player
    # Its place on the trail, where it begins with its top vertices.
    int32_t start
    int32_t tops_end
    # Where the lower priorities begin in the order.
    int32_t lower


cdef int promote(Board board, const int32_t *order, int32_t count) except -1 nogil:
    """Decide what one turn can of the free vertices, which `order` lists by falling priority."""
    cdef vector[Region] regions
    cdef Region region
    cdef int32_t level, escape
    while board.may_go_on():
        level = FIRST_REGION + <int32_t>regions.size()
        region.start = board.trail_size
        region.lower = 0 if regions.empty() else regions.back().lower
        region.lower += board.add_top(order + region.lower, count - region.lower, level)
        region.tops_end = board.trail_size
        if region.start == region.tops_end:
            break
        region.player = board.priority[board.trail[region.start]] & 1
        regions.push_back(region)
        board.attract(region.player, level, FREE)

        while is_closed(board, &regions.back()):
            region = regions.back()
            escape = lowest_escape(board, &region, level)
            if escape == DECIDED:
                move_up(board, region.start, 0, FIRST_REGION)
                board.attract(region.player, FIRST_REGION, WAITING)
                board.award_trail(region.player)
                regions.clear()
                break
            level = escape
            move_up(board, region.start, regions[level - FIRST_REGION + 1].start, level)
            regions.resize(level - FIRST_REGION + 1)
            board.attract(region.player, level, FREE)
            if not board.may_go_on():
                break
    board.undo_from(0)
    return 0


cdef bint is_closed(Board board, const Region *region) noexcept nogil:
    cdef int32_t i
    for i in range(region.start, region.tops_end):
        if not board.holds(board.trail[i], region.player):
            return False
    return True


cdef int32_t lowest_escape(Board board, const Region *region, int32_t level) noexcept nogil:
    """The level of the lowest other region to which the opponent can move from the last one, or else DECIDED."""
    cdef int32_t i, v, arc, other, lowest = DECIDED
    for i in range(region.start, board.trail_size):
        if lowest == level - 1 or level == FIRST_REGION:
            break
        v = board.trail[i]
        board.work += WORK_PER_VERTEX
        if board.vertices[v].owner != region.player:
            board.work += board.offsets[v + 1] - board.offsets[v]
            for arc in range(board.offsets[v], board.offsets[v + 1]):
                other = board.vertices[board.heads[arc]].level
                if lowest < other < level:
                    lowest = other
    return lowest


cdef void move_up(Board board, int32_t start, int32_t place, int32_t level) noexcept nogil:
    """Move the last region from `start` to `place` on the trail, and undo the regions in between."""
    cdef int32_t i, end = board.trail_size
    board.undo_from(place)
    for i in range(start, end):
        board.add(board.trail[i], level)
