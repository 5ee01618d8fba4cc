cimport cython

from .layer cimport Layer
from .query cimport Query


@cython.final
cdef class Lexicon:
    cdef readonly Layer shipped, user
    cdef readonly object syntax
    cdef list labels
    # For each shipped word that a user replaces, the number of the user's; and a bit for it.
    cdef dict replacements
    cdef bytearray replaced

    cpdef Lexeme lexeme(self, size_t number)
    cdef bint is_replaced(self, size_t number) noexcept
    cdef int holds_replaced(self, size_t number, int* visits) except -1


@cython.final
cdef class Lexeme:
    cdef readonly str lemma, pos, source
    # As a tree shows an affix; empty for a word.
    cdef readonly str label
    # -1 for a word that no layer lists.
    cdef readonly int number
    # With origin and valency open, and with all that is known of them.
    cdef readonly int morph_class, exact_class
    cdef readonly int flags, frequency, particle, prefix, modifier_uses, head_uses, types
    cdef Lexicon lexicon
    cdef Layer layer
    cdef tuple own_pattern

    cpdef tuple edits(self)
    cpdef tuple pieces(self)
    cdef list part_list(self)
    cdef list stored_parts(self)


@cython.final
cdef class PathPiece:
    # None for a member that the search took for unknown.
    cdef readonly Lexeme lexeme
    cdef readonly int morph_class, end


@cython.final
cdef class MorphPath:
    cdef readonly Query query
    # Which of the query's spellings the pieces are ends in.
    cdef readonly int spelling
    cdef readonly int cost
    cdef readonly tuple pieces


cdef PathPiece new_piece(Lexeme lexeme, int morph_class, int end)
cdef MorphPath new_path(Query query, int spelling, int cost, tuple pieces)
cdef list parts_of_pieces(syntax, str text, tuple pieces, parse)
