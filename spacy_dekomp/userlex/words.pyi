from array import array
from collections.abc import Iterable
from enum import IntEnum

from ..analysis.resources import Resources
from ..morphology.stored import Restored
from .cells import Fault
from .inflecting import WordKind
from .rows import UserRow

class Use(IntEnum):
    MEMBER = 0
    WORD = 1
    LITERAL = 2
    COMBINING_FORM = 3

class OwnWord:
    number: int
    lemma: str
    kind: WordKind
    path: tuple[tuple[int, int], ...]
    parts: tuple[tuple[str, int], ...]
    use: int
    is_doubtful: bool
    is_guessed: bool

class OwnWords:
    words: list[OwnWord]
    faults: list[Fault]
    replaced: array[int]
    by_line: dict[int, OwnWord]
    def __init__(
        self, resources: Resources, restored: Restored, rows: Iterable[UserRow]
    ) -> None: ...
