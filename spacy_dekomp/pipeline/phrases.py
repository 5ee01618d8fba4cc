"""The words of a token that was merged from several, as by `merge_entities`."""

from __future__ import annotations

from functools import cache

import spacy
from spacy.language import Language
from spacy.tokens import Doc

# A vocabulary keeps every word that it has seen, so one that holds this many is replaced.
_MOST_WORDS = 20_000


@cache
def _german() -> Language:
    return spacy.blank("de")


def words_of(phrase: str) -> Doc:
    """In a vocabulary of their own. A Doc knows no tokenizer, so spaCy's German one stands in."""
    if len(_german().vocab) > _MOST_WORDS:
        _german.cache_clear()
    return _german().tokenizer(phrase)
