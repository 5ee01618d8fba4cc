"""Narrows a word's readings to those that fit what earlier components said of the token."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache

from ..analysis.values import Analysis
from .german import GERMAN, word_set

ADJECTIVAL_PARTICIPLES = word_set("participles", "adjectival")


@lru_cache(4096)
def parse_features(features: str) -> Mapping[str, frozenset[str]]:
    pairs = (item.partition("=") for item in features.split("|"))
    return {name: frozenset(values.split(",")) for name, _, values in pairs if values}


def admitted(readings: Sequence[Analysis], pos: str, tag: str, morph: str) -> list[int]:
    """The numbers of the fitting readings. A tag that fits none is ignored."""
    tag_pos, _, tag_features = GERMAN["tags"].get(tag, "").partition(" ")
    numbers = list(range(len(readings)))
    pos = tag_pos if pos in ("", "X") else pos
    # A guess at the stem pays where the ending is sure to be one, and a noun's seldom is.
    if readings[0].source == "unknown" and pos in ("NOUN", "PROPN"):
        return [0]
    for wanted in GERMAN["parts_of_speech"].get(pos, pos).split():
        if fitting := [n for n in numbers if readings[n].pos == wanted]:
            if wanted == pos == "ADJ" and not tag_pos:
                fitting = [n for n in numbers if n in fitting or _is_participle(readings[n])]
            numbers = fitting
            break
    features = {**parse_features(tag_features), **parse_features(morph)}
    if features and len(numbers) > 1:
        clashes = {n: _clashes(readings[n], features) for n in numbers}
        numbers = [n for n in numbers if clashes[n] == min(clashes.values())]
    return numbers


def _is_participle(reading: Analysis) -> bool:
    """UD German GSD tags a predicative participle ADJ, and gives it the verb's lemma."""
    plain = "Tense=Past|VerbForm=Part" in reading.features
    return plain and reading.text.lower() not in ADJECTIVAL_PARTICIPLES


def _clashes(reading: Analysis, wanted: Mapping[str, frozenset[str]]) -> int:
    cells = map(parse_features, reading.features or ("",))
    return min(
        sum(name in wanted and values.isdisjoint(wanted[name]) for name, values in cell.items())
        for cell in cells
    )
