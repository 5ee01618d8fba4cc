cimport cython
from libc.stdint cimport int16_t, uint8_t, uint64_t

from .options cimport SETTINGS

cdef enum:
    MOST_ASPECTS = 32
    MOST_CUES = 32
    WIDEST_CUE = 4

cdef struct CueWeights:
    uint64_t key
    int16_t by_setting[SETTINGS]


@cython.final
cdef class CueTable:
    cdef CueWeights* slots
    cdef uint64_t mask
    cdef Py_ssize_t count, aspects
    # By cue, how many aspects it has, and which.
    cdef uint8_t widths[MOST_CUES]
    cdef uint8_t places[MOST_CUES][WIDEST_CUE]

    cdef CueWeights* slot(self, uint64_t key) noexcept
    cdef int add(self, Py_ssize_t cue, str value, int role, int setting, double weight) except -1
    cdef int weigh(self, tuple aspects, int role, double* scores) except -1
