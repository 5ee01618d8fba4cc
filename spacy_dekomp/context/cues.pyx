"""The weights of the cues, in a table that is read without building a cue's name.

A key is made of the hashes of the aspects' strings, so the table holds for one process.
"""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.stdint cimport int64_t

from .candidates import ASPECTS, CUES
from .options import Setting

cdef enum:
    # In place of a role and of a setting.
    ANY = 255
    # The cue whose values also name the rows of `usage`.
    WORD_CUE = 0


@cython.final
cdef class CueTable:
    """For the tables `cues`, `usage` and `usage_worth` of a model's weights."""

    def __cinit__(self, weights, dict roles not None):
        cdef Py_ssize_t cue, size = len(weights["usage"]) + 1
        cdef dict settings = {each.name.lower(): int(each) for each in Setting}
        cdef dict targets = {role: (number, ANY) for role, number in roles.items()}
        for name, setting in settings.items():
            targets |= {f"{name} {role}": (number, setting) for role, number in roles.items()}
        tables = [<dict?>weights["cues"].get(name, {}) for name in CUES]
        size += sum([len(<dict?>row) for table in tables for row in table.values()])
        self.mask = (1 << (<object>size).bit_length() + 1) - 1
        self.slots = <CueWeights*>PyMem_Calloc(self.mask + 1, sizeof(CueWeights))
        if self.slots == NULL:
            raise MemoryError()
        if len(CUES) > MOST_CUES or len(ASPECTS) > MOST_ASPECTS:
            raise ValueError("There are too many cues.")
        self.count, self.aspects = len(CUES), len(ASPECTS)
        for cue, aspects in enumerate(CUES.values()):
            self.widths[cue] = len(aspects[:WIDEST_CUE])
            for place, name in enumerate(aspects[:WIDEST_CUE]):
                self.places[cue][<int>place] = ASPECTS.index(name)
            for value, row in tables[cue].items():
                for target, weight in row.items():
                    # Training must be able to start from weights that are for other roles.
                    if target in targets:
                        self.add(cue, value, targets[target][0], targets[target][1], weight)
        for value, shift in (<dict?>weights["usage"]).items():
            for name, setting in settings.items():
                worth = weights["usage_worth"].get(name, 0)
                self.add(WORD_CUE, value, ANY, setting, shift * worth / 100)

    def __dealloc__(self):
        PyMem_Free(self.slots)

    cdef CueWeights* slot(self, uint64_t key) noexcept:
        """An empty one, which has no weights, if the key is not there."""
        cdef uint64_t index = key >> 32 & self.mask
        while self.slots[index].key and self.slots[index].key != key:
            index = index + 1 & self.mask
        return self.slots + index

    cdef int add(self, Py_ssize_t cue, str value, int role, int setting, double weight) except -1:
        cdef uint64_t key = cue + 1
        cdef int s
        if not -10_000 < weight < 10_000:
            raise ValueError("A weight is out of range.")
        for aspect in (<str?>value).split(" "):
            key = combined(key, hash(aspect))
        key = combined(key, role) | 1
        cdef CueWeights* slot = self.slot(key)
        slot.key = key
        for s in range(SETTINGS):
            if setting == ANY or setting == s:
                slot.by_setting[s] = <int16_t>(slot.by_setting[s] + <int>weight)
        return 0

    cdef int weigh(self, tuple aspects, int role, double* scores) except -1:
        """Add to the score for each setting."""
        cdef uint64_t hashes[MOST_ASPECTS]
        cdef uint64_t key, absent = 0, needed
        cdef Py_ssize_t cue, i
        for i in range(self.aspects):
            aspect = aspects[i]
            hashes[i] = 0 if aspect is None else hash(aspect)
            absent |= <uint64_t>(aspect is None) << i
        for cue in range(self.count):
            key, needed = cue + 1, 0
            for i in range(self.widths[cue]):
                key = combined(key, hashes[self.places[cue][i]])
                needed |= <uint64_t>1 << self.places[cue][i]
            if not needed & absent:
                add_to(scores, self.slot(combined(key, role) | 1))
                if cue == WORD_CUE:
                    add_to(scores, self.slot(combined(key, ANY) | 1))
        return 0


cdef inline void add_to(double* scores, CueWeights* weights) noexcept:
    cdef int s
    for s in range(SETTINGS):
        scores[s] += weights.by_setting[s]


cdef inline uint64_t combined(uint64_t key, int64_t more) noexcept:
    key *= 0x9E3779B97F4A7C15ULL
    return ((key ^ key >> 32) + <uint64_t>more) * 0xD6E8FEB86659FD93ULL
