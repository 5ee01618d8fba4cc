from ..kernel.query cimport Query
from ..resources cimport Resources


cdef list find(Resources resources, Query query)
cdef list find_rivals(Resources resources, list listed)
cdef list find_beside(Resources resources, list listed, int bound)
