from ..kernel.query cimport Query
from ..resources cimport Resources


cdef list find(Resources resources, Query query, list rivals)
