"""The shapes that a word takes before a suffix (`stem`) and as a modifier (`link`)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from .formation import Formation
from .lexicon import Entry
from .statements import Statement

_SHORTEST_REST = 2
_UMLAUT_DEFAULTS = {"yes": {True}, "no": {False}, "optional": {True, False}}


@dataclass(frozen=True)
class Change:
    name: str
    replacements: tuple[tuple[str, str], ...]
    cell: str
    types: tuple[str, ...]

    def apply(self, entry: Entry) -> Iterator[str]:
        if self.types and not any(name.startswith(self.types) for name in entry.types):
            return
        lemma = entry.lemma.lower()
        forms = [lemma]
        if self.cell:
            forms = [
                lemma[: len(lemma) - edit.cut] + edit.append.lower()
                for edit in entry.pattern
                if _fills(edit.cells, self.cell)
            ]
        for form in forms:
            for old, new in self.replacements:
                if form.endswith(old) and len(form) - len(old) >= (_SHORTEST_REST if old else 1):
                    yield form.removesuffix(old) + new


@cache
def _fills(cells: tuple[str, ...], wanted: str) -> bool:
    return any(set(wanted.split("|")).issubset(cell.split("|")) for cell in cells)


class StemRules:
    def __init__(self, formation: Formation) -> None:
        statements = formation.statements
        self.stems = _by_category(formation, "stem")
        self.links = _by_category(formation, "link")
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


def _by_category(formation: Formation, kind: str) -> dict[str, list[Change]]:
    changes: dict[str, list[Change]] = {name: [] for name in formation.categories}
    for statement in formation.statements.of(kind).values():
        change, categories = _change(statement), statement.require("of")
        for name in categories.value.split():
            if name not in changes:
                raise categories.place.error(f"there is no category '{name}'.")
            changes[name].append(change)
    return changes


def _change(statement: Statement) -> Change:
    statement.allow(("of", "change", "cell", "types", "rare"))
    replacements = []
    for alternative in statement.get("change", ">").split("|"):
        old, arrow, new = alternative.strip().partition(">")
        if not arrow:
            raise statement.fields["change"].place.error(f"expected old>new, found '{old}'.")
        replacements.append((old, new))
    types = tuple(statement.get("types").split())
    return Change(statement.name, tuple(replacements), statement.get("cell"), types)
