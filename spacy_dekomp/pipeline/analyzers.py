"""The analysers of this process, shared by all components and by the extensions' getters."""

from __future__ import annotations

from functools import cache
from weakref import WeakValueDictionary

from ..analysis.analyzer import Analyzer
from ..analysis.user_lexicon import UserLexicon

_with_lexicon: WeakValueDictionary[str, Analyzer] = WeakValueDictionary()


@cache
def shipped() -> Analyzer:
    return Analyzer.load()


def open_with(lexicon: UserLexicon | None) -> Analyzer:
    if lexicon is None:
        return shipped()
    analyzer = _with_lexicon.get(lexicon.fingerprint)
    if analyzer is None:
        analyzer = _with_lexicon[lexicon.fingerprint] = Analyzer.load(user_lexicon=lexicon)
    return analyzer


def find(fingerprint: str | None) -> Analyzer:
    """The shipped analyser stands in where no living component has that lexicon."""
    return _with_lexicon.get(fingerprint, shipped()) if fingerprint else shipped()
