cimport cython
from cpython.unicode cimport PyUnicode_2BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdint cimport uint16_t, uint32_t, uint64_t

from ..analysis.kernel.query cimport ROOM

# In lower case. The analyser reads no letter that needs more bits.
cdef struct Text:
    int length
    uint16_t letters[ROOM]

cdef struct Edge:
    uint64_t key
    uint32_t target


@cython.final
cdef class TailMemo:
    cdef Edge* edges
    cdef size_t mask
    cdef list values

    cdef uint32_t new_node(self) except 0
    cdef uint32_t step(self, uint32_t node, uint32_t symbol) except 0
    cdef uint32_t node_of(self, uint32_t root, Text* text, int depth) except 0
    cdef Edge* edge_for(self, uint64_t key) noexcept
    cdef int grow(self) except -1


cdef inline int read_text(Text* text, str letters) except -1:
    text.length = 0
    return extend(text, letters)


cdef inline int extend(Text* text, str letters) except -1:
    cdef Py_UCS4 letter
    if text.length + len(letters) > ROOM:
        raise ValueError("a form of the word is too long.")
    for letter in letters:
        text.letters[text.length] = min(<uint32_t>letter, 0xFFFFu)
        text.length += 1
    return 0


cdef inline str as_str(Text* text):
    return PyUnicode_FromKindAndData(PyUnicode_2BYTE_KIND, text.letters, text.length)
