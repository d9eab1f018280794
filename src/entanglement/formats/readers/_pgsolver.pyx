"""The statements of PGSolver's games and solutions.

A scan reads whole statements while it can. It returns their columns, the offset and the line of the first one not
read, and whether that one only lacks its end. Its `data` holds no NUL but the one that Python puts after all bytes.
"""

from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t
from libc.stdlib cimport qsort
from libc.string cimport memcpy

import numpy as np

cdef enum:
    MOST_DIGITS = 18
    SHORT_ROW = 16
    LONGEST_SOLUTION_LINE = 2 * 19 + 5

ctypedef struct Cursor:
    const uint8_t *at
    int64_t line


cdef inline bint is_digit(uint8_t byte) noexcept nogil:
    return <uint8_t>(byte - c"0") < 10


cdef inline void skip_blanks(Cursor *cursor) noexcept nogil:
    while cursor.at[0] == c" " or c"\t" <= cursor.at[0] <= c"\r":
        cursor.line += cursor.at[0] == c"\n"
        cursor.at += 1


cdef inline void skip_comments(Cursor *cursor) noexcept nogil:
    skip_blanks(cursor)
    while cursor.at[0] == c"#":
        while cursor.at[0] and cursor.at[0] != c"\n":
            cursor.at += 1
        skip_blanks(cursor)


cdef inline bint take(Cursor *cursor, uint8_t mark) noexcept nogil:
    cdef bint found = cursor.at[0] == mark
    if found:
        cursor.at += 1
    return found


cdef inline int64_t take_number(Cursor *cursor) noexcept nogil:
    """Pass all digits and the blanks after them. Gives -1 if there are none or too many."""
    cdef const uint8_t *start = cursor.at
    cdef unsigned long long value = 0
    while is_digit(cursor.at[0]):
        value = 10 * value + (cursor.at[0] - c"0")
        cursor.at += 1
    cdef Py_ssize_t digits = cursor.at - start
    skip_blanks(cursor)
    return <int64_t>value if 0 < digits <= MOST_DIGITS else -1


cdef Py_ssize_t take_name(Cursor *cursor, bint with_escapes) noexcept nogil:
    """From after the opening quote up to the semicolon. Gives the name's length, or -1."""
    cdef const uint8_t *start = cursor.at
    while cursor.at[0] and cursor.at[0] != c'"':
        if with_escapes and cursor.at[0] == c"\\" and cursor.at[1]:
            cursor.at += 1
        cursor.line += cursor.at[0] == c"\n"
        cursor.at += 1
    cdef Py_ssize_t length = cursor.at - start
    if not take(cursor, c'"'):
        return -1
    skip_blanks(cursor)
    return length if cursor.at[0] == c";" else -1


cdef int compare(const void *a, const void *b) noexcept nogil:
    cdef int64_t first = (<const int64_t *>a)[0], second = (<const int64_t *>b)[0]
    return (first > second) - (first < second)


cdef inline Py_ssize_t sort_row(int64_t *row, Py_ssize_t size) noexcept nogil:
    """Sort, drop repeats, and say how many are left."""
    cdef Py_ssize_t i, j, kept = min(size, 1)
    cdef int64_t sinking, other
    if size > SHORT_ROW:
        qsort(row, size, sizeof(int64_t), compare)
    else:
        for i in range(1, size):  # insertion with no early exit, which would be guessed wrong
            sinking = row[i]
            for j in range(i, 0, -1):
                other = row[j - 1]
                row[j] = max(other, sinking)
                sinking = min(other, sinking)
            row[0] = sinking
    for i in range(1, size):
        row[kept] = row[i]
        kept += row[i] != row[kept - 1]
    return kept


