"""The shapes that a word or an affix takes: inflected, before a suffix and as a modifier."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from ..automata.fsa import DFA
from ..errors import GrammarError
from ..grammar.formation import Affix, Formation
from ..grammar.inflection import Inflection
from ..grammar.lexicon import Entry
from ..grammar.statements import Statements
from ..grammar.stems import ChangedEnds, StemRules, by_first
from ..structure.edits import PARTICLE, PREFIX
from ..structure.signs import MorphClass
from .words import Stem, Word

STEMS = ("word", "compounding", "derivation")
# How much of a stem the umlaut rules see, and how much the `after` pattern of a suffix does.
UMLAUT_REACH = 7
AFTER_REACH = 4
_NO_STEMS: dict[str, Stem] = {}


class Morphology:
    def __init__(
        self,
        formation: Statements,
        inflection: Statements,
        settings: Mapping[str, Any],
        automata: Mapping[tuple[str, ...], DFA] | None = None,
    ) -> None:
        """`automata` are those that an earlier run made of the spelling rules."""
        self.formation = Formation(formation)
        self.inflection = Inflection(inflection)
        self.inflection.spelling.automata.update(automata or {})
        self.settings = settings
        self.features = self.formation.features
        self.rules = StemRules(self.formation, self.inflection.spelling)
        self._model_stem: str = settings["morphology"]["model_stem"]
        # The last letter that can take an umlaut, with the two before it on which that depends.
        vowels = re.escape("".join(sorted(self.inflection.umlauting)))
        self._last_vowel = re.compile(f".?.?[{vowels}\0][^{vowels}\0]*$").search
        self._umlaut = cache(self.inflection.umlaut)
        self._stems: dict[tuple[object, ...], dict[str, Stem]] = {}
        self._conjugating: dict[int, bool] = {}
        self._morphs: dict[tuple[str, tuple[str, ...]], MorphClass] = {}
        self._categories = {
            pos: category.name
            for category in self.formation.categories.values()
            for pos in category.pos
            if not category.half
        }
        self.affixes = [self._affix(affix) for affix in self.formation.affixes.values()]
        self._prefixes = {word.lemma for word in self.affixes if word.morph.kind == "prefix"}
        # By lemma and category, each stem that no rule gives, after its kind.
        self.irregular: dict[tuple[str, str], list[tuple[str, str]]] = {}

    def word(self, entry: Entry, category: str = "") -> Word:
        category = category or self._categories[entry.pos]
        name = entry.lemma
        complexities: tuple[str, ...] = ("simplex", "suffixed")
        if entry.particle:
            name = name[: entry.particle] + PARTICLE + name[entry.particle :]
            complexities = ("particle",)
        elif entry.prefix or entry.base:
            complexities = ("prefixed",) if entry.prefix else ("participle",)
        if (category, complexities) not in self._morphs:
            sign = self.features.assign(self.features.anything, "cat", category)
            sign = self.features.assign(sign, "complexity", *complexities)
            self._morphs[category, complexities] = self.with_stem(MorphClass("stem", sign), *STEMS)
        return Word(f"{name}/{category}", entry, category, self._morphs[category, complexities])

    def unknown(self, surface: str, head: Word | None = None) -> Word:
        """A member that the lexicon lacks. As a head, it inflects like the word that it ends."""
        if head is None:
            return self.word(Entry(surface, "X", (), 0.0, (), 0, 0, "", False), "CF")
        lemma = self.formation.categories[head.category].cased(surface)
        return self.word(head.entry._replace(lemma=lemma, frequency=0.0, base="", sure=False))

    def with_stem(self, morph: MorphClass, *stems: str) -> MorphClass:
        """The class of those allomorphs of a stem or suffix that have these stem types."""
        if morph.kind == "stem":
            return morph._replace(sign=self.features.assign(morph.sign, "stem", *stems))
        operations = (
            operation._replace(
                makes=self.features.assign(operation.makes, "stem", *stems),
                replaced=operation.replaced | self.features.field["stem"],
            )
            for operation in morph.operations
        )
        return morph._replace(operations=tuple(operations))

    def links(self, word: Word) -> dict[str, str]:
        """Each form that the word can have as a modifier, with the name of its link."""
        start, ends = self.link_ends(word)
        return {start + end: link for end, link in by_first(ends).items()}

    def link_ends(self, word: Word) -> tuple[str, ChangedEnds]:
        if word.affix and word.affix.has("member"):
            return word.affix.form, (("none", ""),)
        # Before a noun, such an adverb is the prefix: Zusammenarbeit.
        if not word.category or (word.entry.pos == "ADV" and word.lemma in self._prefixes):
            return "", ()
        return self.rules.links[word.category].apply(word.entry)

    def stems(self, word: Word) -> dict[str, Stem]:
        start, stems = self.stem_ends(word)
        return {start + end: stem for end, stem in stems.items()}

    def stem_ends(self, word: Word) -> tuple[str, dict[str, Stem]]:
        """The start that all derivation stems share, and the rest of each. Words share these."""
        entry = word.entry
        if not word.category:
            return "", _NO_STEMS
        start, ends = self.rules.stems[word.category].apply(entry)
        # A prefixed verb has the irregular stems of its base.
        irregular: tuple[tuple[str, str], ...] = ()
        for cut in {0, entry.particle, entry.particle + entry.prefix}:
            for kind, stem in self.irregular.get((entry.lemma[cut:], word.category), ()):
                irregular += ((kind, entry.lemma[:cut] + stem),)
        mutable = not (word.affix or entry.base)
        kept = 0 if irregular else max(0, len(start) - AFTER_REACH)
        if mutable and (vowel := self._last_vowel(start, len(start) - UMLAUT_REACH)):
            kept = min(kept, vowel.start())
        key = (start[kept:], id(ends), irregular, mutable)
        if key not in self._stems:
            found = [*((kind, start[kept:] + end) for kind, end in ends), *irregular]
            self._stems[key] = self._with_umlauts(found, mutable)
        return start[:kept], self._stems[key]

    def _with_umlauts(self, found: list[tuple[str, str]], mutable: bool) -> dict[str, Stem]:
        stems: dict[str, Stem] = {}
        for kind, stem in sorted(found):
            vowel = self._last_vowel(stem) if mutable else None
            mutated = stem[: vowel.start()] + self._umlaut(vowel[0]) if vowel else stem
            shapes = [(stem, None)] if mutated == stem else [(stem, False), (mutated, True)]
            for text, umlaut in shapes:
                known = stems.get(text, Stem(frozenset(), umlaut))
                agreed = umlaut if umlaut == known.umlaut else None
                stems[text] = Stem(known.kinds | {kind}, agreed)
        return stems

    def conjugates(self, entry: Entry) -> bool:
        if id(entry.pattern) not in self._conjugating:
            self._conjugating[id(entry.pattern)] = any(edit.role for edit in entry.pattern)
        return self._conjugating[id(entry.pattern)]

    def with_particle(self, entry: Entry) -> Entry:
        """A verb with the forms that it has only after a particle."""
        if entry.particle or not self.conjugates(entry):
            return entry
        prefix = entry.lemma[: entry.prefix] + PREFIX if entry.prefix else ""
        marked = self._model_stem + PARTICLE + prefix + entry.lemma[entry.prefix :]
        return entry._replace(pattern=self.inflection.pattern(marked, entry.types))

    def _affix(self, affix: Affix) -> Word:
        morph, category = affix.morph_class, ""
        entry = Entry(affix.form, "X", (), 0.0, (), 0, 0, "", True)
        if morph.kind == "stem":
            category = self.formation.category(morph.sign).name
        elif morph.kind == "suffix":
            made = self.features.read(morph.operations[0].makes, "cat")
            if len(made) != 1:
                raise affix.statement.place.error(f"{affix.name} must make exactly one category.")
            morph = self.with_stem(morph, *STEMS)
            declared = affix.statement.require("type")
            types = tuple(declared.value.split())
            model = affix.statement.get("like", self._model_stem) + affix.form
            try:
                # After a particle and a prefix, a verb has its marked infinitive and no augment.
                pattern = self.inflection.pattern(f"a{PARTICLE}b{PREFIX}{model}", types)
            except GrammarError as error:
                raise declared.place.error(str(error)) from None
            entry = entry._replace(pos=self.inflection.pos(types), types=types, pattern=pattern)
            category = made[0]
        return Word(affix.name, entry, category, morph, affix)
