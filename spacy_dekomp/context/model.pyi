from collections.abc import Mapping
from typing import Any

from .candidates import Offer
from .lattice import Lattice
from .options import Options
from .sentences import Sentences

class ContextModel:
    lattice: Lattice
    def __init__(self, weights: Mapping[str, Any], sentences: Sentences, beam: float) -> None: ...
    def options(self, offer: Offer, notice: int) -> Options: ...
