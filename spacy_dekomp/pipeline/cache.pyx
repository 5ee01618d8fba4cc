"""A bounded cache for spaCy's string hashes. Unlike a dict, it makes no object for a key."""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from cpython.ref cimport Py_INCREF, Py_XDECREF, PyObject
from libc.stdint cimport uint32_t, uint64_t


@cython.final
cdef class Cache:
    """It starts at an eighth of `most`, and grows only while its values are asked for again.

    When it is full and does not grow, it keeps those that were, up to half. A value is read
    `own_reads` times for the token that brought it. The `followers` grow when this one does.
    """

    def __cinit__(self, Py_ssize_t most, uint32_t own_reads, tuple followers not None=()):
        self.followers = tuple([<Cache?>each for each in followers if each is not None])
        self.most, self.own_reads = max(0, min(most, 1 << 30)), own_reads
        self.capacity = self.most // 8
        self.rebuild(1024, 0)

    def __dealloc__(self):
        cdef uint64_t index
        for index in range(self.mask + 1 if self.slots != NULL else 0):
            Py_XDECREF(self.slots[index].value)
        PyMem_Free(self.slots)

    def __len__(self):
        return self.count

    cdef int put(self, uint64_t key, value, uint32_t weight) except -1:
        if self.weight + weight > self.capacity:
            self.make_room()
        if 2 * <uint64_t>self.count > self.mask:
            self.rebuild(2 * (self.mask + 1), -1)
        cdef Bucket* slot = slot_of(self, key)
        cdef PyObject* old = slot.value
        self.count += old == NULL
        self.weight += <Py_ssize_t>weight - slot.weight
        Py_INCREF(value)
        slot[0] = Bucket(key, <PyObject*>value, weight, slot.reads)
        Py_XDECREF(old)
        return 0

    cdef int make_room(self) except -1:
        cdef uint64_t index
        cdef Py_ssize_t again = 0
        cdef Cache follower
        for index in range(self.mask + 1):
            again += self.slots[index].reads > self.own_reads
        if self.capacity < self.most and again > self.count // 50:
            self.capacity = min(self.most, 2 * self.capacity + 1)
            for each in self.followers:
                follower = <Cache?>each
                share = follower.most * (self.capacity / <double>self.most)
                follower.capacity = max(follower.capacity, <Py_ssize_t>share)
            return 0
        return self.rebuild(self.mask + 1, self.capacity // 2)

    cdef int rebuild(self, uint64_t size, Py_ssize_t room) except -1:
        """Move to a new table the values in demand that fit the room, or all if it is negative."""
        cdef Bucket* old = self.slots
        cdef Bucket* new = <Bucket*>PyMem_Calloc(size, sizeof(Bucket))
        cdef uint64_t index, old_size = self.mask + 1 if old != NULL else 0
        if new == NULL:
            raise MemoryError()
        self.slots, self.mask, self.count, self.weight = new, size - 1, 0, 0
        for index in range(old_size):
            if old[index].value != NULL and (
                room < 0
                or (old[index].reads > self.own_reads and self.weight + old[index].weight <= room)
            ):
                old[index].reads = old[index].reads if room < 0 else self.own_reads
                slot_of(self, old[index].key)[0] = old[index]
                self.count += 1
                self.weight += old[index].weight
                old[index].value = NULL
        # Only now, for freeing a value may run Python code, and so another thread.
        for index in range(old_size):
            Py_XDECREF(old[index].value)
        PyMem_Free(old)
        return 0
