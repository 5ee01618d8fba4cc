"""How far a word inflects as its head does."""

from __future__ import annotations

import re
from functools import cache

from spacy_dekomp.morphology.words import Word


@cache
def genders(types: tuple[str, ...]) -> frozenset[str]:
    return frozenset(re.findall(r"masc|fem|neut", " ".join(types)))


def is_adjectival(word: Word) -> bool:
    return any("adjectival" in name for name in word.entry.types[:1])


def clashes(word: Word, head: Word) -> bool:
    own, expected = genders(word.entry.types), genders(head.entry.types)
    return bool(own and expected) and own.isdisjoint(expected)


def inflects_alike(word: Word, head: Word) -> float:
    """The share of the word's forms that the head's pattern gives too."""
    forms = {edit[1:3] for edit in word.entry.pattern}
    return len(forms & {edit[1:3] for edit in head.entry.pattern}) / len(forms)
