"""Learns from raw text which lemma an ambiguous form usually has.

The analyser's frequencies come from a list without capitals or context. Here a capital and the
agreement with the word before tell the lemmas apart, and expectation maximisation shares out the
occurrences in which they do not.
"""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from itertools import pairwise

from spacy_dekomp.analysis import tokens
from spacy_dekomp.analysis.resources import shipped_resources
from spacy_dekomp.analysis.values import LISTED
from spacy_dekomp.context.chooser import Chooser

_TOKEN = re.compile(r"\w[\w-]*|[^\w\s]")
_LEAST_OCCURRENCES = 4
# The analyser's frequencies count as so many occurrences.
_PRIOR = 3.0
# How likely a clash is, against full agreement.
_CLASH = 0.02
_ROUNDS = 15
# In nats.
_LEAST_SHIFT = 0.4
_AGREEING = ("determiner", "preposition", "fused", "attribute")
# By lemma, its share of a form by the analyser's frequencies, and its cells as a noun.
_Rivals = dict[str, tuple[float, int]]


def learn(chooser: Chooser, texts: Iterable[str]) -> dict[str, int]:
    """By form and lemma: how much likelier the text makes the lemma, in hundredths of a nat."""
    # The first word of a text has no telling capital, and is never the second of a pair.
    pairs = Counter(pair for text in texts for pair in pairwise(_TOKEN.findall(text)))
    totals = Counter[str]()
    for (_, word), count in pairs.items():
        totals[word.lower()] += count
    common = (form for form, count in totals.items() if count >= _LEAST_OCCURRENCES)
    rivals = {form: found for form in common if len(found := _rivals(chooser, form)) > 1}

    @cache
    def admitted_after(word: str) -> int:
        if not word.islower() or totals[word] < _LEAST_OCCURRENCES:
            return 0
        candidates = chooser.offer(word)[0].candidates
        return candidates[0].cells if candidates[0].role in _AGREEING else 0

    seen: defaultdict[str, Counter[tuple[bool, int]]] = defaultdict(Counter)
    for (before, word), count in pairs.items():
        if word.lower() in rivals and before not in '.:„"':
            capital = word[0].isupper()
            seen[word.lower()][capital, admitted_after(before) if capital else 0] += count
    return {
        f"{form} {lemma}": round(100 * shift)
        for form in sorted(seen)
        for lemma, shift in _shifts(rivals[form], seen[form])
        if abs(shift) >= _LEAST_SHIFT
    }


def _rivals(chooser: Chooser, form: str) -> _Rivals:
    if not form.isalpha() or len(tokens.likeliest(shipped_resources(), form)) < 2:
        return {}
    best: dict[str, float] = {}
    cells: defaultdict[str, int] = defaultdict(int)
    for text in (form, form.capitalize()):
        offer, readings = chooser.offer(text)
        for candidate in offer.candidates:
            reading, lemma = readings[candidate.number], candidate.lemma
            # Each lemma with the score that it has in its own spelling.
            if reading.source in LISTED and lemma[0].isupper() == (text != form):
                best[lemma] = max(best.get(lemma, -math.inf), reading.score)
                cells[lemma] |= candidate.cells if candidate.role == "noun" else 0
    total = sum(10**score for score in best.values())
    return {lemma: (10**score / total, cells[lemma]) for lemma, score in best.items()}


def _shifts(rivals: _Rivals, seen: Mapping[tuple[bool, int], int]) -> Iterator[tuple[str, float]]:
    def fit(lemma: str, capital: bool, admitted: int) -> float:
        cells = rivals[lemma][1]
        if lemma[0].isupper() != capital:
            return 0
        if not admitted:
            return 1
        return _CLASH + (cells & admitted).bit_count() / cells.bit_count() if cells else _CLASH

    fits = [(count, {lemma: fit(lemma, *case) for lemma in rivals}) for case, count in seen.items()]
    shares = {lemma: prior for lemma, (prior, _) in rivals.items()}
    for _ in range(_ROUNDS):
        counts = {lemma: _PRIOR * prior for lemma, (prior, _) in rivals.items()}
        for count, by_lemma in fits:
            if total := sum(shares[lemma] * each for lemma, each in by_lemma.items()):
                for lemma, each in by_lemma.items():
                    counts[lemma] += count * shares[lemma] * each / total
        shares = {lemma: count / sum(counts.values()) for lemma, count in counts.items()}
    return ((lemma, math.log(shares[lemma] / prior)) for lemma, (prior, _) in rivals.items())
