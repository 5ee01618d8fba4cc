from ..analysis.kernel.lexicon cimport MorphPath
from ..analysis.resources cimport Resources


cdef MorphPath as_lemma(Resources resources, str word, str pos)
