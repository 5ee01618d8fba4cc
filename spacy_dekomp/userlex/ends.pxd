cimport cython
from libc.stdint cimport uint32_t

from .tails cimport TailMemo, Text


@cython.final
cdef class End:
    # The place of its change among those of the category.
    cdef int order
    cdef int cut
    cdef str append


@cython.final
cdef class Ends:
    cdef TailMemo memo
    cdef uint32_t root
    cdef object changes, entry
    cdef dict orders, looks, found
    cdef set inner
    cdef int least, shortest_rest

    cdef list of(self, Text* lemma, str small)
    cdef int looked_at(self, str lemma) except -1
    cdef list asked(self, str lemma)


@cython.final
cdef class CategoryChanges:
    cdef readonly list names
    cdef Ends general
    cdef object special
    cdef dict shared

    cdef Ends for_kind(self, entry)
