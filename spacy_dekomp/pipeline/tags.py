"""Narrows a word's readings to those that fit what earlier components said of the token."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache

from ..analysis.values import Analysis
from .german import GERMAN


@lru_cache(4096)
def parse_features(features: str) -> Mapping[str, frozenset[str]]:
    pairs = (item.partition("=") for item in features.split("|"))
    return {name: frozenset(values.split(",")) for name, _, values in pairs if values}


def admitted(readings: Sequence[Analysis], pos: str, tag: str, morph: str) -> list[int]:
    """The numbers of the fitting readings. A tag that fits none is ignored."""
    tag_pos, _, tag_features = GERMAN["tags"].get(tag, "").partition(" ")
    numbers = list(range(len(readings)))
    pos = tag_pos if pos in ("", "X") else pos
    for wanted in GERMAN["parts_of_speech"].get(pos, pos).split():
        if fitting := [n for n in numbers if readings[n].pos == wanted]:
            numbers = fitting
            break
    features = {**parse_features(tag_features), **parse_features(morph)}
    if features and len(numbers) > 1:
        clashes = {n: _clashes(readings[n], features) for n in numbers}
        numbers = [n for n in numbers if clashes[n] == min(clashes.values())]
    return numbers


def _clashes(reading: Analysis, wanted: Mapping[str, frozenset[str]]) -> int:
    cells = map(parse_features, reading.features or ("",))
    return min(
        sum(name in wanted and values.isdisjoint(wanted[name]) for name, values in cell.items())
        for cell in cells
    )
