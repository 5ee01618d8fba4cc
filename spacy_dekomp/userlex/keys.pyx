"""Makes the letter automaton of a layer, with its entries.

The arcs are those of `automata.letters.compile_keys`. The build must do without compiled code, but
a user waits for this.
"""

cimport cython
from cpython.buffer cimport PyBUF_READ
from cpython.mem cimport PyMem_Calloc, PyMem_Free, PyMem_Realloc
from cpython.memoryview cimport PyMemoryView_FromMemory
from layout cimport CONTEXT_BITS, EDGE, FINAL_BIT, LEXEME_BITS
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcmp, memcpy

from ..analysis.kernel.query cimport NO_LETTER, ROOM, Alphabet, code_of
from .tails cimport Text, read_text

from array import array

cdef struct Arc:
    uint32_t letters, first, keys

cdef struct State:
    uint32_t letters, first

cdef uint64_t HASH_FACTOR = 0x9E3779B97F4A7C15


@cython.final
cdef class Keys:
    def __cinit__(self, Alphabet alphabet not None):
        self.alphabet = alphabet
        self.new_branch(0, 0)
        self.new_row()

    def __dealloc__(self):
        PyMem_Free(self.branches)
        PyMem_Free(self.rows)

    def add(self, uint32_t lexeme, allomorphs):
        """Each is text, class, context and cost. One that the automaton cannot read is left out."""
        cdef Text text
        for letters, morph_class, context, cost in allomorphs:
            if len(letters) <= ROOM:
                read_text(&text, letters)
                self.put(&text, lexeme, morph_class, context, cost)

    cdef int put(self, Text* text, uint32_t lexeme, uint32_t morph_class, uint32_t context,
                 int cost) except -1:
        cdef uint32_t row, last, branch = self.branch_of(text)
        if branch:
            row, last = self.new_row(), self.branches[branch].last_row
            self.rows[row].numbers[0] = lexeme | morph_class << LEXEME_BITS
            self.rows[row].numbers[1] = context | <uint32_t>cost << CONTEXT_BITS
            self.rows[row].next = self.rows[last].next if last else row
            self.rows[last].next = self.branches[branch].last_row = row
        return 0

    def arrays(self):
        cdef Frozen frozen = Frozen(self.branch_count, self.row_count)
        frozen.branches, frozen.rows = self.branches, self.rows
        frozen.arcs[0] = frozen.freeze(0)
        frozen.arcs[0].keys = 0
        return {
            "arcs": as_array(frozen.arcs, frozen.arc_count * sizeof(Arc)),
            "key_offsets": as_array(frozen.offsets, frozen.offset_count * sizeof(uint32_t)),
            "entries": as_array(frozen.entries, frozen.entry_count * 2 * sizeof(uint32_t)),
        }

    cdef uint32_t branch_of(self, Text* text) except? 0:
        cdef uint8_t key[ROOM]
        cdef uint32_t branch, before, child
        cdef Py_ssize_t length = text.length, shared = 0, place
        for place in range(length):
            key[place] = code_of(self.alphabet, text.letters[place])
            if key[place] == NO_LETTER:
                return 0
        while shared < min(length, self.last_length) and key[shared] == self.last_key[shared]:
            shared += 1
        branch = self.last_branches[shared]
        for place in range(shared, length):
            before, child = 0, self.branches[branch].child
            while child and self.branches[child].letter < key[place]:
                before, child = child, self.branches[child].sibling
            if not child or self.branches[child].letter != key[place]:
                child = self.new_branch(key[place], child)
                if before:
                    self.branches[before].sibling = child
                else:
                    self.branches[branch].child = child
            branch = self.last_branches[place + 1] = child
            self.last_key[place], self.last_length = key[place], place + 1
        return branch

    cdef uint32_t new_branch(self, uint8_t letter, uint32_t sibling) except? 0:
        self.branches = <Branch*>with_room(self.branches, self.branch_count, sizeof(Branch))
        self.branches[self.branch_count] = Branch(0, sibling, 0, letter)
        self.branch_count += 1
        return self.branch_count - 1

    cdef uint32_t new_row(self) except? 0:
        self.rows = <LinkedRow*>with_room(self.rows, self.row_count, sizeof(LinkedRow))
        self.rows[self.row_count].next = 0
        self.row_count += 1
        return self.row_count - 1


