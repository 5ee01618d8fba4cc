"""Finds the inflection types of a user's word, which the morphology then spells out."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from os.path import commonprefix

from ..analysis.kernel.lexicon import Lexeme
from ..analysis.resources import Resources
from ..errors import GrammarError
from ..grammar.lexicon import Entry
from ..morphology.stored import Restored
from ..structure.edits import Edit, Pattern, unmark

_UNINFLECTED: Pattern = (Edit("", 0, "", 0, ("",), ""),)
Types = tuple[str, ...]


class Inflecting:
    def __init__(self, resources: Resources, restored: Restored) -> None:
        self._resources = resources
        self._inflection = restored.morphology.inflection
        self._types = restored.types
        self._tail: int = resources.settings["analogy"]["longest_tail"]
        self._by_tail: dict[tuple[str, str], list[Types]] = {}
        # By the id of a pattern, which the morphology keeps alive.
        self._facts: dict[int, tuple[set[str], Edit | None]] = {}

    def of_lexeme(self, lexeme: Lexeme) -> Entry:
        lemma, types, marks = (
            lexeme.lemma,
            self._types[lexeme.types],
            (lexeme.particle, lexeme.prefix),
        )
        return Entry(lemma, lexeme.pos, types, 0.0, lexeme.edits(), *marks, "", True)

    def by_analogy(self, marked_lemma: str, pos: str) -> Entry:
        """Like the listed words that end as it does."""
        lemma, particle, prefix = unmark(marked_lemma)
        types, pattern = next(self._patterns(marked_lemma, pos), ((), _UNINFLECTED))
        if not types and pos in self._resources.syntax.verbal:
            raise ValueError(f"'{lemma}' does not end as an infinitive does.")
        return Entry(lemma, pos, types, 0.0, pattern, particle, prefix, "", True)

    def declined(self, entry: Entry, gender: str, plural: str) -> Entry:
        """With this gender and this plural, where they are given."""
        lemma, plural = entry.lemma, plural.lower()
        regular: list[tuple[Types, Edit]] = []
        for types, pattern in chain(
            [(entry.types, entry.pattern)], self._patterns(lemma, entry.pos)
        ):
            genders, edit = self._facts_of(pattern)
            if gender and genders != {gender}:
                continue
            if not plural or (edit and edit.apply(lemma).lower() == plural):
                return entry._replace(types=types, pattern=pattern)
            if edit and not edit.cut and plural.endswith(edit.append):
                regular.append((types, edit))
        # Else the plural is a new stem, with the endings of the declension that it ends like.
        for types, edit in sorted(regular, key=lambda found: -len(found[1].append)):
            stem = plural.removesuffix(edit.append)
            stem = stem.capitalize() if lemma[0].isupper() else stem
            kept = len(commonprefix([lemma, stem]))
            excepted = (f"{types[0]}.plural={lemma[kept:]}>{stem[kept:]}",)
            pattern = self._inflection.pattern(lemma, excepted)
            if (made := self._facts_of(pattern)[1]) and made.apply(lemma).lower() == plural:
                return entry._replace(types=types[:1], pattern=pattern)
        raise ValueError(f"no declension has a plural like '{plural}'.")

    def _patterns(self, marked_lemma: str, pos: str) -> Iterator[tuple[Types, Pattern]]:
        """The likeliest first."""
        lemma = unmark(marked_lemma)[0]
        key = (pos, lemma[-self._tail - 1 :])
        if key not in self._by_tail:
            models = self._resources.analogy.models(lemma, pos)
            self._by_tail[key] = list(dict.fromkeys([self._types[model.types] for model in models]))
        for types in self._by_tail[key]:
            try:
                yield types, self._inflection.pattern(marked_lemma, types)
            except GrammarError:
                # A type with an exception or a vowel series does not fit every word.
                continue

    def _facts_of(self, pattern: Pattern) -> tuple[set[str], Edit | None]:
        """Its genders, and its nominative plural."""
        if id(pattern) not in self._facts:
            cells = [(edit, cell) for edit in pattern for cell in edit.cells]
            genders = {cell.partition("Gender=")[2].partition("|")[0] for _, cell in cells}
            plurals = (edit for edit, cell in cells if "Number=Plur" in cell and "Case=Nom" in cell)
            self._facts[id(pattern)] = genders, next(plurals, None)
        return self._facts[id(pattern)]
