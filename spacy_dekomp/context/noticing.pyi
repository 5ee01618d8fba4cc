from ..analysis.resources import Resources
from ..analysis.values import Reading
from .abbreviations import Abbreviations
from .sentences import Sentences

class Noticer:
    def __init__(
        self,
        resources: Resources,
        sentences: Sentences,
        marks: frozenset[str],
        abbreviations: Abbreviations,
    ) -> None: ...
    def notice(self, text: str, lowered: str, tag: str, first: Reading) -> int: ...
