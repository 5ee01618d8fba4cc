from collections.abc import Mapping
from typing import Any

from ...structure.edits import Pattern

class Layer:
    first: int
    size: int
    def __init__(
        self, description: Mapping[str, Any], arrays: Mapping[str, object], first: int
    ) -> None: ...
    def string(self, number: int) -> str: ...
    def pattern(self, number: int) -> Pattern: ...
