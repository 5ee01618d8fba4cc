"""Finds the values of a token, or the search terms of a Doc, with no Python call if it can."""

cimport cython
from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memset

from .cache cimport Cache, cached, mixed

from bisect import bisect_right
from weakref import ref

from spacy.attrs import IDS

from . import records

cdef str RECORD_PREFIX = records.RECORD_PREFIX, SETTINGS_NAME = records.SETTINGS_NAME
cdef tuple FIRST_SETTINGS = records.key(SETTINGS_NAME, 0)
cdef list ORTH_AND_IDX = [int(IDS["ORTH"]), int(IDS["IDX"])]

cdef struct PlacedToken:
    uint64_t orth, idx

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
    """By the hash of their text. A subclass has `work_out(text)` for those that are missing."""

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
    cdef readonly Cache recorded
    # Where the texts begin that a Doc was joined from, and the same for the Doc last read.
    cdef dict text_starts
    cdef tuple last
    # A weak reference to the last ValueCache, for it may hold a user's lexicon.
    cdef object recent

    def __cinit__(self, decode, under, Py_ssize_t cache_bytes):
        """`decode(text, stored)` gives TokenValues, and `under(settings)` a ValueCache."""
        self.decode, self.under, self.recorded = decode, under, Cache(cache_bytes, 1)
        self.text_starts, self.last = {}, (lambda: None, None)
        self.recent = lambda: None

    def put(self, TokenValues values not None):
        self.recorded.put(record_key(values.text, values.stored), values, values.size)

    cpdef TokenValues values(self, token):
        doc, offset = token.doc, token.idx
        user_data = doc.user_data
        cdef uint64_t orth = token.orth
        cdef ValueCache vocabulary = self.cache_under(self.settings_at(doc, user_data, offset))
        cdef TokenValues plain = cached(vocabulary.cache, orth)
        if plain is None:
            text = token.text
            name = RECORD_PREFIX + <str?>text
        else:
            if plain.record_name is None:
                plain.record_name = RECORD_PREFIX + plain.text
            text, name = plain.text, plain.record_name
        stored = entry_of(user_data, ("._.", name, offset, None))
        if stored is not None:
            return self.of_record(text, stored)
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
        for token in tokens:
            unpack(self.values(token).term_or_terms, terms)
        return terms

    def terms_of_doc(self, doc):
        cdef char sieve[SIEVE]
        cdef Py_buffer view
        cdef PlacedToken* tokens
        cdef Py_ssize_t i
        cdef list found = [], terms = []
        cdef TokenValues values
        user_data, settings, strings = doc.user_data, None, None
        if type(user_data) is not dict or not len(doc):
            return self.terms_of_tokens(doc)
        memset(sieve, 0, SIEVE)
        for key, value in (<dict>user_data).items():
            if type(key) is tuple and len(<tuple>key) == 4 and type((<tuple>key)[2]) is int:
                _, name, offset, end = <tuple>key
                if type(name) is not str or <str>name != SETTINGS_NAME:
                    sieve[hash(offset) & SIEVE - 1] = True
                elif offset == 0 and end is None and settings is None:
                    settings = value
                else:
                    return self.terms_of_tokens(doc)
        cdef ValueCache vocabulary = self.cache_under(settings)
        PyObject_GetBuffer(doc.to_array(ORTH_AND_IDX), &view, PyBUF_C_CONTIGUOUS)
        try:
            tokens = <PlacedToken*>view.buf
            for i in range(view.len // <Py_ssize_t>sizeof(PlacedToken)):
                stored = None
                if sieve[tokens[i].idx & SIEVE - 1]:
                    strings = doc.vocab.strings if strings is None else strings
                    text = strings[tokens[i].orth]
                    stored = entry_of(user_data, ("._.", RECORD_PREFIX + text, tokens[i].idx, None))
                if stored is None:
                    values = vocabulary.get(tokens[i].orth, doc)
                else:
                    values = self.of_record(text, stored)
                found.append(values)
        finally:
            PyBuffer_Release(&view)
        # In a pass of its own, the processor can fetch several of them from memory at once.
        for values in found:
            unpack(values.term_or_terms, terms)
        return terms

    cdef ValueCache cache_under(self, settings):
        cdef ValueCache found = self.recent()
        if found is None or found.stored_settings != settings:
            found = self.under(settings or None)
            self.recent = ref(found)
        return found

    cdef TokenValues of_record(self, text, stored):
        cdef TokenValues values = None
        if type(stored) is str:
            values = cached(self.recorded, record_key(text, stored))
        if values is None or values.stored != stored or values.text != text:
            values = self.decode(text, stored)
            self.put(values)
        return values


cdef inline entry_of(user_data, tuple key):
    return (<dict>user_data).get(key) if type(user_data) is dict else user_data.get(key)


cdef uint64_t record_key(text, stored) except? 0:
    return mixed(<uint64_t>hash(text)) ^ <uint64_t>hash(stored)
