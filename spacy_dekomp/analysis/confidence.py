"""How likely the parts of a reading are right: their share of the odds, calibrated."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from math import exp, log

from . import tokens
from .blocking import allowed
from .finders import guessed, unknown
from .kernel.reading import PathReading
from .resources import Resources
from .values import LISTED, Reading

_LETTERS = re.compile(r"[^\W\d_]+")
# Keeps a logarithm finite.
_LEAST_SHARE = 1e-4


def confidence(resources: Resources, text: str, reading: Reading) -> float:
    if reading.source == "user":
        return 1.0
    if resources.alphabet.plain_case(text) >= 0:
        parts = reading.part_lemmas()
        return _chance(resources, text, lambda other: other.part_lemmas() == parts)
    # Hyphens and marks are sure. What is in doubt is how the letters between them are cut.
    starts, chance = [part.start for part in reading.parts()], 1.0
    for run in _LETTERS.finditer(text):
        cuts = [start - run.start() for start in starts if run.start() < start < run.end()]
        if resources.alphabet.plain_case(run[0]) >= 0:
            chance *= _chance(resources, run[0], _is_cut_at(cuts))
    return chance


def _is_cut_at(cuts: list[int]) -> Callable[[Reading], bool]:
    return lambda reading: [part.start for part in reading.parts()[1:]] == cuts


def _chance(resources: Resources, word: str, agrees: Callable[[Reading], bool]) -> float:
    found = tokens.readings(resources, word)
    if _is_listed(found[0]):
        # The score of a listed word is a Zipf value, less a constant.
        odds = [(each, 10**each.score) for each in found if _is_listed(each)]
        share = sum(odd for each, odd in odds if agrees(each)) / sum(odd for _, odd in odds)
        return float(share * resources.settings["confidence"]["listed"])
    weights = resources.description["confidence"]
    values = describe(resources, word, found, agrees)
    return 1 / (1 + exp(-sum(value * weights.get(name, 0) for name, value in values.items())))


def _is_listed(reading: Reading) -> bool:
    """The source would not tell: a compound over a user's word has that of the word."""
    if isinstance(reading, PathReading):
        return len(reading.path.pieces) == 1 and reading.head.number >= 0
    return reading.source in LISTED


def describe(
    resources: Resources, word: str, found: Sequence[Reading], agrees: Callable[[Reading], bool]
) -> dict[str, float]:
    """The features of the calibration, for a word that is not listed."""
    rivals = list(_rivals(resources, word, found))
    top = max(score for _, score in rivals)
    odds: defaultdict[bool, float] = defaultdict(float)
    for reading, score in rivals:
        odds[agrees(reading)] += exp(score - top)
    share = min(max(odds[True] / sum(odds.values()), _LEAST_SHARE), 1 - _LEAST_SHARE)
    first = found[0]
    return {
        "bias": 1.0,
        "log odds": log(share / (1 - share)),
        "cost": -top / len(word),
        f"{first.source} {'compound' if len(first.part_lemmas()) > 1 else 'word'}": 1.0,
    }


def _rivals(
    resources: Resources, word: str, found: Sequence[Reading]
) -> Iterator[tuple[Reading, float]]:
    """With their scores. The cascade keeps one path to each head, and here all of them count."""
    settings, alphabet = resources.settings["confidence"], resources.alphabet
    query = alphabet.word(word, alphabet.plain_case(word))
    whole = (guessed.inflected(resources, query) or unknown.find(query))[0]
    yield from ((whole, -cost / 100) for cost in resources.searcher.whole_costs(query))
    paths = resources.searcher.cheapest(query, settings["paths"], settings["margin"])
    named = [guessed.named(resources, path) for path in paths]
    searched = allowed(resources, resources.reader.read(named))
    yield from ((reading, reading.score) for reading in searched)
    seen = {tuple(reading.part_lemmas()) for reading in (whole, *searched)}
    yield from ((each, each.score) for each in found if tuple(each.part_lemmas()) not in seen)
