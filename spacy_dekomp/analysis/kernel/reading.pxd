cimport cython

from .cuts cimport Cutter
from .lexicon cimport Lexeme, MorphPath


@cython.final
cdef class Reader:
    cdef object syntax
    cdef Cutter cutter

    cpdef list read(self, list paths)


@cython.final
cdef class PathReading:
    cdef readonly MorphPath path
    cdef readonly str lemma, pos, source
    cdef readonly double score
    # The last piece, and the word in lower case and standard spelling.
    cdef readonly Lexeme head
    cdef readonly str text
    # It is not taken apart, although the lexicon knows what it is made of.
    cdef readonly bint is_lexicalised
    cdef Reader reader
    # None for a word of one piece.
    cdef object parse
    # These are worked out when they are first needed.
    cdef object tree
    cdef list leaves, fitting, starts

    cdef int follow(self, Reader reader, MorphPath path) except -1
    cdef list part_starts(self)
    cdef written_offsets(self)
    cdef int build_tree(self) except -1
    cdef Py_ssize_t particle_length(self) except -1
    cdef bint has_inner_prefix(self) except -1
    cdef tuple edits(self)
    cdef list fitting_edits(self)
