"""Orders what the finders found, and drops what repeats or is preempted."""

from .kernel.reading cimport PathReading


cdef list of_whole(list found):
    """Each listed word once, in its best spelling."""
    cdef list ranked = []
    cdef PathReading reading, other
    if len(found) < 2:
        return found
    for reading in by_score(found):
        for other in ranked:
            if other.head.number == reading.head.number:
                if other.is_lexicalised == reading.is_lexicalised:
                    break
        else:
            ranked.append(reading)
    return ranked


cdef list of_pieced(Resources resources, list found):
    """Each lemma once, and none that is far worse than the best."""
    cdef PathReading reading
    if len(found) < 2:
        return found
    # The order in which the search finds equals depends on how much it prunes.
    found.sort(key=head_number)
    ranked = distinct(found, [])
    cdef int bound = (<PathReading>ranked[0]).path.cost + resources.settings["composed"]["beam"]
    return [reading for reading in ranked if reading.path.cost < bound]


cdef least_cost(list found):
    """None if nothing was found."""
    cdef PathReading reading
    return min([reading.path.cost for reading in found]) if found else None


def head_number(PathReading reading not None):
    return reading.head.number


cdef list beside(Resources resources, list whole, list pieced):
    """The composed readings that the listed ones do not preempt (Trost 1993)."""
    if pieced and whole[0].pos in resources.syntax.preempting:
        own = cuts_of(whole[0])
        pieced = [each for each in pieced if not each.is_compound or cuts_of(each) == own]
    return distinct(pieced, whole)


cdef list cuts_of(PathReading reading):
    return [start for _, start in reading.part_starts()]


cdef list with_rivals(list whole, list pieced):
    """Compounds that cost less than the listed words come before them."""
    if not pieced:
        return whole
    return distinct([reading for reading in pieced if reading.is_compound], whole) + whole


cdef list distinct(list found, list known):
    cdef list ranked = known[:]
    cdef PathReading reading, other
    for reading in by_score(found):
        for other in ranked:
            if other.lemma == reading.lemma and other.pos == reading.pos:
                break
        else:
            ranked.append(reading)
    return ranked[len(known) :]


cdef list by_score(list found):
    """Equals keep their order. There are too few for `sorted` to pay."""
    cdef list ranked = []
    cdef PathReading reading
    cdef Py_ssize_t place
    for reading in found:
        place = len(ranked)
        while place and (<PathReading>ranked[place - 1]).score < reading.score:
            place -= 1
        ranked.insert(place, reading)
    return ranked
