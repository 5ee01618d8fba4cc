# cython: boundscheck=False, wraparound=False
"""The work that is done for every token: from a Doc's tokens to their lemmas and records.

Whatever is done once for a word, or for few tokens, is left to `source`.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.mem cimport PyMem_Free
from cpython.ref cimport PyObject
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from ..analysis.kernel.arrays cimport dekomp_prefetch
from ..context.lattice cimport Lattice
from ..context.options cimport (
    CAPITAL, GLUES, IRREGULAR, LABELLED_PARTICLE, PHRASE, SHORTENED, SMALL, STARTS_SENTENCE,
    TOUCHES_PREVIOUS, Choices, Options, Scored, chosen_at, lemma_of,
)
from ..context.pairing cimport Pairer
from .cache cimport Cache, cached, expect, expect_value, mixed
from .rows cimport TokenRow, read_rows, write_lemmas

from spacy.vocab import Vocab

from ..context.tags import Annotation
from . import records

cdef tuple FIRST_SETTINGS = records.FIRST_SETTINGS
cdef bint HAS_MEMORY_ZONES = hasattr(Vocab, "in_memory_zone")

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

    def annotate(self, doc, str settings not None, source):
        """Set the lemmas, and store the settings and the records."""
        if not len(doc):
            return
        cdef dict user_data = doc.user_data
        if user_data is None:
            raise TypeError("doc.user_data must be a dict.")
        if user_data:
            records.erase(doc)
        user_data[FIRST_SETTINGS] = settings
        vocab = doc.vocab
        strings = vocab.strings
        # The strings that are added in a memory zone vanish with it.
        cdef bint transient = HAS_MEMORY_ZONES and vocab.in_memory_zone
        cdef Py_ssize_t length = 0
        # The readings of the words that are new, until one of them has been chosen.
        cdef dict fresh = {}, completed = {}
        cdef TokenRow* rows = read_rows(doc, &length)
        try:
            marks = PyBytes_FromStringAndSize(NULL, length)
            verbs = self.read_marks(doc, rows, length, <uint8_t*>PyBytes_AS_STRING(marks))
            words = self.look_up(rows, length, strings, source, fresh)
            choices = self.choose(doc, rows, words, marks, verbs, source, completed)
            self.set_lemmas(rows, choices, strings, transient)
            write_lemmas(doc, rows, length)
            self.set_records(rows, choices, user_data, source, fresh, completed)
        finally:
            PyMem_Free(rows)

    cdef dict read_marks(self, doc, TokenRow* rows, Py_ssize_t length, uint8_t* marks):
        """Gives the verb of each particle, or None if the Doc is not parsed. Of the entities,
        only that a token is in a person's stays in the rows."""
        cdef dict verbs = None
        cdef Py_ssize_t i
        cdef TokenRow* row
        for i in range(length):
            row = rows + i
            row.ent_type = row.ent_type != 0 and row.ent_type in self.person_labels
            expect(self.words, key_of(row))
            marks[i] = STARTS_SENTENCE if row.sent_start == 1 else 0
            if row.dep:
                verbs = {} if verbs is None else verbs
                if row.dep in self.particle_labels and (head := doc[i].head.i) != i:
                    marks[i] |= LABELLED_PARTICLE
                    verbs[i] = head
        return verbs

    cdef list look_up(self, TokenRow* rows, Py_ssize_t length, strings, source, dict fresh):
        cdef list words = [None] * length
        cdef Py_ssize_t i
        cdef TokenRow* row
        for i in range(length):
            expect_value(self.words, key_of(rows + i))
        for i in range(length):
            row = rows + i
            word = cached(self.words, key_of(row))
            if word is None:
                said = None
                if row.pos or row.tag or row.morph or row.ent_type:
                    tags = strings[row.pos], strings[row.tag], strings[row.morph]
                    said = Annotation(*tags, row.ent_type != 0)
                word, readings = source.options(strings[row.orth], said)
                if type(word) is not Options or not (<Options>word).count:
                    raise TypeError("The source must give Options.")
                fresh[word] = readings
                self.words.put(key_of(row), word, size_of(word))
            words[i] = word
            dekomp_prefetch((<Options>word).candidates)
            dekomp_prefetch(<PyObject*>(<Options>word).notes)
        return words

    cdef Choices choose(self, doc, TokenRow* rows, list words, bytes marks, dict verbs,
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
                completed[i] = source.phrase(doc[i], rows[i].ent_type != 0)
            elif self.pairer.is_candidate(choices, i):
                self.pairer.join(choices, i, verbs, completed)
        if wholes:
            source.complete_wholes(choices, wholes, words[:], completed)
            for i in range(len(marks)):
                choices.checked(i)
        return choices

    cdef int set_lemmas(self, TokenRow* rows, Choices choices, strings, bint transient) except -1:
        cdef Py_ssize_t i
        cdef Scored* candidate
        if strings is not self.strings:
            self.strings = strings
            self.store += 1
        cdef uint32_t store = self.store
        for i in range(len(choices.marks)):
            if self.overwrite or not rows[i].lemma:
                candidate = chosen_at(choices, i)
                if candidate.store != store:
                    candidate.lemma = strings.add(lemma_of(<Options>choices.words[i], candidate))
                    candidate.store = 0 if transient else store
                rows[i].lemma = candidate.lemma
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
    return rows[i].idx == rows[i - 1].idx + <uint64_t>len((<Options>words[i - 1]).text)


cdef inline uint64_t key_of(TokenRow* row) noexcept:
    return mixed(mixed(mixed(mixed(row.orth) ^ row.pos) ^ row.tag) ^ row.morph) ^ row.ent_type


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
