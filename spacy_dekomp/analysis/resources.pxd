cimport cython

from .kernel.cuts cimport Cutter
from .kernel.lexicon cimport Lexicon
from .kernel.lookup cimport Lookup
from .kernel.query cimport Alphabet
from .kernel.reading cimport Reader


@cython.final
cdef class Resources:
    cdef readonly object description, arrays, settings, syntax, writing, analogy, searcher
    cdef readonly object respeller
    cdef readonly Alphabet alphabet
    cdef readonly Lexicon lexicon
    cdef readonly Lookup lookup
    cdef readonly Cutter cutter
    cdef readonly Reader reader
