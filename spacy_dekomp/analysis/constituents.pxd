cimport cython


@cython.final
cdef class Constituent:
    cdef readonly str lemma
    cdef readonly tuple children
    cdef readonly bint opaque
    cdef Py_ssize_t start, end

    cpdef list split(self, str mode)
    cdef int gather_transparent(self, list found) except -1


cpdef Constituent constituents_of(reading)
