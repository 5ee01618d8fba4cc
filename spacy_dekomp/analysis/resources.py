"""An opened bundle: the parts of the analyser, wired together. Nothing here changes later."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from functools import cache
from pathlib import Path
from typing import Any

from ..bundle import container
from .analogy import Analogy
from .kernel.cuts import Cutter
from .kernel.layer import Layer
from .kernel.lexicon import Lexicon
from .kernel.lookup import Lookup
from .kernel.query import Alphabet
from .kernel.reading import Reader
from .kernel.search import Searcher
from .syntax import Syntax
from .writing import Writing


class Resources:
    def __init__(self, description: dict[str, Any], arrays: Mapping[str, Any]) -> None:
        self.description = description
        self.arrays = arrays
        # assets/weights/settings.toml
        self.settings: dict[str, dict[str, Any]] = description["settings"]
        self.syntax = Syntax(description)
        self.writing = Writing(description)
        self.alphabet = Alphabet(description["alphabet"], description["respellings"])
        self._wire(Lexicon(self.syntax, description["affixes"], Layer(description, arrays, 0)))
        self.analogy = Analogy(self.lexicon, self.syntax, description)

    @classmethod
    def open(cls, path: Path) -> Resources:
        description, arrays = container.read(path)
        with container.reading(path):
            return cls(description, arrays)

    def with_layer(self, description: Mapping[str, Any], arrays: Mapping[str, Any]) -> Resources:
        """The same, with a user's words laid over the shipped ones."""
        shipped, affixes = self.lexicon.shipped, self.description["affixes"]
        user = Layer(description, arrays, shipped.size)
        layered = copy(self)
        layered._wire(Lexicon(self.syntax, affixes, shipped, user, arrays["replaced"]))
        return layered

    def _wire(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.lookup = Lookup(self.alphabet, lexicon, self.arrays, self.settings["listed"])
        self.searcher = Searcher(lexicon, self.description, self.arrays)
        self.cutter = Cutter(self.lookup, self.description["bracketing"], self.settings["cuts"])
        self.reader = Reader(self.syntax, self.cutter)


@cache
def shipped_resources() -> Resources:
    return Resources.open(container.SHIPPED)
