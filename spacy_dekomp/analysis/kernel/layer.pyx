"""A letter automaton with its lexemes, as bundle/layout.py describes it: shipped, or a user's."""

import json

cimport cython
from cpython.unicode cimport PyUnicode_DecodeUTF8
from layout cimport FACTS, LETTER_BITS, LONGEST_ENDING
from libc.stdint cimport uint64_t

from .arrays cimport array_of, at32
from .nodes cimport named
from .query cimport Letters

from ...structure.edits import Edit


@cython.final
cdef class Layer:
    def __cinit__(self, description, arrays, Py_ssize_t first):
        owner = self.owner = []
        self.arcs = array_of(arrays["arcs"], 4, owner)
        self.key_offsets = array_of(arrays["key_offsets"], 4, owner)
        self.entries = array_of(arrays["entries"], 4, owner)
        self.endings = array_of(arrays["endings"], 8, owner)
        self.ending_costs = array_of(arrays["ending_costs"], 2, owner)
        self.suffix_costs = array_of(arrays["suffix_costs"], 2, owner)
        self.facts = array_of(arrays["facts"], 2, owner)
        self.text = array_of(arrays["text"], 1, owner)
        self.text_offsets = array_of(arrays["text_offsets"], 4, owner)
        self.parts = array_of(arrays["parts"], 4, owner)
        self.part_offsets = array_of(arrays["part_offsets"], 4, owner)
        self.paths = array_of(arrays["paths"], 4, owner)
        self.path_offsets = array_of(arrays["path_offsets"], 4, owner)
        self.pos = list(description["pos"])
        self.first_pattern = description["patterns"]
        self.patterns, self.edits, self.cells = {}, {}, {}
        self.first, self.size = first, self.facts.size // FACTS

    cpdef str string(self, size_t number):
        cdef size_t start = at32(self.text_offsets, number)
        cdef size_t end = at32(self.text_offsets, number + 1)
        if not start <= end <= self.text.size:
            raise IndexError("a string lies outside the text")
        return PyUnicode_DecodeUTF8(<const char*>self.text.items + start, end - start, NULL)

    cpdef tuple pattern(self, size_t number):
        pattern = self.patterns.get(number)
        if pattern is None:
            edits = self.string(self.first_pattern + number).split()
            pattern = self.patterns[number] = tuple([self.edit(each) for each in edits])
        return pattern

    cdef edit(self, str number):
        edit = self.edits.get(number)
        if edit is None:
            infix, cut, append, ending, cells, role = json.loads(self.string(int(number)))
            if cells not in self.cells:
                self.cells[cells] = tuple(self.string(cells).split(" "))
            edit = named(Edit, (infix, cut, append, ending, self.cells[cells], role))
            self.edits[number] = edit
        return edit

    cdef int find_endings(self, Letters* spelling, int* columns) except -1:
        """For each position, the column in `ending_costs` of the rest of the word, or -1."""
        cdef const uint64_t* endings = <const uint64_t*>self.endings.items
        cdef uint64_t code = 0
        cdef int position, size, length = spelling.length
        cdef size_t low = 0, high, middle
        for position in range(length + 1):
            columns[position] = -1
        for size in range(min(length, LONGEST_ENDING + 1)):
            if size:
                code |= <uint64_t>(spelling.letters[length - size] + 1) << LETTER_BITS * (size - 1)
            high = self.endings.size
            while low < high:
                middle = (low + high) // 2
                if endings[middle] < code:
                    low = middle + 1
                else:
                    high = middle
            if low == self.endings.size:
                break
            if endings[low] == code:
                columns[length - size] = low
        return 0
