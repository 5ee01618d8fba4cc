cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t

cdef enum:
    WIDTH = 12

# Where a word may complete another, or need completing.
cpdef enum Notice:
    NEVER, ALWAYS, CLAUSE_FINAL, ATTACHED

# What a role means for the tokens around it.
cpdef enum Trait:
    ENDS_SENTENCE = 1
    SEPARATES_CLAUSES = 2
    # A capital may follow without meaning anything.
    OPENS = 4
    TAKES_PARTICLE = 8

# What is known of a token beside its text and tags.
cpdef enum Mark:
    STARTS_SENTENCE = 1
    TOUCHES_PREVIOUS = 2
    LABELLED_PARTICLE = 4

# For the caller, who reads it for every token and so wants it in the same line of the CPU's cache.
cdef struct Memo:
    uint64_t lemma
    uint32_t store
    bint has_no_record

cdef struct Scored:
    Memo memo
    float first_score, score
    uint32_t offers, needs
    uint8_t reading, role


@cython.final
cdef class Options:
    cdef Scored* candidates
    cdef uint8_t count, signals
    cdef readonly uint8_t notice
    cdef readonly bint blank
    cdef readonly str text
    # A tuple with the lemma of each candidate, or the one that all have.
    cdef object lemmas
    cdef public object notes


@cython.final
cdef class Choices:
    cdef readonly list words
    cdef readonly bytes marks, candidates
    # Each token that may complete another or need completing, with the verb of its clause or -1.
    cdef readonly list notable


@cython.final
cdef class Lattice:
    cdef Py_ssize_t roles, signal_sets
    cdef bytes tables, traits, clause_ends
    # By role and role, and by role and the signals of the sentence.
    cdef const float* transitions
    cdef const float* signalled
    cdef float disagreement

    cpdef Choices choose(self, list words, bytes marks)
    cdef int viterbi(self, list words, const uint8_t* marks, uint8_t* chosen) except -1
    cdef Py_ssize_t sentence_end(self, list words, const uint8_t* marks, Py_ssize_t start,
                                 uint8_t* signals) noexcept
    cdef bint is_noticed(self, Choices choices, Py_ssize_t index) noexcept
    cdef Py_ssize_t verb_before(self, Choices choices, Py_ssize_t start) noexcept


cdef inline Scored* chosen_at(Choices choices, Py_ssize_t index) noexcept:
    return (<Options>choices.words[index]).candidates + (<const uint8_t*>choices.candidates)[index]


cdef inline lemma_of(Options word, Scored* candidate):
    if type(word.lemmas) is tuple:
        return (<tuple>word.lemmas)[candidate - word.candidates]
    return word.lemmas
