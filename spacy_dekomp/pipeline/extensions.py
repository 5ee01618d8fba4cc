"""The `._.` attributes. As getters at module level, they pickle and cost nothing unread."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import Any

from spacy.tokens import Doc, Span, Token

from ..analysis.constituents import Constituent, constituents
from ..analysis.values import Analysis
from . import records
from .finding import TokenValues
from .records import Record
from .vocabulary import FINDER, Vocabulary

_CACHED_DETAILS = 4000


class _Details:
    """What follows from a record beyond its TokenValues. Tokens share it, so getters copy."""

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

    def _bracketed(self, node: Constituent) -> str:
        if node in self.parts:
            return node.lemma
        return f"[{' '.join(map(self._bracketed, node.children))}]"


@lru_cache(_CACHED_DETAILS)
def _details_of(values: TokenValues, vocabulary: Vocabulary | None) -> _Details:
    if vocabulary:
        return _Details(vocabulary.record(values.text))
    return _Details(records.decode(values.text, values.stored or ""))


def _details(token: Token) -> _Details:
    values = FINDER.values(token)
    return _details_of(values, None if values.stored else FINDER.vocabulary(token.doc, token.idx))


def compound_parts(token: Token) -> list[str]:
    return FINDER.parts(token)


def compound_spans(token: Token) -> list[tuple[int, int]]:
    return [part.span for part in _details(token).parts]


def is_compound(token: Token) -> bool:
    return len(FINDER.parts(token)) > 1


def compound_structure(token: Token) -> str:
    parts = FINDER.parts(token)
    return parts[0] if len(parts) == 1 else _details(token).structure


def word_structure(token: Token) -> str:
    return str(dekomp(token).tree)


def dekomp_lemma(token: Token) -> str:
    return FINDER.values(token).lemma


def full_lemma(token: Token) -> str:
    return FINDER.values(token).full_lemma


def dekomp(token: Token) -> Analysis:
    return _details(token).record.analysis


def search_terms(tokens: Doc | Span) -> list[str]:
    return FINDER.terms_of_doc(tokens) if type(tokens) is Doc else FINDER.terms_of_tokens(tokens)


def register_extensions() -> None:
    """Make the `._.` attributes readable without a pipeline, as on Docs from a `DocBin`."""
    for getter in (
        *(compound_parts, compound_spans, is_compound, compound_structure),
        *(word_structure, dekomp_lemma, full_lemma, dekomp),
    ):
        _register(Token, getter)
    _register(Doc, search_terms)
    _register(Span, search_terms)


def _register(owner: type[Token | Doc | Span], getter: Callable[[Any], object]) -> None:
    name = getter.__name__
    if owner.has_extension(name):
        _, _, old_getter, _ = owner.get_extension(name)
        # Its own getter may be another object by now, after a reload or a pickle.
        if getattr(old_getter, "__module__", None) != __name__:
            warnings.warn(
                f"spacy-dekomp replaces the extension {owner.__name__}._.{name}, which other "
                "code has registered. That code will now read dekomp's values.",
                stacklevel=3,
            )
    owner.set_extension(name, getter=getter, force=True)
