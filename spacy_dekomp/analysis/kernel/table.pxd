# Reads the hash tables that bundle/tables.py writes.

from layout cimport HASH_FACTOR, HASH_SHIFT, WEIGHT_BITS
from libc.stdint cimport int16_t, uint64_t

from .arrays cimport Array

cdef enum:
    # A sound table has many gaps. A damaged one must not be read whole for each key.
    MOST_PROBES = 256


cdef inline int weight_of(Array table, uint64_t key) noexcept:
    """In hundredths; 0 for a key that the table lacks."""
    cdef int probe
    cdef size_t slot = key * HASH_FACTOR * HASH_FACTOR >> HASH_SHIFT
    cdef uint64_t entry
    for probe in range(MOST_PROBES if table.size else 0):
        entry = (<const uint64_t*>table.items)[(slot + probe) & (table.size - 1)]
        if entry >> WEIGHT_BITS == key:
            return <int16_t>entry
        if not entry:
            break
    return 0


cdef inline int weight_of_name(Array table, str name) except? -1:
    cdef uint64_t key = 1
    cdef Py_UCS4 letter
    for letter in name:
        key = key * HASH_FACTOR + <uint64_t>letter
    return weight_of(table, key << WEIGHT_BITS >> WEIGHT_BITS)
