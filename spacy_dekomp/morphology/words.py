"""All words and affixes under one kind of record."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from ..grammar.formation import Affix
from ..grammar.lexicon import Entry
from ..structure.signs import MorphClass
from ..structure.words import Part


class Piece(NamedTuple):
    word: Word
    surface: str


class Stem(NamedTuple):
    """What a derivation stem is: its kinds, and its umlaut (None if it can take none)."""

    kinds: frozenset[str]
    umlaut: bool | None


@dataclass(eq=False, slots=True)
class Word:
    # As files refer to it: Kind/N, an|kommen/V, -ung/V>N.
    name: str
    entry: Entry
    category: str
    # Leaves origin and valency open, for a listed word may break a constraint on them.
    morph: MorphClass
    affix: Affix | None = None
    path: tuple[Piece, ...] = ()
    parts: list[Part] = field(default_factory=list)
    sign: int = 0
    relations: frozenset[str] = frozenset()
    lemma: str = field(init=False)
    is_acronym: bool = field(init=False)

    def __post_init__(self) -> None:
        self.lemma = lemma = self.entry.lemma
        self.is_acronym = lemma[1:] != lemma[1:].lower() and "-" not in lemma

    @property
    def fuses(self) -> bool:
        return self.affix is not None and self.affix.has("fuses")

    @property
    def exact(self) -> MorphClass:
        """Its class with all that is known of origin and valency."""
        return _with_sign(self.morph, self.sign) if self.sign else self.morph


@cache
def _with_sign(morph: MorphClass, sign: int) -> MorphClass:
    return morph._replace(sign=sign)