def scan_game(bytes data, Py_ssize_t start, int64_t line, bint strict):
    """`id priority owner successors "name";`. Unless `strict`, the priority and the owner are only passed over.

    The columns are ids, lines, priorities, owners, degrees, successors, lengths of names, names, and the number of
    successors before repeats merged.
    """
    cdef Py_ssize_t room = len(data) - start + 1, most = room // 6 + 1
    cdef int64_t[::1] ids = np.empty(most, np.int64), lines = np.empty(most, np.int64)
    cdef int64_t[::1] priorities = np.empty(most, np.int64), heads = np.empty(room // 2 + 1, np.int64)
    cdef int8_t[::1] owners = np.empty(most, np.int8)
    cdef int32_t[::1] degrees = np.empty(most, np.int32), lengths = np.empty(most, np.int32)
    cdef uint8_t[::1] names = np.empty(room, np.uint8)
    cdef const uint8_t *text = data
    cdef Cursor cursor = Cursor(text + start, line), statement, name
    cdef Py_ssize_t count = 0, arcs = 0, listed = 0, name_bytes = 0, degree, length
    cdef int64_t owner, head
    with nogil:
        while True:
            skip_comments(&cursor)
            statement = cursor
            ids[count], lines[count] = take_number(&cursor), statement.line
            if ids[count] < 0:
                break
            if not strict and not is_digit((cursor.at - 1)[0]):
                take(&cursor, c"-")
            if not is_digit(cursor.at[0]):
                break
            priorities[count] = take_number(&cursor)
            if not is_digit(cursor.at[0]):
                break
            owner = take_number(&cursor)
            if strict and (priorities[count] < 0 or not 0 <= owner <= 1):
                break
            degree = head = length = 0
            if is_digit(cursor.at[0]):
                while True:
                    head = heads[arcs + degree] = take_number(&cursor)
                    degree += 1
                    if head < 0 or not take(&cursor, c","):
                        break
                    skip_blanks(&cursor)
            if head >= 0 and take(&cursor, c'"'):
                name = cursor
                length = take_name(&cursor, False)
                if length < 0 and cursor.at[0]:  # a backslash escapes only where the name could not end otherwise
                    cursor = name
                    length = take_name(&cursor, True)
                if length > 0:
                    memcpy(&names[name_bytes], name.at, length)
            if head < 0 or length < 0 or not take(&cursor, c";"):
                break
            owners[count], degrees[count], lengths[count] = owner, sort_row(&heads[arcs], degree), length
            listed += degree
            arcs += degrees[count]
            name_bytes += length
            count += 1
    by_statement = [ids, lines, priorities, owners, degrees]
    columns = [np.asarray(column)[:count] for column in by_statement]
    columns += [np.asarray(heads)[:arcs], np.asarray(lengths)[:count], np.asarray(names)[:name_bytes], listed]
    return columns, statement.at - text, statement.line, not cursor.at[0]


def scan_solution(bytes data, Py_ssize_t start, int64_t line):
    """`id winner move;`. The columns are ids, lines, winners, and moves or -1."""
    cdef int64_t[:, ::1] columns = np.empty((4, (len(data) - start) // 4 + 1), np.int64)
    cdef const uint8_t *text = data
    cdef Cursor cursor = Cursor(text + start, line), statement
    cdef Py_ssize_t count = 0
    cdef int64_t vertex, winner, move
    cdef bint has_move
    with nogil:
        while True:
            skip_comments(&cursor)
            statement = cursor
            vertex, winner = take_number(&cursor), -1
            if vertex >= 0:
                winner = take_number(&cursor)
            if not 0 <= winner <= 1:
                break
            has_move = is_digit(cursor.at[0])
            move = take_number(&cursor)
            if (has_move and move < 0) or not take(&cursor, c";"):
                break
            columns[0, count], columns[1, count] = vertex, statement.line
            columns[2, count], columns[3, count] = winner, move
            count += 1
    return list(np.asarray(columns)[:, :count]), statement.at - text, statement.line, not cursor.at[0]


cdef inline Py_ssize_t put_number(uint8_t[::1] text, Py_ssize_t start, int64_t number) noexcept nogil:
    cdef Py_ssize_t i, end = start + 1
    cdef unsigned long long rest = number, power = 10
    while power <= rest:
        power *= 10
        end += 1
    for i in range(end - 1, start - 1, -1):
        text[i] = c"0" + rest % 10
        rest //= 10
    return end


def solution_lines(const int64_t[::1] ids, const int8_t[::1] winners, const int64_t[::1] moves):
    """A line for each vertex whose winner is not negative. No id is negative, and a negative move is left out."""
    cdef uint8_t[::1] text = np.empty(LONGEST_SOLUTION_LINE * ids.shape[0], np.uint8)
    cdef Py_ssize_t i, end = 0
    with nogil:
        for i in range(ids.shape[0]):
            if winners[i] < 0:
                continue
            end = put_number(text, end, ids[i])
            text[end], text[end + 1] = c" ", c"0" + winners[i]
            end += 2
            if moves[i] >= 0:
                text[end] = c" "
                end = put_number(text, end + 1, moves[i])
            text[end], text[end + 1] = c";", c"\n"
            end += 2
    return np.asarray(text)[:end].tobytes()
