from .resources cimport Resources


cdef list of_whole(list found)
cdef list of_pieced(Resources resources, list found)
cdef list beside(Resources resources, list whole, list pieced)
