cimport cython
from libc.stdint cimport int16_t, uint8_t

from .options cimport Choices
from .surroundings cimport Spot, Surroundings


@cython.final
cdef class Lattice:
    cdef readonly Surroundings surroundings
    cdef Py_ssize_t roles
    cdef bytes tables
    cdef const int16_t* transitions
    cdef const int16_t* clashes
    cdef const int16_t* by_fact

    cpdef Choices choose(self, list words, bytes marks)
    cdef void viterbi(self, Spot* spots, Py_ssize_t count, uint8_t* chosen) noexcept