@cython.final
cdef class Frozen:
    """The arrays of a trie while they are written. No array can outgrow the trie."""

    cdef Branch* branches
    cdef LinkedRow* rows
    cdef Arc* arcs
    cdef uint32_t* offsets
    cdef uint32_t* entries
    cdef size_t arc_count, offset_count, entry_count
    # A hash table of the states whose arcs are written. Its size is a power of two.
    cdef State* states
    cdef size_t state_mask

    def __cinit__(self, size_t branch_count, size_t row_count):
        cdef size_t size = 2
        while size <= branch_count:
            size *= 2
        self.state_mask, self.arc_count, self.offset_count = size - 1, 1, 1
        self.states = <State*>PyMem_Calloc(size, sizeof(State))
        self.arcs = <Arc*>PyMem_Calloc(branch_count + 1, sizeof(Arc))
        self.offsets = <uint32_t*>PyMem_Calloc(row_count + 1, sizeof(uint32_t))
        self.entries = <uint32_t*>PyMem_Calloc(2 * row_count, sizeof(uint32_t))
        if not (self.states and self.arcs and self.offsets and self.entries):
            raise MemoryError()

    def __dealloc__(self):
        PyMem_Free(self.states)
        PyMem_Free(self.arcs)
        PyMem_Free(self.offsets)
        PyMem_Free(self.entries)

    cdef Arc freeze(self, uint32_t branch) noexcept:
        """`keys` is the number of those that lie beyond."""
        cdef Arc leaving[EDGE]
        cdef uint32_t child = self.branches[branch].child, last = self.branches[branch].last_row
        cdef uint32_t count = 0, beyond, row = last
        cdef Arc own = Arc(<uint32_t>(row != 0) << FINAL_BIT, 0, row != 0)
        while row:
            row = self.rows[row].next
            self.entries[2 * self.entry_count] = self.rows[row].numbers[0]
            self.entries[2 * self.entry_count + 1] = self.rows[row].numbers[1]
            self.entry_count, row = self.entry_count + 1, 0 if row == last else row
        if own.keys:
            self.offsets[self.offset_count] = self.entry_count
            self.offset_count += 1
        while child:
            leaving[count] = self.freeze(child)
            beyond, leaving[count].keys = leaving[count].keys, own.keys
            own.letters |= 1u << self.branches[child].letter
            own.keys += beyond
            child, count = self.branches[child].sibling, count + 1
        own.first = self.place_of(own.letters, leaving, count)
        return own

    cdef uint32_t place_of(self, uint32_t letters, Arc* leaving, uint32_t count) noexcept:
        """Equal states share their arcs."""
        cdef uint64_t mixed = letters
        cdef size_t slot
        cdef State* state
        for slot in range(count):
            mixed = mixed * HASH_FACTOR + leaving[slot].first
            mixed = mixed * HASH_FACTOR + leaving[slot].letters
        slot = mixed * HASH_FACTOR >> 32
        while True:
            state = &self.states[slot & self.state_mask]
            if not state.first:
                state[0] = State(letters, self.arc_count)
                memcpy(self.arcs + self.arc_count, leaving, count * sizeof(Arc))
                self.arc_count += count
                return state.first
            if state.letters == letters:
                if memcmp(self.arcs + state.first, leaving, count * sizeof(Arc)) == 0:
                    return state.first
            slot += 1


cdef as_array(void* items, size_t size):
    made = array("I")
    made.frombytes(PyMemoryView_FromMemory(<char*>items, size, PyBUF_READ))
    return made


cdef void* with_room(void* items, size_t count, size_t size) except NULL:
    """For one more. The room doubles whenever the count is a power of two."""
    if count & count - 1 == 0:
        items = PyMem_Realloc(items, (2 * count or 1) * size) if count < 1 << 30 else NULL
        if items == NULL:
            raise MemoryError()
    return items
