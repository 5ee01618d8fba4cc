# cython: language_level=3, boundscheck=False, wraparound=False
"""The work that is done for every token: finding the best sequence of readings in a Doc.

It knows neither spaCy nor German. Whatever is done once for a word is left to `source`.
"""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.stdint cimport uint32_t, uint64_t

cdef enum:
    WIDTH = 12
    # The kind that stands before the first token and after the last.
    EDGE = 0

# The columns of the token array.
cdef enum:
    ORTH, IDX, LEMMA, POS, TAG, MORPH, SENT_START, DEP

MOST_CANDIDATES = WIDTH

# Where a word may complete another, or need completing.
cpdef enum Notice:
    NEVER, ALWAYS, CLAUSE_FINAL, ATTACHED

# What a kind of candidate means for the tokens around it.
cpdef enum Trait:
    ENDS_SENTENCE = 1
    ENDS_CLAUSE = 2
    # A capital may follow without meaning anything.
    OPENS = 4


@cython.final
@cython.no_gc
cdef class Candidate:
    """One reading of a word, in one of the roles that it can play."""

    cdef readonly int reading, kind
    cdef float score, inner_score
    cdef uint32_t offers, needs
    cdef readonly str lemma
    # None if the reading needs no record, and empty until it is first chosen.
    cdef str record

    def __init__(self, int reading, str lemma, int kind, float score, float inner_score,
                 uint32_t offers, uint32_t needs):
        self.reading = reading
        self.lemma = lemma
        self.kind = kind
        self.score = score
        self.inner_score = inner_score
        self.offers = offers
        self.needs = needs
        self.record = ""


@cython.final
@cython.no_gc
cdef class Word:
    """A token's text with its candidates, as far as its tags admit them."""

    cdef readonly str text, record_name
    cdef tuple candidates
    cdef readonly bint blank
    cdef readonly int notice
    # A bit for each thing that the word tells about its whole sentence.
    cdef unsigned char signals

    def __init__(self, str text, str record_name, tuple candidates, int notice,
                 unsigned char signals):
        if not 0 < len(candidates) <= WIDTH:
            raise ValueError(f"A word needs 1 to {WIDTH} candidates.")
        for candidate in candidates:
            if type(candidate) is not Candidate:
                raise TypeError("Expected a Candidate.")
        self.text = text
        self.record_name = record_name
        self.candidates = candidates
        self.blank = text.isspace()
        self.notice = notice
        self.signals = signals


cdef struct Step:
    Py_ssize_t token
    unsigned char previous[WIDTH]


