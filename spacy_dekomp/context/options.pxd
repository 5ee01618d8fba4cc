cimport cython
from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t

cdef enum:
    WIDTH = 12
    ROOM = 2
    SETTINGS = 4
    # How many tokens away the other half of a word may be. The limit keeps the work linear.
    FARTHEST = 50

# What a token's capital, or the lack of one, is worth: it stands in a sentence with other
# capitals, at its start, in one with no capital but the first, or in one without any.
cpdef enum Setting:
    AMONG_CAPITALS, OPENING, AFTER_CAPITAL, CASELESS

cdef enum Look:
    CAPITAL = 1
    SMALL = 2
    LIKE_PARTICLE = 4

# Why a word may complete another, or need completing.
cdef enum Notice:
    # It may be a piece of a word, or stand for several.
    IRREGULAR = 1
    # So may its neighbours, if it touches both.
    GLUES = 2
    SHORTENED = 4
    # It is no particle by its role, but may be one at the end of a clause.
    LOOSE_PARTICLE = 8
    TAGGED_PARTICLE = 16
    PHRASE = 32

# What a role means for the tokens around it.
cpdef enum Trait:
    ENDS_SENTENCE = 1
    SEPARATES_CLAUSES = 2
    OPENS = 4
    TAKES_PARTICLE = 8
    MISTAKEN_FOR_FINITE = 16
    IS_PARTICLE = 32
    MAY_FOLLOW_PARTICLE = 64

# What is known of a token beside its text and tags.
cpdef enum Mark:
    STARTS_SENTENCE = 1
    TOUCHES_PREVIOUS = 2
    LABELLED_PARTICLE = 4

cdef struct Scored:
    # The first three are the caller's, who reads them for every token and so wants them in the
    # same line of the CPU's cache.
    uint64_t lemma
    uint32_t store
    uint8_t has_no_record
    uint8_t reading, role
    uint32_t cells
    int16_t scores[SETTINGS]


@cython.final
cdef class Options:
    cdef Scored* candidates
    cdef uint16_t sign, kind
    cdef uint8_t count, signal, look
    cdef readonly uint8_t notice
    cdef readonly bint blank
    cdef readonly str text
    # A tuple with the lemma of each candidate, or the one that all have.
    cdef object lemmas
    cdef public object notes
    # Most words have no more candidates than fit here, where they are read with the rest.
    cdef Scored own[ROOM]

    cdef int make_room(self, Py_ssize_t count) except -1
    cdef int name(self, list lemmas) except -1


@cython.final
cdef class Choices:
    cdef readonly list words
    cdef readonly bytes marks
    cdef bytearray candidates

    cdef Scored* checked(self, Py_ssize_t index) except NULL


cdef inline Scored* chosen_at(Choices choices, Py_ssize_t index) noexcept:
    return (<Options>choices.words[index]).candidates + (<uint8_t*>choices.candidates)[index]


cdef inline lemma_of(Options word, Scored* candidate):
    if type(word.lemmas) is tuple:
        return (<tuple>word.lemmas)[candidate - word.candidates]
    return word.lemmas
