"""The roles that a reading can play in a sentence."""

from __future__ import annotations

from functools import lru_cache
from itertools import product

from ..analysis.values import Reading
from .sentences import Sentences
from .tags import parse_features

_CACHE_SIZE = 4096
# A role, the cells that it admits after it and those that it fills, as bits.
Played = tuple[str, int, int]


class Roles:
    def __init__(self, sentences: Sentences) -> None:
        self._by_pos: dict[str, str] = sentences.tables["roles"]
        self._by_word, self._by_lemma = sentences.by_word("words"), sentences.by_word("lemmas")
        agreement = sentences.tables["agreement"]
        values = product(*(each.split() for each in agreement.values()))
        cells = list(values)
        # By feature and value, the bits of the combinations that have it.
        self._bits = {
            name: {v: sum(1 << n for n, c in enumerate(cells) if c[i] == v) for v in listed.split()}
            for i, (name, listed) in enumerate(agreement.items())
        }
        self._cell_mask = lru_cache(_CACHE_SIZE)(self._mask_of)
        self._cell_role = lru_cache(_CACHE_SIZE)(self._role)
        self._inflected = lru_cache(_CACHE_SIZE)(self._roles_of)
        governs = sentences.by_word("governs")
        self._governed = {word: self._cell_mask(cells) for word, cells in governs.items()}

    def of(self, text: str, reading: Reading) -> tuple[Played, ...]:
        lowered, pos = text.lower(), reading.pos
        governed = self._governed.get(lowered, 0) if pos == "ADP" else 0
        if lowered in self._by_word:
            return ((self._by_word[lowered], governed, 0),)
        if pos != "X":
            special = self._by_lemma.get(reading.lemma)
            return self._inflected(pos, reading.features(), special, governed)
        if text.isspace() and text.count("\n") > 1:
            return (("stop", 0, 0),)
        return (("name" if text.istitle() else "other", 0, 0),)

    def by_inflection(self, reading: Reading) -> list[str]:
        return [role for role, _, _ in self._inflected(reading.pos, reading.features(), None, 0)]

    def _roles_of(
        self, pos: str, features: tuple[str, ...], special: str | None, governed: int
    ) -> tuple[Played, ...]:
        masks: dict[str, int] = {}
        for cell in features or ("",):
            role = self._cell_role(pos, cell)
            masks[role] = masks.get(role, 0) | self._cell_mask(cell)
        played = []
        for role, cells in masks.items():
            role = special if special and role in ("finite", "determiner") else role
            played.append((role, cells if role in ("determiner", "attribute") else governed, cells))
        return tuple(played)

    def _role(self, pos: str, cell: str) -> str:
        if pos == "PRON" and "Person=" in cell:
            return "subject" if "Case=Nom" in cell else "object"
        if pos not in ("ADJ", "VERB", "AUX"):
            return self._by_pos.get(pos, "other")
        if "Case=" in cell:
            return "attribute"
        if pos == "ADJ" or "Tense=Pres|VerbForm=Part" in cell:
            return "predicate"
        if "VerbForm=Fin" in cell:
            return "imperative" if "Mood=Imp" in cell else "finite"
        return "participle" if "VerbForm=Part" in cell else "infinitive"

    def _mask_of(self, features: str) -> int:
        """A bit for each combination of the agreeing features. None for a form without case."""
        values = parse_features(features)
        if "Case" not in values:
            return 0
        mask = -1
        for name, bits in self._bits.items():
            if name in values:
                mask &= sum([bits.get(value, 0) for value in values[name]])
        return mask
