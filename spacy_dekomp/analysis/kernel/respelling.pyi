from collections.abc import Mapping
from typing import Any

from .layer import Layer
from .query import Query

class Respeller:
    def __init__(
        self, layer: Layer, description: Mapping[str, Any], arrays: Mapping[str, object]
    ) -> None: ...
    def as_listed(self, query: Query) -> Query | None: ...
    def as_composed(self, query: Query) -> Query | None: ...
