from collections.abc import Container
from enum import IntEnum
from typing import Any, Protocol

MOST_CANDIDATES: int

class Notice(IntEnum):
    NEVER = 0
    ALWAYS = 1
    CLAUSE_FINAL = 2
    ATTACHED = 3

class Trait(IntEnum):
    ENDS_SENTENCE = 1
    ENDS_CLAUSE = 2
    OPENS = 4

class Candidate:
    reading: int
    lemma: str
    kind: int
    def __init__(
        self,
        reading: int,
        lemma: str,
        kind: int,
        score: float,
        inner_score: float,
        offers: int,
        needs: int,
    ) -> None: ...

class Word:
    text: str
    record_name: str
    blank: bool
    notice: int
    def __init__(
        self,
        text: str,
        record_name: str,
        candidates: tuple[Candidate, ...],
        notice: int,
        signals: int,
    ) -> None: ...

class _Source(Protocol):
    def word(self, text: str, pos: str, tag: str, morph: str) -> Word: ...
    def record(self, text: str, reading: int) -> str | None: ...

class Lattice:
    def __init__(
        self, transitions: Any, signalled: Any, traits: bytes, disagreement: float, capacity: int
    ) -> None: ...
    def __len__(self) -> int: ...
    def annotate(
        self,
        tokens: Any,
        strings: Any,
        user_data: dict[Any, Any],
        source: _Source,
        overwrite: bool,
        particle_labels: Container[int],
    ) -> tuple[list[Word], list[Candidate], list[int], bool]: ...
