from collections.abc import Iterable, Mapping

from ..analysis.values import Reading
from .roles import Roles
from .sentences import Sentences

BY_SETTING: tuple[str, ...]

class Candidate:
    number: int
    lemma: str
    role: str
    cells: int
    scale: str
    gap: float
    class_gap: float
    def cues(self) -> dict[str, str]: ...

class Offer:
    text: str
    lowered: str
    kind: str
    rivals: str
    candidates: list[Candidate]

class Candidates:
    def __init__(
        self,
        sentences: Sentences,
        roles: Roles,
        stranded: Iterable[str],
        given_names: Iterable[str],
        settings: Mapping[str, float],
    ) -> None: ...
    def offer(self, text: str, readings: dict[int, Reading], pos: str, tagged: bool) -> Offer: ...
