"""Inflected forms as edits of their lemma, so that many lemmas share them."""

from __future__ import annotations

from typing import NamedTuple


class Edit(NamedTuple):
    """One form of a lemma, and the cells that it fills."""

    # Put in after the separable particle.
    infix: str
    cut: int
    append: str
    # How many final letters of the form are its inflectional ending.
    ending: int
    cells: tuple[str, ...]
    # "finite" (the particle can be separated), "participle", "marked" (infinitive) or "".
    role: str

    def apply(self, lemma: str, particle: int = 0) -> str:
        return lemma[:particle] + self.infix + lemma[particle : len(lemma) - self.cut] + self.append


# For each cell, the preferred variant comes first.
Pattern = tuple[Edit, ...]
