"""Values by the last letters of a word, found without making a Python object."""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free

cdef uint64_t HASH_FACTOR = 0x9E3779B97F4A7C15


@cython.final
cdef class TailMemo:
    """Tries whose edges share one hash table. `values` has None for a node until it is set."""

    def __cinit__(self):
        self.values = [None]
        self.grow()

    def __dealloc__(self):
        PyMem_Free(self.edges)

    cdef uint32_t new_node(self) except 0:
        self.values.append(None)
        return len(self.values) - 1

    cdef uint32_t step(self, uint32_t node, uint32_t symbol) except 0:
        """The node is made if it is new."""
        cdef uint64_t key = <uint64_t>node << 32 | symbol
        cdef Edge* edge = self.edge_for(key)
        if not edge.target:
            if 2 * <size_t>len(self.values) > self.mask:
                self.grow()
                edge = self.edge_for(key)
            edge[0] = Edge(key, self.new_node())
        return edge.target

    cdef uint32_t node_of(self, uint32_t root, Text* text, int depth) except 0:
        """For so many last letters, or for all of a shorter text."""
        cdef int place
        for place in range(text.length - 1, max(0, text.length - depth) - 1, -1):
            root = self.step(root, text.letters[place])
        return root

    cdef Edge* edge_for(self, uint64_t key) noexcept:
        cdef size_t slot = key * HASH_FACTOR >> 40
        while self.edges[slot & self.mask].target and self.edges[slot & self.mask].key != key:
            slot += 1
        return &self.edges[slot & self.mask]

    cdef int grow(self) except -1:
        cdef Edge* old = self.edges
        cdef size_t slot, old_size = self.mask + 1 if old else 0, size = 4 * old_size or 256
        cdef Edge* edges = <Edge*>PyMem_Calloc(size, sizeof(Edge))
        if edges == NULL:
            raise MemoryError()
        self.edges, self.mask = edges, size - 1
        for slot in range(old_size):
            if old[slot].target:
                self.edge_for(old[slot].key)[0] = old[slot]
        PyMem_Free(old)
        return 0
