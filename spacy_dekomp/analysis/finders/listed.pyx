"""The word is in the shipped lexicon. The build has checked its structure."""

from layout cimport BESIDE

from ..kernel.reading cimport PathReading


cdef list find(Resources resources, Query query):
    cdef list found = []
    cdef PathReading reading
    for reading in resources.reader.read(resources.lookup.paths(resources.lexicon.shipped, query)):
        if reading.head.flags & BESIDE and not query.is_modifier:
            found += reading.both_senses()
        else:
            found.append(reading)
    return found
