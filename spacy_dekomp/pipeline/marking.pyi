from spacy.tokens import Doc

from ..context.lattice import Lattice
from ..context.pairing import Pairer

class Marker:
    def __init__(
        self,
        lattice: Lattice,
        pairer: Pairer,
        particle_labels: frozenset[int],
        person_labels: frozenset[int],
        overwrite: bool,
        cache_bytes: int,
        other_caches: tuple[object, ...] = ...,
    ) -> None: ...
    def annotate(self, doc: Doc, settings: str, source: object) -> None: ...
