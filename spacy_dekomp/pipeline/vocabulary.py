"""The values of words in this process, which the components and the extensions' getters share.

A component leaves them here while it has the analysis at hand, so a getter seldom works one out.
"""

from __future__ import annotations

from functools import cache, lru_cache
from weakref import WeakValueDictionary

from ..analysis import tokens
from ..analysis.constituents import constituents_of
from ..analysis.resources import Resources, shipped_resources
from ..analysis.terms import usual_terms
from ..analysis.values import Analysis, Reading
from ..userlex.compiled import CompiledLexicon
from . import records
from .finding import Finder, TokenValues, ValueCache
from .records import Record, Settings

_CACHE_BYTES = 14_000_000
Terms = tuple[str, ...] | None
_with_lexicon: WeakValueDictionary[Settings, Vocabulary] = WeakValueDictionary()


class Vocabulary(ValueCache):
    """The values of the tokens that have no record, under one set of settings."""

    def __init__(self, resources: Resources, settings: Settings) -> None:
        super().__init__(records.encode_settings(settings), _CACHE_BYTES)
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
        values = _values(text, tokens.best(self.resources, text), self.settings.split)
        values.is_phrase = len(text.split()) > 1
        return values

    def phrase_terms(self, text: str, of_words: list[str]) -> tuple[str, ...]:
        """A phrase that is a word of its own, such as a user's, adds its terms to its words'."""
        whole = tokens.best(self.resources, text)
        own = [] if whole.source == "unknown" else usual_terms(whole)
        return (*[term for term in own if term not in of_words], *of_words)

    def store(
        self,
        orth: int,
        text: str,
        reading: Reading,
        full_lemma: str | None = None,
        terms: Terms = None,
    ) -> tuple[str, str]:
        """The name and the value under which a Doc keeps the record."""
        split = self.settings.split
        stored = records.encode(reading, split, full_lemma, terms)
        values = _values(text, reading, split, stored, full_lemma, terms)
        values.record_name = name = records.RECORD_PREFIX + text
        FINDER.put(orth, values)
        return name, stored


def _values(
    text: str,
    reading: Reading,
    split: str,
    stored: str | None = None,
    full_lemma: str | None = None,
    terms: Terms = None,
) -> TokenValues:
    if split == "full":
        parts = reading.part_lemmas()
    else:
        parts = [part.lemma for part in constituents_of(reading).split(split)]
    found = usual_terms(reading) if terms is None else terms
    return TokenValues(text, stored, reading.lemma, full_lemma, parts, found)


def _decoded(text: str, stored: str) -> TokenValues:
    analysis, split, full_lemma, terms = records.decode(text, stored)
    return _values(text, analysis._reading, split, stored, full_lemma, terms)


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
