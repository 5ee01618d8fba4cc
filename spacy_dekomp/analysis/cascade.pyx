"""The order in which a word of plain letters is tried: user, listed, composed, guessed, unknown."""

from . cimport ranking
from .finders cimport listed, user
from .kernel.reading cimport PathReading

from .finders import composed, guessed, unknown


cpdef list likeliest(Resources resources, Query query):
    """The readings of the first step that has any, the best first."""
    whole = user.find(resources, query)
    whole += listed.find(resources, query)
    if whole:
        return ranking.of_whole(whole)
    pieced = composed.find(resources, query)
    pieced += guessed.find(resources, query, pieced)
    if pieced:
        return ranking.of_pieced(resources, pieced)
    return unknown.find(query)


cpdef list remoter(Resources resources, Query query, list likely):
    """What later steps add. Only context or a tag could make one of these the best."""
    found = beside_listed(resources, likely)
    return found + guessed.by_ending(resources, query, likely + found)


def explanations(Resources resources not None, Query query not None):
    """For a piece of a token: all readings with a listed morph in them."""
    likely = likeliest(resources, query)
    return likely + beside_listed(resources, likely) if isinstance(likely[0], PathReading) else []


def best(Resources resources not None, Query query not None):
    """None for an unknown word."""
    first = likeliest(resources, query)[0]
    return first if isinstance(first, PathReading) else None


def is_listed(Resources resources not None, Query query not None):
    return bool(user.find(resources, query) or listed.find(resources, query))


cdef list beside_listed(Resources resources, list likely):
    if not isinstance(likely[0], PathReading) or len((<PathReading>likely[0]).path.pieces) > 1:
        return []
    return ranking.beside(resources, likely, composed.find_beside(resources, likely))
