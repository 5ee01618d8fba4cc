"""The `._.` attributes. As getters at module level, they pickle and cost nothing unread."""

from __future__ import annotations

from bisect import bisect_right
from functools import cached_property, lru_cache
from weakref import WeakKeyDictionary

from spacy.tokens import Doc, Span, Token

from ..analysis.analyzer import Analyzer
from ..analysis.constituents import Constituent, constituents
from ..analysis.terms import terms_of
from ..analysis.values import Analysis
from . import analyzers, records
from .records import RECORD_PREFIX, SETTINGS_NAME, Record, Settings

_CACHE_SIZE = 20_000
# Where the texts begin that a Doc was joined from.
_text_starts: WeakKeyDictionary[Doc, list[int]] = WeakKeyDictionary()


class _Values:
    """What follows from a record. All tokens with that record share it, so getters copy."""

    def __init__(self, record: Record) -> None:
        self.record = record

    @cached_property
    def _whole(self) -> Constituent:
        return constituents(self.record.analysis)

    @cached_property
    def parts(self) -> list[Constituent]:
        return self._whole.split(self.record.split)

    @cached_property
    def structure(self) -> str:
        return self._bracketed(self._whole)

    @cached_property
    def terms(self) -> tuple[str, ...]:
        terms = self.record.terms
        return tuple(terms_of(self.record.analysis)) if terms is None else terms

    def _bracketed(self, node: Constituent) -> str:
        if node in self.parts:
            return node.lemma
        return f"[{' '.join(map(self._bracketed, node.children))}]"


@lru_cache(_CACHE_SIZE)
def _stored(text: str, stored: str) -> _Values:
    return _Values(records.decode(text, stored))


@lru_cache(_CACHE_SIZE)
def _analysed(text: str, split: str, analyzer: Analyzer) -> _Values:
    return _Values(Record(analyzer.analyze(text)[0], split))


_decode_settings = lru_cache(64)(records.decode_settings)


def _settings_at(doc: Doc, offset: int) -> Settings:
    user_data = records.user_data(doc)
    starts = _text_starts.get(doc)
    if starts is None:
        found = {key[2] for key in list(user_data) if records.name_in(key) == SETTINGS_NAME}
        starts = _text_starts[doc] = sorted({0, *found})
    for index in reversed(range(bisect_right(starts, offset))):
        if stored := user_data.get(records.key(SETTINGS_NAME, starts[index])):
            return _decode_settings(stored)
    return Settings()


def _values(token: Token) -> _Values:
    text, doc, offset = token.text, token.doc, token.idx
    stored = records.user_data(doc).get(records.key(RECORD_PREFIX + text, offset))
    if stored is not None:
        return _stored(text, stored)
    split, lexicon = _settings_at(doc, offset)
    return _analysed(text, split, analyzers.find(lexicon))


def compound_parts(token: Token) -> list[str]:
    return [part.lemma for part in _values(token).parts]


def compound_spans(token: Token) -> list[tuple[int, int]]:
    return [part.span for part in _values(token).parts]


def is_compound(token: Token) -> bool:
    return len(_values(token).parts) > 1


def compound_structure(token: Token) -> str:
    return _values(token).structure


def word_structure(token: Token) -> str:
    return str(dekomp(token).tree)


def dekomp_lemma(token: Token) -> str:
    return dekomp(token).lemma


def full_lemma(token: Token) -> str:
    record = _values(token).record
    return record.full_lemma or record.analysis.lemma


def dekomp(token: Token) -> Analysis:
    return _values(token).record.analysis


def search_terms(tokens: Doc | Span) -> list[str]:
    return [term for token in tokens for term in _values(token).terms]


def register_extensions() -> None:
    """Make the `._.` attributes readable without a pipeline, as on Docs from a `DocBin`."""
    for getter in (
        *(compound_parts, compound_spans, is_compound, compound_structure),
        *(word_structure, dekomp_lemma, full_lemma, dekomp),
    ):
        Token.set_extension(getter.__name__, getter=getter, force=True)
    Doc.set_extension("search_terms", getter=search_terms, force=True)
    Span.set_extension("search_terms", getter=search_terms, force=True)
