# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""The work that is done for every token: finding the best sequence of readings in a Doc.

It knows neither spaCy nor German. Whatever is done once for a word is left to `source`.
"""

cimport cython
from cpython.buffer cimport (
    PyBUF_C_CONTIGUOUS, PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer,
)
from cpython.mem cimport PyMem_Calloc, PyMem_Free, PyMem_Malloc
from cpython.ref cimport PyObject
from libc.stdint cimport uint8_t, uint32_t, uint64_t

cdef enum:
    WIDTH = 12
    # The role that stands before the first token and after the last.
    EDGE = 0
    # How many tokens away the other half of a word may be. The limit keeps the work linear.
    FARTHEST = 50

MOST_CANDIDATES = WIDTH
REACH = FARTHEST

# Where a word may complete another, or need completing.
cpdef enum Notice:
    NEVER, ALWAYS, CLAUSE_FINAL, ATTACHED

# What a role means for the tokens around it.
cpdef enum Trait:
    ENDS_SENTENCE = 1
    SEPARATES_CLAUSES = 2
    # A capital may follow without meaning anything.
    OPENS = 4
    TAKES_PARTICLE = 8


# A row of the token array.
cdef struct Token:
    uint64_t orth, idx, lemma, pos, tag, morph, sent_start, dep


cdef enum:
    UNASKED, NO_RECORD, HAS_RECORD

cdef struct Candidate:
    uint64_t lemma
    float first_score, score
    uint32_t offers, needs
    # The lemma's string is in the store of this number for good.
    uint32_t store
    uint8_t reading, role, record


cdef struct Step:
    Py_ssize_t token
    uint8_t previous[WIDTH]


cdef struct Slot:
    uint64_t key
    PyObject *word


@cython.final
@cython.no_gc
cdef class Word:
    """A token's text with its candidates, as far as its tags admit them."""

    cdef Candidate *candidates
    cdef uint8_t count, signals
    cdef readonly uint8_t notice
    cdef readonly bint blank
    cdef readonly str text
    cdef readonly tuple lemmas
    # By reading, the name and the value that go into user_data.
    cdef dict records

    def __cinit__(self, str text not None, list candidates not None, uint8_t notice,
                  uint8_t signals):
        if not 0 < len(candidates) <= WIDTH:
            raise ValueError(f"A word needs 1 to {WIDTH} candidates.")
        self.candidates = <Candidate *>PyMem_Calloc(len(candidates), sizeof(Candidate))
        if self.candidates == NULL:
            raise MemoryError()
        self.count = len(candidates)
        cdef Candidate *new
        for number, each in enumerate(candidates):
            new = self.candidates + <Py_ssize_t>number
            new.reading, _, new.role, new.first_score, new.score, new.offers, new.needs = each
        self.lemmas = tuple([each[1] for each in candidates])
        self.text = text
        self.blank = text.isspace() and self.candidates.role != EDGE
        self.notice = notice
        self.signals = signals

    def __dealloc__(self):
        PyMem_Free(self.candidates)


@cython.final
cdef class _Words:
    """A cache that is emptied when it is full. Unlike a dict, it makes no object for a key."""

    cdef Slot *slots
    cdef uint64_t mask
    cdef Py_ssize_t capacity
    cdef list owned

    def __cinit__(self, Py_ssize_t capacity):
        self.capacity = capacity
        self.owned = []
        self.resize(1024, False)

    def __dealloc__(self):
        PyMem_Free(self.slots)

    cdef inline Slot *find(self, uint64_t key) noexcept:
        cdef uint64_t index = key & self.mask
        while self.slots[index].word != NULL and self.slots[index].key != key:
            index = (index + 1) & self.mask
        return self.slots + index

    cdef int add(self, uint64_t key, Word word) except -1:
        if len(self.owned) >= self.capacity:
            self.resize(self.mask + 1, False)
            self.owned.clear()
        elif 2 * <uint64_t>len(self.owned) > self.mask:
            self.resize(2 * (self.mask + 1), True)
        self.owned.append(word)
        self.find(key)[0] = Slot(key, <PyObject *>word)
        return 0

    cdef int resize(self, uint64_t size, bint keep) except -1:
        cdef Slot *old = self.slots
        cdef Slot *new = <Slot *>PyMem_Calloc(size, sizeof(Slot))
        cdef uint64_t index, old_size = self.mask + 1 if keep else 0
        if new == NULL:
            raise MemoryError()
        self.slots, self.mask = new, size - 1
        for index in range(old_size):
            if old[index].word != NULL:
                self.find(old[index].key)[0] = old[index]
        PyMem_Free(old)
        return 0


@cython.final
cdef class Choices:
    """What was chosen for each token of a Doc in which some word may complete another."""

    cdef readonly list words
    # Pairs of such a token and the verb of its clause, or -1.
    cdef readonly list notable
    cdef readonly bytes roles, readings, candidates
    cdef readonly bint parsed


