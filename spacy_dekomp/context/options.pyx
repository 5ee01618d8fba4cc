"""What can be chosen for a word, and what was chosen for a text."""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free

REACH = FARTHEST


@cython.final
@cython.no_gc
cdef class Options:
    """A token's text with its candidates, as far as its tags admit them."""

    def __init__(self):
        raise TypeError("Options come from a ContextModel.")

    def __dealloc__(self):
        if self.candidates != self.own:
            PyMem_Free(self.candidates)

    @staticmethod
    def passed_over():
        """For a token that another one stands for."""
        cdef Options word = Options.__new__(Options)
        word.make_room(1)
        word.text, word.lemmas, word.blank, word.count = "", "", True, 1
        return word

    cdef int make_room(self, Py_ssize_t count) except -1:
        if not 0 < count <= WIDTH:
            raise ValueError(f"A word needs 1 to {WIDTH} candidates.")
        self.candidates = self.own
        if count > ROOM:
            self.candidates = <Scored*>PyMem_Calloc(count, sizeof(Scored))
        if self.candidates == NULL:
            raise MemoryError()
        return 0

    cdef int name(self, list lemmas) except -1:
        """Give the candidates their lemmas, which makes them count."""
        self.lemmas = lemmas[0] if lemmas.count(lemmas[0]) == len(lemmas) else tuple(lemmas)
        self.count = len(lemmas)
        return 0


@cython.final
@cython.no_gc
@cython.freelist(4)
cdef class Choices:
    """What was chosen for each token. A Lattice makes them."""

    def __init__(self):
        raise TypeError("Choices come from a Lattice.")

    def role(self, Py_ssize_t index):
        return self.checked(index).role

    def reading(self, Py_ssize_t index):
        return self.checked(index).reading

    def lemma(self, Py_ssize_t index):
        cdef Scored* candidate = self.checked(index)
        return lemma_of(self.words[index], candidate)

    def put_back(self, Py_ssize_t index, Options word not None):
        """A token's own word, in the role that its stand-in got, or else in its first."""
        cdef int k, role = self.checked(index).role
        if not word.count:
            raise ValueError("The word has no candidates.")
        self.words[index], self.candidates[index] = word, 0
        for k in range(word.count - 1, -1, -1):
            if word.candidates[k].role == role:
                self.candidates[index] = k

    cdef Scored* checked(self, Py_ssize_t index) except NULL:
        if self.words is None or not 0 <= index < min(len(self.words), len(self.candidates)):
            raise IndexError("There is no such token.")
        word = self.words[index]
        if type(word) is not Options or self.candidates[index] >= (<Options>word).count:
            raise ValueError("The words have changed.")
        return chosen_at(self, index)
