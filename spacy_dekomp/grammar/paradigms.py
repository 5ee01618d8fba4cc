"""Reads `type`, `table` and `series` statements into the paradigm that a type describes."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from ..errors import GrammarError
from .spelling import BOUNDARY, Spelling
from .statements import Field, Place, Statement, Statements

LEMMA = "lemma"
ABSENT = "-"
ANY_NUMBER = sys.maxsize
_ROLES = ("finite", "participle", "marked")
_TEMPLATE = re.compile(r"(=?[\w-]+)(?:\+([\w+]*))?(?:\[([\w,-]+)\])?")
_SERIES_VALUE = re.compile(r"(\w+)(?:\[([\w,-]+)\])?")
_FEATURE = re.compile(r"\w+(\[\w+\])?=\w+(,\w+)*")


class FlaggedStem(NamedTuple):
    letters: str
    flags: frozenset[str]


class Slot(NamedTuple):
    """One way to make a form. Cells that differ in nothing that a rule sees share their slots."""

    # A stem's name, or `=` and literal letters.
    stem: str
    ending: str
    conditions: frozenset[str]
    role: str
    augment: str
    marker: str


@dataclass(frozen=True)
class Paradigm:
    type: Statement
    series: Statement | None
    pos: str
    # How many final letters of a lemma its forms depend on; 0 for all.
    reach: int
    rules: frozenset[str]
    slots: tuple[Slot, ...]
    # Each FEATS string with the numbers of its slots, the preferred one first.
    cells: tuple[tuple[str, tuple[int, ...]], ...]

    def stems(self, name: str, lemma: str, within: tuple[str, ...] = ()) -> list[FlaggedStem]:
        if name == LEMMA or name.startswith("="):
            return [FlaggedStem(lemma if name == LEMMA else name[1:], frozenset())]
        field = self.type.require(f"stem {name}")
        if name in within:
            raise field.place.error(f"the stem '{name}' is made from itself.")
        stems = [FlaggedStem(lemma, frozenset())]
        for step in field.value.split():
            if step == ABSENT:
                stems = []
            elif step.startswith("@"):
                stems = [new for stem in stems for new in self._ablaut(stem, step[1:], field.place)]
            elif step.startswith("["):
                flags = _flags(step.strip("[]"))
                stems = [FlaggedStem(stem.letters, stem.flags | flags) for stem in stems]
            elif ">" in step:
                stems = [
                    FlaggedStem(_replace_end(s.letters, step, field.place), s.flags) for s in stems
                ]
            else:
                stems = self.stems(step, lemma, (*within, name))
        return stems

    def most_replaced(self) -> int:
        """How many last letters of a lemma its stems can differ in; else ANY_NUMBER."""
        steps = [slot.stem for slot in self.slots] + self._steps()
        if any(step.startswith(("@", "=")) for step in steps):
            return ANY_NUMBER
        return sum(max(map(len, re.findall(r"([^|>]*)>", step)), default=0) for step in steps)

    def conditions(self) -> set[frozenset[str]]:
        """Without a series, at least all those under which a form is spelt."""
        found = {slot.conditions for slot in self.slots}
        for step in self._steps():
            if step.startswith("["):
                found |= {each | _flags(step.strip("[]")) for each in found}
        return found

    def _steps(self) -> list[str]:
        fields = (field for key, field in self.type.fields.items() if key.startswith("stem "))
        return [step for field in fields for step in field.value.split()]

    def _ablaut(self, stem: FlaggedStem, column: str, place: Place) -> Iterator[FlaggedStem]:
        if self.series is None:
            raise place.error(f"'@{column}' needs a series, and type {self.type.name} has none.")
        if column not in self.series.fields:
            yield stem
            return
        vowel, field = self.series.require("vowel"), self.series.fields[column]
        before, found, after = stem.letters.rpartition(vowel.value)
        if not found:
            raise vowel.place.error(f"the stem '{stem.letters}' has no '{vowel.value}'.")
        for value in field.value.split():
            parsed = _SERIES_VALUE.fullmatch(value)
            if parsed is None:
                raise field.place.error(f"expected 'vowel' or 'vowel[flags]', found '{value}'.")
            yield FlaggedStem(before + parsed[1] + after, stem.flags | _flags(parsed[2]))


class ParadigmReader:
    def __init__(self, statements: Statements, spelling: Spelling) -> None:
        self._types = statements.of("type")
        self._tables = statements.of("table")
        self._series = statements.of("series")
        self._spelling = spelling
        for table in self._tables.values():
            table.allow(["features", "columns", "endings", "role", "augment", "marker"])
            if table.get("role") not in ("", *_ROLES):
                raise table.fields["role"].place.error(f"a role is one of: {', '.join(_ROLES)}.")
        for statement in self._types.values():
            statement.allow(
                ["pos", "features", "flags", "reach", "rules", "stem", "forms", "declines"]
            )
            # Faults show when the grammar is read, not when a word first has the type.
            self._rules(statement)
            list(self._cells(statement))

    def read(self, name: str) -> Paradigm:
        """A name joins facets with dots: types, a series, and `stem=steps` for exceptions."""
        first = name.split(".")[0]
        if first not in self._types:
            raise GrammarError(f"there is no type '{first}'.")
        combined = Statement("type", name, self._types[first].place)
        series = None
        rules: set[str] = set()
        for facet in name.split("."):
            stem, equals, steps = facet.partition("=")
            if equals:
                place = combined.require(f"stem {stem}").place
                combined.fields[f"stem {stem}"] = Field(steps.replace(",", " "), place)
            elif facet in self._types:
                combined.fields |= self._types[facet].fields
                rules |= self._rules(self._types[facet])
            elif facet in self._series:
                series = self._series[facet]
            else:
                raise GrammarError(f"there is no type or series '{facet}'.")
        tested = frozenset[str]().union(
            *(self._spelling.rules[rule].when | self._spelling.rules[rule].unless for rule in rules)
        )
        slots: dict[Slot, int] = {}
        cells: dict[str, tuple[int, ...]] = {}
        for features, slot in self._cells(combined):
            slot = slot._replace(conditions=slot.conditions | (tested & features))
            cell = "|".join(sorted(features, key=str.lower))
            cells[cell] = (*cells.get(cell, ()), slots.setdefault(slot, len(slots)))
        pos = combined.require("pos").value
        return Paradigm(
            combined, series, pos, _reach(combined), frozenset(rules), (*slots,), (*cells.items(),)
        )

    def _rules(self, statement: Statement) -> set[str]:
        """Unlike other fields, rules add up along the hierarchy."""
        names = set()
        for ancestor in map(self._types.__getitem__, statement.lineage):
            for name in ancestor.get("rules").split():
                if name not in self._spelling.rules:
                    raise ancestor.fields["rules"].place.error(f"there is no rule '{name}'.")
                names.add(name)
        return names

    def _cells(self, statement: Statement) -> Iterator[tuple[frozenset[str], Slot]]:
        flags = frozenset(statement.get("flags").split())
        for key, field in statement.fields.items():
            kind, _, name = key.partition(" ")
            if kind != "forms":
                continue
            if name not in self._tables:
                raise field.place.error(f"there is no table '{name}'.")
            table = self._tables[name]
            shared = _features(statement) + _features(table)
            columns = table.get("columns").split() or [""]
            templates = _per_column(field, len(columns))
            endings = _per_column(
                table.fields.get("endings", Field("0", table.place)), len(columns)
            )
            for column, variants, suffixes in zip(columns, templates, endings, strict=True):
                own = _checked(column.split("|"), table.fields["columns"].place) if column else []
                for features, template, suffix in product(
                    _expand(shared + own), variants, suffixes
                ):
                    if ABSENT not in (template, suffix):
                        yield features, _slot(template, suffix, flags, table, field.place)


def _slot(template: str, suffix: str, flags: frozenset[str], table: Statement, at: Place) -> Slot:
    parsed = _TEMPLATE.fullmatch(template)
    if parsed is None:
        raise at.error(f"expected 'stem+ending[flags]' or '=form', found '{template}'.")
    ending = BOUNDARY.join(part for part in (parsed[2], suffix) if part and part != "0")
    flags |= _flags(parsed[3])
    augment = "" if "no-augment" in flags else table.get("augment")
    return Slot(parsed[1], ending, flags, table.get("role"), augment, table.get("marker"))


def _flags(written: str | None) -> frozenset[str]:
    return frozenset(written.split(",") if written else ())


def _per_column(field: Field, columns: int) -> list[list[str]]:
    entries = [entry.split("/") for entry in field.value.split()]
    if len(entries) not in (1, columns):
        raise field.place.error(f"expected 1 or {columns} entries, found {len(entries)}.")
    return entries * (columns // len(entries))


def _features(statement: Statement) -> list[str]:
    field = statement.fields.get("features")
    return _checked(field.value.split(), field.place) if field else []


def _checked(features: list[str], place: Place) -> list[str]:
    for feature in features:
        if not _FEATURE.fullmatch(feature):
            raise place.error(f"expected a feature such as 'Case=Nom', found '{feature}'.")
    return features


def _expand(features: list[str]) -> Iterator[frozenset[str]]:
    """`Case=Nom,Acc` stands for two cells."""
    values = dict(feature.split("=") for feature in features)
    options = ([f"{key}={value}" for value in listed.split(",")] for key, listed in values.items())
    return map(frozenset, product(*options))


def _reach(statement: Statement) -> int:
    reach = statement.get("reach", "0")
    if not reach.isdecimal():
        raise statement.fields["reach"].place.error(f"expected a number, found '{reach}'.")
    # An exception can replace more letters than the type looks at.
    replaced = re.findall(r"(\w+)>", statement.name)
    return int(reach) and int(reach) + max(map(len, replaced), default=0)


def _replace_end(letters: str, step: str, place: Place) -> str:
    for option in step.split("|"):
        old, _, new = option.partition(">")
        if letters.endswith(old):
            return letters.removesuffix(old) + new
    raise place.error(f"'{step}' does not fit a word that ends in '{letters}'.")
