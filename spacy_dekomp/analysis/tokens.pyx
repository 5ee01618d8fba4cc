"""Hands a token of plain letters to the cascade, and any other to the module for its shape."""

from . cimport cascade
from .kernel.query cimport Query
from .resources cimport Resources

from .shapes import telling


def readings(Resources resources not None, str token not None):
    """The best first, and at least one."""
    likely = likeliest(resources, token)
    return likely + remoter(resources, token, likely)


def best(Resources resources not None, str token not None):
    """The first of the readings, which takes least work."""
    cdef int case = resources.alphabet.plain_case(token)
    if case < 0:
        return telling.readings(resources, token)[0]
    cdef Query query = resources.alphabet.word(token, case)
    query.wants_best_only = True
    return cascade.likeliest(resources, query)[0]


cpdef list likeliest(Resources resources, str token):
    """The first few readings, which take less work."""
    cdef int case = resources.alphabet.plain_case(token)
    if case < 0:
        return telling.readings(resources, token)
    return cascade.likeliest(resources, resources.alphabet.word(token, case))


cpdef list remoter(Resources resources, str token, list likely):
    """The rest of them."""
    cdef int case = resources.alphabet.plain_case(token)
    if case < 0:
        return []
    return cascade.remoter(resources, resources.alphabet.word(token, case), likely)
