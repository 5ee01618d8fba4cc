"""Writes the lemmas and records of a Doc."""

from __future__ import annotations

from functools import lru_cache

from spacy.attrs import DEP, IDX, LEMMA, MORPH, ORTH, POS, SENT_START, TAG
from spacy.strings import get_string_id
from spacy.tokens import Doc

from ..analysis.analyzer import Analyzer
from . import analyzers, context, records, tags
from .completion import PARTICLE_LABELS, Completer, Tokens, notice
from .lattice import Word
from .records import Record, Settings

# In the order that the lattice expects.
_COLUMNS = [ORTH, IDX, LEMMA, POS, TAG, MORPH, SENT_START, DEP]
_LEMMA_COLUMN = _COLUMNS.index(LEMMA)
_SETTINGS_KEY = records.key(records.SETTINGS_NAME, 0)
_PARTICLE_LABELS = frozenset(map(get_string_id, PARTICLE_LABELS))
_WORDS_PER_GENERATION = 60_000
_COMPLETED_RECORDS = 10_000


class Annotator:
    def __init__(self, analyzer: Analyzer, settings: Settings) -> None:
        self._analyzer = analyzer
        self._split = settings.split
        self._settings = records.encode_settings(settings)
        self._lattice = context.new_lattice(_WORDS_PER_GENERATION)
        self._completer = Completer(analyzer)
        self._completed_record = lru_cache(_COMPLETED_RECORDS)(self._encode)

    def annotate(self, doc: Doc, overwrite: bool) -> None:
        if not len(doc):
            return
        user_data = doc.user_data
        if user_data:
            records.erase(user_data)
        user_data[_SETTINGS_KEY] = self._settings
        array = doc.to_array(_COLUMNS)
        words, chosen, notable, parsed = self._lattice.annotate(
            array, doc.vocab.strings, user_data, self, overwrite, _PARTICLE_LABELS
        )
        doc.from_array([LEMMA], array[:, _LEMMA_COLUMN])
        tokens = Tokens(doc, words, chosen, parsed)
        for index in notable:
            for token, full_lemma, terms in self._completer.complete(tokens, index):
                word, reading = words[token], chosen[token].reading
                stored = self._completed_record(word.text, reading, full_lemma, terms)
                user_data[records.key(word.record_name, doc[token].idx)] = stored

    def word(self, text: str, pos: str, tag: str, morph: str) -> Word:
        readings = self._analyzer.analyze(text)
        candidates = context.candidates(text, readings, tags.admitted(readings, pos, tag, morph))
        signals = context.signals(readings[candidates[0].reading])
        return Word(text, records.RECORD_PREFIX + text, candidates, notice(text, tag), signals)

    def record(self, text: str, reading: int) -> str | None:
        """None for a simple word in the reading that the getters find by themselves."""
        analysis = self._analyzer.analyze(text)[reading]
        if reading == 0 and len(analysis.parts) == 1:
            shipped = analyzers.shipped()
            if self._analyzer is shipped or analysis == shipped.analyze(text)[0]:
                return None
        return self._encode(text, reading, None, None)

    def _encode(
        self, text: str, reading: int, full_lemma: str | None, terms: tuple[str, ...] | None
    ) -> str:
        analysis = self._analyzer.analyze(text)[reading]
        return records.encode(Record(analysis, self._split, full_lemma, terms))
