"""The values of words in this process, which the components and the extensions' getters share.

A component leaves them here while it has the analysis at hand, so a getter seldom works one out.
"""

from __future__ import annotations

from functools import cache, lru_cache
from weakref import WeakValueDictionary

from ..analysis import tokens
from ..analysis.constituents import constituents
from ..analysis.resources import Resources, shipped_resources
from ..analysis.terms import terms_of
from ..analysis.values import Analysis
from ..userlex.compiled import CompiledLexicon
from . import records
from .finding import Finder, TokenValues, ValueCache
from .records import Record, Settings

_CACHE_BYTES = 14_000_000
_with_lexicon: WeakValueDictionary[Settings, Vocabulary] = WeakValueDictionary()


class Vocabulary(ValueCache):
    """The values of the tokens that have no record, under one set of settings."""

    def __init__(self, resources: Resources, settings: Settings) -> None:
        super().__init__(_CACHE_BYTES)
        self.resources = resources
        self.settings = settings

    @staticmethod
    def of(lexicon: CompiledLexicon | None, split: str) -> Vocabulary:
        if lexicon is None:
            return _shipped(split)
        settings = Settings(split, lexicon.fingerprint)
        known = _with_lexicon.get(settings)
        if known is None:
            known = _with_lexicon[settings] = Vocabulary(
                lexicon.over(shipped_resources()), settings
            )
        return known

    def record(self, text: str) -> Record:
        return Record(Analysis(text, tokens.best(self.resources, text)), self.settings.split)

    def work_out(self, text: str) -> TokenValues:
        return _values(self.record(text), None)

    def remember(self, orth: int, analysis: Analysis) -> None:
        self.put(orth, _values(Record(analysis, self.settings.split), None))


def store(record: Record) -> tuple[str, str]:
    """The name and the value under which a Doc keeps the record."""
    stored = records.encode(record)
    FINDER.put(_values(record, stored))
    return records.RECORD_PREFIX + record.analysis.text, stored


def _values(record: Record, stored: str | None) -> TokenValues:
    analysis, split, full_lemma, terms = record
    parts = analysis.parts
    if split != "full":
        parts = tuple([part.lemma for part in constituents(analysis).split(split)])
    terms = tuple(terms_of(analysis)) if terms is None else terms
    return TokenValues(analysis.text, stored, analysis.lemma, full_lemma, parts, terms)


def _decoded(text: str, stored: str) -> TokenValues:
    return _values(records.decode(text, stored), stored)


@cache
def _shipped(split: str) -> Vocabulary:
    return Vocabulary(shipped_resources(), Settings(split))


_decode_settings = lru_cache(64)(records.decode_settings)


def _under(stored_settings: str | None) -> Vocabulary:
    """The shipped lexicon stands in where no living component has the user's."""
    settings = Settings() if stored_settings is None else _decode_settings(stored_settings)
    if settings.lexicon is None:
        return _shipped(settings.split)
    if known := _with_lexicon.get(settings):
        return known
    for other in list(_with_lexicon.values()):
        if other.settings.lexicon == settings.lexicon:
            return Vocabulary(other.resources, settings)
    return _shipped(settings.split)


FINDER = Finder(_decoded, _under, _CACHE_BYTES)
