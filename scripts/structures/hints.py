"""What the dictionaries say about a word beyond its spelling."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path

from spacy_dekomp.morphology.words import Word

from ..sources import read

PRIMARY, SECONDARY = "ˈ", "ˌ"
_FINE_DETAIL = re.compile("[ːʔ\u032f\u0361\u0329\u030d ]")
# Sounds that alternate between a word and its use as a member count as one.
_MERGED = str.maketrans("bdɡvzʁɐɪʊɛɔʏœəç", "ptkfsrriueoyøex")


@cache
def _plain(transcription: str) -> str:
    return _FINE_DETAIL.sub("", transcription).translate(_MERGED)


def unstressed(sounds: str) -> str:
    return sounds.replace(PRIMARY, "").replace(SECONDARY, "")


class Hints:
    def __init__(self, downloads: Path) -> None:
        self._pronunciations: dict[str, list[str]] = read("pronunciations", downloads)
        self._glosses: dict[str, str] = read("glosses", downloads)
        self.frequencies: dict[str, float] = read("frequencies", downloads)
        self.english: dict[str, float] = read("english_frequencies", downloads)

    def sounds(self, word: Word) -> list[str]:
        return list(map(_plain, self._pronunciations.get(word.lemma, ())))

    def mentions(self, word: Word, member: Word) -> bool | None:
        """Whether the word's gloss uses the member; None without a gloss."""
        gloss = self._glosses.get(word.lemma)
        if gloss is None:
            return None
        lemma = member.lemma.lower()
        stem = lemma[member.entry.particle :].removesuffix("n").removesuffix("e")
        gloss = gloss.lower().replace(word.lemma.lower(), " ")
        return (stem if len(stem) > 3 else f" {lemma}") in f" {gloss}"


@cache
def genders(types: tuple[str, ...]) -> frozenset[str]:
    return frozenset(re.findall(r"masc|fem|neut", " ".join(types)))


def is_adjectival(word: Word) -> bool:
    return any("adjectival" in name for name in word.entry.types[:1])


def inflects_alike(word: Word, head: Word) -> float:
    """The share of the word's forms that the head's pattern gives too."""
    forms = {edit[1:3] for edit in word.entry.pattern}
    return len(forms & {edit[1:3] for edit in head.entry.pattern}) / len(forms)
