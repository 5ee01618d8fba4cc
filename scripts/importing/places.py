"""Places from a gazetteer, where no other word is spelt like them."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable

from spacy_dekomp.grammar.lexicon import Row

from .evidence import is_word

_SHORTEST = 5
_NAME, _PLACE = ("name",), ("place",)


def with_places(names: list[Row], places: Iterable[str], taken: Container[str]) -> list[Row]:
    """`taken` has the forms of all words that are no names, in lower case."""
    words = {word for place in places for word in re.split(r"[ /()-]", place)}
    found = {
        word
        for word in words
        if is_word(word) and word.istitle() and len(word) >= _SHORTEST and word.lower() not in taken
    }
    known = [
        row._replace(types=_PLACE) if row.marked_lemma in found and row.types == _NAME else row
        for row in names
    ]
    return known + [Row(word, _PLACE) for word in sorted(found - {row[0] for row in names})]
