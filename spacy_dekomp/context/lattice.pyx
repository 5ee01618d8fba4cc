# cython: boundscheck=False, wraparound=False
"""Finds the best sequence of readings in a text. It knows neither spaCy nor German."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING
from cpython.mem cimport PyMem_Free
from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memset

from .options cimport WIDTH, Scored
from .surroundings cimport FACT_COUNT


cdef extern from "Python.h":
    bytearray PyByteArray_FromStringAndSize(const char* content, Py_ssize_t size)

cdef enum:
    # The role that stands before the first token and after the last.
    BOUNDARY = 0


@cython.final
cdef class Lattice:
    """`tables` has rows of 16-bit weights with one for each role: a row for each role before it,
    the same for a neighbour that disagrees, and a row for each fact of the surroundings."""

    def __cinit__(self, Surroundings surroundings not None, bytes tables not None):
        self.surroundings, self.tables, self.roles = surroundings, tables, len(surroundings.traits)
        if not self.roles or len(tables) != 2 * self.roles * (2 * self.roles + surroundings.size):
            raise ValueError("The tables of the lattice have the wrong shape.")
        self.transitions = <const int16_t*>PyBytes_AS_STRING(tables)
        self.clashes = self.transitions + self.roles * self.roles
        self.by_fact = self.clashes + self.roles * self.roles

    cpdef Choices choose(self, list words, bytes marks):
        """`words` holds Options, and `marks` a sum of Marks for each."""
        cdef Py_ssize_t count, first, start = 0, length = len(words)
        cdef Choices choices = Choices.__new__(Choices)
        choices.words, choices.marks = words, marks
        choices.candidates = PyByteArray_FromStringAndSize(NULL, length)
        memset(<char*>choices.candidates, 0, length)
        cdef Spot* spots = self.surroundings.room_for(words, marks)
        while start < length:
            first = start
            count = self.surroundings.sentence(words, marks, &start, spots)
            # A word on its own has no context, and keeps the analyser's order.
            if count > 1 or (count and (first or start < length)):
                self.viterbi(spots, count, <uint8_t*>choices.candidates)
        PyMem_Free(spots)
        return choices

    cdef void viterbi(self, Spot* spots, Py_ssize_t count, uint8_t* chosen) noexcept:
        cdef int64_t scores[2][WIDTH]
        cdef int64_t* before = scores[0]
        cdef int64_t* now = scores[1]
        cdef int64_t score, best
        cdef uint32_t facts[FACT_COUNT]
        cdef Py_ssize_t i, j, k, last = 0, left_count = 1, roles = self.roles
        cdef Scored boundary
        cdef Scored* lefts = &boundary
        cdef Scored* right
        cdef Spot* spot
        boundary.role, boundary.cells, before[0] = BOUNDARY, 0, 0
        for i in range(count):
            spot = spots + i
            if spot.count > 1:
                self.surroundings.facts(spots, count, i, facts)
            for k in range(spot.count):
                right = spot.candidates + k
                best, last = before[0] + between(self, lefts, right), 0
                for j in range(1, left_count):
                    score = before[j] + between(self, lefts + j, right)
                    last = j if score > best else last
                    best = max(best, score)
                if spot.count > 1:
                    best += right.scores[spot.setting]
                    for j in range(FACT_COUNT):
                        best += self.by_fact[facts[j] * roles + right.role]
                now[k], spot.previous[k] = best, last
            before, now, lefts, left_count = now, before, spot.candidates, spot.count
        best, last = before[0] + between(self, lefts, &boundary), 0
        for j in range(1, left_count):
            score = before[j] + between(self, lefts + j, &boundary)
            if score > best:
                best, last = score, j
        for i in range(count - 1, -1, -1):
            chosen[spots[i].token] = last
            last = spots[i].previous[last]


cdef inline int between(Lattice lattice, Scored* left, Scored* right) noexcept:
    cdef Py_ssize_t pair = left.role * lattice.roles + right.role
    cdef int clash = (left.cells != 0) & (right.cells != 0) & (left.cells & right.cells == 0)
    return lattice.transitions[pair] + clash * lattice.clashes[pair]
