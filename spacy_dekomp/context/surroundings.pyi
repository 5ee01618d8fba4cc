from collections.abc import Iterable

from .options import Options

class Surroundings:
    size: int
    def __init__(
        self, signs: Iterable[str], kinds: Iterable[str], signals: Iterable[str], traits: bytes
    ) -> None: ...
    def names(self) -> list[str]: ...
    def describe(
        self, words: list[Options], marks: bytes
    ) -> list[list[tuple[int, int, list[int]]]]: ...
