"""Tells which words may complete another or need completing, so that the others cost no time."""

cimport cython

from .options cimport GLUES, IRREGULAR, LOOSE_PARTICLE, PHRASE, SHORTENED, TAGGED_PARTICLE

from .line_ends import is_broken_off
from .shortening import open_ends


@cython.final
cdef class Noticer:
    cdef str particle_tag
    cdef frozenset known_tags, loose, marks
    cdef tuple endings
    cdef object abbreviated

    def __cinit__(self, resources, sentences, frozenset marks not None, abbreviations):
        description = resources.description
        self.loose = frozenset(description["particles"]) - set(description["stranded_particles"])
        self.particle_tag = sentences.tables["particles"]["tag"]
        self.known_tags, self.marks = frozenset(sentences.tables["tags"]), marks
        self.endings = tuple(abbreviations.endings)
        self.abbreviated = abbreviations.pattern.fullmatch

    def notice(self, str text not None, str lowered not None, str tag not None, first):
        """A sum of Notices for a token with this text, tag and first reading."""
        cdef int notice = 0
        if tag == self.particle_tag:
            return TAGGED_PARTICLE
        if text.isalpha():
            if text in self.loose and tag not in self.known_tags:
                return LOOSE_PARTICLE
            return IRREGULAR if lowered.endswith(self.endings) else 0
        if text in self.marks:
            return GLUES
        if len(text.split()) > 1:
            return PHRASE
        if not (text[0].isalnum() and text[-1].isalnum()):
            notice = (SHORTENED if any(open_ends(text)) else 0) | IRREGULAR * is_broken_off(text)
        if first.source == "unknown" and not self.marks.isdisjoint(text):
            return notice | IRREGULAR
        for ending in self.endings:
            if <str?>ending in lowered and self.abbreviated(text):
                return notice | IRREGULAR
        return notice
