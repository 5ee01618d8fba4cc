"""What pickles call to restore an object. Users keep pickles, so these functions never change.

They take plain values, and import late so that the classes are free to move.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any


def analyzer(bundle: str | None, cache_size: int, rows: bytes = b"", layer: bytes = b"") -> object:
    from .analysis.analyzer import Analyzer
    from .userlex.compiled import CompiledLexicon

    lexicon = CompiledLexicon(rows, layer) if rows else None
    return Analyzer(Path(bundle) if bundle else None, cache_size, lexicon)


def component(name: str, split: str, overwrite: bool, scorer: Any, saved: bytes) -> object:
    from .pipeline.component import Dekomp

    return Dekomp(name, split=split, overwrite=overwrite, scorer=scorer).from_bytes(saved)


def pipeline(split: str, saved: bytes) -> object:
    from .integrations.portable import PortablePipeline

    return PortablePipeline.restored(split, saved)


def search_terms(options: dict[str, bool], pipeline: Any) -> object:
    from .integrations.search_terms import SearchTerms

    return SearchTerms._restored(options, pipeline)
