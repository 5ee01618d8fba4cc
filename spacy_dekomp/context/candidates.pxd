cimport cython
from libc.stdint cimport uint32_t


@cython.final
cdef class Candidate:
    cdef readonly int number
    cdef readonly str lemma, role
    cdef readonly uint32_t cells
    cdef str common
    # These are left out for a word with one candidate. `aspects` follows ASPECTS. `gap` is how far
    # the reading's score is behind the best on its `scale`, and `class_gap` is the same among the
    # readings of its part of speech.
    cdef tuple aspects
    cdef readonly str scale
    cdef readonly double gap, class_gap


@cython.final
cdef class Offer:
    cdef readonly str text, lowered, kind, rivals
    cdef readonly list candidates
    cdef readonly int signal, look
