"""The roles that a reading can play in a sentence."""

from __future__ import annotations

from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from .sentences import Sentences
from .tags import parse_features

_CACHE_SIZE = 4096


class Played(NamedTuple):
    role: str
    # A bit for each combination of features that it agrees with; none if it agrees with all.
    cells: int = 0
    # The part of speech, and the features that all those cells have.
    common: str = ""


class Repertoire(NamedTuple):
    """All that a reading can play."""

    played: tuple[Played, ...]
    # The roles as bits, and by name.
    bits: int
    names: str


class Roles:
    def __init__(self, sentences: Sentences) -> None:
        self._numbers = sentences.role_numbers
        self._by_pos: dict[str, str] = sentences.tables["role_of"]
        self._instead = {
            (usual, lemma): role
            for usual, others in sentences.tables["instead"].items()
            for role, lemmas in others.items()
            for lemma in lemmas.split()
        }
        agreement = sentences.tables["agreement"]
        cells = list(product(*(each.split() for each in agreement.values())))
        # By feature and value, the bits of the combinations that have it.
        self._bits = {
            name: {v: sum(1 << n for n, c in enumerate(cells) if c[i] == v) for v in listed.split()}
            for i, (name, listed) in enumerate(agreement.items())
        }
        self._speakers = {
            pair: 1 << bit
            for bit, pair in enumerate(product("12", self._bits["Number"]), len(cells))
        }
        self._cell = lru_cache(_CACHE_SIZE)(self._read_cell)
        self._governs = sentences.by_word("governs")
        # The lemmas that play more than their part of speech and features say.
        self.special = frozenset({lemma for _, lemma in self._instead}.union(self._governs))
        self.of = lru_cache(_CACHE_SIZE)(self._of)
        self.only = cache(lambda role: self._part([Played(role)]))

    def _of(self, pos: str, features: tuple[str, ...], special: str | None) -> Repertoire:
        """`special` is the lemma, if it is one of those."""
        found: dict[str, tuple[int, frozenset[str]]] = {}
        for cell in features or ("",):
            role, mask, values = self._cell(pos, cell)
            known, common = found.get(role, (0, values))
            found[role] = known | mask, common & values
        played = []
        for role, (mask, common) in found.items():
            if special in self._governs and pos in ("ADP", "NUM"):
                mask = self._mask(self._governs[special])
            role = self._instead.get((role, special), role)
            played.append(Played(role, mask, "|".join([pos, *sorted(common)])))
        return self._part(played)

    def _part(self, played: list[Played]) -> Repertoire:
        roles = sorted({each.role for each in played})
        return Repertoire(
            tuple(played), sum(1 << self._numbers[role] for role in roles), "+".join(roles)
        )

    def _read_cell(self, pos: str, cell: str) -> tuple[str, int, frozenset[str]]:
        return self._role(pos, cell), self._mask(cell), frozenset(cell.split("|"))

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

    def _mask(self, features: str) -> int:
        values = parse_features(features)
        finite = "VerbForm=Fin" in features
        if finite or "Case=Nom" in features:
            pairs = product(values.get("Person", ()), values.get("Number", ()))
            if "Poss=" not in features and (mask := sum(self._speakers.get(p, 0) for p in pairs)):
                return mask
        if "Case" not in values and not finite:
            return 0
        mask = -1
        for name, bits in self._bits.items():
            if name in values:
                mask &= sum([bits.get(value, 0) for value in values[name]])
        return max(0, mask)
