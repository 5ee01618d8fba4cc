from ..morphology.allomorphs import Allomorph
from ..morphology.shapes import Morphology
from .inflecting import WordKind
from .keys import Keys
from .pricing import OwnAllomorphs

class Speller:
    def __init__(self, allomorphs: OwnAllomorphs, morphology: Morphology) -> None: ...
    def allomorphs_of(self, lemma: str, kind: WordKind) -> list[Allomorph]: ...
    def add_to(self, keys: Keys, number: int, lemma: str, kind: WordKind) -> None: ...
