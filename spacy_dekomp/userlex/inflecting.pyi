from array import array

from ..analysis.kernel.lexicon import Lexeme
from ..analysis.resources import Resources
from ..grammar.lexicon import Entry
from ..morphology.stored import Restored
from ..structure.edits import Pattern

class WordKind:
    pos: str
    types: tuple[str, ...]
    pattern: Pattern
    particle: int
    prefix: int
    facts: array[int] | None
    def entry(self, lemma: str) -> Entry: ...

class Inflecting:
    def __init__(self, resources: Resources, restored: Restored) -> None: ...
    def of_lexeme(self, lexeme: Lexeme) -> WordKind: ...
