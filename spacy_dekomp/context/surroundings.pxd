cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t

from .options cimport WIDTH, Scored

cdef enum:
    # How many facts describe the surroundings of a token.
    FACT_COUNT = 10

# A token of a sentence that is not white space.
cdef struct Spot:
    Py_ssize_t token
    Scored* candidates
    uint16_t sign, kind
    uint8_t count, signal, look, traits, setting
    # The signals on either side in its clause, and whether that ends in a possible particle.
    uint8_t before, after, particle_follows
    # The lattice's own: by candidate, the best one of the token before.
    uint8_t previous[WIDTH]


@cython.final
cdef class Surroundings:
    cdef readonly Py_ssize_t size
    cdef tuple sign_names, kind_names, signal_names
    cdef uint32_t signs, kinds, signals
    cdef bytes traits

    cdef Spot* room_for(self, list words, bytes marks) except NULL
    cdef Py_ssize_t sentence(self, list words, const uint8_t* marks, Py_ssize_t* start,
                             Spot* spots) noexcept
    cdef void facts(self, Spot* spots, Py_ssize_t count, Py_ssize_t i, uint32_t* facts) noexcept
