"""Narrows a word's readings to those that fit what earlier components said of the token."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache

from ..analysis.values import Reading
from .sentences import Sentences


@lru_cache(4096)
def parse_features(features: str) -> Mapping[str, frozenset[str]]:
    pairs = (item.partition("=") for item in features.split("|"))
    return {name: frozenset(values.split(",")) for name, _, values in pairs if values}


class Tags:
    def __init__(self, sentences: Sentences) -> None:
        self._tags: dict[str, str] = sentences.tables["tags"]
        self._to_try: dict[str, str] = sentences.tables["parts_of_speech"]
        self._adjectival = sentences.word_set("participles", "adjectival")

    def admitted(
        self, text: str, readings: Sequence[Reading], pos: str, tag: str, morph: str
    ) -> Sequence[int]:
        """The numbers of the fitting readings. A tag that fits none is ignored."""
        numbers: Sequence[int] = range(len(readings))
        if len(readings) == 1:
            return numbers
        tag_pos, _, tag_features = self._tags.get(tag, "").partition(" ")
        pos = tag_pos if pos in ("", "X") else pos
        # A guess at the stem pays where the ending is sure to be one, and a noun's seldom is.
        if readings[0].source == "unknown" and pos in ("NOUN", "PROPN"):
            return [0]
        for wanted in self._to_try.get(pos, pos).split():
            if fitting := [n for n in numbers if readings[n].pos == wanted]:
                # UD German GSD tags a predicative participle ADJ, and gives it the verb's lemma.
                if wanted == pos == "ADJ" and not tag_pos and text.lower() not in self._adjectival:
                    fitting = [n for n in numbers if n in fitting or _is_participle(readings[n])]
                numbers = fitting
                break
        features = {**parse_features(tag_features), **parse_features(morph)}
        if features and len(numbers) > 1:
            clashes = {n: _clashes(readings[n], features) for n in numbers}
            numbers = [n for n in numbers if clashes[n] == min(clashes.values())]
        return numbers


def _is_participle(reading: Reading) -> bool:
    return "Tense=Past|VerbForm=Part" in reading.features()


def _clashes(reading: Reading, wanted: Mapping[str, frozenset[str]]) -> int:
    cells = map(parse_features, reading.features() or ("",))
    return min(
        sum(name in wanted and values.isdisjoint(wanted[name]) for name, values in cell.items())
        for cell in cells
    )
