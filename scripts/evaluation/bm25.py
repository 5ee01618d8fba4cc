"""Ranks texts by BM25, with Lucene's inverse document frequency. A query's terms count once."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from math import log

K1, B = 1.2, 0.75


class Index:
    def __init__(self, texts: Mapping[str, Sequence[str]]) -> None:
        self._names = list(texts)
        mean_length = sum(map(len, texts.values())) / len(texts) or 1
        self._weights: dict[str, dict[str, float]] = defaultdict(dict)
        for name, terms in texts.items():
            damping = K1 * (1 - B + B * len(terms) / mean_length)
            for term, count in Counter(terms).items():
                self._weights[term][name] = count * (K1 + 1) / (count + damping)

    def rank(self, query: Sequence[str], name: str) -> int:
        """The place of the named text, from 1. It comes last among texts of equal score."""
        scores = dict.fromkeys(self._names, 0.0)
        for term in dict.fromkeys(query):
            weights = self._weights.get(term, {})
            rarity = log(1 + (len(scores) - len(weights) + 0.5) / (len(weights) + 0.5))
            for other, weight in weights.items():
                scores[other] += rarity * weight
        return sum(score >= scores[name] for score in scores.values())
