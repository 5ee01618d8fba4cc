from .resources cimport Resources


cdef list of_whole(list found)
cdef list of_pieced(Resources resources, list found)
cdef list beside(Resources resources, list whole, list pieced)
cdef list with_rivals(list whole, list pieced)
cdef least_cost(list found)
