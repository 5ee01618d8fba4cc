"""What the shipped lexicon makes of a user's word, so that it inflects as it would anyway."""

from layout cimport LOWER, SEPARABLE, TITLE, UPPER

from ..analysis.kernel.lexicon cimport Lexeme, PathPiece
from ..analysis.kernel.query cimport Query


cdef MorphPath as_lemma(Resources resources, str word, str pos):
    """The best path on which the word is a lemma with a listed head, and has any `pos` given."""
    cdef int case = UPPER if word.isupper() else TITLE if word[:1].isupper() else LOWER
    cdef Query query = resources.alphabet.word(word, case)
    cdef list paths = resources.lookup.paths(resources.lexicon.shipped, query)
    cdef MorphPath path, best = None
    for path in paths or resources.searcher.guess(query):
        if (best is None or path.cost < best.cost) and fits(resources, path, pos):
            best = path
    return best


cdef bint fits(Resources resources, MorphPath path, str pos) except -1:
    cdef Lexeme head = (<PathPiece>path.pieces[-1]).lexeme, first
    cdef Py_ssize_t count = len(path.pieces)
    if head is None or (pos and pos != head.pos):
        return False
    cdef Py_ssize_t start = (<PathPiece>path.pieces[-2]).end if count > 1 else 0
    cdef str text = path.query.respelt(path.spelling)
    if len(text) != start + len(head.lemma) or not text.endswith(head.lemma.lower()):
        return False
    if count == 1 or head.pos not in resources.syntax.verbal:
        return True
    # A verb is known by its base only after a particle. After a prefix it may be there by chance.
    first = (<PathPiece>path.pieces[0]).lexeme
    return count == 2 and first is not None and first.flags & SEPARABLE != 0 and not head.label
