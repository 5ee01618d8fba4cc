"""Finds where in a word each of its parts starts."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from os.path import commonprefix

from ..analysis.resources import shipped_resources

_LONGEST_LINK = 3


def starts_of(word: str, lemmas: Sequence[str]) -> tuple[int, ...] | None:
    """A lemma may have an umlaut, lose its last letters and gain a few. Else it is respelt."""
    if "".join(lemmas).lower() == word.lower():
        return tuple(accumulate(map(len, lemmas[:-1]), initial=0))
    text = _bare(word)
    plain = _aligned(text, [[_bare(lemma)] for lemma in lemmas])
    return plain or _aligned(text, [_spellings(lemma.lower()) for lemma in lemmas])


def _bare(text: str) -> str:
    return "".join([unicodedata.normalize("NFD", letter.lower())[0] for letter in text])


def _spellings(lemma: str) -> list[str]:
    found = {lemma}
    for written, standard, *_ in shipped_resources().description["respellings"]:
        if len(standard) == 1 < len(written):
            found |= {each.replace(standard, written) for each in found}
            found |= {each.replace(written, standard) for each in found}
    return sorted(map(_bare, found))


def _aligned(text: str, options: Sequence[Sequence[str]]) -> tuple[int, ...] | None:
    @cache
    def rest(index: int, start: int) -> tuple[int, tuple[int, ...]] | None:
        if index == len(options):
            return (0, ()) if start == len(text) else None
        found = []
        for lemma in options[index]:
            shared = len(commonprefix([lemma, text[start:]]))
            least = max(min(2, len(lemma)), len(lemma) - _LONGEST_LINK)
            for end in range(start + least, start + shared + _LONGEST_LINK + 1):
                if shared >= least and (after := rest(index + 1, end)):
                    found.append((min(shared, end - start) + after[0], (start, *after[1])))
        return max(found, default=None)

    best = rest(0, 0)
    return best[1] if best else None
