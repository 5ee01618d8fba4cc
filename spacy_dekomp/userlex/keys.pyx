"""Makes the letter automaton of a layer, with its entries.

The arcs are those of `automata.letters.compile_keys`. The build must do without compiled code, but
a user waits for this.
"""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from layout cimport CONTEXT_BITS, EDGE, FINAL_BIT, LEXEME_BITS
from libc.stdint cimport uint8_t, uint32_t

from ..analysis.kernel.query cimport NO_LETTER, ROOM, Alphabet, code_of

from array import array

# A trie. Children are linked in the order of their letters, and number 0 stands for none.
cdef struct Branch:
    uint32_t child, sibling, first_row, last_row
    uint8_t letter

cdef struct LinkedRow:
    uint32_t numbers[2]
    uint32_t next

cdef struct Arc:
    uint32_t letters, first, keys


@cython.final
cdef class Keys:
    cdef Alphabet alphabet
    cdef Branch* branches
    cdef LinkedRow* rows
    cdef size_t branch_count, row_count
    cdef bytearray arcs, offsets, entries
    cdef dict register

    def __cinit__(self, Alphabet alphabet not None):
        self.alphabet = alphabet
        self.new_branch(0, 0)
        self.new_row()

    def __dealloc__(self):
        PyMem_Free(self.branches)
        PyMem_Free(self.rows)

    def add(self, uint32_t lexeme, allomorphs):
        """Each is text, class, context and cost. One that the automaton cannot read is left out."""
        cdef uint32_t morph_class, context, branch, row
        cdef int cost
        for text, morph_class, context, cost in allomorphs:
            branch = self.branch_of(text)
            if branch:
                row = self.new_row()
                self.rows[row].numbers[0] = lexeme | morph_class << LEXEME_BITS
                self.rows[row].numbers[1] = context | <uint32_t>cost << CONTEXT_BITS
                if self.branches[branch].first_row:
                    self.rows[self.branches[branch].last_row].next = row
                else:
                    self.branches[branch].first_row = row
                self.branches[branch].last_row = row

    def arrays(self):
        self.arcs, self.offsets = bytearray(sizeof(Arc)), bytearray(sizeof(uint32_t))
        self.entries, self.register = bytearray(), {}
        cdef Arc start = self.freeze(0)
        start.keys = 0
        self.arcs[: sizeof(Arc)] = (<char*>&start)[: sizeof(Arc)]
        made = {"arcs": self.arcs, "key_offsets": self.offsets, "entries": self.entries}
        return {name: array("I", content) for name, content in made.items()}

    cdef uint32_t branch_of(self, str text) except? 0:
        cdef uint32_t branch = 0, before, child
        cdef Py_UCS4 letter
        cdef int code
        if len(text) > ROOM:
            return 0
        for letter in text:
            if code_of(self.alphabet, letter) == NO_LETTER:
                return 0
        for letter in text:
            code, before, child = code_of(self.alphabet, letter), 0, self.branches[branch].child
            while child and self.branches[child].letter < code:
                before, child = child, self.branches[child].sibling
            if not child or self.branches[child].letter != code:
                child = self.new_branch(code, child)
                if before:
                    self.branches[before].sibling = child
                else:
                    self.branches[branch].child = child
            branch = child
        return branch

    cdef Arc freeze(self, uint32_t branch) except *:
        """Equal branches share their arcs. `keys` is the number of those that lie beyond."""
        cdef Arc signature[1 + EDGE]
        cdef uint32_t child = self.branches[branch].child, row = self.branches[branch].first_row
        cdef uint32_t count = 1, beyond, offset
        cdef Arc own = Arc(<uint32_t>(row != 0) << FINAL_BIT, 0, row != 0)
        while row:
            self.entries += (<char*>self.rows[row].numbers)[: 2 * sizeof(uint32_t)]
            row = self.rows[row].next
        if own.keys:
            offset = len(self.entries) // (2 * sizeof(uint32_t))
            self.offsets += (<char*>&offset)[: sizeof(uint32_t)]
        while child:
            signature[count] = self.freeze(child)
            beyond, signature[count].keys = signature[count].keys, own.keys
            own.letters |= 1u << self.branches[child].letter
            own.keys += beyond
            child, count = self.branches[child].sibling, count + 1
        signature[0] = own
        cdef bytes key = (<char*>signature)[: count * sizeof(Arc)]
        first = self.register.get(key)
        if first is None:
            first = self.register[key] = len(self.arcs) // sizeof(Arc)
            self.arcs += key[sizeof(Arc) :]
        own.first = first
        return own

    cdef uint32_t new_branch(self, uint8_t letter, uint32_t sibling) except? 0:
        self.branches = <Branch*>with_room(self.branches, self.branch_count, sizeof(Branch))
        self.branches[self.branch_count] = Branch(0, sibling, 0, 0, letter)
        self.branch_count += 1
        return self.branch_count - 1

    cdef uint32_t new_row(self) except? 0:
        self.rows = <LinkedRow*>with_room(self.rows, self.row_count, sizeof(LinkedRow))
        self.rows[self.row_count].next = 0
        self.row_count += 1
        return self.row_count - 1


cdef void* with_room(void* items, size_t count, size_t size) except NULL:
    """For one more. The room doubles whenever the count is a power of two."""
    if count & count - 1 == 0:
        items = PyMem_Realloc(items, (2 * count or 1) * size) if count < 1 << 30 else NULL
        if items == NULL:
            raise MemoryError()
    return items
