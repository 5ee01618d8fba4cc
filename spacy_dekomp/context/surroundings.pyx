# cython: boundscheck=False, wraparound=False
"""Describes what stands around each token, as numbered facts. Training and the lattice share it.

A word shows its neighbours a sign, which is the word itself if it is common, and a coarser kind.
It shows its whole clause a signal. Sign and kind 0 are the edge of the sentence.
"""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc

from .options cimport (
    AFTER_CAPITAL, AMONG_CAPITALS, CAPITAL, CASELESS, ENDS_SENTENCE, LIKE_PARTICLE,
    MAY_FOLLOW_PARTICLE, OPENING, OPENS, SEPARATES_CLAUSES, STARTS_SENTENCE, Options,
)

cdef enum:
    # The signal of a word that may or may not be a finite verb.
    WEAK = 1
    ENDS_CLAUSE = ENDS_SENTENCE | SEPARATES_CLAUSES


@cython.final
cdef class Surroundings:
    """`traits` has those of each role."""

    def __cinit__(self, signs, kinds, signals, bytes traits not None):
        self.sign_names, self.kind_names = tuple(signs), tuple(kinds)
        self.signal_names, self.traits = tuple(signals), traits
        self.signs, self.kinds = len(self.sign_names), len(self.kind_names)
        self.signals = len(self.signal_names)
        if not (0 < self.signs <= 0xFFFF and 0 < self.kinds <= 0xFFFF and 0 < self.signals <= 0xFF):
            raise ValueError("There are no signs, kinds or signals, or too many.")
        self.size = 3 * self.signs + 4 * self.kinds + self.signals * (self.signals + 6)

    def names(self):
        """Of the facts, by their numbers."""
        signs, kinds, signals = self.sign_names, self.kind_names, self.signal_names
        kind_places = ("after a", "before a", "second after a", "second before a")
        return [
            *[f"{at} {sign}" for at in ("after", "before", "opens before") for sign in signs],
            *[f"{at}: {kind}" for at in kind_places for kind in kinds],
            *[f"between {left} and {right}" for left in signals for right in signals],
            *[f"{at} clause, with {left}" for at in ("inside", "ends") for left in signals],
            *[
                f"{at} clause{end}, ahead {right}"
                for at in ("inside", "opens")
                for end in ("", " with particle")
                for right in signals
            ],
        ]

    def describe(self, list words not None, bytes marks not None):
        """For each sentence, the index, the Setting and the facts of each token."""
        cdef uint32_t facts[FACT_COUNT]
        cdef Py_ssize_t i, count, start = 0
        cdef list sentences = []
        cdef Spot* spots = self.room_for(words, marks)
        try:
            while start < len(words):
                count = self.sentence(words, marks, &start, spots)
                sentences.append([])
                for i in range(count):
                    self.facts(spots, count, i, facts)
                    sentences[len(sentences) - 1].append((spots[i].token, spots[i].setting, facts))
        finally:
            PyMem_Free(spots)
        return sentences

    cdef Spot* room_for(self, list words, bytes marks) except NULL:
        """Also checks all that the other methods rely on. The caller frees the room."""
        cdef Options word
        cdef Py_ssize_t k, roles = len(self.traits)
        if len(marks) != len(words):
            raise ValueError("Each word needs its marks.")
        for word in words:
            if word is None or not word.count:
                raise ValueError("A word is missing.")
            if word.sign >= self.signs or word.kind >= self.kinds or word.signal >= self.signals:
                raise ValueError("A word is of another model.")
            for k in range(word.count):
                if word.candidates[k].role >= roles:
                    raise ValueError("A candidate has no known role.")
        cdef Spot* spots = <Spot*>PyMem_Malloc((len(words) + 1) * sizeof(Spot))
        if spots == NULL:
            raise MemoryError()
        return spots

    cdef Py_ssize_t sentence(self, list words, const uint8_t* marks, Py_ssize_t* start,
                             Spot* spots) noexcept:
        """Fill the spots of the sentence at `start`, move that on, and give their number."""
        cdef Py_ssize_t i = start[0], count = 0
        cdef const uint8_t* traits = self.traits
        cdef uint8_t setting = CASELESS, before = 0
        cdef bint opening = True
        cdef Spot* spot
        while i < len(words) and not (count and marks[i] & STARTS_SENTENCE):
            word = <Options>words[i]
            i += 1
            if word.blank:
                continue
            spot = spots + count
            count += 1
            spot.token, spot.candidates, spot.count = i - 1, word.candidates, word.count
            spot.sign, spot.kind, spot.signal = word.sign, word.kind, word.signal
            spot.look, spot.traits = word.look, traits[word.candidates.role]
            spot.setting, spot.before = OPENING if opening else CASELESS, before
            if word.look & CAPITAL:
                setting = min(setting, <uint8_t>(AFTER_CAPITAL if opening else AMONG_CAPITALS))
            before = stronger(before, spot)
            opening = spot.traits & OPENS
            if spot.traits & ENDS_SENTENCE:
                break
        start[0] = i
        look_ahead(spots, count, setting)
        return count

    cdef void facts(self, Spot* spots, Py_ssize_t count, Py_ssize_t i, uint32_t* facts) noexcept:
        """In the order of `names`."""
        cdef Spot* spot = spots + i
        cdef bint last = i + 1 == count, opening = spot.setting == OPENING
        cdef uint32_t next_sign = 0 if last else spots[i + 1].sign
        cdef uint32_t signals = self.signals, base = 3 * self.signs
        facts[0] = spots[i - 1].sign if i else 0
        facts[1] = self.signs + next_sign
        facts[2] = 2 * self.signs + (next_sign if opening else 0)
        facts[3] = base + (spots[i - 1].kind if i else 0)
        facts[4] = base + self.kinds + (0 if last else spots[i + 1].kind)
        facts[5] = base + 2 * self.kinds + (spots[i - 2].kind if i > 1 else 0)
        facts[6] = base + 3 * self.kinds + (spots[i + 2].kind if i + 2 < count else 0)
        base += 4 * self.kinds
        facts[7] = base + spot.before * signals + spot.after
        base += signals * signals
        last = last or spots[i + 1].traits & ENDS_CLAUSE
        facts[8] = base + signals * (last != 0) + spot.before
        opening = opening or (i and spots[i - 1].traits & ENDS_CLAUSE)
        facts[9] = base + signals * (2 + 2 * opening + spot.particle_follows) + spot.after


cdef inline uint8_t stronger(uint8_t signal, Spot* spot) noexcept:
    """The signal that holds beyond the spot. A weak one counts only where no verb has given one."""
    if spot.traits & ENDS_CLAUSE or spot.signal > WEAK:
        return spot.signal
    return WEAK if spot.signal and not signal else signal


cdef inline void look_ahead(Spot* spots, Py_ssize_t count, uint8_t setting) noexcept:
    cdef uint8_t after = 0, end = 0, particle = False
    cdef Py_ssize_t i
    cdef Spot* spot
    for i in range(count - 1, -1, -1):
        spot = spots + i
        spot.after, spot.particle_follows = after or end, particle
        if spot.setting != OPENING:
            spot.setting = setting
        if spot.traits & ENDS_CLAUSE:
            after, end, particle = 0, spot.signal, False
        else:
            after = stronger(after, spot)
            if spot.look & LIKE_PARTICLE:
                particle |= i + 1 == count or spots[i + 1].traits & MAY_FOLLOW_PARTICLE != 0
