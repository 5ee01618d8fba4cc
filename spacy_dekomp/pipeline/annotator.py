"""Writes the lemmas and records of a Doc."""

from __future__ import annotations

from functools import lru_cache

from spacy.attrs import DEP, IDX, LEMMA, MORPH, ORTH, POS, SENT_START, TAG
from spacy.tokens import Doc

from ..analysis.analyzer import Analyzer
from . import analyzers, context, records, tags
from .lattice import Word
from .records import Record, Settings

# In the order that the lattice expects.
_COLUMNS = [ORTH, IDX, LEMMA, POS, TAG, MORPH, SENT_START, DEP]
_LEMMA_COLUMN = _COLUMNS.index(LEMMA)
_SETTINGS_KEY = records.key(records.SETTINGS_NAME, 0)
_WORDS_PER_GENERATION = 60_000


class Annotator:
    def __init__(self, analyzer: Analyzer, settings: Settings) -> None:
        self._analyzer = analyzer
        self._split = settings.split
        self._settings = records.encode_settings(settings)
        self._lattice = context.new_lattice(_WORDS_PER_GENERATION)

    def annotate(self, doc: Doc, overwrite: bool) -> None:
        if not len(doc):
            return
        user_data = doc.user_data
        if user_data:
            records.erase(user_data)
        user_data[_SETTINGS_KEY] = self._settings
        tokens = doc.to_array(_COLUMNS)
        words, chosen, notable = self._lattice.annotate(
            tokens, doc.vocab.strings, user_data, self, overwrite, ()
        )
        doc.from_array([LEMMA], tokens[:, _LEMMA_COLUMN])

    def word(self, text: str, pos: str, tag: str, morph: str) -> Word:
        readings = self._analyzer.analyze(text)
        candidates = context.candidates(text, readings, tags.admitted(readings, pos, tag, morph))
        return Word(text, records.RECORD_PREFIX + text, candidates, False)

    def record(self, text: str, reading: int) -> str | None:
        """None for a simple word in the reading that the getters find by themselves."""
        analysis = self._analyzer.analyze(text)[reading]
        if reading == 0 and len(analysis.parts) == 1:
            shipped = analyzers.shipped()
            if self._analyzer is shipped or analysis == shipped.analyze(text)[0]:
                return None
        return records.encode(Record(analysis, self._split))
