"""Vectors that are alike for members which usually have the same partners in listed compounds."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import svds
from threadpoolctl import threadpool_limits

from spacy_dekomp.morphology.words import Word

_SIZE = 48
# Keep a member with few partners from counting much, and its vector short.
_SMOOTHING, _SHORT = 5, 0.02

Vectors = dict[str, list[float]]


def partner_vectors(words: Iterable[Word]) -> tuple[Vectors, Vectors]:
    """By what each lemma modifies, and by what modifies it."""
    pairs = sorted(
        {
            (word.path[0].word.parts[-1][0], word.parts[-1][0])
            for word in words
            if [piece.word.morph.kind for piece in word.path] == ["stem", "stem"]
        }
    )
    modifiers: dict[str, int] = {}
    heads: dict[str, int] = {}
    rows = [modifiers.setdefault(modifier, len(modifiers)) for modifier, _ in pairs]
    columns = [heads.setdefault(head, len(heads)) for _, head in pairs]
    if min(len(modifiers), len(heads)) <= _SIZE:
        return {}, {}
    uses = (np.bincount(rows)[rows] + _SMOOTHING) * (np.bincount(columns)[columns] + _SMOOTHING)
    with threadpool_limits(1):
        left, sizes, right = svds(csr_matrix((uses**-0.5, (rows, columns))), _SIZE, random_state=0)
    return _named(modifiers, left * sizes**0.5), _named(heads, right.T * sizes**0.5)


def _named(lemmas: Iterable[str], vectors: Any) -> Vectors:
    scaled = vectors / (np.linalg.norm(vectors, axis=1, keepdims=True) + _SHORT)
    return dict(zip(lemmas, scaled.tolist(), strict=True))
