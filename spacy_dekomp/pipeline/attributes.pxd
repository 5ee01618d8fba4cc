"""Reads and writes a Token's attributes through their descriptors, such as `Token.orth`.

That saves looking them up by name. On a sentence it is several times as fast as `Doc.to_array`,
and unlike a cimport of spaCy it ties the module to no release.
"""

from libc.stdint cimport uint64_t


cdef extern from "Python.h":
    """
    #define descriptor_get(d, o) Py_TYPE(d)->tp_descr_get(d, o, (PyObject*)Py_TYPE(o))
    #define descriptor_set(d, o, value) Py_TYPE(d)->tp_descr_set(d, o, value)
    """
    object read "descriptor_get"(object descriptor, object token)
    int write "descriptor_set"(object descriptor, object token, object value) except -1


cdef inline uint64_t read_hash(descriptor, token) except? 1:
    """For an attribute that is mostly not set."""
    value = read(descriptor, token)
    return 0 if value is <object>0 else <uint64_t>value


cdef inline descriptor(owner, str name):
    found = getattr(owner, name)
    if not (hasattr(type(found), "__get__") and hasattr(type(found), "__set__")):
        raise TypeError(f"{owner.__name__}.{name} is no attribute of an instance.")
    return found
