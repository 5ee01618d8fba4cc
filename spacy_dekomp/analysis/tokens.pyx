"""Hands a token of plain letters to the cascade, and any other to the module for its shape."""

from layout cimport LOWER

from . cimport cascade
from .kernel.query cimport Query
from .kernel.reading cimport PathReading
from .resources cimport Resources

from .shapes import clitics, telling
from .shapes.joined import Joined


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
    return plain(resources, query)[0]


cpdef list likeliest(Resources resources, str token):
    """The first few readings, which take less work."""
    cdef int case = resources.alphabet.plain_case(token)
    if case < 0:
        return telling.readings(resources, token)
    return plain(resources, resources.alphabet.word(token, case))


cpdef list remoter(Resources resources, str token, list likely):
    """The rest of them."""
    cdef int case = resources.alphabet.plain_case(token)
    if case < 0 or isinstance(likely[0], Joined):
        return []
    return cascade.remoter(resources, resources.alphabet.word(token, case), likely)


cdef list plain(Resources resources, Query query):
    cdef list found = cascade.likeliest(resources, query)
    cdef PathReading first
    if isinstance(found[0], PathReading):
        first = found[0]
        # A noun in -s that is spelt with its capital is no verb.
        if first.head.number >= 0 and (len(first.path.pieces) == 1 or query.case != LOWER):
            return found
    if not query.text.endswith(resources.writing.clitic_ending):
        return found
    return clitics.readings(resources, query.written, list(range(len(query.written) + 1))) or found
