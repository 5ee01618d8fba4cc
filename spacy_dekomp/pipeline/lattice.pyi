from enum import IntEnum
from typing import Any, Protocol

MOST_CANDIDATES: int
REACH: int

class Notice(IntEnum):
    NEVER = 0
    ALWAYS = 1
    CLAUSE_FINAL = 2
    ATTACHED = 3

class Trait(IntEnum):
    ENDS_SENTENCE = 1
    SEPARATES_CLAUSES = 2
    OPENS = 4
    TAKES_PARTICLE = 8

class Word:
    text: str
    lemmas: tuple[str, ...]
    blank: bool
    notice: int
    def __init__(self, text: str, candidates: list[Any], notice: int, signals: int) -> None: ...

class Choices:
    words: list[Word]
    notable: list[tuple[int, int]]
    roles: bytes
    readings: bytes
    candidates: bytes
    parsed: bool

class _Source(Protocol):
    def word(self, text: str, pos: str, tag: str, morph: str) -> Word: ...
    def record(self, text: str, reading: int) -> tuple[str, str] | None: ...

class Lattice:
    def __init__(
        self,
        transitions: Any,
        signalled: Any,
        traits: bytes,
        clause_ends: Any,
        disagreement: float,
        particle_labels: frozenset[int],
        capacity: int,
    ) -> None: ...
    def __len__(self) -> int: ...
    def annotate(
        self,
        array: Any,
        strings: Any,
        transient: bool,
        user_data: dict[Any, Any],
        source: _Source,
        overwrite: bool,
    ) -> Choices | None: ...
