from collections.abc import Sequence

from ..analysis.resources import Resources
from ..analysis.values import Reading
from .lattice import Options
from .sentences import Sentences

class Candidates:
    def __init__(self, resources: Resources, sentences: Sentences) -> None: ...
    def readings(self, text: str) -> list[Reading]: ...
    def untagged_readings(self, text: str) -> list[Reading]: ...
    def options(
        self, text: str, readings: list[Reading], numbers: Sequence[int], notice: int
    ) -> Options: ...