@cython.final
cdef class Lattice:
    # By kind and kind, and by kind and the signals of the sentence.
    cdef const float[:, ::1] transitions, signalled
    cdef const unsigned char[::1] traits
    cdef float disagreement
    cdef Py_ssize_t capacity
    # Two generations make a bounded cache that keeps the words in use.
    cdef dict young, old

    def __init__(self, transitions, signalled, traits, float disagreement, Py_ssize_t capacity):
        self.transitions = transitions
        self.traits = traits
        self.disagreement = disagreement
        self.signalled = signalled
        self.capacity = capacity
        self.young, self.old = {}, {}

    def __len__(self):
        return len(self.young) + len(self.old)

    def annotate(self, uint64_t[:, ::1] tokens, strings, dict user_data, source, bint overwrite,
                 particle_labels):
        """Fill the lemma column and store the records.

        Returns the words, their chosen candidates, the tokens that may complete another,
        and whether there is a parse.
        """
        if tokens.shape[1] != DEP + 1:
            raise ValueError("The token array has the wrong columns.")
        cdef list words = self._words(tokens, strings, source)
        cdef list chosen = self._choose(tokens, words)
        cdef list notable = []
        cdef Py_ssize_t i
        cdef Word word
        cdef Candidate candidate
        cdef bint parsed = False
        add = strings.add
        for i in range(tokens.shape[0]):
            word, candidate = <Word>words[i], <Candidate>chosen[i]
            if overwrite or not tokens[i, LEMMA]:
                # A hash is never kept: its string may be gone after a memory zone.
                tokens[i, LEMMA] = (
                    tokens[i, ORTH] if candidate.lemma is word.text else add(candidate.lemma)
                )
            if candidate.record is not None and not candidate.record:
                candidate.record = source.record(word.text, candidate.reading)
            if candidate.record is not None:
                user_data["._.", word.record_name, tokens[i, IDX], None] = candidate.record
            parsed = parsed or tokens[i, DEP] != 0
            if (word.notice and self._noticed(tokens, words, chosen, i)) or (
                tokens[i, DEP] and tokens[i, DEP] in particle_labels
            ):
                notable.append(i)
        return words, chosen, notable, parsed

    cdef bint _noticed(self, uint64_t[:, ::1] tokens, list words, list chosen, Py_ssize_t i):
        cdef int notice = (<Word>words[i]).notice
        if notice == ATTACHED:
            return i and tokens[i, IDX] == tokens[i - 1, IDX] + len((<Word>words[i - 1]).text)
        if notice == CLAUSE_FINAL:
            for i in range(i + 1, len(words)):
                if tokens[i, SENT_START] == 1:
                    break
                if not (<Word>words[i]).blank:
                    return self.traits[(<Candidate>chosen[i]).kind] & ENDS_CLAUSE
        return True

    cdef list _words(self, uint64_t[:, ::1] tokens, strings, source):
        cdef list words = []
        cdef Py_ssize_t i
        for i in range(tokens.shape[0]):
            if tokens[i, POS] or tokens[i, TAG] or tokens[i, MORPH]:
                key = (tokens[i, ORTH], tokens[i, POS], tokens[i, TAG], tokens[i, MORPH])
            else:
                key = tokens[i, ORTH]
            word = self.young.get(key)
            if word is None:
                word = self.old.pop(key, None)
                if word is None:
                    word = self._checked(source.word(
                        strings[tokens[i, ORTH]], strings[tokens[i, POS]],
                        strings[tokens[i, TAG]], strings[tokens[i, MORPH]],
                    ))
                if len(self.young) >= self.capacity:
                    self.young, self.old = {}, self.young
                self.young[key] = word
            words.append(word)
        return words

    cdef Word _checked(self, Word word):
        for candidate in word.candidates:
            if not 0 <= (<Candidate>candidate).kind < self.transitions.shape[0]:
                raise ValueError("A candidate is of no known kind.")
        if word.signals >= self.signalled.shape[1]:
            raise ValueError("A word gives an unknown signal.")
        return word

    cdef list _choose(self, uint64_t[:, ::1] tokens, list words):
        """Viterbi's algorithm over the tokens that are not white space."""
        cdef list chosen = [(<Word>each).candidates[0] for each in words]
        cdef Step *steps = <Step *>PyMem_Calloc(len(words) + 1, sizeof(Step))
        if steps == NULL:
            raise MemoryError()
        cdef float before[WIDTH]
        cdef float now[WIDTH]
        cdef float score, best, top
        cdef Py_ssize_t i, j, k, last = 0, count = 0, sentence_end = 0
        cdef bint restart = True, initial = True
        cdef unsigned char signals = 0
        cdef tuple lefts = (), rights
        cdef Candidate left, right
        for i in range(len(words)):
            restart = restart or tokens[i, SENT_START] == 1
            if (<Word>words[i]).blank:
                continue
            rights = (<Word>words[i]).candidates
            initial = initial or restart
            if i >= sentence_end:
                sentence_end = self._sentence_end(tokens, words, i, &signals)
            top = -1e30
            for k in range(len(rights)):
                right = <Candidate>rights[k]
                best = -1e30 if count else self.transitions[EDGE, right.kind]
                for j in range(len(lefts)):
                    left = <Candidate>lefts[j]
                    score = before[j] + self._between(left, right, restart)
                    if score > best:
                        best = score
                        steps[count].previous[k] = j
                now[k] = best + (right.score if initial else right.inner_score)
                now[k] += self.signalled[right.kind, signals]
                top = max(top, now[k])
            for k in range(len(rights)):
                before[k] = now[k] - top
            steps[count].token = i
            count += 1
            lefts, restart = rights, False
            initial = self.traits[(<Candidate>rights[0]).kind] & OPENS
        best = -1e30
        for j in range(len(lefts)):
            score = before[j] + self.transitions[(<Candidate>lefts[j]).kind, EDGE]
            if score > best:
                best, last = score, j
        # A word on its own has no context, and keeps the analyser's order.
        for j in range(count - 1 if count > 1 else -1, -1, -1):
            i = steps[j].token
            chosen[i] = (<Word>words[i]).candidates[last]
            last = steps[j].previous[last]
        PyMem_Free(steps)
        return chosen

    cdef Py_ssize_t _sentence_end(self, uint64_t[:, ::1] tokens, list words, Py_ssize_t start,
                                  unsigned char *signals) noexcept:
        cdef Py_ssize_t i
        cdef Word word
        signals[0] = 0
        for i in range(start, len(words)):
            word = <Word>words[i]
            if i > start and tokens[i, SENT_START] == 1:
                return i
            signals[0] |= word.signals
            if self.traits[(<Candidate>word.candidates[0]).kind] & ENDS_SENTENCE:
                return i + 1
        return len(words)

    cdef inline float _between(self, Candidate left, Candidate right, bint restart) noexcept:
        if restart:
            return self.transitions[left.kind, EDGE] + self.transitions[EDGE, right.kind]
        if left.offers and right.needs and not left.offers & right.needs:
            return self.transitions[left.kind, right.kind] + self.disagreement
        return self.transitions[left.kind, right.kind]
