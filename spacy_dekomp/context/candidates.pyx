"""Scores each reading of a word in each of its roles."""

cimport cython

from .lattice cimport WIDTH, Options

from ..analysis.tokens import likeliest, remoter
from ..analysis.values import Unanalysed, base_of
from .roles import Roles

cdef double IMPOSSIBLE = -1000


@cython.final
cdef class Candidates:
    cdef object resources, roles
    cdef dict tables, numbers, rare, signals
    cdef frozenset adjectival
    cdef double beam

    def __cinit__(self, resources, sentences):
        self.resources, self.roles = resources, Roles(sentences)
        self.tables, self.numbers = dict(sentences.tables), dict(sentences.role_numbers)
        self.rare, self.beam = dict(self.tables["rare"]), self.tables["beam"]
        self.adjectival = sentences.word_set("participles", "adjectival")
        # What a lemma tells about its whole sentence, as a bit for each signal.
        self.signals = {}
        for bit, signal in enumerate(self.tables["signals"]):
            for lemma in signal["lemmas"]:
                self.signals[lemma] = self.signals.get(lemma, 0) | 1 << bit

    def readings(self, str text not None):
        """The analyser's readings, and the word as written where none explains its capital."""
        return self.completed(text, likeliest(self.resources, text))

    def untagged_readings(self, str text not None):
        """The first of them, as far as context alone could choose one.

        That is a remote one only if a likely one is at odds with the word's capitalisation.
        """
        cdef list readings = likeliest(self.resources, text)
        cdef bint capital = text[:1].isupper()
        for reading in readings:
            if (<str?>reading.lemma)[:1].isupper() != capital:
                return self.completed(text, readings)
        return readings

    cdef list completed(self, str text, list readings):
        readings += remoter(self.resources, text, readings)
        for reading in readings:
            if reading.pos not in ("VERB", "ADJ"):
                return readings
        if text.istitle() and len(readings[0].part_lemmas()) == 1:
            roles = self.roles.by_inflection(readings[0])
            pos = "NOUN" if "infinitive" in roles or "attribute" in roles else "PROPN"
            readings.append(Unanalysed(len(text), text, pos))
        return readings

    def options(self, str text not None, list readings not None, numbers, notice):
        """For the readings with these numbers, in their order.

        A candidate is the number of a reading, its lemma, the number of a role, the scores at the
        start of a sentence and elsewhere, and the cells that it offers and needs.
        """
        cdef list found = []
        cdef bint title = text.istitle(), miscapitalised
        cdef double score, first, inner, cost
        cdef str lemma, role
        for number, score in self.scores(title, readings, numbers):
            reading = readings[number]
            lemma = reading.lemma
            lemma = text if lemma == text else lemma
            miscapitalised = title and lemma[:1].islower()
            for role, offers, needs in self.roles.of(text, reading):
                first = inner = score + self.rarity(text, reading, role)
                if miscapitalised:
                    first += <double>self.tables["capital_at_start"]
                    inner += <double>self.tables["capital_inside"].get(role, 0.0)
                elif title and len(numbers) > 1 and role == "noun":
                    opener = self.numbers["first_noun"]
                    found.append((number, lemma, opener, first, IMPOSSIBLE, offers, needs))
                    first = IMPOSSIBLE
                found.append((number, lemma, self.numbers[role], first, inner, offers, needs))
                if role == "determiner" and "PRON" not in [other.pos for other in readings]:
                    cost, alone = self.rare["determiner_alone"], self.numbers["pronoun"]
                    found.append((number, lemma, alone, first + cost, inner + cost, 0, needs))
        del found[WIDTH:]
        return Options(text, found, notice, self.signals.get(found[0][1], 0))

    cdef list scores(self, bint title, list readings, numbers):
        """The readings that context may choose, with scores that can be compared."""
        cdef double best = 0, ceiling = 0, score
        cdef list scores = []
        for number in numbers:
            reading = readings[number]
            if not scores:
                best = ceiling = score = reading.score
                if reading.source == "unknown":
                    return [(number, score)]
            elif reading.source == "unknown":
                score = best + <double>self.tables["as_written"][reading.pos]
            else:
                # The analyser's order holds even where its scores say otherwise.
                score = ceiling = min(ceiling, <double>reading.score)
                base = self.nominalised(reading, readings) if title else None
                if base is not None:
                    as_noun = <double>(base.score + self.rare["nominalisation"])
                    score = max(score, min(best, as_noun))
            if score >= best - self.beam:
                scores.append((number, score))
        return scores

    cdef nominalised(self, reading, list others):
        """The verb or adjective that an unlisted noun is a mere use of."""
        if reading.source == "composed" and reading.pos == "NOUN":
            for other in others:
                if other.source == "lexicon" and other.pos != "NOUN":
                    roles = self.roles.by_inflection(other)
                    same = other.lemma == reading.lemma.lower()
                    fits = "attribute" in roles or ("infinitive" in roles and same)
                    if fits and other.lemma == base_of(reading.structure()):
                        return other
        return None

    cdef double rarity(self, str text, reading, str role) except? -1:
        """A reading's score counts all forms of its lemma, but some forms are seldom meant."""
        if role == "attribute" and reading.pos in ("VERB", "AUX"):
            return self.rare["declined_participle"]
        if role == "participle":
            if text.lower() in self.adjectival:
                return self.rare["adjectival_participle"]
            # The augment is likelier than a prefix that looks the same.
            if reading.lemma.startswith(self.tables["participles"]["augment"]):
                return self.rare[role] + self.rare["prefix_like_augment"]
        if role == "predicate" and "Degree=Cmp" in reading.features():
            return self.rare["comparative"]
        return self.rare.get(role, 0.0)
