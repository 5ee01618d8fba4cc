"""The shapes that a word takes before a suffix (`stem`) and as a modifier (`link`)."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from os.path import commonprefix

from ..structure.edits import Pattern
from .formation import Formation, number_of
from .lexicon import Entry
from .spelling import Spelling
from .statements import Statement

SHORTEST_REST = 2
_UMLAUT_DEFAULTS = {"yes": {True}, "no": {False}, "optional": {True, False}}

# The name of each change with the end of the shape that it gives.
ChangedEnds = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Change:
    name: str
    replacements: tuple[tuple[str, str], ...]
    cell: str
    types: tuple[str, ...]
    ending: str
    # The two-level rules that spell the result, and how many letters before a change they see.
    spell: Callable[[str, str], list[tuple[str, str]]] | None
    seen: int
    # As a link it is never less likely than this, whatever a word's habit.
    least: float

    def starts_from(self, entry: Entry) -> tuple[tuple[int, str], ...]:
        """The forms that it changes, as letters to cut from the lemma and to append."""
        if self.types and not any(name.startswith(self.types) for name in entry.types):
            return ()
        if not self.cell:
            return ((0, ""),)
        edits = [edit for edit in entry.pattern if _fills(edit.cells, self.cell)]
        return tuple([(edit.cut, edit.append.lower()) for edit in edits])

    def apply(self, entry: Entry) -> Iterator[str]:
        lemma = entry.lemma.lower()
        for cut, append in self.starts_from(entry):
            form = lemma[: len(lemma) - cut] + append
            for old, new in self.replacements:
                if form.endswith(old) and len(form) - len(old) >= (SHORTEST_REST if old else 1):
                    yield from self._spelt(form.removesuffix(old) + new)

    def _spelt(self, stem: str) -> list[str]:
        if self.spell is None:
            return [stem + self.ending]
        # Without an ending, what the rules leave as it is would be some other change's shape.
        shapes = map("".join, self.spell(stem, self.ending))
        return [shape for shape in shapes if self.ending or shape != stem]

    def reach(self, pattern: Pattern) -> int:
        """How many letters of a lemma it can touch by way of the form in its cell."""
        longest = max(len(old) for old, _ in self.replacements)
        edits = (edit for edit in pattern if self.cell and _fills(edit.cells, self.cell))
        return max((edit.cut + max(0, longest - len(edit.append)) for edit in edits), default=0)


@cache
def _fills(cells: tuple[str, ...], wanted: str) -> bool:
    return any(set(wanted.split("|")).issubset(cell.split("|")) for cell in cells)


class Changes(list[Change]):
    """The changes of one category. Words that inflect and end alike share the work."""

    def __init__(self, changes: Iterable[Change]) -> None:
        super().__init__(changes)
        olds = sorted({(old, change.seen) for change in self for old, _ in change.replacements})
        options = "".join(f"|{'.?' * seen}{re.escape(old)}" for old, seen in olds)
        self._ending = re.compile(f"(?:{options})$").search
        self._longest = max((len(old) + seen for old, seen in olds), default=0)
        self._reaches: dict[int, int] = {}
        self._by_tail: dict[tuple[object, ...], tuple[int, ChangedEnds]] = {}
        self._shared: dict[ChangedEnds, ChangedEnds] = {}

    def reach(self, pattern: Pattern) -> int:
        if id(pattern) not in self._reaches:
            self._reaches[id(pattern)] = max([0, *(change.reach(pattern) for change in self)])
        return self._reaches[id(pattern)]

    def apply(self, entry: Entry) -> tuple[str, ChangedEnds]:
        """The start that all shapes share, and the rest of each."""
        lemma, pattern = entry.lemma.lower(), id(entry.pattern)
        ending = self._ending(lemma, len(lemma) - self._longest)
        assert ending
        kept = min(ending.start(), len(lemma) - self.reach(entry.pattern))
        kept, padding = (kept, SHORTEST_REST) if kept >= SHORTEST_REST else (0, 0)
        key = (pattern, entry.types, padding, lemma[kept:])
        if key not in self._by_tail:
            self._by_tail[key] = self._of_tail(entry, padding, lemma[kept:])
        untouched, ends = self._by_tail[key]
        return lemma[: kept + untouched], ends

    def _of_tail(self, entry: Entry, padding: int, tail: str) -> tuple[int, ChangedEnds]:
        """How many letters of the tail no change touches, and the ends after these."""
        model = Entry(" " * padding + tail, *entry[1:])
        found = [(change.name, shape[padding:]) for change in self for shape in change.apply(model)]
        untouched = len(commonprefix([tail, *(end for _, end in found)])) if padding else 0
        ends = tuple([(name, end[untouched:]) for name, end in found])
        return untouched, self._shared.setdefault(ends, ends)


def by_first(ends: ChangedEnds) -> dict[str, str]:
    """Each end with the name of the first change that gives it."""
    names: dict[str, str] = {}
    for name, end in ends:
        names.setdefault(end, name)
    return names


class StemRules:
    def __init__(self, formation: Formation, spelling: Spelling) -> None:
        statements = formation.statements
        self.stems = _by_category(formation, spelling, "stem")
        self.links = _by_category(formation, spelling, "link")
        # Whether the suffixes of each class take the umlaut, the plain vowel or both.
        self.umlaut: dict[str, set[bool]] = {"": {False}}
        for name, statement in statements.of("umlaut").items():
            statement.allow(("default",))
            default = statement.require("default")
            if default.value not in _UMLAUT_DEFAULTS:
                raise default.place.error(f"expected one of: {', '.join(_UMLAUT_DEFAULTS)}.")
            self.umlaut[name] = _UMLAUT_DEFAULTS[default.value]
        for affix in formation.affixes.values():
            for key, kind in (("takes", "stem"), ("umlaut", "umlaut")):
                for name in affix.words(key):
                    if name not in statements.of(kind):
                        place = affix.statement.fields[key].place
                        raise place.error(f"there is no {kind} '{name}'.")


def _by_category(formation: Formation, spelling: Spelling, kind: str) -> dict[str, Changes]:
    changes: dict[str, list[Change]] = {name: [] for name in formation.categories}
    for statement in formation.statements.of(kind).values():
        change, categories = _change(statement, spelling), statement.require("of")
        for name in categories.value.split():
            if name not in changes:
                raise categories.place.error(f"there is no category '{name}'.")
            changes[name].append(change)
    return {name: Changes(found) for name, found in changes.items()}


def _change(statement: Statement, spelling: Spelling) -> Change:
    statement.allow(("of", "change", "cell", "types", "rare", "ending", "rules", "reach", "least"))
    replacements = []
    for alternative in statement.get("change", ">").split("|"):
        old, arrow, new = alternative.strip().partition(">")
        if not arrow:
            raise statement.fields["change"].place.error(f"expected old>new, found '{old}'.")
        replacements.append((old, new))
    types = tuple(statement.get("types").split())
    rules = tuple(sorted(statement.get("rules").split()))
    for name in rules:
        if name not in spelling.rules:
            raise statement.fields["rules"].place.error(f"there is no rule '{name}'.")
        statement.require("reach")
    spell = cache(partial(spelling.realize, rules)) if rules else None
    spelt = (statement.get("ending"), spell, round(number_of(statement, "reach")))
    changed = (tuple(replacements), statement.get("cell"), types)
    return Change(statement.name, *changed, *spelt, number_of(statement, "least"))
