# Checked reads from the arrays of a bundle. Cython's memory views would do the same, but they
# triple the time that a module takes to compile.

from cpython.memoryview cimport PyMemoryView_GET_BUFFER
from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define dekomp_prefetch __builtin_prefetch
    #else
    #define dekomp_prefetch(address) ((void)0)
    #endif
    """
    void dekomp_prefetch(const void* address) noexcept

cdef struct Array:
    const void* items
    size_t size


cdef inline Array array_of(values, Py_ssize_t width, list owner) except *:
    """The items stay in place for as long as `owner` lives."""
    view = memoryview(values)
    if view.itemsize != width or view.ndim != 1 or not view.c_contiguous:
        raise ValueError("an array has items of the wrong size")
    owner.append(view)
    return Array(PyMemoryView_GET_BUFFER(view).buf, len(view))


cdef inline void prefetch(Array array, size_t index, size_t width) noexcept:
    """A word is mostly time spent waiting for memory, and several waits can overlap."""
    if index < array.size:
        dekomp_prefetch(<const char*>array.items + index * width)


cdef inline int out_of_bounds() except -1:
    raise IndexError("an index lies outside its array")


cdef inline int at8(Array array, size_t index) except -1:
    return (<const uint8_t*>array.items)[index] if index < array.size else out_of_bounds()


cdef inline int at16(Array array, size_t index) except -1:
    return (<const uint16_t*>array.items)[index] if index < array.size else out_of_bounds()


cdef inline int64_t at32(Array array, size_t index) except -1:
    if index >= array.size:
        return out_of_bounds()
    return (<const uint32_t*>array.items)[index]
