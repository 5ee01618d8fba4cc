"""Cuts links and the ending from the leaves of a tree."""

from layout cimport SILENT

from .nodes cimport named
from .trees cimport Leaf

from ..values import Stretch


cdef list morphs_of(str text, list leaves, Py_ssize_t ending):
    """`ending` is the length of the word's own; -1 if the word ends as a modifier does."""
    cdef list morphs = []
    cdef Leaf leaf, following
    cdef Py_ssize_t index, start, cut, end
    cdef str kind, tail, lemma
    for index in range(len(leaves)):
        leaf, following = leaves[index], leaves[index + 1] if index + 1 < len(leaves) else None
        start, end = leaf.start, leaf.end
        if leaf.lexeme is None:
            morphs.append(named(Stretch, (text[start:end], start, end, "infix")))
            continue
        if following is not None:
            # A particle's span takes in the infix.
            end = min(end, following.start)
        if end == len(text) and ending >= 0:
            cut, tail = max(start, end - ending), "ending"
        else:
            cut, tail = end - link_length(leaf, text[start:end], following), "link"
        if start < cut:
            if leaf.lexeme.flags & SILENT:
                kind, lemma = "ending", text[start:cut]
            else:
                kind, lemma = leaf.kind, leaf.lexeme.label or leaf.lexeme.lemma
            if "?" in lemma:
                lemma = lemma.replace("?", text[start:cut])
            morphs.append(named(Stretch, (lemma, start, cut, kind)))
        if cut < end:
            morphs.append(named(Stretch, (text[cut:end], cut, end, tail)))
    return morphs


cdef Py_ssize_t link_length(Leaf leaf, str surface, Leaf following) except -1:
    """What a modifier has beyond its stem, which may have an umlaut or lose its last letters."""
    cdef str stem = leaf.lexeme.lemma.lower()
    cdef tuple pattern = () if leaf.kind == "prefix" else leaf.lexeme.edits()
    cdef Py_ssize_t i, shared = 0, mutated = 0, size = len(stem)
    if not pattern:
        return 0
    for edit in pattern:
        infix, cut, append, citation, _, _ = <tuple>edit
        if not (infix or cut or append):
            size = max(0, size - max(0, <Py_ssize_t>citation))
            break
    for i in range(min(size, len(surface))):
        mutated += stem[i] != surface[i]
        shared += not mutated
    if mutated <= 1 and 0 < size < len(surface) and surface[size - 1] == stem[size - 1]:
        return len(surface) - size
    if following is not None and following.kind == "suffix":
        return 0
    return len(surface) - shared if shared >= max(2, size - 2) else 0
