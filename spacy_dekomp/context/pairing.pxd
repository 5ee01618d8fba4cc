cimport cython
from libc.stdint cimport uint8_t

from .options cimport Choices, Options


@cython.final
cdef class Pairer:
    cdef object particles, joined
    cdef set phrase_pairs
    cdef uint8_t traits[256]

    cdef bint is_candidate(self, Choices choices, Py_ssize_t index) noexcept
    cdef tuple pairing(self, Choices choices, Py_ssize_t index, dict verbs)
    cdef int join(self, Choices choices, Py_ssize_t index, dict verbs, dict found) except -1
    cdef Py_ssize_t verb_before(self, Choices choices, Py_ssize_t start) noexcept
    cdef tuple verb_lemmas(self, Choices choices, Py_ssize_t verb)
