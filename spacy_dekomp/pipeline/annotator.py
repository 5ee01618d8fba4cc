"""Writes the lemmas and records of a Doc."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from spacy.attrs import IDS
from spacy.strings import get_string_id
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..analysis.analyzer import Analyzer
from . import analyzers, context, records, tags
from .completion import PARTICLE_LABELS, Completer, notice
from .lattice import Choices, Word
from .records import Record, Settings

# In the order that the lattice expects. spaCy converts plain numbers faster than its own names.
_COLUMNS: list[int | str] = [
    int(IDS[name]) for name in ("ORTH", "IDX", "LEMMA", "POS", "TAG", "MORPH", "SENT_START", "DEP")
]
_LEMMA = _COLUMNS[2:3]
_LEMMA_COLUMN = (slice(None), slice(2, 3))
_SETTINGS_KEY = records.key(records.SETTINGS_NAME, 0)
_HAS_MEMORY_ZONES = hasattr(Vocab, "in_memory_zone")
_CACHED_WORDS = 120_000
_CACHED_COMPLETIONS = 10_000


class Annotator:
    def __init__(self, analyzer: Analyzer, settings: Settings) -> None:
        self._analyzer = analyzer
        self._split = settings.split
        self._settings = records.encode_settings(settings)
        labels = frozenset(map(get_string_id, PARTICLE_LABELS))
        self._lattice = context.new_lattice(labels, _CACHED_WORDS)
        self._completer = Completer(analyzer)
        self._completed_record = lru_cache(_CACHED_COMPLETIONS)(self._encode)

    def annotate(self, doc: Doc, overwrite: bool) -> None:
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
        choices = self._lattice.annotate(
            array, vocab.strings, transient, user_data, self, overwrite
        )
        doc.from_array(_LEMMA, array[_LEMMA_COLUMN])
        if choices is not None:
            self._complete(doc, choices)

    def word(self, text: str, pos: str, tag: str, morph: str) -> Word:
        readings = context.readings_of(self._analyzer, text)
        candidates = context.candidates(text, readings, tags.admitted(readings, pos, tag, morph))
        signals = context.signals(readings[candidates[0].reading])
        return Word(text, candidates, notice(text, tag), signals)

    def record(self, text: str, reading: int) -> tuple[str, str] | None:
        """None for a simple word in the reading that the getters find by themselves."""
        analysis = context.readings_of(self._analyzer, text)[reading]
        if reading == 0 and len(analysis.parts) == 1:
            shipped = analyzers.shipped()
            if self._analyzer is shipped or analysis == shipped.analyze(text)[0]:
                return None
        return self._encode(text, reading, None, None)

    def _complete(self, doc: Doc, choices: Choices) -> None:
        for token, full_lemma, terms in self._completer.completions(doc, choices):
            text, reading = choices.words[token].text, choices.readings[token]
            name, stored = self._completed_record(text, reading, full_lemma, terms)
            records.user_data(doc)[records.key(name, doc[token].idx)] = stored

    def _encode(
        self, text: str, reading: int, full_lemma: str | None, terms: tuple[str, ...] | None
    ) -> tuple[str, str]:
        record = Record(
            context.readings_of(self._analyzer, text)[reading], self._split, full_lemma, terms
        )
        return records.RECORD_PREFIX + text, records.encode(record)
