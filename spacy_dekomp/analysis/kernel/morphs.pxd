cdef list morphs_of(str text, list leaves, Py_ssize_t ending)
