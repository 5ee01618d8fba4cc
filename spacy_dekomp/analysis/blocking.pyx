"""What the lexicon says of a word holds wherever the search has composed it anew (Trost 1993)."""

from layout cimport SEPARABLE

from .kernel.lexicon cimport Lexeme, PathPiece
from .kernel.nodes cimport cased
from .kernel.reading cimport PathReading


cpdef list allowed(Resources resources, list found):
    return [reading for reading in found if not is_blocked(resources, <PathReading?>reading)]


cdef bint is_blocked(Resources resources, PathReading reading) except -1:
    cdef Lexeme listed
    # befehlen is listed as not taken apart, so befehlte is no form of be- + fehlen.
    for listed in resources.lookup.with_lemma(reading.lemma):
        if listed.pos == reading.pos and not listed.pieces():
            if listed.particle == reading.particle_length():
                return True
    if len(reading.path.pieces) < 3:
        return False
    if cuts_first_member(resources, reading) or cuts_head(resources, reading):
        return True
    return hides_valency(resources, reading)


cdef bint cuts_first_member(Resources resources, PathReading reading) except -1:
    """A common word that is listed whole stays so as a modifier: Würzburg+Besuch."""
    cdef PathPiece first = reading.path.pieces[0], second = reading.path.pieces[1]
    if first.lexeme.label or second.lexeme.label:
        return False
    lemma = (reading.text[: first.end] + second.lexeme.lemma).capitalize()
    cdef list listed = resources.lookup.with_lemma(lemma)
    if not listed or listed[0].pieces():
        return False
    return listed[0].frequency >= resources.settings["composed"]["whole_modifier"]


cdef bint cuts_head(Resources resources, PathReading reading) except -1:
    """Nor is a long word that is listed as one part cut at the end: Gefäß+Malformation."""
    cdef tuple pieces = reading.path.pieces
    cdef PathPiece before = pieces[-3], modifier = pieces[-2]
    cdef Lexeme listed
    if modifier.lexeme.label or reading.head.label:
        return False
    lemma = reading.text[before.end : modifier.end] + reading.head.lemma.lower()
    if len(lemma) < resources.settings["composed"]["whole_head"]:
        return False
    for listed in resources.lookup.with_lemma(cased(resources.syntax.by_pos[reading.pos], lemma)):
        if listed.pos == reading.pos and len(listed.part_list()) == 1:
            return True
    return False


cdef bint hides_valency(Resources resources, PathReading reading) except -1:
    """an- + kommen could have any valency, but ankommen is listed with its own."""
    cdef tuple pieces = reading.path.pieces
    cdef PathPiece prefix, verb
    cdef Lexeme listed
    syntax = resources.syntax
    for index in range(len(pieces) - 2):
        prefix, verb = pieces[index], pieces[index + 1]
        if not prefix.lexeme.label or verb.lexeme.pos not in syntax.verbal:
            continue
        if syntax.classes[prefix.morph_class].kind == "prefix":
            separable = bool(prefix.lexeme.flags & SEPARABLE)
            for listed in resources.lookup.with_lemma(prefix.lexeme.lemma + verb.lexeme.lemma):
                if listed.pos in syntax.verbal and bool(listed.particle) == separable:
                    return bool(syntax.valency(syntax.classes[listed.exact_class].sign))
    return False
