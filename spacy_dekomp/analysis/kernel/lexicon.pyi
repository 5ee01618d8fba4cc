from collections.abc import Sequence

from ...structure.edits import Pattern
from ...structure.words import Part
from ..syntax import Syntax
from .layer import Layer
from .query import Query

class Lexicon:
    shipped: Layer
    user: Layer | None
    def __init__(
        self,
        syntax: Syntax,
        affix_labels: list[str],
        shipped: Layer,
        user: Layer | None = ...,
        replaced: Sequence[int] = ...,
    ) -> None: ...
    def lexeme(self, number: int) -> Lexeme: ...

class Lexeme:
    lemma: str
    pos: str
    source: str
    label: str
    number: int
    morph_class: int
    exact_class: int
    flags: int
    frequency: int
    particle: int
    prefix: int
    modifier_uses: int
    head_uses: int
    types: int
    def __init__(self, lemma: str, pos: str, morph_class: int, pattern: Pattern = ...) -> None: ...
    def edits(self) -> Pattern: ...
    def pieces(self) -> tuple[PathPiece, ...]: ...
    @property
    def parts(self) -> list[Part]: ...
    @property
    def fuses(self) -> bool: ...

class PathPiece:
    # None only in a path that comes straight from a search with guessing.
    lexeme: Lexeme
    morph_class: int
    end: int

class MorphPath:
    query: Query
    spelling: int
    cost: int
    pieces: tuple[PathPiece, ...]
    @property
    def text(self) -> str: ...
    def with_lexeme(self, index: int, lexeme: Lexeme) -> MorphPath: ...
    @staticmethod
    def whole(query: Query, lexeme: Lexeme, cost: int) -> MorphPath: ...
