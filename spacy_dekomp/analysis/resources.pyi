from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .analogy import Analogy
from .kernel.cuts import Cutter
from .kernel.lexicon import Lexicon
from .kernel.lookup import Lookup
from .kernel.query import Alphabet
from .kernel.reading import Reader
from .kernel.respelling import Respeller
from .kernel.search import Searcher
from .syntax import Syntax
from .writing import Writing

class Resources:
    description: dict[str, Any]
    arrays: Mapping[str, Any]
    # assets/weights/settings.toml
    settings: dict[str, dict[str, Any]]
    syntax: Syntax
    writing: Writing
    analogy: Analogy
    alphabet: Alphabet
    lexicon: Lexicon
    lookup: Lookup
    searcher: Searcher
    respeller: Respeller
    cutter: Cutter
    reader: Reader
    def __init__(
        self,
        description: dict[str, Any],
        arrays: Mapping[str, Any],
        shipped: Resources | None = None,
        lexicon: Lexicon | None = None,
    ) -> None: ...
    @staticmethod
    def open(path: Path) -> Resources: ...
    def with_layer(
        self, description: Mapping[str, Any], arrays: Mapping[str, Any]
    ) -> Resources: ...

def shipped_resources() -> Resources: ...
