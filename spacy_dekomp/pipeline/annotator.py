"""Writes the lemmas and records of a Doc."""

from __future__ import annotations

from functools import lru_cache

from spacy.strings import get_string_id
from spacy.tokens import Doc, Token

from ..analysis import tokens
from ..analysis.resources import shipped_resources
from ..analysis.values import Analysis, Reading
from ..context.chooser import Chooser
from ..context.options import Choices, Options
from ..context.tags import Numbered
from ..context.wholes import Whole
from .marking import Marker
from .phrases import words_of
from .vocabulary import FINDER, Vocabulary

_CACHE_BYTES = 26_000_000
_CACHED_COMPLETIONS = 2000
_PASSED_OVER = Options.passed_over()
# The full lemma, if it is not the token's own, and the search terms.
_Completion = tuple[str | None, tuple[str, ...]]


class Annotator:
    """All but `annotate` is for the Marker to call."""

    def __init__(
        self, vocabulary: Vocabulary, overwrite: bool, chooser: Chooser | None = None
    ) -> None:
        self._chooser = chooser = chooser or Chooser(vocabulary.resources)
        self._vocabulary = vocabulary
        self._settings = vocabulary.stored_settings
        particles, persons = (
            frozenset(map(get_string_id, chooser.sentences.word_set(*place)))
            for place in (("particles", "labels"), ("names", "persons"))
        )
        lattice, caches = chooser.model.lattice, (vocabulary.cache, FINDER.recorded, FINDER.names)
        self._marker = Marker(
            lattice, chooser.pairer, particles, persons, overwrite, _CACHE_BYTES, caches
        )
        self.options = chooser.options
        self.wholes = chooser.completer.wholes
        self.shortened = chooser.completer.shortening.completed
        self.completed_record = lru_cache(_CACHED_COMPLETIONS)(self._complete_record)
        self._stand_in = lru_cache(_CACHED_COMPLETIONS)(lambda text: chooser.options(text)[0])

    def annotate(self, doc: Doc) -> None:
        self._marker.annotate(doc, self._settings, self)

    def with_stand_ins(self, words: list[Options], wholes: list[Whole]) -> list[Options]:
        for indices, carrier, spelt in wholes:
            words[indices.start : indices.stop] = [_PASSED_OVER] * len(indices)
            words[carrier] = self._stand_in(spelt[0])
        return words

    def complete_wholes(
        self,
        choices: Choices,
        wholes: list[Whole],
        own: list[Options],
        completed: dict[int, _Completion],
    ) -> None:
        for indices, carrier, spelt in wholes:
            if carrier not in completed:
                spelt_out = self._chooser.completer.spelt_out
                completed[carrier] = spelt_out(spelt, choices.reading(carrier))
            for index in indices:
                choices.put_back(index, own[index])
                if index != carrier and any(map(str.isalnum, own[index].text)):
                    completed[index] = (None, ())

    def phrase(self, token: Token, person: bool) -> _Completion:
        """Its words get their readings as a text of their own."""
        words = words_of(token.text)
        if any(len(word.text.split()) > 1 for word in words):
            return None, ()
        for word in words if person else ():
            word.ent_type_ = token.ent_type_
        self.annotate(words)
        return None, self._vocabulary.phrase_terms(token.text, FINDER.terms_of_doc(words))

    def record(
        self, text: str, orth: int, readings: Numbered | None, number: int
    ) -> tuple[str, str] | None:
        """None for a simple word in the reading that the getters would find by themselves."""
        reading = readings[number] if readings else self._chooser.readings.numbered(text, number)
        vocabulary = self._vocabulary
        usual = number == 0 and (vocabulary.settings.lexicon is None or _is_shipped(text, reading))
        if usual and vocabulary.remember(orth, text, reading):
            return None
        return vocabulary.store(orth, text, reading)

    def _complete_record(
        self, text: str, orth: int, number: int, full_lemma: str | None, terms: tuple[str, ...]
    ) -> tuple[str, str]:
        reading = self._chooser.readings.numbered(text, number)
        return self._vocabulary.store(orth, text, reading, full_lemma, terms)


def _is_shipped(text: str, reading: Reading) -> bool:
    if len(reading.part_lemmas()) > 1:
        return False
    return Analysis(text, reading) == Analysis(text, tokens.best(shipped_resources(), text))