@cython.final
cdef class Lattice:
    # By role and role, and by role and the signals of the sentence.
    cdef const float[:, ::1] transitions, signalled
    cdef const uint8_t[::1] traits
    # By the roles of the next two tokens, whether a particle can stand there.
    cdef const uint8_t[:, ::1] clause_ends
    cdef float disagreement
    cdef frozenset particle_labels
    cdef _Words words
    cdef object strings
    cdef uint32_t store

    def __init__(self, transitions, signalled, traits, clause_ends, float disagreement,
                 frozenset particle_labels not None, Py_ssize_t capacity):
        self.transitions = transitions
        self.signalled = signalled
        self.traits = traits
        self.clause_ends = clause_ends
        self.disagreement = disagreement
        self.particle_labels = particle_labels
        self.words = _Words(capacity)

    def __len__(self):
        return len(self.words.owned)

    def annotate(self, array, strings, bint transient, dict user_data not None, source,
                 bint overwrite):
        """Fill the array's lemma column and store the records. `transient` strings may vanish."""
        cdef Py_buffer view
        cdef uint8_t *chosen = NULL
        cdef Token *tokens
        cdef list words
        PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS | PyBUF_WRITABLE)
        try:
            if view.ndim != 2 or view.shape[1] * view.itemsize != sizeof(Token):
                raise ValueError("The token array has the wrong columns.")
            tokens = <Token *>view.buf
            words = self._look_up(tokens, view.shape[0], strings, source)
            chosen = <uint8_t *>PyMem_Calloc(len(words) + 1, 1)
            if chosen == NULL:
                raise MemoryError()
            self._choose(tokens, words, chosen)
            self._set_lemmas(tokens, words, chosen, strings, transient, overwrite)
            self._set_records(tokens, words, chosen, user_data, source)
            return self._choices(tokens, words, chosen)
        finally:
            PyMem_Free(chosen)
            PyBuffer_Release(&view)

    cdef list _look_up(self, Token *tokens, Py_ssize_t length, strings, source):
        cdef list words = [None] * length
        cdef Py_ssize_t i
        cdef Token *token
        cdef uint64_t key
        cdef PyObject *known
        for i in range(length):
            token = tokens + i
            key = _mixed(_mixed(_mixed(_mixed(token.orth) ^ token.pos) ^ token.tag) ^ token.morph)
            known = self.words.find(key).word
            if known != NULL:
                words[i] = <object>known
                continue
            word = source.word(
                strings[token.orth], strings[token.pos], strings[token.tag], strings[token.morph]
            )
            self.words.add(key, self._checked(word))
            words[i] = word
        return words

    cdef Word _checked(self, word):
        cdef Word checked = <Word?>word
        for number in range(checked.count):
            if checked.candidates[number].role >= self.transitions.shape[0]:
                raise ValueError("A candidate has no known role.")
        if checked.signals >= self.signalled.shape[1]:
            raise ValueError("A word gives an unknown signal.")
        return checked

    cdef int _choose(self, Token *tokens, list words, uint8_t *chosen) except -1:
        """Viterbi's algorithm over the tokens that are not white space."""
        cdef Step *steps = <Step *>PyMem_Malloc((len(words) + 1) * sizeof(Step))
        if steps == NULL:
            raise MemoryError()
        cdef float before[WIDTH]
        cdef float now[WIDTH]
        cdef float score, best, top
        cdef Py_ssize_t i, j, k, width, left_width = 0, last = 0, count = 0, sentence_end = 0
        cdef bint restart = True, first = True
        cdef uint8_t signals = 0
        cdef Candidate *lefts = NULL
        cdef Candidate *rights
        cdef Candidate *right
        for i in range(len(words)):
            restart = restart or tokens[i].sent_start == 1
            if (<Word>words[i]).blank:
                continue
            rights, width = (<Word>words[i]).candidates, (<Word>words[i]).count
            first = first or restart
            if i >= sentence_end:
                sentence_end = self._sentence_end(tokens, words, i, &signals)
            top = -1e30
            for k in range(width):
                right = rights + k
                best = -1e30 if count else self.transitions[EDGE, right.role]
                steps[count].previous[k] = 0
                for j in range(left_width):
                    score = before[j] + self._between(lefts + j, right, restart)
                    if score > best:
                        best = score
                        steps[count].previous[k] = j
                now[k] = best + (right.first_score if first else right.score)
                now[k] += self.signalled[right.role, signals]
                top = max(top, now[k])
            for k in range(width):
                before[k] = now[k] - top
            steps[count].token = i
            count += 1
            lefts, left_width, restart = rights, width, False
            first = self.traits[rights.role] & OPENS
        best = -1e30
        for j in range(left_width):
            score = before[j] + self.transitions[lefts[j].role, EDGE]
            if score > best:
                best, last = score, j
        # A word on its own has no context, and keeps the analyser's order.
        for j in range(count - 1 if count > 1 else -1, -1, -1):
            chosen[steps[j].token] = last
            last = steps[j].previous[last]
        PyMem_Free(steps)
        return 0

    cdef Py_ssize_t _sentence_end(self, Token *tokens, list words, Py_ssize_t start,
                                  uint8_t *signals) noexcept:
        cdef Py_ssize_t i
        signals[0] = 0
        for i in range(start, len(words)):
            if i > start and tokens[i].sent_start == 1:
                return i
            signals[0] |= (<Word>words[i]).signals
            if self.traits[(<Word>words[i]).candidates.role] & ENDS_SENTENCE:
                return i + 1
        return len(words)

    cdef inline float _between(self, Candidate *left, Candidate *right, bint restart) noexcept:
        if restart:
            return self.transitions[left.role, EDGE] + self.transitions[EDGE, right.role]
        if left.offers and right.needs and not left.offers & right.needs:
            return self.transitions[left.role, right.role] + self.disagreement
        return self.transitions[left.role, right.role]

    cdef int _set_lemmas(self, Token *tokens, list words, uint8_t *chosen, strings,
                         bint transient, bint overwrite) except -1:
        cdef Py_ssize_t i
        cdef Candidate *candidate
        if strings is not self.strings:
            self.strings = strings
            self.store += 1
        cdef uint32_t store = self.store
        for i in range(len(words)):
            if overwrite or not tokens[i].lemma:
                candidate = (<Word>words[i]).candidates + chosen[i]
                if candidate.store != store:
                    candidate.lemma = strings.add((<Word>words[i]).lemmas[chosen[i]])
                    candidate.store = 0 if transient else store
                tokens[i].lemma = candidate.lemma
        return 0

    cdef int _set_records(self, Token *tokens, list words, uint8_t *chosen, dict user_data,
                          source) except -1:
        cdef Py_ssize_t i
        cdef Candidate *candidate
        cdef Word word
        for i in range(len(words)):
            candidate = (<Word>words[i]).candidates + chosen[i]
            if candidate.record == NO_RECORD:
                continue
            word = <Word>words[i]
            if candidate.record == UNASKED:
                record = source.record(word.text, candidate.reading)
                if record is None:
                    candidate.record = NO_RECORD
                    continue
                if word.records is None:
                    word.records = {}
                word.records[candidate.reading] = record
                candidate.record = HAS_RECORD
            name, value = word.records[candidate.reading]
            user_data["._.", name, tokens[i].idx, None] = value
        return 0

    cdef Choices _choices(self, Token *tokens, list words, uint8_t *chosen):
        cdef list notable = None
        cdef bint parsed = False
        cdef Py_ssize_t i
        for i in range(len(words)):
            parsed = parsed or tokens[i].dep != 0
            if ((<Word>words[i]).notice and self._noticed(tokens, words, chosen, i)) or (
                tokens[i].dep and tokens[i].dep in self.particle_labels
            ):
                notable = notable or []
                notable.append((i, self._verb_before(words, chosen, i)))
        if notable is None:
            return None
        cdef Choices choices = Choices.__new__(Choices)
        choices.words, choices.notable, choices.parsed = words, notable, parsed
        choices.candidates = chosen[:len(words)]
        roles, readings = bytearray(len(words)), bytearray(len(words))
        for i in range(len(words)):
            roles[i] = (<Word>words[i]).candidates[chosen[i]].role
            readings[i] = (<Word>words[i]).candidates[chosen[i]].reading
        choices.roles, choices.readings = bytes(roles), bytes(readings)
        return choices

    cdef bint _noticed(self, Token *tokens, list words, uint8_t *chosen, Py_ssize_t i):
        cdef int notice = (<Word>words[i]).notice
        if notice == ATTACHED:
            return i and tokens[i].idx == tokens[i - 1].idx + len((<Word>words[i - 1]).text)
        if notice != CLAUSE_FINAL:
            return True
        cdef uint8_t following[2]
        cdef Py_ssize_t found = 0
        following[0] = following[1] = EDGE
        for i in range(i + 1, len(words)):
            if found == 2 or tokens[i].sent_start == 1:
                break
            if not (<Word>words[i]).blank:
                following[found] = (<Word>words[i]).candidates[chosen[i]].role
                found += 1
        return self.clause_ends[following[0], following[1]]

    cdef Py_ssize_t _verb_before(self, list words, uint8_t *chosen, Py_ssize_t start) noexcept:
        """The verb of the token's clause, which an inserted clause may interrupt."""
        cdef Py_ssize_t i, closing = -1
        cdef uint8_t traits, after = 0
        for i in range(start - 1, max(-1, start - FARTHEST), -1):
            traits = self.traits[(<Word>words[i]).candidates[chosen[i]].role]
            if traits & ENDS_SENTENCE:
                break
            if traits & SEPARATES_CLAUSES:
                closing = -1
            elif traits & TAKES_PARTICLE and closing < 0:
                if not after & SEPARATES_CLAUSES:
                    return i
                # A verb before a comma is that of an inserted clause, if another comma opens one.
                closing = i
            after = traits
        return closing


cdef inline uint64_t _mixed(uint64_t value) noexcept:
    """Small numbers stand for spaCy's symbols, and must not cancel each other in a key."""
    value *= 0x9E3779B97F4A7C15ULL
    return value ^ (value >> 32)
