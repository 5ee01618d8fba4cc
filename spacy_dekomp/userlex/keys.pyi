from array import array
from collections.abc import Iterable

from ..analysis.kernel.query import Alphabet
from ..morphology.allomorphs import Allomorph

class Keys:
    def __init__(self, alphabet: Alphabet) -> None: ...
    def add(self, lexeme: int, allomorphs: Iterable[Allomorph]) -> None: ...
    def arrays(self) -> dict[str, array[int]]: ...
