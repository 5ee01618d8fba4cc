"""Finds the values of a token, or the search terms of a Doc, with no Python call if it can."""

cimport cython
from cpython.mem cimport PyMem_Free
from cpython.ref cimport PyObject
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memset

from ..analysis.kernel.arrays cimport dekomp_prefetch
from .cache cimport Cache, cached, expect, expect_value, mixed
from .rows cimport TokenRow, read_rows

from bisect import bisect_right
from weakref import ref

from ..analysis.terms import usual_terms
from . import records
from .phrases import words_of

cdef str RECORD_PREFIX = records.RECORD_PREFIX, SETTINGS_NAME = records.SETTINGS_NAME
cdef tuple FIRST_SETTINGS = records.FIRST_SETTINGS

cdef enum:
    # About as many bytes as cached values take, and each of their strings.
    VALUES_SIZE = 240
    STRING_SIZE = 70
    # Offsets, modulo this, at which a Doc may have a record.
    SIEVE = 512
    # In the sieve: several entries share the place, or there are too many to number.
    CROWDED = 255


@cython.final
@cython.no_gc
cdef class TokenValues:
    """What is most often asked of a token. All tokens with the same text and record share it."""

    cdef readonly str text, stored, lemma, full_lemma
    # Most words have one of each, which then stands here without a tuple.
    cdef object part_or_parts, term_or_terms
    # What a record of this text is called, once the component or a getter has needed that.
    cdef public str record_name
    cdef uint32_t size, term_count
    # It was merged from several words after the component ran, and they have the terms.
    cdef public bint is_phrase

    def __cinit__(self, str text not None, str stored, str lemma, str full_lemma, parts, terms):
        self.lemma, self.full_lemma = lemma, full_lemma or lemma
        self.text, self.stored = text, stored
        self.part_or_parts, self.term_or_terms = packed(parts), packed(terms)
        if type(self.term_or_terms) is tuple:
            self.term_count = len(self.term_or_terms)
        else:
            self.term_count = 1
        self.size = VALUES_SIZE + STRING_SIZE * (len(parts) + len(terms)) + 2 * len(text)


cdef inline packed(strings):
    return strings[0] if len(strings) == 1 and type(strings[0]) is str else tuple(strings)


cdef inline int unpack(strings, list target) except -1:
    if type(strings) is tuple:
        for string in <tuple>strings:
            target.append(string)
    else:
        target.append(strings)
    return 0


cdef list all_terms(list found, Py_ssize_t count):
    """In a list that has its size from the start."""
    cdef list terms = [None] * count
    cdef Py_ssize_t place = 0
    for values in found:
        strings = (<TokenValues>values).term_or_terms
        if type(strings) is tuple:
            for string in <tuple>strings:
                terms[place] = string
                place += 1
        else:
            terms[place] = strings
            place += 1
    return terms


cdef class ValueCache:
    """By the hash of their text. A subclass has `work_out(text)` for those that are missing,
    and `phrase_terms(text, terms)`."""

    cdef readonly Cache cache
    cdef readonly str stored_settings

    def __cinit__(self, *arguments):
        self.cache = Cache(0, 1)

    def __init__(self, str stored_settings not None, Py_ssize_t cache_bytes):
        self.stored_settings, self.cache = stored_settings, Cache(cache_bytes, 1)

    cpdef put(self, uint64_t orth, TokenValues values):
        if values is None:
            raise TypeError("Expected TokenValues.")
        self.cache.put(orth, values, values.size)

    def remember(self, uint64_t orth, str text, reading):
        """Keep the values of a word that gets no record. False unless it has one part."""
        cdef list parts = reading.part_lemmas()
        if len(parts) != 1:
            return False
        self.put(orth, TokenValues(text, None, reading.lemma, None, parts, usual_terms(reading)))
        return True

    @cython.final
    cdef TokenValues get(self, uint64_t orth, doc):
        values = cached(self.cache, orth)
        if values is None:
            values = self.work_out(doc.vocab.strings[orth])
            self.put(orth, values)
        return <TokenValues>values


