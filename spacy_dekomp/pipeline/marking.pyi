from typing import Any, Protocol

from ..analysis.values import Reading
from ..context.lattice import Choices, Lattice, Options

COLUMNS: tuple[str, ...]

class _Source(Protocol):
    def options(
        self, text: str, pos: str, tag: str, morph: str
    ) -> tuple[Options, list[Reading]]: ...
    def record(
        self, text: str, orth: int, readings: list[Reading] | None, number: int
    ) -> tuple[str, str] | None: ...

class Marker:
    def __init__(
        self,
        lattice: Lattice,
        particle_labels: frozenset[int],
        overwrite: bool,
        cache_bytes: int,
        other_caches: tuple[object, ...] = ...,
    ) -> None: ...
    def annotate(
        self, array: Any, strings: Any, transient: bool, user_data: dict[Any, Any], source: _Source
    ) -> Choices: ...
