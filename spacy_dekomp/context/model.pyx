"""The learned weights: it scores a word's candidates, and lays out the tables of the lattice.

The model is a conditional random field over roles. All weights are hundredths of a nat, and most
stand in rows that map a role to its weight:

signs, kinds    what words can show to their neighbours; see surroundings.pyx
transitions     by role, a row for the next token;  clashes  the same where the two disagree
facts           by the name of a fact of the surroundings, a row
cues            by the name of a cue and its value, a row, which may also have "setting role"
gaps            by scale, and for "class", what a unit of the analyser's score is worth
usage           by form and lemma, how much likelier raw text makes the lemma than its score does
usage_worth     by setting, what a nat of that is worth
"""

cimport cython
from libc.stdint cimport int16_t

from .candidates cimport Candidate, Offer
from .cues cimport CueTable
from .lattice cimport Lattice
from .options cimport SETTINGS, WIDTH, Options, Scored
from .surroundings cimport Surroundings

from array import array

# What stands for the edge of a sentence and for any other word, before the learned signs and kinds.
RESERVED = ("EDGE", "OTHER")
cdef enum:
    OTHER = 1
    LIMIT = 30_000


@cython.final
cdef class ContextModel:
    cdef readonly Lattice lattice
    cdef CueTable cues
    cdef dict signs, kinds, roles, gaps
    cdef double beam

    def __cinit__(self, weights, sentences, double beam):
        """A candidate that is `beam` behind another in every setting is left out."""
        signs, kinds = [*RESERVED, *weights["signs"]], [*RESERVED, *weights["kinds"]]
        self.signs = {sign: number for number, sign in enumerate(signs)}
        self.kinds = {kind: number for number, kind in enumerate(kinds)}
        self.roles, self.gaps, self.beam = dict(sentences.role_numbers), weights["gaps"], beam
        self.cues = CueTable(weights, self.roles)
        surroundings = Surroundings(signs, kinds, sentences.signals, sentences.traits)
        rows = list(map(weights["transitions"].get, self.roles))
        rows += map(weights["clashes"].get, self.roles)
        rows += map(weights["facts"].get, surroundings.names())
        self.lattice = Lattice(surroundings, laid_out(rows, self.roles))

    def options(self, Offer offer not None, unsigned char notice):
        cdef Options word = Options.__new__(Options)
        cdef double scores[WIDTH][SETTINGS]
        cdef double best[SETTINGS]
        cdef Candidate candidate
        cdef Scored* new
        cdef list kept = [], lemmas = []
        cdef Py_ssize_t k, s, count = len(offer.candidates)
        if not 0 < count <= WIDTH:
            raise ValueError(f"A word needs 1 to {WIDTH} candidates.")
        for k in range(count):
            self.score(offer.candidates[k], scores[k])
            for s in range(SETTINGS):
                best[s] = max(best[s], scores[k][s]) if k else scores[k][s]
        for k in range(count):
            for s in range(SETTINGS):
                # The first is what a word on its own gets.
                if not k or scores[k][s] >= best[s] - self.beam:
                    kept.append(k)
                    break
        word.make_room(len(kept))
        for k in kept:
            candidate, new = offer.candidates[k], word.candidates + len(lemmas)
            new.reading, new.role = candidate.number, self.roles[candidate.role]
            new.cells = candidate.cells
            for s in range(SETTINGS):
                new.scores[s] = bounded(scores[k][s] - best[s])
            lemmas.append(candidate.lemma)
        word.name(lemmas)
        word.text, word.notice, word.look = offer.text, notice, offer.look
        word.sign = self.signs.get(offer.lowered) or self.signs.get(offer.rivals, OTHER)
        word.kind, word.signal = self.kinds.get(offer.kind, OTHER), offer.signal
        word.blank = word.candidates.role != 0 and offer.text.isspace()
        return word

    cdef int score(self, Candidate candidate, double* scores) except -1:
        cdef Py_ssize_t s
        cdef double behind = 0
        if candidate is None:
            raise TypeError("Expected a Candidate.")
        if candidate.gap or candidate.class_gap:
            behind = candidate.gap * <double>self.gaps.get(candidate.scale, 0)
            behind += candidate.class_gap * <double>self.gaps.get("class", 0)
        for s in range(SETTINGS):
            scores[s] = behind
        if candidate.aspects is not None:
            self.cues.weigh(candidate.aspects, self.roles[candidate.role], scores)
        return 0


cdef inline int16_t bounded(double score) noexcept:
    """Also where it is not a number."""
    return <int16_t>score if -LIMIT < score <= 0 else -LIMIT


cdef bytes laid_out(list rows, dict roles):
    table = array("h", bytes(2 * len(rows) * len(roles)))
    for number, row in enumerate(rows):
        for role, weight in (row or {}).items():
            # Training must be able to start from a bundle whose weights are for other roles.
            if role in roles:
                table[number * len(roles) + roles[role]] = weight
    return table.tobytes()
