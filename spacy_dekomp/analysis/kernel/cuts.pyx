"""Chooses where a compound is cut, top down, by learned weights.

The grammar allows any bracketing of the members, so the bracketer leaves this choice open.
"""

cimport cython
from libc.math cimport log1p

from .arrays cimport array_of
from .lexicon cimport Lexeme
from .lookup cimport Lookup
from .nodes cimport capitalised, named
from .table cimport weight_of_name

from ..values import Tree

# The names of the features of a listed word, by its place and by whether it is a compound.
MEASURES = ("listed", "frequency", "as modifier", "as head", "attested", "attested frequency")
cdef tuple LEFT, RIGHT, ACROSS, CLOSING, OPENING, OUTER
LEFT, RIGHT, ACROSS, CLOSING, OPENING, OUTER = [
    tuple([
        tuple([f"{place} {size} {what}" for what in MEASURES])
        for size in ("member", "compound")
    ])
    for place in ("left", "right", "across", "closing", "opening", "outer")
]


@cython.final
cdef class Cutter:
    def __cinit__(self, Lookup lookup not None, arrays, settings):
        self.lookup, self.owner = lookup, []
        self.weights = array_of(arrays["cut_weights"], 8, self.owner)
        self.attested = array_of(arrays["attested"], 8, self.owner)
        self.telling_end = settings["telling_end"]
        self.telling_link = str(settings["telling_link"])
        self.widest_choice = max(2, <short>settings["widest_choice"])

    cpdef join(self, str text, list members):
        """One tree over these members, each of which stays as it is."""
        if len(members) == 1:
            return members[0]
        return Compound(self, text, members, {}).join(0, len(members))

    cpdef rejoin(self, str text, list members):
        """As `join`, but members that are compounds are opened and bracketed anew."""
        if len(members) == 1:
            return members[0]
        cdef Compound compound = opened(self, text, members)
        return compound.join(0, len(compound.members))

    def choices(self, str text not None, members):
        """For training: where `rejoin` could make the top cut, each offset with its features."""
        cdef Compound compound = opened(self, text, list(members))
        found = []
        for cut in range(1, len(compound.members)):
            compound.described = {}
            compound.score(0, cut, len(compound.members))
            found.append((compound.members[cut].span[0], compound.described))
        return found


cdef double size(member) except? -1:
    return log1p(len(member.lemma))


cdef Compound opened(Cutter cutter, str text, list members):
    cdef list leaves = [], waiting = members[::-1]
    cdef dict built = {}
    while waiting:
        tree = waiting.pop()
        if tree.kind == "compound" and not tree.opaque:
            built[tree.span] = tree
            waiting += tree.children[::-1]
        else:
            leaves.append(tree)
    return Compound(cutter, text, leaves, built)


