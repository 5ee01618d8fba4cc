"""The word is in the user's lexicon."""


cdef list find(Resources resources, Query query):
    if resources.lexicon.user is None:
        return []
    return resources.reader.read(resources.lookup.paths(resources.lexicon.user, query))
