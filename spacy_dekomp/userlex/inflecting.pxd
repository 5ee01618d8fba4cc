cimport cython

from ..analysis.kernel.lexicon cimport Lexeme
from ..analysis.resources cimport Resources


@cython.final
cdef class WordKind:
    cdef readonly str pos
    cdef readonly tuple types, pattern
    cdef readonly int particle, prefix
    # Empty unless all cells have this one.
    cdef str gender
    cdef object nominative_plural
    # What the Speller and the layer have worked out for all words of the kind.
    cdef object plan
    cdef public object facts


@cython.final
cdef class Inflecting:
    cdef Resources resources
    cdef object morphology, verbal
    cdef list types
    cdef Py_ssize_t longest_tail
    cdef dict kinds, patterns, models, by_number, classes, irregular

    cpdef WordKind kind(self, str pos, tuple types, tuple pattern, int particle=*, int prefix=*)
    cpdef WordKind of_lexeme(self, Lexeme lexeme)
    cdef WordKind as_head(self, Lexeme lexeme)
    cdef WordKind by_analogy(self, str lemma, str pos)
    cdef WordKind declined(self, str lemma, WordKind like, str gender, str plural)
    cdef WordKind marked_verb(self, str marked_lemma)
    cdef list models_of(self, str tail, str pos)
    cdef object model(self, number)
    cdef WordKind spelt(self, model, str lemma, Py_ssize_t shared)
    cdef WordKind with_plural_stem(self, WordKind kind, str lemma, str stem)
