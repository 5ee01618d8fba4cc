cimport cython
from libc.stdint cimport int16_t

from .automaton cimport Automaton
from .layer cimport KeyEntry, Layer
from .lexicon cimport Lexicon
from .query cimport Alphabet, Query, Letters


@cython.final
cdef class Lookup:
    cdef Alphabet alphabet
    cdef Lexicon lexicon
    cdef Automaton automaton
    cdef list owner
    cdef int16_t commonest, needless_capital, missing_capital, users_own

    cpdef list paths(self, Layer layer, Query query)
    cpdef list with_lemma(self, str lemma)
    cdef int walk(self, Layer layer, Query query, int chosen, Letters* spelling,
                  list found) except -1
    cdef int word_cost(self, Layer layer, KeyEntry* entry, int case) except? -1
