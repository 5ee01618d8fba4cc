from .options import Choices, Options
from .surroundings import Surroundings

class Lattice:
    surroundings: Surroundings
    def __init__(self, surroundings: Surroundings, tables: bytes) -> None: ...
    def choose(self, words: list[Options], marks: bytes) -> Choices: ...
