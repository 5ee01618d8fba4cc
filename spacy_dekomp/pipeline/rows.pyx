"""Copies the attributes of a Doc's tokens into plain rows, and the lemmas back.

On a sentence, `Doc.to_array` and making each Token both cost more than the whole choice in
context. So the tokens are read where they lie, if a trial Doc shows that spaCy lays them out as
declared here. Otherwise the arrays do it: unlike a cimport, this ties a wheel to no release.
"""

from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.ref cimport PyObject
from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memcpy

import numpy
from spacy import about
from spacy.attrs import IDS
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

COLUMNS = ("ORTH", "IDX", "LEMMA", "POS", "TAG", "MORPH", "SENT_START", "DEP", "ENT_TYPE")
# The releases whose layout is declared below. No other is so much as tried.
KNOWN_RELEASES = ("3.7.", "3.8.")
cdef list COLUMN_IDS = [int(IDS[name]) for name in COLUMNS]
cdef object DOC = Doc, TOKEN = Token
cdef bint in_memory = False

cdef struct SpacyLexeme:
    uint64_t flags, lang, id, length, orth

cdef struct SpacyToken:
    const SpacyLexeme* lexeme
    uint64_t morph
    int pos, has_space
    uint64_t tag
    int idx
    uint64_t lemma, norm
    int head
    uint64_t dep
    uint32_t subtree[4]
    int sent_start, ent_iob
    uint64_t ent_type, ent_kb_id, ent_id

# What follows the header of a Token object.
cdef struct SpacyHandle:
    void* methods
    PyObject* vocab
    SpacyToken* token
    int i
    PyObject* doc


def use_memory(bint wanted):
    """Read tokens where they lie, if that is wanted and possible. Gives whether it is done."""
    global in_memory
    in_memory = False
    if wanted and about.__version__.startswith(KNOWN_RELEASES):
        in_memory = passes_trial()
    return in_memory


def listed(doc):
    cdef Py_ssize_t i, length = 0
    cdef TokenRow* rows = read_rows(doc, &length)
    try:
        return [rows[i] for i in range(length)]
    finally:
        PyMem_Free(rows)


cdef TokenRow* read_rows(doc, Py_ssize_t* length) except NULL:
    """The caller frees them."""
    cdef Py_ssize_t i
    cdef SpacyToken* tokens = tokens_of(doc, length)
    cdef TokenRow* rows = <TokenRow*>PyMem_Malloc((length[0] + 1) * sizeof(TokenRow))
    if rows == NULL:
        raise MemoryError()
    if tokens != NULL:
        for i in range(length[0]):
            rows[i] = row_of(tokens + i, tokens[i].lexeme.orth)
    elif length[0]:
        try:
            copy_array(doc.to_array(COLUMN_IDS), rows, length[0])
        except BaseException:
            PyMem_Free(rows)
            raise
    return rows


cdef int write_lemmas(doc, TokenRow* rows, Py_ssize_t length) except -1:
    cdef Py_ssize_t i, present = 0
    cdef SpacyToken* tokens = tokens_of(doc, &present)
    if tokens == NULL or present != length:
        doc.from_array("LEMMA", numpy.array([rows[i].lemma for i in range(length)], "uint64"))
    else:
        for i in range(length):
            tokens[i].lemma = rows[i].lemma
    return 0


cdef SpacyToken* tokens_of(doc, Py_ssize_t* length) except? NULL:
    """Good only until Python code runs. NULL if they cannot be read where they lie."""
    length[0] = len(doc)
    if not in_memory or type(doc) is not DOC or not length[0]:
        return NULL
    first = doc[0]
    length[0] = len(doc)
    return handle_of(first).token


cdef inline SpacyHandle* handle_of(token) noexcept:
    return <SpacyHandle*>(<char*><PyObject*>token + sizeof(PyObject))


cdef inline TokenRow row_of(SpacyToken* token, uint64_t orth) noexcept:
    return TokenRow(
        orth, <int64_t>token.idx, token.lemma, token.pos, token.tag, token.morph,
        <int64_t>token.sent_start, token.dep, token.ent_type,
    )


cdef int copy_array(array, TokenRow* rows, Py_ssize_t length) except -1:
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS)
    cdef bint fits = view.len == length * <Py_ssize_t>sizeof(TokenRow)
    if fits:
        memcpy(rows, view.buf, view.len)
    PyBuffer_Release(&view)
    if not fits:
        raise ValueError("The Doc's array has the wrong size.")
    return 0


cdef bint passes_trial() except -1:
    """No pointer is followed before all that stands around it has proved right."""
    doc = Doc(
        Vocab(), ["a", "bc", "d"], lemmas=["e", "f", "g"], pos=["ADJ", "NOUN", "X"],
        tags=["h", "i", "j"], morphs=["K=l", "K=m", "K=n"], heads=[1, 1, 2], deps=["o", "p", "q"],
        ents=["B-R", "B-S", "B-T"],
    )
    cdef list tokens = list(doc), wanted = listed(doc)
    cdef SpacyHandle* handle
    cdef Py_ssize_t i
    if TOKEN.__basicsize__ != sizeof(PyObject) + sizeof(SpacyHandle):
        return False
    vocab = doc.vocab
    for i in range(len(tokens)):
        handle = handle_of(tokens[i])
        if handle.doc != <PyObject*>doc or handle.vocab != <PyObject*>vocab or handle.i != i:
            return False
        if handle.token != handle_of(tokens[0]).token + i:
            return False
    cdef SpacyToken* first = handle_of(tokens[0]).token
    if [row_of(first + i, wanted[i]["orth"]) for i in range(len(tokens))] != wanted:
        return False
    return [row_of(first + i, first[i].lexeme.orth) for i in range(len(tokens))] == wanted


use_memory(True)
