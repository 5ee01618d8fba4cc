"""Takes German words apart: compounding, derivation and inflection."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import BundleError, DekompError, GrammarError, UserLexiconError

if TYPE_CHECKING:
    from .analysis.analyzer import Analyzer
    from .analysis.values import Analysis
    from .integrations.cut_marks import mark_cuts
    from .integrations.search_terms import SearchTerms
    from .pictures import render
    from .pipeline.extensions import register_extensions

# Imported on first use: the build runs before the kernel is compiled, and spaCy is slow to load.
_HOMES = {
    "Analysis": "analysis.values",
    "Analyzer": "analysis.analyzer",
    "SearchTerms": "integrations.search_terms",
    "mark_cuts": "integrations.cut_marks",
    "register_extensions": "pipeline.extensions",
    "render": "pictures",
}

__all__ = [
    "Analysis",
    "Analyzer",
    "BundleError",
    "DekompError",
    "GrammarError",
    "SearchTerms",
    "UserLexiconError",
    "mark_cuts",
    "register_extensions",
    "render",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_HOMES[name]}", __name__), name)
