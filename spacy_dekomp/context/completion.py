"""Finds what completes a word: its other pieces, or the part that it shares with another."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from ..analysis.resources import Resources
from ..analysis.terms import terms_of
from ..analysis.values import Analysis
from .abbreviations import Abbreviations
from .line_ends import LineEnds, is_broken_off
from .noticing import Noticer
from .options import Options
from .readings import Readings
from .sentences import Sentences
from .sharing import Sharing
from .shortening import Shortening
from .variants import Variants
from .wholes import Whole

_CACHE_SIZE = 2000


class Completer:
    def __init__(self, resources: Resources, sentences: Sentences, readings: Readings) -> None:
        self._readings = readings
        self._analyses = analyses = lru_cache(_CACHE_SIZE)(self._analyse)
        sharing = Sharing(analyses, resources.settings["shortening"]["shortest_shared"])
        self.shortening = Shortening(sentences, analyses, sharing)
        self._line_ends = LineEnds(sentences, analyses)
        self._variants = Variants(resources.writing, sentences, analyses, sharing)
        self._abbreviations = Abbreviations(sentences, analyses)
        self.noticer = Noticer(resources, sentences, self._variants.marks, self._abbreviations)
        self.spelt_out = lru_cache(_CACHE_SIZE)(self._spell_out)

    def wholes(self, words: Sequence[Options], marks: bytes, noticed: Iterable[int]) -> list[Whole]:
        """Those that hold one of the noticed tokens, in their order and without overlap."""
        found: list[Whole] = []
        for index in noticed:
            if not found or index >= found[-1].tokens.stop:
                for whole in self._around(words, marks, index):
                    if not found or whole.tokens.start >= found[-1].tokens.stop:
                        found.append(whole)
        return found

    def _around(self, words: Sequence[Options], marks: bytes, index: int) -> Iterator[Whole]:
        text = words[index].text
        if not self._variants.marks.isdisjoint(text):
            yield from self._variants.wholes(words, marks, index)
        kind = self._line_ends if is_broken_off(text) else self._abbreviations
        if whole := kind.whole(words, index):
            yield whole

    def _spell_out(self, words: tuple[str, ...], number: int) -> tuple[str, tuple[str, ...]]:
        """The full lemma and the terms of a Whole whose first word has this reading."""
        first = Analysis(words[0], self._readings.numbered(words[0], number))

        def likeness(other: Analysis) -> tuple[bool, bool]:
            return other.lemma == first.lemma, other.pos == first.pos

        found = [first, *(max(self._analyses(word), key=likeness) for word in words[1:])]
        lemmas = [first.lemma, *(each.lemma for each in found if each.pos not in ("NUM", "X"))]
        terms = (term for each in found for term in terms_of(each))
        return "/".join(dict.fromkeys(lemmas)), tuple(dict.fromkeys(terms))

    def _analyse(self, text: str) -> list[Analysis]:
        return [Analysis(text, reading) for reading in self._readings.all(text)]
