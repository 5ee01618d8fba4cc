"""Finds the inflection types of a user's word, which the morphology then spells out."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from os.path import commonprefix
from typing import NamedTuple

from ..analysis.kernel.lexicon import Lexeme
from ..analysis.resources import Resources
from ..errors import GrammarError
from ..grammar.lexicon import Entry
from ..morphology.stored import Restored
from ..structure.edits import Edit, Pattern, unmark

_UNINFLECTED: Pattern = (Edit("", 0, "", 0, ("",), ""),)
_PLURAL = "Number=Plur"


class _Declension(NamedTuple):
    types: tuple[str, ...]
    # As some word with these types has it.
    pattern: Pattern
    # Empty unless all cells have this one.
    gender: str
    nominative_plural: Edit | None


class Inflecting:
    def __init__(self, resources: Resources, restored: Restored) -> None:
        self._resources = resources
        self._morphology = restored.morphology
        self._types = restored.types
        self._models = cache(self._models_of)
        self._irregular: dict[Pattern, Pattern] = {}
        # By the id of a pattern, which is kept alive here.
        self._declensions: dict[tuple[tuple[str, ...], int], _Declension] = {}

    def of_lexeme(self, lexeme: Lexeme) -> Entry:
        types, marks = self._types[lexeme.types], (lexeme.particle, lexeme.prefix)
        return Entry(lexeme.lemma, lexeme.pos, types, 0.0, lexeme.edits(), *marks, "", True)

    def by_analogy(self, marked_lemma: str, pos: str) -> Entry:
        """Like the listed words that end as it does."""
        lemma, particle, prefix = unmark(marked_lemma)
        for model in self._alike(lemma, pos, ""):
            entry = Entry(lemma, pos, model.types, 0.0, model.pattern, particle, prefix, "", True)
            if spelt := self._spelt(entry, marked_lemma):
                return spelt
        if pos in self._resources.syntax.verbal:
            raise ValueError(f"'{lemma}' does not end as an infinitive does.")
        return Entry(lemma, pos, (), 0.0, _UNINFLECTED, 0, 0, "", True)

    def declined(self, lemma: str, like: Entry | None, gender: str, plural: str) -> Entry:
        """A noun with this gender and this plural, where they are given."""
        plural, regular = plural.lower(), []
        for declension, entry in self._declining(lemma, like, gender, plural):
            edit = declension.nominative_plural
            if not plural or (edit and edit.apply(lemma).lower() == plural):
                return entry
            if edit and not edit.cut and plural.endswith(edit.append):
                regular.append((edit.append, entry))
        if not regular:
            raise ValueError(f"no declension has a plural like '{plural}'.")
        # Else the plural is a new stem, with the endings of the declension that it ends like.
        ending, entry = max(regular, key=lambda found: len(found[0]))
        stem = plural.removesuffix(ending)
        kept = len(commonprefix([lemma.lower(), stem]))
        append = stem.capitalize() if not kept and lemma[0].isupper() else stem[kept:]
        pattern = tuple(_with_plural_stem(entry.pattern, len(lemma) - kept, append))
        return entry._replace(pattern=self._irregular.setdefault(pattern, pattern))

    def _declining(
        self, lemma: str, like: Entry | None, gender: str, plural: str
    ) -> Iterator[tuple[_Declension, Entry]]:
        """The likeliest first, and only those that could give the plural."""
        if like and gender in ("", (own := self._declension(like.types, like.pattern)).gender):
            yield own, like
        for model in self._alike(lemma, "NOUN", gender):
            edit = model.nominative_plural
            if not plural or (
                edit and plural.endswith(edit.append[len(edit.append) - edit.ending :])
            ):
                entry = Entry(lemma, "NOUN", model.types, 0.0, model.pattern, 0, 0, "", True)
                if spelt := self._spelt(entry, lemma):
                    yield self._declension(spelt.types, spelt.pattern), spelt

    def _spelt(self, entry: Entry, marked_lemma: str) -> Entry | None:
        """With the pattern that the rules give. A type with an exception fits only some words."""
        try:
            if self._morphology.conjugates(entry) and not entry.particle:
                return self._morphology.with_particle(entry)
            pattern = self._morphology.inflection.pattern(marked_lemma, entry.types)
        except GrammarError:
            return None
        return Entry(*entry[:4], pattern, *entry[5:])

    def _alike(self, lemma: str, pos: str, gender: str) -> Iterator[_Declension]:
        for tail in self._resources.analogy.tails(lemma):
            yield from self._models(tail, pos, gender)

    def _models_of(self, tail: str, pos: str, gender: str) -> list[_Declension]:
        found: dict[int, _Declension] = {}
        for model in self._resources.analogy.models(tail, pos):
            found.setdefault(model.types, self._declension(self._types[model.types], model.edits()))
        return [each for each in found.values() if gender in ("", each.gender)]

    def _declension(self, types: tuple[str, ...], pattern: Pattern) -> _Declension:
        if (known := self._declensions.get((types, id(pattern)))) is None:
            cells = [(edit, cell) for edit in pattern for cell in edit.cells]
            genders = {cell.partition("Gender=")[2].partition("|")[0] for _, cell in cells}
            plurals = (edit for edit, cell in cells if _PLURAL in cell and "Case=Nom" in cell)
            gender = genders.pop() if len(genders) == 1 else ""
            known = _Declension(types, pattern, gender, next(plurals, None))
            self._declensions[types, id(pattern)] = known
        return known


def _with_plural_stem(pattern: Pattern, cut: int, append: str) -> Iterator[Edit]:
    for edit in pattern:
        if singular := tuple(cell for cell in edit.cells if _PLURAL not in cell):
            yield edit._replace(cells=singular)
        if plural := tuple(cell for cell in edit.cells if _PLURAL in cell):
            yield edit._replace(cut=cut, append=append + edit.append, cells=plural)
