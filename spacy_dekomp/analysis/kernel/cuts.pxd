cimport cython

from .lookup cimport Lookup


@cython.final
cdef class Cutter:
    cdef Lookup lookup
    cdef dict weights
    cdef str telling_link
    cdef int widest_choice

    cpdef rejoin(self, str text, list members)
    cpdef join(self, str text, list members)
