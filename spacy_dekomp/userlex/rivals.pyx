"""A word without a class gets its forms by a guess, so it leaves those of other words to them."""

cimport cython
from layout cimport BLOCKED, CAPITALISED, DERIVES, INFLECTS, LOWER, UPPER

from ..analysis.kernel.lexicon cimport Lexeme, MorphPath, PathPiece
from ..analysis.kernel.query cimport Query
from ..analysis.resources cimport Resources
from .words cimport OwnWord


@cython.final
cdef class Rivals:
    cdef Resources resources
    cdef object contexts, roles, bare_base, contested
    cdef int common, plausible, longest_scrap

    def __cinit__(self, Resources resources not None, ending_contexts):
        settings = resources.settings["user"]
        self.resources, self.contexts = resources, ending_contexts
        self.roles = resources.arrays["roles"]
        self.bare_base, self.contested = settings["bare_base"], settings["contested"]
        self.common = settings["common_rival"]
        self.longest_scrap = resources.settings["shapes"]["longest_scrap"]
        self.plausible = resources.settings["guessed"]["plausible"]

    def spared(self, OwnWord own not None, list allomorphs not None):
        """The allomorphs, less all that spells a form of another word."""
        cdef str small = own.lemma.lower(), text, ending
        cdef list kept = []
        cdef int role
        cdef bint is_contested = self.is_form(small, small, False, self.common)
        for text, morph_class, context, cost in allomorphs:
            role = <int>self.roles[morph_class] & ~CAPITALISED
            # So few letters stand in other words by chance.
            if len(small) <= self.longest_scrap:
                cost = max(cost, self.bare_base)
            if role == INFLECTS:
                endings = []
                for item in self.contexts.order[context]:
                    ending = (<tuple>item)[0]
                    if text + ending != small:
                        if not self.is_taken(own, text + ending, small):
                            endings.append(item)
                    elif is_contested:
                        alone = self.contexts[((ending, self.contested),)]
                        kept.append((text, morph_class, alone, BLOCKED))
                    else:
                        endings.append(item)
                if endings:
                    kept.append((text, morph_class, self.contexts[tuple(endings)], cost))
            elif role == DERIVES:
                kept.append((text, morph_class, context, self.bare_base))
            elif text == small:
                if not (is_contested or self.is_form(text, small, True, self.common)):
                    kept.append((text, morph_class, context, cost))
            elif not (self.is_form(text, small, False, -1) or self.is_form(text, small, True, -1)):
                kept.append((text, morph_class, context, cost))
        return kept

    cdef bint is_taken(self, OwnWord own, str form, str lemma) except -1:
        cdef MorphPath path
        cdef Query query
        if self.is_form(form, lemma, False, -1):
            return True
        if own.is_guessed:
            query = self.resources.alphabet.exact(form, UPPER)
            query.wants_best_only = True
            for path in self.resources.searcher.compose(query):
                if path.cost <= self.plausible:
                    return True
        return False

    cdef bint is_form(self, str text, str lemma, bint as_modifier, int least) except -1:
        """Of a listed word with another lemma. With a `least` frequency, not of a compound."""
        cdef Lexeme lexeme
        cdef MorphPath path
        cdef Query query = self.resources.alphabet.exact(text, LOWER)
        query.is_modifier = as_modifier
        for path in self.resources.lookup.paths(self.resources.lexicon.shipped, query):
            lexeme = (<PathPiece>path.pieces[0]).lexeme
            if lexeme.frequency >= least and not lexeme.label and lexeme.lemma.lower() != lemma:
                if least < 0 or len(lexeme.part_list()) == 1:
                    return True
        return False
