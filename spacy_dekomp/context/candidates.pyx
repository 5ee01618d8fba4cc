"""Lists each reading of a word in each of its roles, with the cues that the model weighs."""

cimport cython

from .options cimport CAPITAL, LIKE_PARTICLE, SMALL, WIDTH

from ..analysis import values

cdef tuple LISTED = values.LISTED

# What is known of a candidate. "lead" and "inflected" say what the word's first reading does to
# it, which tells much of its rivals too.
ASPECTS = (
    *("form", "shape", "ending", "rivals", "class", "tag", "lead", "inflected", "band", "head"),
    *("lemma", "capital", "source", "rank", "removed", "added", "common"),
)
# A cue is a combination of these, and holds where none of them is None.
CUES = {
    "word": ("form", "lemma"),
    "case": ("shape", "capital"),
    "source": ("shape", "capital", "source"),
    "rivals": ("rivals",),
    "edit": ("removed", "added"),
    "edit among": ("removed", "added", "rivals"),
    "cells": ("common",),
    "ending": ("ending",),
    "rank": ("rank", "lead", "inflected"),
    "frequency": ("lead", "inflected", "band"),
    "class": ("class",),
    "head": ("head",),
    "tag": ("tag", "rivals"),
}
# These weigh differently in each Setting.
BY_SETTING = ("word", "case", "source", "rivals")
cdef tuple BANDS = tuple(map(str, range(10)))


@cython.final
@cython.no_gc
@cython.freelist(16)
cdef class Candidate:
    """A reading in a role."""

    def cues(self):
        """The value of each cue that holds, as a model's weights name it."""
        known = dict(zip(ASPECTS, self.aspects or ()))
        found = {name: [known.get(each) for each in aspects] for name, aspects in CUES.items()}
        return {name: " ".join(each) for name, each in found.items() if None not in each}


@cython.final
@cython.no_gc
@cython.freelist(4)
cdef class Offer:
    """A word's candidates, and what it shows to the words around it."""


@cython.final
cdef class Candidates:
    cdef object inflected, only
    cdef dict by_word, classes, signals, rival_names
    cdef frozenset special, stranded, signal_lemmas, signal_roles
    cdef tuple role_names
    cdef Py_ssize_t tail
    cdef double least_gap

    def __cinit__(self, sentences, roles, stranded, given_names, settings):
        self.tail, self.least_gap = settings["tail"], -settings["farthest_behind"]
        self.inflected, self.only, self.special = roles.of, roles.only, roles.special
        self.by_word, self.stranded = sentences.by_word("words"), frozenset(stranded)
        classes = dict.fromkeys(given_names, "given") | sentences.by_word("classes")
        self.classes = {word.lower(): name for word, name in classes.items()}
        self.signals = {name: number for number, name in enumerate(sentences.signals)}
        self.signal_lemmas = sentences.word_set("signals", "lemmas")
        self.signal_roles = sentences.word_set("signals", "roles")
        self.role_names, self.rival_names = tuple(sentences.roles), {}

    def offer(self, str text not None, dict readings not None, str pos not None, bint tagged):
        """`pos` is a tagger's. A word that is `tagged` more finely is not taken for a particle."""
        cdef Offer offer = Offer.__new__(Offer)
        cdef tuple part
        cdef unsigned long long bits = 0
        if not text or not readings:
            raise ValueError("A word needs a text and a reading.")
        offer.text, offer.lowered, offer.candidates = text, text.lower(), []
        offer.look = CAPITAL if text[0].isupper() else SMALL if text[0].isalpha() else 0
        fixed, first = self.by_word.get(offer.lowered), None
        for number, reading in readings.items():
            part = <tuple>(self.only(fixed) if fixed else self.part_of(offer, reading))
            if first is None:
                first = reading
                self.show(offer, reading, part[2])
            bits |= <unsigned long long>part[1]
            add(offer, number, reading, part[0])
            if fixed:
                break
        bits |= self.add_roles_alone(offer, tagged)
        del offer.candidates[WIDTH:]
        offer.rivals = self.rivals(offer.look & CAPITAL, bits)
        if len(offer.candidates) > 1:
            self.add_cues(offer, readings, first, pos)
        return offer

    cdef part_of(self, Offer offer, reading):
        cdef Py_UCS4 letter
        pos, lemma = reading.pos, reading.lemma
        if pos == "PROPN" and reading.source == "unknown":
            return self.only("name")
        if pos != "X":
            return self.inflected(pos, reading.features(), lemma if lemma in self.special else None)
        for letter in offer.text:
            if letter.isalnum():
                return self.only("name" if offer.look & CAPITAL else "other")
        is_break = offer.text.isspace() and offer.text.count("\n") > 1
        return self.only("stop" if is_break else "symbol")

    cdef int show(self, Offer offer, first, str roles) except -1:
        """Its kind and its signal, by its first reading."""
        kind, lemma = self.classes.get(offer.lowered), first.lemma
        # Many given names are also words, and without a capital they are mostly that.
        if kind == "given" and not offer.look & CAPITAL and first.pos not in ("X", "PROPN"):
            kind = None
        elif kind is None and first.pos == "NOUN":
            if self.classes.get(first.part_lemmas()[-1].lower()) == "office":
                kind = "office"
        offer.kind = kind or roles
        if lemma in self.signal_lemmas and first.pos in ("AUX", "VERB", "X"):
            offer.signal = self.signals[lemma]
        elif roles in self.signal_roles:
            offer.signal = self.signals[roles]
        elif "modal" in roles:
            offer.signal = self.signals["modal"]
        elif "finite" in roles or "imperative" in roles:
            offer.signal = self.signals["verb"]
        return 0

    cdef long long add_roles_alone(self, Offer offer, bint tagged) except -1:
        """A determiner without its noun, and a particle without its verb. Gives their bits."""
        cdef Candidate candidate, determiner = None, particle = None
        cdef bint has_pronoun = False
        cdef long long bits = 0
        for candidate in offer.candidates:
            has_pronoun = has_pronoun or candidate.role == "pronoun"
            if determiner is None and candidate.role == "determiner":
                determiner = candidate
            if particle is None and candidate.lemma == offer.text:
                particle = candidate
        if determiner is not None and not has_pronoun:
            offer.candidates.append(copied(determiner, "pronoun", determiner.cells))
            bits |= <long long>self.only("pronoun").bits
        if not tagged and offer.text in self.stranded:
            offer.candidates.append(copied(particle or offer.candidates[0], "particle", 0))
            offer.look |= LIKE_PARTICLE
            bits |= <long long>self.only("particle").bits
        return bits

    cdef str rivals(self, bint capital, unsigned long long bits):
        key = bits << 1 | capital
        name = self.rival_names.get(key)
        if name is None:
            roles = [role for n, role in enumerate(self.role_names) if bits >> <int>n & 1]
            name = self.rival_names[key] = ("A:" if capital else "a:") + "+".join(roles)
        return name

    cdef int add_cues(self, Offer offer, dict readings, first, str pos) except -1:
        cdef Candidate candidate
        cdef str text = offer.text, form = offer.lowered, lemma, source
        cdef list parts = first.part_lemmas()
        cdef double best = first.score, gap = 0, class_gap = 0
        cdef bint listed = first.source in LISTED
        cdef int number = -1
        shape = "AA" if len(text) > 1 and text.isupper() else case_of(text)
        lead = "listed" if listed else first.source
        if len(parts) > 1:
            inflected = "compound" if first.lemma == text else "compound-form"
        else:
            inflected = "simple" if first.lemma == text else "simple-form"
        band = BANDS[<int>-best] if listed and 0 <= -best < len(BANDS) else None
        head, tag = parts[-1] if len(parts) > 1 else None, pos or None
        ending, word_class = form[-self.tail :], self.classes.get(form)
        for candidate in offer.candidates:
            if candidate.number != number:
                number = candidate.number
                reading = readings[number]
                lemma, source = candidate.lemma, reading.source
                source = "listed" if source in LISTED else source
                removed = added = ""
                if lemma is not text:
                    removed, added = edit_of(form, lemma.lower(), self.tail)
                capital = case_of(lemma)
                rank = "first" if reading is first else source
                scale, gap, class_gap = "listed", 0, 0
                if reading is not first and source != "unknown":
                    scale, gap = behind(reading, source, first, listed, readings, self.least_gap)
                    class_gap = behind_in_class(reading, readings) if source == "listed" else 0
            candidate.aspects = (
                form, shape, ending, offer.rivals, word_class, tag, lead, inflected, band, head,
                lemma, capital, source, rank, removed, added, candidate.common,
            )
            candidate.scale, candidate.gap, candidate.class_gap = scale, gap, class_gap
        return 0