@cython.final
cdef class Finder:
    cdef object decode, under
    # The values of records, and by the hash of a text what its record would be called.
    cdef readonly Cache recorded, names
    # Where the texts begin that a Doc was joined from, and the same for the Doc last read.
    cdef dict text_starts
    cdef tuple last
    # A weak reference to the last ValueCache, for it may hold a user's lexicon.
    cdef object recent

    def __cinit__(self, decode, under, Py_ssize_t cache_bytes):
        """`decode(text, stored)` gives TokenValues, and `under(settings)` a ValueCache."""
        self.decode, self.under, self.recorded = decode, under, Cache(cache_bytes, 1)
        self.names = Cache(cache_bytes // 4, 1)
        self.text_starts, self.last = {}, (lambda: None, None)
        self.recent = lambda: None

    cpdef put(self, uint64_t orth, TokenValues values):
        if values is None:
            raise TypeError("Expected TokenValues.")
        self.recorded.put(record_key(orth, values.stored), values, values.size)

    cpdef TokenValues values(self, token):
        doc, offset = token.doc, token.idx
        user_data = doc.user_data
        cdef uint64_t orth = token.orth
        cdef ValueCache vocabulary = self.cache_under(self.settings_at(doc, user_data, offset))
        cdef TokenValues plain = cached(vocabulary.cache, orth)
        if plain is None:
            name = self.record_name(orth, doc)
        else:
            if plain.record_name is None:
                plain.record_name = RECORD_PREFIX + plain.text
            name = plain.record_name
        stored = entry_of(user_data, ("._.", name, offset, None))
        if stored is not None:
            return self.of_record(orth, name, stored)
        return vocabulary.get(orth, doc) if plain is None else plain

    def parts(self, token):
        cdef list parts = []
        unpack(self.values(token).part_or_parts, parts)
        return parts

    def vocabulary(self, doc, offset):
        """For the settings that hold at this offset."""
        return self.cache_under(self.settings_at(doc, doc.user_data, offset))

    cdef settings_at(self, doc, user_data, offset):
        last_doc, starts = self.last
        if last_doc() is not doc:
            last_doc = ref(doc)
            starts = self.text_starts.get(last_doc)
            if starts is None:
                # As in a WeakKeyDictionary, whose methods are too slow.
                forget = (<object>self.text_starts).pop
                starts = self.text_starts[ref(doc, forget)] = records.text_starts(doc)
            self.last = (last_doc, starts)
        if len(<list?>starts) > 1:
            for index in range(bisect_right(starts, offset) - 1, 0, -1):
                stored = entry_of(user_data, ("._.", SETTINGS_NAME, starts[index], None))
                if stored:
                    return stored
        return entry_of(user_data, FIRST_SETTINGS)

    def terms_of_tokens(self, tokens):
        cdef list terms = []
        cdef TokenValues values
        for token in tokens:
            values = self.values(token)
            if values.is_phrase:
                terms += self.terms_of_phrase(token.doc, token.idx, values.text)
            else:
                unpack(values.term_or_terms, terms)
        return terms

    def terms_of_doc(self, doc):
        # By offset, the number of the entry that may be a record there, counted from 1.
        cdef uint8_t sieve[SIEVE]
        cdef uint8_t* place
        cdef list entries = []
        user_data, settings = doc.user_data, None
        if type(user_data) is not dict:
            return self.terms_of_tokens(doc)
        memset(sieve, 0, SIEVE)
        for key, value in (<dict>user_data).items():
            if key is FIRST_SETTINGS:
                settings = value
            elif type(key) is tuple and len(<tuple>key) == 4 and type((<tuple>key)[2]) is int:
                name = (<tuple>key)[1]
                if type(name) is not str or <str>name != SETTINGS_NAME:
                    place = sieve + (hash((<tuple>key)[2]) & SIEVE - 1)
                    place[0] = CROWDED if place[0] else min(len(entries) // 2 + 1, CROWDED)
                    if place[0] != CROWDED:
                        entries.append(key)
                        entries.append(value)
                elif key == FIRST_SETTINGS:
                    settings = value
                else:
                    return self.terms_of_tokens(doc)
        found = self.values_of_doc(doc, user_data, self.cache_under(settings), sieve, entries)
        cdef Py_ssize_t count = 0
        # In a pass of its own, the processor can fetch several of them from memory at once.
        for values in found:
            if (<TokenValues>values).is_phrase:
                return self.terms_of_tokens(doc)
            count += (<TokenValues>values).term_count
            dekomp_prefetch(<PyObject*>(<TokenValues>values).term_or_terms)
        return all_terms(found, count)

    cdef list values_of_doc(self, doc, dict user_data, ValueCache vocabulary, const uint8_t* sieve,
                            list entries):
        cdef Py_ssize_t i, count = 0
        cdef Py_ssize_t number
        cdef list found
        cdef TokenRow* tokens = read_rows(doc, &count)
        try:
            for i in range(count):
                expect(vocabulary.cache, tokens[i].orth)
            found = [None] * count
            for i in range(count):
                expect_value(vocabulary.cache, tokens[i].orth)
            for i in range(count):
                values, number = None, sieve[tokens[i].idx & SIEVE - 1]
                if 0 < number < CROWDED:
                    number *= 2
                    values = self.known(tokens + i, entries[number - 2], entries[number - 1])
                if number and values is None:
                    name = self.record_name(tokens[i].orth, doc)
                    stored = user_data.get(("._.", name, tokens[i].idx, None))
                    if stored is not None:
                        values = self.of_record(tokens[i].orth, name, stored)
                found[i] = vocabulary.get(tokens[i].orth, doc) if values is None else values
        finally:
            PyMem_Free(tokens)
        return found

    cdef TokenValues known(self, TokenRow* token, tuple key, stored):
        """The values, if the entry is this token's record just as a component here wrote it."""
        if type(stored) is not str or key[3] is not None or hash(key[2]) != <Py_ssize_t>token.idx:
            return None
        cdef TokenValues values = cached(self.recorded, record_key(token.orth, stored))
        if values is None or values.stored is not stored or values.record_name is not key[1]:
            return None
        return values

    cdef terms_of_phrase(self, doc, start, str text):
        """The words have kept their records, at their own offsets."""
        cdef ValueCache vocabulary = self.vocabulary(doc, start)
        cdef TokenValues values
        cdef list terms = []
        words = words_of(text)
        for word in words:
            name = RECORD_PREFIX + <str?>word.text
            stored = entry_of(doc.user_data, ("._.", name, start + word.idx, None))
            if stored is None:
                values = vocabulary.get(word.orth, words)
            else:
                values = self.of_record(word.orth, name, stored)
            unpack(values.term_or_terms, terms)
        return (<object>vocabulary).phrase_terms(text, terms)

    cdef str record_name(self, uint64_t orth, doc):
        name = cached(self.names, orth)
        if name is None:
            name = RECORD_PREFIX + <str?>doc.vocab.strings[orth]
            self.names.put(orth, name, 2 * STRING_SIZE + len(<str>name))
        return <str>name

    cdef ValueCache cache_under(self, settings):
        cdef ValueCache found = self.recent()
        if found is None or found.stored_settings != settings:
            found = self.under(settings or None)
            self.recent = ref(found)
        return found

    cdef TokenValues of_record(self, uint64_t orth, str name, stored):
        cdef TokenValues values = None
        if type(stored) is str:
            values = cached(self.recorded, record_key(orth, stored))
        if values is None or values.stored != stored:
            values = self.decode(name[len(RECORD_PREFIX) :], stored)
            self.put(orth, values)
        return values


cdef inline entry_of(user_data, tuple key):
    return (<dict>user_data).get(key) if type(user_data) is dict else user_data.get(key)


cdef inline uint64_t record_key(uint64_t orth, stored) except? 0:
    return mixed(orth) ^ <uint64_t>hash(stored)
