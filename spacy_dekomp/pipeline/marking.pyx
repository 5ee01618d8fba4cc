# cython: boundscheck=False, wraparound=False
"""The work that is done for every token: from a Doc's tokens to their lemmas and records.

Whatever is done once for a word, or for few tokens, is left to `source`.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from ..context.lattice cimport Lattice
from ..context.options cimport (
    CAPITAL, GLUES, IRREGULAR, LABELLED_PARTICLE, PHRASE, SHORTENED, SMALL, STARTS_SENTENCE,
    TOUCHES_PREVIOUS, Choices, Options, Scored, chosen_at, lemma_of,
)
from ..context.pairing cimport Pairer
from .attributes cimport descriptor, read, read_hash, write
from .cache cimport Cache, cached, expect, expect_value, mixed

from spacy.tokens import Token

from ..context.tags import Annotation

cdef object ORTH = descriptor(Token, "orth"), IDX = descriptor(Token, "idx")
cdef object LEMMA = descriptor(Token, "lemma"), POS = descriptor(Token, "pos")
cdef object TAG = descriptor(Token, "tag"), DEP = descriptor(Token, "dep")
cdef object ENTITY = descriptor(Token, "ent_type"), STARTS = descriptor(Token, "is_sent_start")
cdef object has_morph = Token.has_morph

cdef struct TokenRow:
    # `said` stands for all that earlier components said of the token, and is 0 if that is nothing.
    uint64_t orth, said
    Py_ssize_t idx
    bint person

cdef enum:
    # About as many bytes as a cached word takes without its record.
    WORD_SIZE = 360


@cython.final
cdef class Marker:
    cdef Lattice lattice
    cdef Pairer pairer
    cdef frozenset particle_labels, person_labels
    cdef bint overwrite
    cdef readonly Cache words
    # The last string store, and its number. A candidate's lemma holds for one store.
    cdef object strings
    cdef uint32_t store

    def __cinit__(self, Lattice lattice not None, Pairer pairer not None,
                  frozenset particle_labels not None, frozenset person_labels not None,
                  bint overwrite, Py_ssize_t cache_bytes, tuple other_caches not None=()):
        self.lattice, self.pairer, self.overwrite = lattice, pairer, overwrite
        self.particle_labels, self.person_labels = particle_labels, person_labels
        self.words = Cache(cache_bytes, 0, other_caches)

    def annotate(self, doc, strings, bint transient, dict user_data not None, source):
        """Set the lemmas and store the records. `transient` strings may vanish."""
        cdef list tokens = [token for token in doc]
        cdef bytes marks = PyBytes_FromStringAndSize(NULL, len(tokens))
        # The readings of the words that are new, until one of them has been chosen.
        cdef dict fresh = {}, completed = {}
        cdef TokenRow* rows = <TokenRow*>PyMem_Malloc((len(tokens) + 1) * sizeof(TokenRow))
        if rows == NULL:
            raise MemoryError()
        try:
            verbs = self.read_tokens(tokens, rows, <uint8_t*>PyBytes_AS_STRING(marks))
            words = self.look_up(tokens, rows, source, fresh)
            choices = self.choose(tokens, rows, words, marks, verbs, source, completed)
            self.set_lemmas(tokens, choices, strings, transient)
            self.set_records(rows, choices, user_data, source, fresh, completed)
        finally:
            PyMem_Free(rows)

    cdef dict read_tokens(self, list tokens, TokenRow* rows, uint8_t* marks):
        """Gives the verb of each particle, or None if the Doc is not parsed."""
        cdef dict verbs = None
        cdef Py_ssize_t i
        cdef TokenRow* row
        cdef uint64_t entity, label
        for i in range(len(tokens)):
            token, row = tokens[i], rows + i
            row.orth, row.idx = read(ORTH, token), read(IDX, token)
            entity, label = read_hash(ENTITY, token), read_hash(DEP, token)
            row.person = entity != 0 and entity in self.person_labels
            row.said = mixed(mixed(read_hash(POS, token)) ^ read_hash(TAG, token))
            if has_morph(token):
                row.said = mixed(row.said ^ <uint64_t>token.morph.key)
            row.said ^= row.person
            expect(self.words, key_of(row))
            marks[i] = STARTS_SENTENCE if read(STARTS, token) is True else 0
            if label:
                verbs = {} if verbs is None else verbs
                if label in self.particle_labels and token.head.i != i:
                    marks[i] |= LABELLED_PARTICLE
                    verbs[i] = token.head.i
        return verbs

    cdef list look_up(self, list tokens, TokenRow* rows, source, dict fresh):
        cdef list words = [None] * len(tokens)
        cdef Py_ssize_t i
        for i in range(len(tokens)):
            expect_value(self.words, key_of(rows + i))
        for i in range(len(tokens)):
            word = cached(self.words, key_of(rows + i))
            if word is None:
                token, said = tokens[i], None
                if rows[i].said:
                    said = Annotation(token.pos_, token.tag_, str(token.morph), rows[i].person)
                word, readings = source.options(token.text, said)
                if type(word) is not Options or not (<Options>word).count:
                    raise TypeError("The source must give Options.")
                fresh[word] = readings
                self.words.put(key_of(rows + i), word, size_of(word))
            words[i] = word
        return words

    cdef Choices choose(self, list tokens, TokenRow* rows, list words, bytes marks, dict verbs,
                        source, dict completed):
        """Also notes the full lemma and the terms of each token that others complete."""
        cdef Py_ssize_t i, notice
        cdef list noticed = irregular(rows, words, <uint8_t*>PyBytes_AS_STRING(marks))
        wholes = source.wholes(words[:], marks, noticed) if noticed else None
        seen = <list?>source.with_stand_ins(words[:], wholes) if wholes else words
        cdef Choices choices = self.lattice.choose(seen[:] if wholes else words, marks)
        for i in range(len(words)):
            notice = (<Options>choices.words[i]).notice
            if notice & SHORTENED:
                if (whole := source.shortened(choices, i)) is not None:
                    completed[i] = whole
            elif notice & PHRASE:
                completed[i] = source.phrase(tokens[i], rows[i].person)
            elif self.pairer.is_candidate(choices, i):
                self.pairer.join(choices, i, verbs, completed)
        if wholes:
            source.complete_wholes(choices, wholes, words[:], completed)
            for i in range(len(words)):
                choices.checked(i)
        return choices

    cdef int set_lemmas(self, list tokens, Choices choices, strings, bint transient) except -1:
        cdef Py_ssize_t i
        cdef Scored* candidate
        if strings is not self.strings:
            self.strings = strings
            self.store += 1
        cdef uint32_t store = self.store
        for i in range(len(tokens)):
            if self.overwrite or not read_hash(LEMMA, tokens[i]):
                candidate = chosen_at(choices, i)
                if candidate.store != store:
                    candidate.lemma = strings.add(lemma_of(<Options>choices.words[i], candidate))
                    candidate.store = 0 if transient else store
                write(LEMMA, tokens[i], candidate.lemma)
        return 0

    cdef int set_records(self, TokenRow* rows, Choices choices, dict user_data, source,
                         dict fresh, dict completed) except -1:
        """A word's notes are a flat tuple of readings, each with its record's name and value."""
        cdef Py_ssize_t i, place
        cdef Scored* candidate
        cdef Options word
        cdef tuple notes
        for i in range(len(choices.marks)):
            candidate = chosen_at(choices, i)
            if completed and i in completed:
                full_lemma, terms = completed[i]
                name, stored = source.completed_record(
                    (<Options>choices.words[i]).text, rows[i].orth, candidate.reading,
                    full_lemma, terms,
                )
                user_data["._.", name, rows[i].idx, None] = stored
                continue
            if candidate.has_no_record:
                continue
            word = <Options>choices.words[i]
            notes = <tuple?>(word.notes or ())
            place = place_in(notes, candidate.reading)
            if place + 2 >= len(notes):
                readings = fresh.get(word)
                record = source.record(word.text, rows[i].orth, readings, candidate.reading)
                if record is None:
                    candidate.has_no_record = True
                    continue
                name, stored = record
                place = len(notes)
                word.notes = notes = notes + (candidate.reading, name, stored)
                self.words.put(key_of(rows + i), word, size_of(word))
            user_data["._.", notes[place + 1], rows[i].idx, None] = notes[place + 2]
        return 0


cdef list irregular(TokenRow* rows, list words, uint8_t* marks):
    """Marks the tokens that touch, and gives those that may be a piece of a word, or None."""
    cdef list noticed = None
    cdef Py_ssize_t i, length = len(words)
    for i in range(length):
        if (<Options>words[i]).notice & IRREGULAR or (
            (<Options>words[i]).notice & GLUES
            and 0 < i < length - 1
            and (<Options>words[i + 1]).look & (CAPITAL | SMALL)
            and touches(rows, words, i)
            and touches(rows, words, i + 1)
        ):
            noticed = [] if noticed is None else noticed
            noticed.append(i)
    for i in range(1, length if noticed else 0):
        if touches(rows, words, i):
            marks[i] |= TOUCHES_PREVIOUS
    return noticed


cdef inline bint touches(TokenRow* rows, list words, Py_ssize_t i) noexcept:
    return rows[i].idx == rows[i - 1].idx + len((<Options>words[i - 1]).text)


cdef inline uint64_t key_of(TokenRow* row) noexcept:
    return mixed(row.orth) ^ row.said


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
