from .resources cimport Resources


cpdef list allowed(Resources resources, list found)
