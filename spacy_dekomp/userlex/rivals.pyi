from ..analysis.resources import Resources
from ..automata.numbering import Numbering
from ..bundle.writer import Followers
from ..morphology.allomorphs import Allomorph
from .words import OwnWord

class Rivals:
    def __init__(self, resources: Resources, ending_contexts: Numbering[Followers]) -> None: ...
    def spared(self, own: OwnWord, allomorphs: list[Allomorph]) -> list[Allomorph]: ...
