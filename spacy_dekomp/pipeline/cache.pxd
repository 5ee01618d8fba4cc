cimport cython
from cpython.ref cimport PyObject
from libc.stdint cimport uint32_t, uint64_t

from ..analysis.kernel.arrays cimport dekomp_prefetch

cdef enum:
    MOST_READS = 100

cdef struct Bucket:
    uint64_t key
    PyObject* value
    uint32_t weight
    uint32_t reads


@cython.final
cdef class Cache:
    cdef Bucket* slots
    cdef uint64_t mask
    cdef readonly Py_ssize_t weight
    cdef Py_ssize_t capacity, most, count
    cdef uint32_t own_reads
    cdef tuple followers

    cdef int put(self, uint64_t key, value, uint32_t weight) except -1
    cdef int make_room(self) except -1
    cdef int rebuild(self, uint64_t size, Py_ssize_t room) except -1


cdef inline Bucket* slot_of(Cache cache, uint64_t key) noexcept:
    cdef uint64_t index = mixed(key) & cache.mask
    while cache.slots[index].value != NULL and cache.slots[index].key != key:
        index = (index + 1) & cache.mask
    return cache.slots + index


cdef inline void expect(Cache cache, uint64_t key) noexcept:
    """Most of a look-up is waiting for memory, which can be done for many keys at once."""
    dekomp_prefetch(cache.slots + (mixed(key) & cache.mask))


cdef inline void expect_value(Cache cache, uint64_t key) noexcept:
    cdef const char* value = <const char*>slot_of(cache, key).value
    if value != NULL:
        dekomp_prefetch(value)
        dekomp_prefetch(value + 64)


cdef inline object cached(Cache cache, uint64_t key):
    """None if the key is not there."""
    cdef Bucket* slot = slot_of(cache, key)
    if slot.value == NULL:
        return None
    slot.reads += slot.reads < MOST_READS
    return <object>slot.value


cdef inline uint64_t mixed(uint64_t value) noexcept:
    """Small numbers stand for spaCy's symbols, and must not cancel each other in a key."""
    value *= 0x9E3779B97F4A7C15ULL
    return value ^ (value >> 32)
