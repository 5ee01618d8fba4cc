"""All words and affixes under one kind of record, each with the shapes that it can take."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..errors import GrammarError
from ..grammar.formation import Affix, Formation
from ..grammar.inflection import Inflection
from ..grammar.lexicon import Entry, read_lexicon
from ..grammar.statements import Statements, read_table
from ..grammar.stems import StemRules
from ..structure.bracketer import Bracketer, Parse
from ..structure.edits import PARTICLE, PREFIX
from ..structure.signs import MorphClass
from ..structure.words import Part

STEMS = ("word", "compounding", "derivation")
# Stands before a suffix while its inflection is worked out.
_MODEL_STEM = "tal"
_UMLAUT_REACH = 7


class Piece(NamedTuple):
    word: Word
    surface: str


class Stem(NamedTuple):
    """What a derivation stem is: its kinds, and its umlaut (None if it can take none)."""

    kinds: frozenset[str]
    umlaut: bool | None


@dataclass(eq=False, slots=True)
class Word:
    # As files refer to it: Kind/N, an|kommen/V, -ung/V>N.
    name: str
    entry: Entry
    category: str
    # Leaves origin and valency open, for a listed word may break a constraint on them.
    morph: MorphClass
    affix: Affix | None = None
    path: tuple[Piece, ...] = ()
    parts: list[Part] = field(default_factory=list)
    sign: int = 0
    relations: frozenset[str] = frozenset()

    @property
    def lemma(self) -> str:
        return self.entry.lemma

    @property
    def exact(self) -> MorphClass:
        """Its class with all that is known of origin and valency."""
        return self.morph._replace(sign=self.sign) if self.sign else self.morph

    @property
    def is_acronym(self) -> bool:
        return self.lemma[1:] != self.lemma[1:].lower() and "-" not in self.lemma


class Inventory:
    def __init__(self, assets: Path) -> None:
        self.assets = assets
        self.formation = Formation(Statements(assets / "grammar" / "formation"))
        self.inflection = Inflection(Statements(assets / "grammar" / "inflection"))
        self.features = self.formation.features
        self.rules = StemRules(self.formation)
        self._umlaut = cache(self.inflection.umlaut)
        self._bracketer = Bracketer(self.formation.rules)
        self._parses: dict[tuple[MorphClass, ...], Parse | None] = {}
        self._morphs: dict[tuple[str, tuple[str, ...]], MorphClass] = {}
        self._categories = {
            pos: category.name
            for category in self.formation.categories.values()
            for pos in category.pos
            if not category.half
        }
        self.affixes = [self._affix(affix) for affix in self.formation.affixes.values()]
        self._prefixes = {word.lemma for word in self.affixes if word.morph.kind == "prefix"}
        entries = filter(_is_one_word, read_lexicon(assets, self.inflection))
        self.words = [self.word(entry) for entry in entries]
        self.by_name = {word.name: word for word in reversed([*self.affixes, *self.words])}
        self._irregular: dict[tuple[str, str], list[tuple[str, str]]] = {}
        stems = self.formation.statements.of("stem")
        for place, row in read_table(assets / "lexicon" / "curated" / "stems.tsv", 3):
            lemma, _, category = row[0].partition("/")
            if category not in self.formation.categories or row[1] not in stems:
                raise place.error("expected lemma/category, a kind of stem, and stems.")
            known = self._irregular.setdefault((lemma, category), [])
            known += [(row[1], stem) for stem in row[2].split()]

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
        return self.word(replace(head.entry, lemma=lemma, frequency=0.0, base="", sure=False))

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

    def parse(self, morphs: tuple[MorphClass, ...]) -> Parse | None:
        if morphs not in self._parses:
            self._parses[morphs] = self._bracketer.parse(morphs)
        return self._parses[morphs]

    def links(self, word: Word) -> dict[str, str]:
        """Each form that the word can have as a modifier, with the name of its link."""
        if word.affix and word.affix.has("member"):
            return {word.affix.form: "none"}
        forms: dict[str, str] = {}
        # Before a noun, such an adverb is the prefix: Zusammenarbeit.
        if word.entry.pos == "ADV" and word.lemma in self._prefixes:
            return forms
        for change in self.rules.links.get(word.category, ()):
            for form in change.apply(word.entry):
                forms.setdefault(form, change.name)
        return forms

    def stems(self, word: Word) -> dict[str, Stem]:
        entry = word.entry
        changes = self.rules.stems.get(word.category, ())
        found = [(change.name, stem) for change in changes for stem in change.apply(entry)]
        # A prefixed verb has the irregular stems of its base.
        for cut in {0, entry.particle, entry.particle + entry.prefix}:
            for kind, stem in self._irregular.get((entry.lemma[cut:], word.category), ()):
                found.append((kind, entry.lemma[:cut] + stem))
        stems: dict[str, Stem] = {}
        for kind, stem in sorted(found):
            mutated = (
                stem if word.affix else stem[:-_UMLAUT_REACH] + self._umlaut(stem[-_UMLAUT_REACH:])
            )
            shapes = [(stem, None)] if mutated == stem else [(stem, False), (mutated, True)]
            for text, umlaut in shapes:
                known = stems.get(text, Stem(frozenset(), umlaut))
                agreed = umlaut if umlaut == known.umlaut else None
                stems[text] = Stem(known.kinds | {kind}, agreed)
        return stems

    def with_particle(self, entry: Entry) -> Entry:
        """A verb with the forms that it has only after a particle."""
        if entry.particle or not any(edit.role for edit in entry.pattern):
            return entry
        prefix = entry.lemma[: entry.prefix] + PREFIX if entry.prefix else ""
        marked = _MODEL_STEM + PARTICLE + prefix + entry.lemma[entry.prefix :]
        return replace(entry, pattern=self.inflection.pattern(marked, entry.types))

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
            model = affix.statement.get("like", _MODEL_STEM) + affix.form
            try:
                # After a particle and a prefix, a verb has its marked infinitive and no augment.
                pattern = self.inflection.pattern(f"a{PARTICLE}b{PREFIX}{model}", types)
            except GrammarError as error:
                raise declared.place.error(str(error)) from None
            entry = replace(entry, pos=self.inflection.pos(types), types=types, pattern=pattern)
            category = made[0]
        return Word(affix.name, entry, category, morph, affix)


def _is_one_word(entry: Entry) -> bool:
    """False where hyphens join whole words, which are looked up one by one: Cloud-Dienst."""
    first, *rest = entry.lemma.split("-")
    if not rest or entry.pos == "PROPN":
        return True
    return len(rest) == 1 and (len(first) == 1 or (first.istitle() and rest[0].islower()))
