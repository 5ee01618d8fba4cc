# Small helpers for the modules that build trees.

cdef inline object named(kind, tuple fields):
    """A named tuple, without the Python function that its class would call to make it."""
    return tuple.__new__(kind, fields)


cdef inline str cased(category, str lemma):
    return capitalised(lemma) if category.capitalised else lemma


cdef inline str capitalised(str lemma):
    return lemma[:1].upper() + lemma[1:]
