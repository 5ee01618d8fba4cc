"""The word is made of listed morphs, in a way that the grammar allows."""

from layout cimport TITLE

from ..blocking cimport allowed
from ..kernel.reading cimport PathReading


cdef list find(Resources resources, Query query):
    paths = resources.searcher.compose(query)
    found = allowed(resources, resources.reader.read(paths))
    if len(found) < len(paths):
        # A blocked path, or one that only the approximation accepts, may have crowded out a word.
        paths = resources.searcher.cheapest(query, resources.settings["composed"]["spare_paths"])
        known = [path for path in paths if all([piece.lexeme for piece in path.pieces])]
        found += allowed(resources, resources.reader.read(known))
    return found


cdef list find_rivals(Resources resources, list listed):
    """A rare listed word that is written with a needless capital may be there by chance."""
    cdef PathReading best = listed[0]
    if best.path.query.case != TITLE or best.path.query.is_modifier or best.lemma[:1].isupper():
        return []
    if best.path.cost <= resources.settings["listed"]["unrivalled"]:
        return []
    # The compounds pay the learned cost for a needless capital, and so must it.
    learned = resources.description["case_costs"][0]
    bound = best.path.cost - resources.settings["listed"]["needless_capital"] + learned
    # That search gives a path up where it reaches the bound, but a head may cost less than nothing.
    rivals = find_beside(resources, listed, bound - resources.description["cheapest_head"])
    # A verb before what is spelt like its ending is that form of the verb: Bohr-ende.
    verbal = resources.syntax.verbal
    return [
        rival
        for rival in rivals
        if rival.path.cost < bound and rival.path.pieces[0].lexeme.pos not in verbal
    ]


cdef list find_beside(Resources resources, list listed, int bound):
    paths = [reading.path for reading in listed if len(reading.path.pieces) == 1]
    paths = resources.searcher.compose_beside(paths, min(bound, 0x7FFF))
    return allowed(resources, resources.reader.read(paths)) if paths else []
