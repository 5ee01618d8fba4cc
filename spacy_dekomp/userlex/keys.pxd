cimport cython
from libc.stdint cimport uint8_t, uint32_t

from ..analysis.kernel.query cimport ROOM, Alphabet
from .tails cimport Text

# A trie. Children are linked in the order of their letters, and number 0 stands for none.
cdef struct Branch:
    uint32_t child, sibling, last_row
    uint8_t letter

# The rows of a key form a ring.
cdef struct LinkedRow:
    uint32_t numbers[2]
    uint32_t next


@cython.final
cdef class Keys:
    cdef Alphabet alphabet
    cdef Branch* branches
    cdef LinkedRow* rows
    cdef size_t branch_count, row_count
    # The last key and the branch after each of its letters. The next mostly starts alike.
    cdef uint8_t last_key[ROOM]
    cdef uint32_t last_branches[ROOM + 1]
    cdef Py_ssize_t last_length

    cdef int put(self, Text* text, uint32_t lexeme, uint32_t morph_class, uint32_t context,
                 int cost) except -1
    cdef uint32_t branch_of(self, Text* text) except? 0
    cdef uint32_t new_branch(self, uint8_t letter, uint32_t sibling) except? 0
    cdef uint32_t new_row(self) except? 0
