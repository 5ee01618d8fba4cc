cimport cython

from .arrays cimport Array
from .lookup cimport Lookup


@cython.final
cdef class Cutter:
    cdef Lookup lookup
    cdef Array weights, attested
    cdef list owner
    cdef short telling_end
    cdef str telling_link
    cdef int widest_choice

    cpdef rejoin(self, str text, list members)
    cpdef join(self, str text, list members)
