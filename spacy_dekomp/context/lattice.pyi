from enum import IntEnum
from typing import Any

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

class Mark(IntEnum):
    STARTS_SENTENCE = 1
    TOUCHES_PREVIOUS = 2
    LABELLED_PARTICLE = 4

class Options:
    text: str
    blank: bool
    notice: int
    notes: Any
    def __init__(self, text: str, candidates: list[Any], notice: int, signals: int) -> None: ...

class Choices:
    words: list[Options]
    marks: bytes
    notable: list[tuple[int, int]]
    def role(self, index: int) -> int: ...
    def reading(self, index: int) -> int: ...
    def lemma(self, index: int) -> str: ...

class Lattice:
    def __init__(
        self,
        transitions: list[list[float]],
        signalled: list[list[float]],
        traits: bytes,
        clause_ends: list[list[bool]],
        disagreement: float,
    ) -> None: ...
    def choose(self, words: list[Options], marks: bytes) -> Choices: ...
