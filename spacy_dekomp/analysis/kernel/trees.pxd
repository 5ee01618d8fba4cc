cimport cython

from .cuts cimport Cutter
from .lexicon cimport Lexeme


@cython.final
cdef class Leaf:
    # None for an infix.
    cdef Lexeme lexeme
    cdef str kind
    cdef Py_ssize_t start, end


@cython.final
cdef class TreeBuilder:
    cdef object syntax
    cdef Cutter cutter
    cdef str text
    cdef list leaves
    cdef int visits

    cdef opened(self, Lexeme lexeme, Py_ssize_t start, Py_ssize_t end)
    cdef closed(self, Lexeme lexeme, Py_ssize_t start, Py_ssize_t end)
    cdef list members(self, tuple pieces, list bounds, parse)
    cdef phrase(self, phrase, tuple pieces, list bounds)
    cdef Py_ssize_t infix(self, Lexeme lexeme, Py_ssize_t start, Py_ssize_t end) except -1
    cdef int add_leaf(self, Lexeme lexeme, str kind, Py_ssize_t start, Py_ssize_t end) except -1
