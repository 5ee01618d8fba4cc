"""Writes the lemmas and records of a Doc."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from spacy.attrs import IDS
from spacy.strings import get_string_id
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..analysis import tokens
from ..analysis.resources import shipped_resources
from ..analysis.values import Analysis, Reading
from ..context.candidates import Candidates
from ..context.completion import Completer
from ..context.lattice import Choices, Mark, Options
from ..context.sentences import Sentences
from ..context.tags import Tags
from . import records
from .marking import COLUMNS, Marker
from .vocabulary import FINDER, Vocabulary

# spaCy converts plain numbers faster than its own names.
_COLUMNS: list[int | str] = [int(IDS[name]) for name in COLUMNS]
_LEMMA, _DEP = COLUMNS.index("LEMMA"), COLUMNS.index("DEP")
_LEMMA_ID, _LEMMA_COLUMN = [_COLUMNS[_LEMMA]], (slice(None), slice(_LEMMA, _LEMMA + 1))
_SETTINGS_KEY = records.key(records.SETTINGS_NAME, 0)
_HAS_MEMORY_ZONES = hasattr(Vocab, "in_memory_zone")
_CACHE_BYTES = 26_000_000
_CACHED_COMPLETIONS = 2000


class Annotator:
    def __init__(self, vocabulary: Vocabulary, overwrite: bool) -> None:
        resources = vocabulary.resources
        sentences = Sentences(resources.description["sentences"])
        labels = frozenset(map(get_string_id, sentences.word_set("particles", "labels")))
        self._vocabulary = vocabulary
        self._settings = vocabulary.stored_settings
        caches = (vocabulary.cache, FINDER.recorded)
        self._marker = Marker(sentences.lattice(), labels, overwrite, _CACHE_BYTES, caches)
        self._candidates = Candidates(resources, sentences)
        self._tags = Tags(sentences)
        self._completer = Completer(resources, sentences, self._candidates.readings)
        self._completed_record = lru_cache(_CACHED_COMPLETIONS)(self._complete_record)

    def annotate(self, doc: Doc) -> None:
        if not len(doc):
            return
        # spaCy's stubs are wrong about all three.
        user_data: Any = doc.user_data
        vocab: Any = doc.vocab
        array: Any = doc.to_array(_COLUMNS)
        if user_data:
            records.erase(doc)
        user_data[_SETTINGS_KEY] = self._settings
        transient = _HAS_MEMORY_ZONES and vocab.in_memory_zone
        choices = self._marker.annotate(array, vocab.strings, transient, user_data, self)
        doc.from_array(_LEMMA_ID, array[_LEMMA_COLUMN])
        if choices.notable:
            self._complete(doc, choices, any(array[:, _DEP].tolist()))

    def options(self, text: str, pos: str, tag: str, morph: str) -> tuple[Options, list[Reading]]:
        candidates = self._candidates
        if pos or tag or morph:
            readings = candidates.readings(text)
            numbers = self._tags.admitted(text, readings, pos, tag, morph)
        else:
            readings = candidates.untagged_readings(text)
            numbers = range(len(readings))
        notice = self._completer.notice(text, tag)
        return candidates.options(text, readings, numbers, notice), readings

    def record(
        self, text: str, orth: int, readings: list[Reading] | None, number: int
    ) -> tuple[str, str] | None:
        """None for a simple word in the reading that the getters would find by themselves."""
        reading = (readings or self._candidates.readings(text))[number]
        vocabulary = self._vocabulary
        simple = number == 0 and len(reading.part_lemmas()) == 1
        if simple and (vocabulary.settings.lexicon is None or _is_shipped(text, reading)):
            vocabulary.remember(orth, text, reading)
            return None
        return vocabulary.store(text, reading)

    def _complete(self, doc: Doc, choices: Choices, parsed: bool) -> None:
        verbs = None
        if parsed:
            particles = (
                doc[i] for i, _ in choices.notable if choices.marks[i] & Mark.LABELLED_PARTICLE
            )
            verbs = {token.i: token.head.i for token in particles if token.head != token}
        for token, full_lemma, terms in self._completer.completions(choices, verbs):
            text, number = choices.words[token].text, choices.reading(token)
            name, stored = self._completed_record(text, number, full_lemma, terms)
            records.user_data(doc)[records.key(name, doc[token].idx)] = stored

    def _complete_record(
        self, text: str, number: int, full_lemma: str | None, terms: tuple[str, ...]
    ) -> tuple[str, str]:
        reading = self._candidates.readings(text)[number]
        return self._vocabulary.store(text, reading, full_lemma, terms)


def _is_shipped(text: str, reading: Reading) -> bool:
    return Analysis(text, reading) == Analysis(text, tokens.best(shipped_resources(), text))
