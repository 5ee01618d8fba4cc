cimport cython

from .inflecting cimport WordKind


@cython.final
cdef class OwnWord:
    cdef readonly int number
    cdef readonly str lemma
    cdef readonly WordKind kind
    # The number of each member's lexeme with its end, and its lemma with its start.
    cdef readonly tuple path, parts
    # MEMBER, WORD, LITERAL or COMBINING_FORM
    cdef readonly int use
    # Its row has no class, plural or parts, and nothing makes it a compound of listed words.
    cdef readonly bint is_doubtful
    # Nor has it a listed head, so its forms are a guess.
    cdef readonly bint is_guessed
