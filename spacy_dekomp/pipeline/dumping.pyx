"""Writes JSON as `json.dumps` does without spaces and with Unicode, several times as fast."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData

import json

cdef enum:
    # Far more than the tree of the longest word has.
    DEEPEST = 2000


def dump(value):
    """For lists and tuples of strings, finite numbers, booleans and None."""
    cdef Output output = Output()
    output.write(value, 0)
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, output.letters, output.length)


@cython.final
cdef class Output:
    cdef Py_UCS4* letters
    cdef Py_ssize_t length, room

    def __dealloc__(self):
        PyMem_Free(self.letters)

    cdef int write(self, value, int depth) except -1:
        cdef Py_UCS4 separator = "["
        if isinstance(value, str):
            return self.write_string(value)
        if isinstance(value, (tuple, list)):
            if depth > DEEPEST:
                raise ValueError("The value is nested too deeply.")
            for item in <tuple>value if isinstance(value, tuple) else tuple(value):
                self.put(separator)
                self.write(item, depth + 1)
                separator = ","
            return self.put_all("[]") if separator == "[" else self.put("]")
        if value is None or value is True or value is False:
            return self.put_all("null" if value is None else "true" if value else "false")
        if type(value) is int and 0 <= value < 10_000:
            return self.write_number(value)
        if type(value) is int or type(value) is float:
            return self.put_all(repr(value))
        raise TypeError(f"Cannot write {type(value).__name__} as JSON.")

    cdef int write_string(self, value) except -1:
        cdef str text = value if type(value) is str else str(value)
        cdef Py_ssize_t start = self.length
        cdef Py_UCS4 letter
        self.reserve(len(text) + 2)
        self.put('"')
        for letter in text:
            if letter < 0x20 or letter == '"' or letter == "\\":
                self.length = start
                return self.put_all(json.dumps(text, ensure_ascii=False))
            self.letters[self.length] = letter
            self.length += 1
        return self.put('"')

    cdef int write_number(self, int number) except -1:
        if number >= 10:
            self.write_number(number // 10)
        return self.put(<Py_UCS4>(ord("0") + number % 10))

    cdef int put_all(self, str text) except -1:
        cdef Py_UCS4 letter
        for letter in text:
            self.put(letter)
        return 0

    cdef inline int put(self, Py_UCS4 letter) except -1:
        self.reserve(1)
        self.letters[self.length] = letter
        self.length += 1
        return 0

    cdef inline int reserve(self, Py_ssize_t more) except -1:
        cdef Py_ssize_t room = 2 * (self.length + more) + 1024
        cdef void* grown
        if self.length + more > self.room:
            grown = PyMem_Realloc(self.letters, room * sizeof(Py_UCS4))
            if grown == NULL:
                raise MemoryError()
            self.letters, self.room = <Py_UCS4*>grown, room
        return 0
