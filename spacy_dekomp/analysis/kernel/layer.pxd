cimport cython
from layout cimport (
    ARC_SIZE, CONTEXT_BITS, FACTS, FINAL_BIT, LEXEME_BITS, NONE,
)
from libc.stdint cimport int16_t, int64_t, uint8_t, uint32_t

from .arrays cimport Array, at16, at32, prefetch
from .query cimport Letters

cdef enum:
    # Damaged offsets could stay in bounds and still make one word read a whole array.
    MOST_ROWS = 1024

# What a letter leads to.
cdef enum:
    NOWHERE, INSIDE, KEY

cdef struct Cursor:
    size_t arc, rank

cdef struct Rows:
    size_t first, last

cdef struct KeyEntry:
    int lexeme, morph_class, context, cost


@cython.final
cdef class Layer:
    cdef Array arcs, key_offsets, entries, endings, ending_costs, suffix_costs
    cdef Array facts, text, text_offsets, parts, part_offsets, paths, path_offsets
    cdef list owner, pos
    cdef dict patterns, edits, cells
    cdef Py_ssize_t first_pattern
    # The number of its first lexeme, and how many it has.
    cdef readonly Py_ssize_t first, size

    cpdef str string(self, size_t number)
    cpdef tuple pattern(self, size_t number)
    cdef edit(self, str number)
    cdef int find_endings(self, Letters* spelling, int* columns) except -1


cdef inline Rows rows_of(Array offsets, size_t index) except *:
    cdef Rows rows = Rows(at32(offsets, index), at32(offsets, index + 1))
    if rows.last - rows.first > MOST_ROWS:
        raise IndexError("too many rows for one key or lexeme")
    return rows


cdef inline uint32_t count_bits(uint32_t bits) noexcept:
    bits -= bits >> 1 & 0x55555555u
    bits = (bits & 0x33333333u) + (bits >> 2 & 0x33333333u)
    return <uint32_t>(((bits + (bits >> 4)) & 0x0F0F0F0Fu) * 0x01010101u) >> 24


cdef inline int advance(Layer layer, Cursor* cursor, uint8_t letter) except -1:
    """One step in the letter automaton, which automata/letters.py describes."""
    cdef uint32_t mask = at32(layer.arcs, ARC_SIZE * cursor.arc), bit = 1u << letter
    if not mask & bit:
        return NOWHERE
    cursor.arc = at32(layer.arcs, ARC_SIZE * cursor.arc + 1) + count_bits(mask & bit - 1)
    cursor.rank += at32(layer.arcs, ARC_SIZE * cursor.arc + 2)
    return KEY if at32(layer.arcs, ARC_SIZE * cursor.arc) >> FINAL_BIT else INSIDE


cdef inline int read_entry(Layer layer, size_t row, KeyEntry* entry) except -1:
    cdef uint32_t first = at32(layer.entries, 2 * row), second = at32(layer.entries, 2 * row + 1)
    entry.lexeme, entry.morph_class = first & (1 << LEXEME_BITS) - 1, first >> LEXEME_BITS
    entry.context, entry.cost = second & (1 << CONTEXT_BITS) - 1, <int16_t>(second >> CONTEXT_BITS)
    return 0


cdef inline int ending_cost(Layer layer, size_t context, int column) except -1:
    return NONE if column < 0 else at16(layer.ending_costs, context * layer.endings.size + column)


cdef inline void expect_lexeme(Layer layer, size_t lexeme) noexcept:
    prefetch(layer.facts, (lexeme - layer.first) * FACTS, 2)
    prefetch(layer.text_offsets, lexeme - layer.first, 4)
    prefetch(layer.part_offsets, lexeme - layer.first, 4)


cdef inline int fact(Layer layer, size_t lexeme, size_t which) except -1:
    return at16(layer.facts, (lexeme - layer.first) * FACTS + which)
