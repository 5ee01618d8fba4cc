"""Reads the word lists under assets/lexicon/, and lays the curated ones over the imported ones."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from ..errors import GrammarError
from ..structure.edits import PARTICLE, PREFIX, Pattern, unmark
from .inflection import Inflection
from .statements import Place, read_table

IMPORTED = ("nouns", "names", "verbs", "adjectives", "adverbs")
CURATED = ("verbs", "comparison", "function_words", "adverbs", "numerals", "classes")
# As a type's first facet: inflect like the curated verb that follows a mark in the lemma.
LIKE_BASE = "base"
INDUCED = "induced"
_ZIPF = re.compile(r"\d(\.\d+)?")
_LEMMA = re.compile(r"[^\s|+]+([|+][^\s|+]+)*")


class Entry(NamedTuple):
    lemma: str
    pos: str
    types: tuple[str, ...]
    # The Zipf value of all its forms together; 0.0 if none is attested.
    frequency: float
    pattern: Pattern
    # Letters in the separable first part, and in the inseparable prefix after it.
    particle: int
    prefix: int
    # For a participial adjective, the lemma of its verb.
    base: str
    # False where no source gives the class.
    sure: bool

    @property
    def key(self) -> tuple[str, str, int]:
        return self.lemma, self.pos, self.particle

    def forms(self) -> list[str]:
        """One form per edit of the pattern."""
        return [edit.apply(self.lemma, self.particle) for edit in self.pattern]


class Row(NamedTuple):
    marked_lemma: str
    types: tuple[str, ...]
    frequency: float = 0.0
    sure: bool = True
    place: Place = Place("imported", 0)


class Curated:
    """The files that an import leaves alone."""

    def __init__(self, assets: Path, inflection: Inflection) -> None:
        folder = assets / "lexicon" / "curated"
        self._inflection = inflection
        rows = {name: list(_read_rows(folder / f"{name}.tsv")) for name in CURATED}
        self.bases = {row.marked_lemma: row.types for row in rows["verbs"]}
        fields = [
            row for path in sorted(folder.glob("vocabulary/*.tsv")) for row in _read_rows(path)
        ]
        self.entries = [self.entry(row) for row in chain(fields, *rows.values())]
        self._dropped = {
            (lemma, pos, particle)
            for _, (marked, pos) in read_table(folder / "dropped.tsv", columns=2)
            for lemma, particle, _ in [unmark(marked)]
        }

    def base_types(self, marked_lemma: str) -> tuple[str, ...]:
        """The types of the longest curated verb that follows a mark, if any does."""
        for position, letter in enumerate(marked_lemma, 1):
            if letter in (PARTICLE, PREFIX) and marked_lemma[position:] in self.bases:
                return self.bases[marked_lemma[position:]]
        return ()

    def entry(self, row: Row) -> Entry:
        lemma, particle, prefix = unmark(row.marked_lemma)
        try:
            types = tuple(self._resolve(row)) if _inherits(row.types) else row.types
            pattern = self._inflection.pattern(row.marked_lemma, types)
        except GrammarError as error:
            raise row.place.error(f"{lemma}: {error}") from None
        pos = self._inflection.pos(types)
        return Entry(lemma, pos, types, row.frequency, pattern, particle, prefix, "", row.sure)

    def over(self, imported: Iterable[Row]) -> list[Entry]:
        """The whole lexicon: imported rows as corrected, curated rows, and participles."""
        entries = {entry.key: entry for entry in map(self.entry, imported)}
        for entry in self.entries:
            if entry.key in entries and not entry.frequency:
                entry = entry._replace(frequency=entries[entry.key].frequency)
            entries[entry.key] = entry
        verbs = [entry for entry in entries.values() if self._inflection.declines(entry.types)]
        for verb in sorted(verbs, key=lambda entry: (-entry.frequency, entry.key)):
            if verb.key not in self._dropped:
                for participle in self._participles(verb):
                    listed = entries.get(participle.key, participle)
                    entries[participle.key] = listed._replace(base=listed.base or verb.lemma)
        return [entries[key] for key in sorted(entries) if key not in self._dropped]

    def _participles(self, verb: Entry) -> Iterator[Entry]:
        for cell, name in self._inflection.declines(verb.types).items():
            for edit in verb.pattern:
                if cell in edit.cells:
                    yield self.entry(
                        Row(edit.apply(verb.lemma, verb.particle), (name,), sure=verb.sure)
                    )

    def _resolve(self, row: Row) -> Iterator[str]:
        for name in row.types:
            first, dot, facets = name.partition(".")
            if first != LIKE_BASE:
                yield name
            elif inherited := self.base_types(row.marked_lemma):
                yield from (base + dot + facets for base in inherited)
            else:
                raise GrammarError("curated/verbs.tsv does not list its base.")


@cache
def _inherits(types: tuple[str, ...]) -> bool:
    return any(name.partition(".")[0] == LIKE_BASE for name in types)


def read_lexicon(assets: Path, inflection: Inflection) -> list[Entry]:
    """All entries, sorted by lemma and part of speech."""
    folder = assets / "lexicon"
    curated = Curated(assets, inflection)
    entries = curated.over(row for name in IMPORTED for row in _read_rows(folder / f"{name}.tsv"))
    # Curated words and participles have no imported row that could hold their frequency.
    measured = {
        (lemma, pos): _frequency(value, place)
        for place, (lemma, pos, value) in read_table(folder / "frequencies.tsv", columns=3)
    }
    return [
        entry._replace(frequency=measured[entry.key[:2]])
        if not entry.frequency and entry.key[:2] in measured
        else entry
        for entry in entries
    ]


def _read_rows(path: Path) -> Iterator[Row]:
    for place, (lemma, types, frequency, origin) in read_table(path, columns=4, optional=2):
        if not (lemma.isalpha() or _LEMMA.fullmatch(lemma)) or not types.strip():
            raise place.error(f"expected a lemma and its types, found '{lemma}' and '{types}'.")
        if origin not in ("", INDUCED):
            raise place.error(f"the last column is '{INDUCED}' or empty, not '{origin}'.")
        yield Row(lemma, _split(types), _frequency(frequency, place), not origin, place)


@cache
def _split(types: str) -> tuple[str, ...]:
    return tuple(types.split())


def _frequency(written: str, place: Place) -> float:
    if written and not _ZIPF.fullmatch(written):
        raise place.error(f"expected a Zipf value such as 3.5, found '{written}'.")
    return float(written or 0)
