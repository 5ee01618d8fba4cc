"""The word is listed or composed in a spelling that is rarely meant: Kundigung, Abtheilung."""

from .. cimport ranking
from ..blocking cimport allowed
from ..kernel.reading cimport PathReading


cdef list find(Resources resources, Query query, list rivals):
    """Only readings that beat all rivals. A name is spelt as it is written."""
    cdef PathReading reading
    cdef list found = []
    cdef Query respelt = resources.respeller.as_listed(query)
    least = ranking.least_cost(rivals)
    if respelt is not None:
        found = resources.reader.read(resources.lookup.paths(resources.lexicon.shipped, respelt))
        bound = min(resources.searcher.whole_costs(query)) if least is None else least
        found = [each for each in found if each.path.cost < bound and each.pos != "PROPN"]
    if found or (least is not None and is_plausible(resources, rivals, least)):
        return found
    respelt = resources.respeller.as_composed(query)
    if respelt is None:
        return []
    searcher = resources.searcher
    paths = searcher.compose(respelt) if least is None else searcher.compose(respelt, least)
    return allowed(resources, resources.reader.read([path for path in paths if path.spelling]))


cdef bint is_plausible(Resources resources, list rivals, int least) except -1:
    cdef PathReading last = rivals[-1]
    return last.source != "guessed" and least <= resources.settings["guessed"]["plausible"]
