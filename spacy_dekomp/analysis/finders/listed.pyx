"""The word is in the shipped lexicon. The build has checked its structure."""

from layout cimport BESIDE

from ..kernel.reading cimport PathReading


cdef list find(Resources resources, Query query):
    found = resources.reader.read(resources.lookup.paths(resources.lexicon.shipped, query))
    for reading in found:
        if has_own_sense(reading):
            return [sense for each in found for sense in senses(each)]
    return found


cdef inline bint has_own_sense(PathReading reading) noexcept:
    return reading.head.flags & BESIDE and not reading.path.query.is_modifier


cdef list senses(PathReading reading):
    return reading.both_senses() if has_own_sense(reading) else [reading]
