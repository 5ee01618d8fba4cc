"""An opened bundle: the parts of the analyser, wired together. Nothing here changes later."""

cimport cython

from .kernel.layer cimport Layer

from functools import cache

from ..bundle import container
from .analogy import Analogy
from .kernel.respelling import Respeller
from .kernel.search import Searcher
from .syntax import Syntax
from .writing import Writing


@cython.final
cdef class Resources:
    def __cinit__(self, description, arrays, Resources shipped=None, Lexicon lexicon=None):
        self.description, self.arrays, self.settings = description, arrays, description["settings"]
        if shipped is None or lexicon is None:
            self.syntax, self.writing = Syntax(description), Writing(description)
            self.alphabet = Alphabet(description["alphabet"], description["respellings"])
            lexicon = Lexicon(self.syntax, description["affixes"], Layer(description, arrays, 0))
            self.analogy = Analogy(lexicon, self.syntax, description)
        else:
            self.syntax, self.writing = shipped.syntax, shipped.writing
            self.alphabet, self.analogy = shipped.alphabet, shipped.analogy
        self.lexicon = lexicon
        self.lookup = Lookup(self.alphabet, lexicon, arrays, self.settings["listed"])
        self.searcher = Searcher(lexicon, description, arrays)
        self.respeller = Respeller(lexicon.shipped, description, arrays)
        self.cutter = Cutter(self.lookup, arrays, self.settings["cuts"])
        self.reader = Reader(self.syntax, self.cutter)

    @staticmethod
    def open(path):
        description, arrays = container.read(path)
        with container.reading(path):
            return Resources(description, arrays)

    def with_layer(self, description, arrays):
        """The same, with a user's words laid over the shipped ones."""
        shipped, affixes = self.lexicon.shipped, self.description["affixes"]
        user = Layer(description, arrays, shipped.size)
        lexicon = Lexicon(self.syntax, affixes, shipped, user, arrays["replaced"])
        with_literals = self.description | {"literals": dict(description["literals"])}
        return Resources(with_literals, self.arrays, self, lexicon)


@cache
def shipped_resources():
    return Resources.open(container.SHIPPED)
