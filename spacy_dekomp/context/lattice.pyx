# cython: boundscheck=False, wraparound=False
"""Finds the best sequence of readings in a text. It knows neither spaCy nor German."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Calloc, PyMem_Free, PyMem_Malloc
from libc.stdint cimport uint8_t
from libc.string cimport memset

from array import array

cdef enum:
    # The role that stands before the first token and after the last.
    BOUNDARY = 0
    # How many tokens away the other half of a word may be. The limit keeps the work linear.
    FARTHEST = 50

MOST_CANDIDATES = WIDTH
REACH = FARTHEST

cdef struct Column:
    Py_ssize_t token
    uint8_t previous[WIDTH]


@cython.final
@cython.no_gc
cdef class Options:
    """A token's text with its candidates, as far as its tags admit them."""

    def __cinit__(self, str text not None, list candidates not None, uint8_t notice,
                  uint8_t signals):
        cdef tuple given = tuple(candidates)
        cdef list lemmas = []
        cdef Scored* new
        if not 0 < len(given) <= WIDTH:
            raise ValueError(f"A word needs 1 to {WIDTH} candidates.")
        self.candidates = <Scored*>PyMem_Calloc(len(given), sizeof(Scored))
        if self.candidates == NULL:
            raise MemoryError()
        for each in given:
            new = self.candidates + len(lemmas)
            new.reading, lemma, new.role, new.first_score, new.score, new.offers, new.needs = each
            lemmas.append(<str?>lemma)
        self.count, self.text = len(given), text
        self.lemmas = lemmas[0] if lemmas.count(lemmas[0]) == len(lemmas) else tuple(lemmas)
        self.blank = text.isspace() and self.candidates.role != BOUNDARY
        self.notice, self.signals = notice, signals

    def __dealloc__(self):
        PyMem_Free(self.candidates)


@cython.final
@cython.no_gc
cdef class Choices:
    """What was chosen for each token."""

    def role(self, Py_ssize_t index):
        return checked(self, index).role

    def reading(self, Py_ssize_t index):
        return checked(self, index).reading

    def lemma(self, Py_ssize_t index):
        cdef Scored* candidate = checked(self, index)
        return lemma_of(self.words[index], candidate)


cdef Scored* checked(Choices choices, Py_ssize_t index) except NULL:
    if not 0 <= index < min(len(choices.words), len(choices.candidates)):
        raise IndexError("There is no such token.")
    if choices.candidates[index] >= (<Options?>choices.words[index]).count:
        raise ValueError("The words have changed.")
    return chosen_at(choices, index)


