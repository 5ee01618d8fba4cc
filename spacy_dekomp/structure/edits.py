"""Inflected forms as edits of their lemma, so that many lemmas share them."""

from __future__ import annotations

from typing import NamedTuple

# In a marked lemma these follow a separable particle and an inseparable prefix.
PARTICLE, PREFIX = "|", "+"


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

    def without_augment(self) -> Edit:
        """As the form is after an inseparable prefix."""
        return self._replace(infix="") if self.role == "participle" else self

    def stem_types(self, particle: int) -> list[tuple[str, str]]:
        """The values of the feature `stem` that the form has, each with its infix."""
        if not self.infix or particle:
            return [(self.infix, "word")]
        if self.role == "marked":
            return [(self.infix, "infixed")]
        return [(self.infix, "augmented"), ("", "bare")]


# For each cell, the preferred variant comes first.
Pattern = tuple[Edit, ...]


def unmark(marked_lemma: str) -> tuple[str, int, int]:
    """The plain lemma, and the numbers of letters in its particle and in its prefix."""
    if marked_lemma.isalpha():
        return marked_lemma, 0, 0
    particle, _, rest = marked_lemma.rpartition(PARTICLE)
    prefix, _, base = rest.rpartition(PREFIX)
    particle = particle.replace(PARTICLE, "").replace(PREFIX, "")
    prefix = prefix.replace(PREFIX, "")
    return particle + prefix + base, len(particle), len(prefix)
