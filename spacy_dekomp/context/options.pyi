from enum import IntEnum

REACH: int

class Setting(IntEnum):
    AMONG_CAPITALS = 0
    OPENING = 1
    AFTER_CAPITAL = 2
    CASELESS = 3

class Trait(IntEnum):
    ENDS_SENTENCE = 1
    SEPARATES_CLAUSES = 2
    OPENS = 4
    TAKES_PARTICLE = 8
    MISTAKEN_FOR_FINITE = 16
    IS_PARTICLE = 32
    MAY_FOLLOW_PARTICLE = 64

class Mark(IntEnum):
    STARTS_SENTENCE = 1
    TOUCHES_PREVIOUS = 2
    LABELLED_PARTICLE = 4

class Options:
    text: str
    notice: int
    blank: bool
    @staticmethod
    def passed_over() -> Options: ...

class Choices:
    words: list[Options]
    marks: bytes
    def role(self, index: int) -> int: ...
    def reading(self, index: int) -> int: ...
    def lemma(self, index: int) -> str: ...
    def put_back(self, index: int, word: Options) -> None: ...
