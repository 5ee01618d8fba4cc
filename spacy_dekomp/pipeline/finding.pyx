"""Finds the values of a token, or the search terms of a Doc, with no Python call if it can."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memset

from .attributes cimport descriptor, read
from .cache cimport Cache, cached, expect, expect_value, mixed

from bisect import bisect_right
from weakref import ref

from spacy.tokens import Token

from ..analysis.terms import usual_terms
from . import records
from .phrases import words_of

cdef str RECORD_PREFIX = records.RECORD_PREFIX, SETTINGS_NAME = records.SETTINGS_NAME
cdef tuple FIRST_SETTINGS = records.key(SETTINGS_NAME, 0)
cdef object ORTH = descriptor(Token, "orth"), IDX = descriptor(Token, "idx")
cdef object DOC = descriptor(Token, "doc")

cdef struct PlacedToken:
    uint64_t orth
    Py_ssize_t idx

cdef enum:
    # About as many bytes as cached values take, and each of their strings.
    VALUES_SIZE = 240
    STRING_SIZE = 70
    # Offsets, modulo this, at which a Doc may have a record.
    SIEVE = 512


@cython.final
@cython.no_gc
cdef class TokenValues:
    """What is most often asked of a token. All tokens with the same text and record share it."""

    cdef readonly str text, stored, lemma, full_lemma
    # Most words have one of each, which then stands here without a tuple.
    cdef object part_or_parts, term_or_terms
    # What a record of this text would be called, once a getter has asked.
    cdef str record_name
    cdef uint32_t size
    # It was merged from several words after the component ran, and they have the terms.
    cdef public bint is_phrase

    def __cinit__(self, str text not None, str stored, str lemma, str full_lemma, parts, terms):
        self.lemma, self.full_lemma = lemma, full_lemma or lemma
        self.text, self.stored = text, stored
        self.part_or_parts, self.term_or_terms = packed(parts), packed(terms)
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
        doc, offset = read(DOC, token), read(IDX, token)
        user_data = doc.user_data
        cdef uint64_t orth = read(ORTH, token)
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
        cdef char sieve[SIEVE]
        user_data, settings = doc.user_data, None
        if type(user_data) is not dict:
            return self.terms_of_tokens(doc)
        memset(sieve, 0, SIEVE)
        for key, value in (<dict>user_data).items():
            if type(key) is tuple and len(<tuple>key) == 4 and type((<tuple>key)[2]) is int:
                name, offset = (<tuple>key)[1], (<tuple>key)[2]
                if type(name) is not str or <str>name != SETTINGS_NAME:
                    sieve[hash(offset) & SIEVE - 1] = True
                elif offset == 0 and (<tuple>key)[3] is None and settings is None:
                    settings = value
                else:
                    return self.terms_of_tokens(doc)
        cdef list found = self.values_of_doc(doc, user_data, self.cache_under(settings), sieve)
        cdef list terms = []
        # In a pass of its own, the processor can fetch several of them from memory at once.
        for values in found:
            if (<TokenValues>values).is_phrase:
                return self.terms_of_tokens(doc)
            unpack((<TokenValues>values).term_or_terms, terms)
        return terms

    cdef list values_of_doc(self, doc, dict user_data, ValueCache vocabulary, const char* sieve):
        cdef Py_ssize_t i, count = 0, length = len(doc)
        cdef list found = [None] * length
        cdef PlacedToken* tokens = <PlacedToken*>PyMem_Malloc((length + 1) * sizeof(PlacedToken))
        if tokens == NULL:
            raise MemoryError()
        try:
            for token in doc:
                if count == length:
                    break
                tokens[count].orth, tokens[count].idx = read(ORTH, token), read(IDX, token)
                expect(vocabulary.cache, tokens[count].orth)
                count += 1
            del found[count:]
            for i in range(count):
                expect_value(vocabulary.cache, tokens[i].orth)
            for i in range(count):
                stored = None
                if sieve[tokens[i].idx & SIEVE - 1]:
                    name = self.record_name(tokens[i].orth, doc)
                    stored = user_data.get(("._.", name, tokens[i].idx, None))
                if stored is None:
                    found[i] = vocabulary.get(tokens[i].orth, doc)
                else:
                    found[i] = self.of_record(tokens[i].orth, name, stored)
        finally:
            PyMem_Free(tokens)
        return found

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
