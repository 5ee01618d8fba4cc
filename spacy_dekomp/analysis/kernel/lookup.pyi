from collections.abc import Mapping

from .layer import Layer
from .lexicon import Lexeme, Lexicon, MorphPath
from .query import Alphabet, Query

class Lookup:
    def __init__(
        self,
        alphabet: Alphabet,
        lexicon: Lexicon,
        arrays: Mapping[str, object],
        costs: Mapping[str, int],
    ) -> None: ...
    def paths(self, layer: Layer | None, query: Query) -> list[MorphPath]: ...
    def with_lemma(self, lemma: str) -> list[Lexeme]: ...
