"""The work that is done for every token: from a Doc's array to its lemmas and records.

Whatever is done once for a word is left to `source`.
"""

cimport cython
from cpython.buffer cimport (
    PyBUF_C_CONTIGUOUS, PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer,
)
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport uint32_t, uint64_t

from ..context.lattice cimport (
    LABELLED_PARTICLE, STARTS_SENTENCE, TOUCHES_PREVIOUS, Choices, Lattice, Options, Scored,
    chosen_at, lemma_of,
)
from .cache cimport Cache, cached, mixed

# The attributes that `annotate` expects, in the order of TokenRow.
COLUMNS = ("ORTH", "IDX", "LEMMA", "POS", "TAG", "MORPH", "SENT_START", "DEP")

cdef struct TokenRow:
    uint64_t orth, idx, lemma, pos, tag, morph, sent_start, dep

cdef enum:
    # About as many bytes as a cached word takes without its record.
    WORD_SIZE = 320


@cython.final
cdef class Marker:
    cdef Lattice lattice
    cdef frozenset particle_labels
    cdef bint overwrite
    cdef readonly Cache words
    # The last string store, and its number. A candidate's memo holds for one store.
    cdef object strings
    cdef uint32_t store

    def __cinit__(self, Lattice lattice not None, frozenset particle_labels not None,
                  bint overwrite, Py_ssize_t cache_bytes, tuple other_caches not None=()):
        self.lattice, self.particle_labels, self.overwrite = lattice, particle_labels, overwrite
        self.words = Cache(cache_bytes, 0, other_caches)

    def annotate(self, array, strings, bint transient, dict user_data not None, source):
        """Fill the array's lemma column and store the records. `transient` strings may vanish."""
        cdef Py_buffer view
        cdef TokenRow* tokens
        cdef Choices choices
        # The readings of the words that are new, until one of them has been chosen.
        cdef dict fresh = {}
        PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS | PyBUF_WRITABLE)
        try:
            if view.ndim != 2 or view.itemsize != 8 or view.shape[1] * 8 != sizeof(TokenRow):
                raise ValueError("The token array has the wrong columns.")
            tokens = <TokenRow*>view.buf
            words = self.look_up(tokens, view.shape[0], strings, source, fresh)
            choices = self.lattice.choose(words, self.marks(tokens, words))
            self.set_lemmas(tokens, choices, strings, transient)
            self.set_records(tokens, choices, user_data, source, fresh)
            return choices
        finally:
            PyBuffer_Release(&view)

    cdef list look_up(self, TokenRow* tokens, Py_ssize_t length, strings, source, dict fresh):
        cdef list words = [None] * length
        cdef Py_ssize_t i
        cdef TokenRow* token
        for i in range(length):
            token = tokens + i
            word = cached(self.words, key_of(token))
            if word is None:
                pos = strings[token.pos] if token.pos else ""
                tag = strings[token.tag] if token.tag else ""
                morph = strings[token.morph] if token.morph else ""
                word, readings = source.options(strings[token.orth], pos, tag, morph)
                if not isinstance(word, Options):
                    raise TypeError("The source must give Options.")
                fresh[word] = readings
                self.words.put(key_of(token), word, size_of(word))
            words[i] = word
        return words

    cdef bytes marks(self, TokenRow* tokens, list words):
        cdef bytes made = PyBytes_FromStringAndSize(NULL, len(words))
        cdef uint64_t end = 0
        cdef char* marks = PyBytes_AS_STRING(made)
        cdef Py_ssize_t i
        for i in range(len(words)):
            marks[i] = STARTS_SENTENCE if tokens[i].sent_start == 1 else 0
            if i and tokens[i].idx == end:
                marks[i] |= TOUCHES_PREVIOUS
            end = tokens[i].idx + len((<Options>words[i]).text)
            if tokens[i].dep and tokens[i].dep in self.particle_labels:
                marks[i] |= LABELLED_PARTICLE
        return made

    cdef int set_lemmas(self, TokenRow* tokens, Choices choices, strings, bint transient) except -1:
        cdef Py_ssize_t i
        cdef Scored* candidate
        if strings is not self.strings:
            self.strings = strings
            self.store += 1
        cdef uint32_t store = self.store
        for i in range(len(choices.words)):
            if self.overwrite or not tokens[i].lemma:
                candidate = chosen_at(choices, i)
                if candidate.memo.store != store:
                    word = <Options>choices.words[i]
                    candidate.memo.lemma = strings.add(lemma_of(word, candidate))
                    candidate.memo.store = 0 if transient else store
                tokens[i].lemma = candidate.memo.lemma
        return 0

    cdef int set_records(self, TokenRow* tokens, Choices choices, dict user_data, source,
                         dict fresh) except -1:
        """A word's notes are a flat tuple of readings, each with its record's name and value."""
        cdef Py_ssize_t i, place
        cdef Scored* candidate
        cdef Options word
        cdef tuple notes
        for i in range(len(choices.words)):
            candidate = chosen_at(choices, i)
            if candidate.memo.has_no_record:
                continue
            word = <Options>choices.words[i]
            notes = <tuple?>(word.notes or ())
            place = place_in(notes, candidate.reading)
            if place == len(notes):
                readings = fresh.get(word)
                record = source.record(word.text, tokens[i].orth, readings, candidate.reading)
                if record is None:
                    candidate.memo.has_no_record = True
                    continue
                name, stored = record
                word.notes = notes = notes + (candidate.reading, name, stored)
                self.words.put(key_of(tokens + i), word, size_of(word))
            user_data["._.", notes[place + 1], tokens[i].idx, None] = notes[place + 2]
        return 0


cdef inline uint64_t key_of(TokenRow* token) noexcept:
    return mixed(mixed(mixed(token.orth) ^ token.pos) ^ token.tag) ^ token.morph


cdef inline Py_ssize_t place_in(tuple notes, int reading) except -1:
    cdef Py_ssize_t place = 0
    while place < len(notes) and <int>notes[place] != reading:
        place += 3
    return place


cdef Py_ssize_t size_of(Options word) except -1:
    cdef Py_ssize_t size = WORD_SIZE + 2 * len(word.text)
    if word.notes is not None:
        for stored in word.notes[2::3]:
            size += WORD_SIZE // 2 + len(stored)
    return size
