"""The word is in the user's lexicon."""


cdef list find(Resources resources, Query query):
    return resources.reader.read(resources.lookup.paths(resources.lexicon.user, query))
