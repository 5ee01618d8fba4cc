"""Turns a lemma and its types into the edits that give each of its forms."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial
from os.path import commonprefix

from ..automata.twolevel import Progress
from ..errors import GrammarError
from ..structure.edits import Edit, Pattern, unmark
from .paradigms import ANY_NUMBER, FlaggedStem, Paradigm, ParadigmReader, Slot
from .spelling import Spelling
from .statements import Statements

# The edits, as yet without cells, that each slot of a paradigm gives.
_Filled = tuple[tuple[Edit, ...], ...]


class Inflection:
    def __init__(self, statements: Statements) -> None:
        statements.allow(["class", "rule", "table", "series", "type"])
        self.statements = statements
        self.spelling = Spelling(statements)
        self._reader = ParadigmReader(statements, self.spelling)
        self._paradigm = cache(self._reader.read)
        self.reach = cache(self._longest_reach)
        self._active = cache(self.spelling.active)
        self._beginnings = cache(self._beginnings_of)
        self.declines = cache(self._declines)
        self.umlaut_rules = tuple(
            name for name, rule in self.spelling.rules.items() if "umlaut" in rule.when
        )
        self.umlauting = self.spelling.changed_by(self.umlaut_rules)
        self._by_tail: dict[tuple[str, bool, bool, tuple[str, ...]], Pattern] = {}
        self._by_outlook: dict[tuple[object, ...], Pattern] = {}
        self._by_edits: dict[tuple[tuple[str, ...], tuple[_Filled, ...]], Pattern] = {}
        self._spellings: dict[tuple[object, ...], list[tuple[str, str]]] = {}

    def pos(self, types: tuple[str, ...]) -> str:
        return self._paradigm(types[0]).pos

    def _declines(self, types: tuple[str, ...]) -> dict[str, str]:
        """The cells whose forms are lemmas in turn, each with the type that these have."""
        fields = self._paradigm(types[0]).type.fields
        return {
            key.removeprefix("declines "): field.value
            for key, field in fields.items()
            if key.startswith("declines ")
        }

    def pattern(self, marked_lemma: str, types: tuple[str, ...]) -> Pattern:
        """The united forms of all the types."""
        lemma, particle, prefix = unmark(marked_lemma)
        tail = lemma[particle + prefix :][-self.reach(types) :]
        key = (tail, particle > 0, prefix > 0, types)
        if key not in self._by_tail:
            outlook = (key[1:], self._outlook(types, tail))
            if outlook not in self._by_outlook:
                paradigms = [self._paradigm(name) for name in types]
                filled = tuple(self._fill(paradigm, *key[:3]) for paradigm in paradigms)
                if (types, filled) not in self._by_edits:
                    self._by_edits[types, filled] = _gather(paradigms, filled)
                self._by_outlook[outlook] = self._by_edits[types, filled]
            self._by_tail[key] = self._by_outlook[outlook]
        return self._by_tail[key]

    def _outlook(self, types: tuple[str, ...], tail: str) -> tuple[object, ...]:
        """All that the edits depend on: the letters that may change, and where those before them
        leave the rules."""
        replaced, starts = self._beginnings(types)
        kept = tail[: max(0, len(tail) - replaced)]
        reached = [start.read(kept) for start in starts]
        changing = len(kept) - max([0, *[progress.depth for progress in reached]])
        return tail[changing:], *map(id, reached)

    def _beginnings_of(self, types: tuple[str, ...]) -> tuple[int, list[Progress]]:
        """How many last letters the stems may replace, and the start of each set of rules."""
        paradigms = [self._paradigm(name) for name in types]
        replaced = max(paradigm.most_replaced() for paradigm in paradigms)
        rule_sets = {
            self._active(paradigm.rules, conditions)
            for paradigm in (paradigms if replaced < ANY_NUMBER else ())
            for conditions in paradigm.conditions()
        }
        return replaced, list(map(self.spelling.start, sorted(rule_sets)))

    def umlaut(self, stem: str) -> str:
        """The stem as the rules for the flag `umlaut` spell it."""
        spellings = self.spelling.realize(self.umlaut_rules, stem, "")
        return spellings[0][0] if spellings else stem

    def _longest_reach(self, types: tuple[str, ...]) -> int:
        """0 for the whole lemma."""
        reaches = [self._paradigm(name).reach for name in types]
        return min(reaches) and max(reaches)

    def _fill(self, paradigm: Paradigm, tail: str, particle: bool, prefix: bool) -> _Filled:
        filled = []
        stems = cache(partial(paradigm.stems, lemma=tail))
        for slot in paradigm.slots:
            edits = []
            # Without a particle the marker is a word of its own.
            if particle or not slot.marker:
                infix = slot.marker or ("" if prefix else slot.augment)
                for stem, ending in self._spell(paradigm, slot, stems(slot.stem)):
                    form = stem + ending
                    kept = len(tail) if form.startswith(tail) else len(commonprefix([tail, form]))
                    edits.append(
                        Edit(infix, len(tail) - kept, form[kept:], len(ending), (), slot.role)
                    )
            filled.append(tuple(edits))
        return tuple(filled)

    def _spell(
        self, paradigm: Paradigm, slot: Slot, stems: list[FlaggedStem]
    ) -> Iterator[tuple[str, str]]:
        for stem in stems:
            rules = self._active(paradigm.rules, slot.conditions | stem.flags)
            key = (rules, stem.letters, slot.ending)
            if key not in self._spellings:
                self._spellings[key] = self.spelling.realize(*key)
            if not self._spellings[key]:
                raise paradigm.type.place.error(
                    f"rules {', '.join(rules)} leave '{stem.letters}+{slot.ending}' no spelling."
                )
            yield from self._spellings[key]


def _gather(paradigms: list[Paradigm], filled: tuple[_Filled, ...]) -> Pattern:
    """List each form once with all its cells, or twice where two cells rank it differently."""
    waiting: dict[str, list[Edit]] = {}
    for paradigm, edits in zip(paradigms, filled, strict=True):
        for cell, slots in paradigm.cells:
            variants = waiting.setdefault(cell, [])
            for edit in (edit for slot in slots for edit in edits[slot]):
                if not any(edit[:3] == known[:3] for known in variants):
                    variants.append(edit)
    pattern = []
    while heads := [variants[0] for variants in waiting.values() if variants]:
        behind = {edit for variants in waiting.values() for edit in variants[1:]}
        chosen = next((edit for edit in heads if edit not in behind), heads[0])
        cells = tuple(cell for cell, variants in waiting.items() if variants[:1] == [chosen])
        for cell in cells:
            del waiting[cell][0]
        pattern.append(chosen._replace(cells=cells))
    if not pattern:
        raise GrammarError(f"the type '{paradigms[0].type.name}' gives no form.")
    return tuple(pattern)
