from libc.stdint cimport uint64_t

# In the order of COLUMNS.
cdef struct TokenRow:
    uint64_t orth, idx, lemma, pos, tag, morph, sent_start, dep, ent_type

cdef TokenRow* read_rows(doc, Py_ssize_t* length) except NULL
cdef int write_lemmas(doc, TokenRow* rows, Py_ssize_t length) except -1
