"""The compound in a word's tree: its bracketed parts, and the three ways to split it."""

cimport cython

from .values import below

SPLITS = ("full", "head", "lexical")


@cython.final
@cython.no_gc
@cython.freelist(16)
cdef class Constituent:
    def __cinit__(self):
        self.lemma, self.children = "", ()

    def __str__(self):
        return f"[{' '.join(map(str, self.children))}]" if self.children else self.lemma

    @property
    def span(self):
        return self.start, self.end

    cpdef list split(self, str mode):
        if not self.children or (self.opaque and mode == "lexical"):
            return [self]
        if mode == "head":
            return list(self.children)
        return [part for child in self.children for part in (<Constituent>child).split(mode)]

    def closed(self):
        """Without its children."""
        return made(self.lemma, self.start, self.end)

    cdef int gather_transparent(self, list found) except -1:
        """Add all constituents below this one, larger ones first, but none in an opaque word."""
        if not self.opaque:
            for child in self.children:
                found.append(child)
                (<Constituent>child).gather_transparent(found)
        return 0


def constituents(analysis):
    return constituents_of(analysis._reading)


cpdef Constituent constituents_of(reading):
    cdef list parts = []
    for part in reading.parts():
        parts.append(made(part.lemma, part.start, part.end))
    if len(parts) <= 1:
        return parts[0]
    cdef Constituent whole = gathered(reading.structure(), parts)
    whole.lemma = reading.lemma
    return whole


cdef Constituent made(str lemma, Py_ssize_t start, Py_ssize_t end):
    cdef Constituent constituent = Constituent.__new__(Constituent)
    constituent.lemma, constituent.start, constituent.end = lemma, start, end
    return constituent


cdef Constituent gathered(tree, list parts):
    if len(parts) == 1:
        return parts[0]
    cdef Constituent part = parts[0], right = parts[-1]
    cdef Constituent whole = made(tree.lemma, part.start, right.end)
    cdef Py_ssize_t cut, left = 0
    node, whole.opaque = tree, tree.opaque
    # A suffix over a compound leaves it its members.
    while node.kind != "compound" and node.children:
        node = below(node)
        whole.opaque = whole.opaque or node.opaque
    children = node.children
    if children:
        cut = children[1].span[0]
        for part in parts:
            left += part.start < cut
    if not 0 < left < len(parts):
        whole.children = tuple(parts)
        return whole
    right = gathered(children[1], parts[left:])
    if node is not tree and right.children:
        lemma = tree.lemma[len(node.lemma) - len(children[1].lemma) :]
        right.lemma = lemma.capitalize() if tree.lemma[:1].isupper() else lemma
    whole.children = (gathered(children[0], parts[:left]), right)
    return whole
