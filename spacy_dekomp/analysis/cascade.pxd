from .kernel.query cimport Query
from .resources cimport Resources


cpdef list likeliest(Resources resources, Query query)
cpdef list remoter(Resources resources, Query query, list likely)