@cython.final
cdef class Lattice:
    """Each table has a row for each role. `clause_ends` says by the roles of the next two tokens
    whether a particle can stand there."""

    def __cinit__(self, list transitions not None, list signalled not None, bytes traits not None,
                  list clause_ends not None, float disagreement):
        self.roles, self.signal_sets = len(traits), len(signalled[0]) if signalled else 0
        for table, width in (
            (transitions, self.roles), (signalled, self.signal_sets), (clause_ends, self.roles)
        ):
            if not self.roles or [len(row) for row in table] != [width] * self.roles:
                raise ValueError("A table of the lattice has the wrong shape.")
        if self.signal_sets & self.signal_sets - 1:
            raise ValueError("The lattice needs a column for each set of signals.")
        self.tables = array("f", [x for row in transitions + signalled for x in row]).tobytes()
        self.transitions = <const float*>PyBytes_AS_STRING(self.tables)
        self.signalled = self.transitions + self.roles * self.roles
        self.clause_ends = bytes([bool(x) for row in clause_ends for x in row])
        self.traits, self.disagreement = traits, disagreement

    cpdef Choices choose(self, list words, bytes marks):
        """`words` holds Options, and `marks` a sum of Marks for each."""
        cdef Py_ssize_t i, k, length = len(words)
        cdef Options word
        if len(marks) != length:
            raise ValueError("Each word needs its marks.")
        for i in range(length):
            word = <Options?>words[i]
            if word is None or word.signals >= self.signal_sets:
                raise ValueError("A word is missing or gives an unknown signal.")
            for k in range(word.count):
                if word.candidates[k].role >= self.roles:
                    raise ValueError("A candidate has no known role.")
        cdef Choices choices = Choices.__new__(Choices)
        choices.words, choices.marks, choices.notable = words, marks, []
        choices.candidates = PyBytes_FromStringAndSize(NULL, length)
        memset(PyBytes_AS_STRING(choices.candidates), 0, length)
        self.viterbi(words, marks, <uint8_t*>PyBytes_AS_STRING(choices.candidates))
        for i in range(length):
            if (<const uint8_t*>marks)[i] & LABELLED_PARTICLE or self.is_noticed(choices, i):
                choices.notable.append((i, self.verb_before(choices, i)))
        return choices

    cdef int viterbi(self, list words, const uint8_t* marks, uint8_t* chosen) except -1:
        """Over the tokens that are not white space."""
        cdef Column* columns = <Column*>PyMem_Malloc((len(words) + 1) * sizeof(Column))
        if columns == NULL:
            raise MemoryError()
        cdef float before[WIDTH]
        cdef float now[WIDTH]
        cdef float score, best, top
        cdef Py_ssize_t i, j, k, width, left_width = 0, last = 0, count = 0, sentence_end = 0
        cdef bint restart = True, first = True
        cdef uint8_t signals = 0
        cdef Scored* lefts = NULL
        cdef Scored* rights
        cdef Scored* right
        for i in range(len(words)):
            restart = restart or marks[i] & STARTS_SENTENCE
            if (<Options>words[i]).blank:
                continue
            rights, width = (<Options>words[i]).candidates, (<Options>words[i]).count
            first = first or restart
            if i >= sentence_end:
                sentence_end = self.sentence_end(words, marks, i, &signals)
            top = -1e30
            for k in range(width):
                right = rights + k
                best = -1e30 if count else transition(self, BOUNDARY, right.role)
                columns[count].previous[k] = 0
                for j in range(left_width):
                    score = before[j] + between(self, lefts + j, right, restart)
                    if score > best:
                        best = score
                        columns[count].previous[k] = j
                now[k] = best + (right.first_score if first else right.score)
                now[k] += self.signalled[right.role * self.signal_sets + signals]
                top = max(top, now[k])
            for k in range(width):
                before[k] = now[k] - top
            columns[count].token = i
            count += 1
            lefts, left_width, restart = rights, width, False
            first = traits_of(self, rights) & OPENS
        best = -1e30
        for j in range(left_width):
            score = before[j] + transition(self, lefts[j].role, BOUNDARY)
            if score > best:
                best, last = score, j
        # A word on its own has no context, and keeps the analyser's order.
        for j in range(count - 1 if count > 1 else -1, -1, -1):
            chosen[columns[j].token] = last
            last = columns[j].previous[last]
        PyMem_Free(columns)
        return 0

    cdef Py_ssize_t sentence_end(self, list words, const uint8_t* marks, Py_ssize_t start,
                                 uint8_t* signals) noexcept:
        cdef Py_ssize_t i
        signals[0] = 0
        for i in range(start, len(words)):
            if i > start and marks[i] & STARTS_SENTENCE:
                return i
            signals[0] |= (<Options>words[i]).signals
            if traits_of(self, (<Options>words[i]).candidates) & ENDS_SENTENCE:
                return i + 1
        return len(words)

    cdef bint is_noticed(self, Choices choices, Py_ssize_t index) noexcept:
        cdef const uint8_t* marks = choices.marks
        cdef int notice = (<Options>choices.words[index]).notice
        if notice == ATTACHED:
            return marks[index] & TOUCHES_PREVIOUS
        if notice != CLAUSE_FINAL:
            return notice != NEVER
        cdef uint8_t following[2]
        cdef Py_ssize_t i, found = 0
        following[0] = following[1] = BOUNDARY
        for i in range(index + 1, min(len(choices.words), index + FARTHEST)):
            if found == 2 or marks[i] & STARTS_SENTENCE:
                break
            if not (<Options>choices.words[i]).blank:
                following[found] = chosen_at(choices, i).role
                found += 1
        return (<const uint8_t*>self.clause_ends)[following[0] * self.roles + following[1]]

    cdef Py_ssize_t verb_before(self, Choices choices, Py_ssize_t start) noexcept:
        """The verb of the token's clause, which an inserted clause may interrupt."""
        cdef Py_ssize_t i, closing = -1
        cdef uint8_t traits, after = 0
        for i in range(start - 1, max(-1, start - FARTHEST), -1):
            traits = traits_of(self, chosen_at(choices, i))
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


cdef inline uint8_t traits_of(Lattice lattice, Scored* candidate) noexcept:
    return (<const uint8_t*>lattice.traits)[candidate.role]


cdef inline float transition(Lattice lattice, int left, int right) noexcept:
    return lattice.transitions[left * lattice.roles + right]


cdef inline float between(Lattice lattice, Scored* left, Scored* right, bint restart) noexcept:
    if restart:
        return transition(lattice, left.role, BOUNDARY) + transition(lattice, BOUNDARY, right.role)
    if left.offers and right.needs and not left.offers & right.needs:
        return transition(lattice, left.role, right.role) + lattice.disagreement
    return transition(lattice, left.role, right.role)
