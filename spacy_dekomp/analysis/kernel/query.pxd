cimport cython
from layout cimport CODE_POINTS, EDGE, LONGEST_WORD
from libc.stdint cimport int16_t, uint8_t, uint32_t
from libc.string cimport memcmp

cdef enum:
    NO_LETTER = 255
    MOST_RULES = 32
    LONGEST_RULE = 4
    # Each site doubles the work.
    MOST_SITES = 6
    ROOM = LONGEST_WORD + LONGEST_RULE * MOST_SITES + 1

cdef struct Respelling:
    uint8_t written[LONGEST_RULE]
    uint8_t standard[LONGEST_RULE]
    int written_length, standard_length
    # The letters that may follow, as bits; 0 for any.
    uint32_t before
    int16_t cost
    # Only the Respeller tries a rare one, and some only in the members of a compound.
    bint rare, in_members

cdef struct Site:
    int position, rule

# One way to spell a query, in the alphabet's codes.
cdef struct Letters:
    uint8_t letters[ROOM]
    int length
    # What respelling cost, and the stretch that it touched.
    int penalty, first_change, last_change


@cython.final
cdef class Alphabet:
    cdef uint8_t codes[CODE_POINTS]
    # LOWER or UPPER for a letter of the alphabet itself.
    cdef uint8_t plain[0x100]
    cdef Respelling rules[MOST_RULES]
    # By letter, a bit for each rule that starts with it, and for each such rule that is not rare.
    cdef uint32_t rules_from[EDGE]
    cdef uint32_t common_rules_from[EDGE]
    cdef list standards

    cpdef int plain_case(self, str word) except -2
    cpdef Query word(self, str written, int case)
    cdef Query exact(self, str written, int case)


@cython.final
cdef class Query:
    cdef readonly str written, text
    cdef readonly int case
    cdef readonly bint is_modifier, has_rare_site
    # Nobody will look at a path that is dearer than the best.
    cdef bint wants_best_only
    cdef Alphabet alphabet
    # None of them if the automaton cannot read the word.
    cdef uint8_t letters[LONGEST_WORD]
    cdef int length
    cdef Site sites[MOST_SITES]
    cdef int site_count

    cdef void find_sites(self) noexcept
    cdef bint spell(self, int chosen, Letters* spelling) noexcept
    cdef str respelt(self, int chosen)
    cpdef int written_offset(self, int chosen, int offset) except? -1


cdef inline int code_of(Alphabet alphabet, Py_UCS4 letter) noexcept:
    return alphabet.codes[<int>letter] if letter < CODE_POINTS else NO_LETTER


cdef inline bint applies(Respelling* rule, Query query, int position) noexcept:
    cdef int after = position + rule.written_length
    if after > query.length or memcmp(&query.letters[position], rule.written, rule.written_length):
        return False
    return not rule.before or (after < query.length and rule.before >> query.letters[after] & 1)
