# Small helpers for the modules that build trees.

from cpython.object cimport PyObject, PyTypeObject
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_GET_ITEM, PyTuple_SET_ITEM

cdef extern from "Python.h":
    object PyType_GenericAlloc(PyTypeObject* kind, Py_ssize_t size)
    void PyObject_GC_UnTrack(void* collected)


cdef inline object named(type kind, tuple fields):
    """A named tuple, without the Python function that its class would call to make it.

    Its fields lead to no cycle, so the garbage collector is spared it.
    """
    cdef Py_ssize_t index
    made = PyType_GenericAlloc(<PyTypeObject*>kind, len(fields))
    PyObject_GC_UnTrack(<PyObject*>made)
    for index in range(len(fields)):
        field = <object>PyTuple_GET_ITEM(fields, index)
        Py_INCREF(field)
        PyTuple_SET_ITEM(made, index, field)
    return made


cdef inline str cased(category, str lemma):
    return capitalised(lemma) if category.capitalised else lemma


cdef inline str capitalised(str lemma):
    return lemma[:1].upper() + lemma[1:]