cdef int add(Offer offer, int number, reading, tuple played) except -1:
    cdef Candidate candidate
    cdef str lemma = reading.lemma
    for each in played:
        candidate = Candidate.__new__(Candidate)
        candidate.number, candidate.lemma = number, offer.text if lemma == offer.text else lemma
        candidate.role, candidate.cells, candidate.common = <tuple>each
        offer.candidates.append(candidate)
    return 0


cdef Candidate copied(Candidate other, str role, uint32_t cells):
    cdef Candidate candidate = Candidate.__new__(Candidate)
    candidate.number, candidate.lemma = other.number, other.lemma
    candidate.role, candidate.cells = role, cells
    return candidate


cdef tuple behind(reading, str source, first, bint listed, dict readings, double least):
    """The scale of the reading's score, and its gap. Listed and other scores do not compare."""
    if listed and source != "listed":
        # A verb or an adjective that is used as a noun is as common as that.
        for other in readings.values():
            if other.source in LISTED and other.pos in ("VERB", "AUX", "ADJ"):
                return "listed", other.score - first.score
        return "listed", 0.0
    # The analyser's order holds even where its scores say otherwise.
    gap = min(0.0, reading.score - first.score)
    return "listed" if listed else "unlisted", gap if gap > least else least


cdef double behind_in_class(reading, dict readings) except? 1:
    pos = reading.pos
    for other in readings.values():
        if other.pos == pos:
            return min(0.0, <double>reading.score - <double>other.score)
    return 0


cdef str case_of(str text):
    """That of its first letter, which digits may precede."""
    cdef Py_UCS4 letter
    for letter in text:
        if letter.isalpha():
            return "A" if letter.isupper() else "a"
    return "a"


cdef tuple edit_of(str form, str lemma, Py_ssize_t longest):
    """What leads from the one to the other: the letters to remove, and those to add."""
    cdef Py_ssize_t kept = 0, shorter = min(len(form), len(lemma))
    while kept < shorter and form[kept] == lemma[kept]:
        kept += 1
    if max(len(form), len(lemma)) - kept > longest:
        return "~", "~"
    return form[kept:], lemma[kept:]