@cython.final
@cython.no_gc
cdef class Compound:
    """Members are addressed by `first` and `last`, as in a slice."""

    cdef Cutter cutter
    cdef str text
    cdef list members
    # The trees that were opened, by span, and the listed words that runs of members spell.
    cdef dict built, listed
    # Collects the features of a cut, unless it is None.
    cdef dict described

    def __cinit__(self, Cutter cutter not None, str text not None, list members not None,
                  dict built not None):
        self.cutter, self.text, self.members, self.built = cutter, text, members, built
        self.listed = {}

    cdef join(self, Py_ssize_t first, Py_ssize_t last):
        if last - first <= 1:
            return self.members[first]
        span = (self.members[first].span[0], self.members[last - 1].span[1])
        if span in self.built:
            return self.built[span]
        cdef Py_ssize_t cut = self.best_cut(first, last)
        left, right = self.join(first, cut), self.join(cut, last)
        lemma = self.lemma(first, last)
        return named(Tree, ("compound", right.category, lemma, span, (left, right), False))

    cdef Py_ssize_t best_cut(self, Py_ssize_t first, Py_ssize_t last) except -1:
        cdef Py_ssize_t cut, best = last - 1
        cdef double score, top = 0
        if last - first > 2:
            for cut in range(last - 1, max(first, last - self.cutter.widest_choice), -1):
                score = self.score(first, cut, last)
                if cut == last - 1 or score > top:
                    best, top = cut, score
        return best

    cdef double score(self, Py_ssize_t first, Py_ssize_t cut, Py_ssize_t last) except? -1:
        before, after = self.members[cut - 1], self.members[cut]
        start, end = before.span
        cdef str surface = self.text[start:end].lower(), link = self.cutter.telling_link
        cdef double score = 0
        if cut == last - 1:
            score += self.weigh("last cut", 1)
        if cut == first + 1:
            score += self.weigh("first cut", 1)
            score += self.weigh("first cut after " + before.category, 1)
            score += self.weigh("first cut of " + self.members[last - 1].category, 1)
        score += self.weigh("after " + before.category, 1) + self.weigh("after " + before.kind, 1)
        score += self.weigh("before " + after.category, 1) + self.weigh("before " + after.kind, 1)
        if surface != before.lemma.lower():
            score += self.weigh("after a link", 1)
            if cut > first + 1 and surface.endswith(link):
                score += self.weigh("after a linking " + link, 1)
        # A member that is mostly a head closes a constituent, and one that modifies opens it.
        if cut > first + 1:
            score += self.weigh_word(CLOSING, cut - 1, cut)
        if cut < last - 1:
            score += self.weigh_word(OPENING, cut, cut + 1)
        score += self.weigh("closing letters" if cut > first + 1 else "left letters", size(before))
        score += self.weigh("opening letters" if cut < last - 1 else "right letters", size(after))
        # Each lemma has its own habit of standing alone beside a cut, or inside a constituent.
        cdef str role = "closes " if cut > first + 1 else "modifies "
        score += self.weigh(role + before.lemma, 1)
        score += self.weigh(role + "-" + surface[-self.cutter.telling_end :], 1)
        role = "opens " if cut < last - 1 else "heads "
        score += self.weigh(role + after.lemma, 1)
        score += self.weigh(role + "-" + after.lemma[-self.cutter.telling_end :], 1)
        score += self.weigh(f"parts {before.lemma} {after.lemma}", 1)
        if cut == first + 1:
            score += self.weigh_listed(OUTER[True], self.outer_pair(first, last))
        score += self.weigh("members to the right", last - cut)
        score += self.weigh("imbalance", abs(last + first - 2 * cut))
        score += self.weigh_word(LEFT, first, cut) + self.weigh_word(RIGHT, cut, last)
        return score + self.weigh_word(ACROSS, cut - 1, cut + 1)

    cdef double weigh_word(self, tuple names, Py_ssize_t first, Py_ssize_t last) except? -1:
        cdef tuple sized = names[last - first > 1]
        cdef Lexeme lexeme = self.look_up(first, last)
        if lexeme is not None or last - first == 1:
            return self.weigh_listed(sized, lexeme)
        cdef int zipf = weight_of_name(self.cutter.attested, self.lemma(first, last).casefold())
        return self.weigh(sized[-2], 1) + self.weigh(sized[-1], zipf / 100.0) if zipf else 0

    cdef double weigh_listed(self, tuple names, Lexeme lexeme) except? -1:
        if lexeme is None:
            return 0
        listed, frequency, as_modifier, as_head, _, _ = names
        return (
            self.weigh(listed, 1)
            + self.weigh(frequency, lexeme.frequency / 100.0)
            + self.weigh(as_modifier, log1p(lexeme.modifier_uses))
            + self.weigh(as_head, log1p(lexeme.head_uses))
        )

    cdef double weigh(self, str name, double value) except? -1:
        if self.described is not None:
            self.described[name] = value
        return value * weight_of_name(self.cutter.weights, name) / 100

    cdef str lemma(self, Py_ssize_t first, Py_ssize_t last):
        head = self.members[last - 1]
        cdef str own = head.lemma, start = self.text[self.members[first].span[0] : head.span[0]]
        if not start or start.endswith("-"):
            return start + own
        start += own.lower()
        return capitalised(start) if own[:1].isupper() else start

    cdef Lexeme look_up(self, Py_ssize_t first, Py_ssize_t last):
        key = first * len(self.members) + last
        if key not in self.listed:
            lemma = self.lemma(first, last)
            if "-" in lemma:
                lemma = lemma.replace("-", "").capitalize()
            found = self.cutter.lookup.with_lemma(lemma)
            self.listed[key] = found[0] if found else None
        return self.listed[key]

    cdef Lexeme outer_pair(self, Py_ssize_t first, Py_ssize_t last):
        """The listed word of the first and the last member: Kinderweste in Kinderschwimmweste."""
        start, end = self.members[first].span
        cdef str head = self.members[last - 1].lemma
        cdef str lemma = self.text[start:end].lower() + head.lower()
        found = self.cutter.lookup.with_lemma(capitalised(lemma) if head[:1].isupper() else lemma)
        return found[0] if found else None
