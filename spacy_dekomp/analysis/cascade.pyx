"""The order in which a word of plain letters is tried.

User, listed, composed, guessed or respelt, unknown.
"""

from . cimport ranking
from .finders cimport composed, listed, respelt, user
from .kernel.reading cimport PathReading

from .finders import guessed, unknown


cpdef list likeliest(Resources resources, Query query):
    """The best first. A later step looks only for what would cost less than the best so far."""
    whole = user.find(resources, query)
    whole += listed.find(resources, query)
    if whole:
        whole = ranking.of_whole(whole)
        return ranking.with_rivals(whole, composed.find_rivals(resources, whole))
    pieced = composed.find(resources, query)
    pieced += guessed.find(resources, query, ranking.least_cost(pieced))
    pieced += respelt.find(resources, query, pieced)
    if pieced:
        return ranking.of_pieced(resources, pieced)
    return guessed.inflected(resources, query) or unknown.find(query)


cpdef list remoter(Resources resources, Query query, list likely):
    """What later steps add. Only context or a tag could make one of these the best."""
    found = beside_listed(resources, likely)
    return found + guessed.by_ending(resources, query, likely + found)


def explanations(Resources resources not None, Query query not None):
    """For a piece of a token: all readings with a listed morph in them."""
    likely = likeliest(resources, query)
    return likely + beside_listed(resources, likely) if has_listed_morph(likely[0]) else []


def best(Resources resources not None, Query query not None):
    """None for a word without a listed morph."""
    first = likeliest(resources, query)[0]
    return first if has_listed_morph(first) else None


def is_listed(Resources resources not None, Query query not None):
    return bool(user.find(resources, query) or listed.find(resources, query))


cdef bint has_listed_morph(reading) except -1:
    if not isinstance(reading, PathReading):
        return False
    return (<PathReading>reading).head.number >= 0 or len((<PathReading>reading).path.pieces) > 1


cdef list beside_listed(Resources resources, list likely):
    if not has_listed_morph(likely[0]) or len((<PathReading>likely[0]).path.pieces) > 1:
        return []
    bound = resources.settings["composed"]["beside_listed"]
    return ranking.beside(resources, likely, composed.find_beside(resources, likely, bound))
