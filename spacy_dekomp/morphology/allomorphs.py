"""Spells out each morph in all its shapes, so that the runtime needs no spelling rule."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import cache, lru_cache
from itertools import product
from typing import Any, NamedTuple

from ..automata.numbering import Numbering
from ..bundle.layout import BLOCKED, LONGEST_ENDING, Role
from ..bundle.writer import Followers
from ..grammar.formation import Affix, number_of
from ..grammar.stems import by_first
from ..structure.edits import Edit
from ..structure.signs import MorphClass
from .costs import (
    cost,
    link_features,
    morph_features,
    own_feature,
    stem_features,
    stem_traits,
    word_of_feature,
)
from .evidence import Evidence
from .shapes import AFTER_REACH, Morphology
from .words import Stem, Word

# Text, class, context and cost.
Allomorph = tuple[str, int, int, int]
_STEM_TYPES = ("word", "augmented", "bare", "infixed", "compounding", "derivation")


class _Shape(NamedTuple):
    """An inflecting stem as an edit of the lemma."""

    infix: str
    cut: int
    append: str
    stem_type: str
    context: int


class Allomorphs:
    def __init__(
        self, morphology: Morphology, evidence: Evidence, weights: Mapping[str, float]
    ) -> None:
        self._morphology = morphology
        self._evidence = evidence
        self._weights = weights
        self._settings: Mapping[str, Any] = morphology.settings["morphology"]
        self.classes: Numbering[tuple[MorphClass, Role]] = Numbering()
        # Context 0 admits the empty ending alone, and no suffix.
        self.ending_contexts: Numbering[Followers] = Numbering((("", 0),))
        self.suffix_contexts: Numbering[Followers] = Numbering(())
        self._suffixes = [
            word.affix
            for word in morphology.affixes
            if word.affix and word.morph.kind == "suffix" and word.affix.has("productive")
        ]
        self.afters = list(dict.fromkeys(suffix.after for suffix in self._suffixes))
        self._suffixes_on = cache(self._reachable_suffixes)
        self._tails: dict[str, tuple[bool, ...]] = {}
        self._cell_costs = []
        for statement in morphology.formation.statements.of("cell").values():
            statement.allow(("features", "without", "of", "cost", "marked"))
            self._cell_costs.append(
                (
                    set(statement.require("features").value.split()),
                    statement.get("without"),
                    morphology.formation.sign(statement.fields.get("of")),
                    round(100 * number_of(statement, "cost")),
                )
            )
        # The kernel prunes by this, and by the fact that no other morph has a negative cost.
        self.cheapest_head = 0
        self._class_numbers: dict[tuple[MorphClass, int, str], int] = {}
        self._endings: dict[Hashable, list[_Shape]] = {}
        self._reaches: dict[int, int] = {}
        self._edit_costs: dict[tuple[tuple[str, ...], int], int] = {}
        self._followers: dict[Hashable, int] = {}
        self._link_ends: dict[Hashable, list[tuple[str, int]]] = {}
        self._stem_ends: dict[Hashable, list[tuple[str, int]]] = {}
        self._weighted = set(map(word_of_feature, weights))
        # A word's roles are priced one after the other.
        self._traits = lru_cache(1)(lambda word: stem_traits(word, evidence))
        self._stem_cost = cache(lambda traits, role: cost(stem_features(traits, role), weights))
        most = self._settings["most_link_surprisal"]
        self._link_cost: Callable[[str, float], int] = cache(
            lambda link, odds: cost(link_features(link, odds, most), weights)
        )

    def of(self, word: Word) -> Iterator[Allomorph]:
        affix = word.affix
        if affix and not affix.has("productive"):
            return
        if word.morph.kind == "prefix":
            number = self.classes[word.morph, Role.PREFIXES]
            yield word.lemma, number, 0, self._cost(word, Role.PREFIXES)
            return
        yield from self._suffix_forms(word) if affix else self._inflecting(word)
        if "joins" in word.relations:
            price = max(0, self._cost(word, Role.LINKS))
            yield word.lemma.lower(), self.class_of(word, "compounding"), 0, price
        if word.is_acronym or word.category == "X" or "-" in word.lemma:
            return
        silent = affix and affix.has("silent")
        if self._links(word) and not (silent and word.category == "V"):
            yield from self._linking(word)
        if "no-base" not in word.relations and not silent and self._derives(word):
            yield from self._deriving(word)

    def class_of(self, word: Word, stem_type: str) -> int:
        key = (word.morph, word.sign, stem_type)
        if (number := self._class_numbers.get(key)) is None:
            role = {"compounding": Role.LINKS, "derivation": Role.DERIVES}.get(stem_type)
            morph = self._morphology.with_stem(word.exact, stem_type)
            number = self._class_numbers[key] = self.classes[morph, role or Role.INFLECTS]
        return number

    def guessing_context(self) -> int:
        """The suffixes that are telling enough to follow an unknown stem."""
        return self.suffix_contexts[tuple((s.name, 0) for s in self._suffixes if s.has("guesses"))]

    def admit_new_words(self) -> None:
        """Number the classes that a user's words can have, for the automaton must read them."""
        blank = self._morphology.unknown("").entry
        for category in self._morphology.formation.categories.values():
            marks = (0, 1) if category.citation else (0,)
            for particle, prefix in (
                product(marks, marks) if category.pos and not category.half else ()
            ):
                entry = blank._replace(particle=particle, prefix=prefix)
                word = self._morphology.word(entry, category.name)
                self.classes[word.morph, Role.INFLECTS]
                for stem_type in _STEM_TYPES:
                    self.class_of(word, stem_type)

    def _cost(self, word: Word, role: Role) -> int:
        if word.morph.kind == "stem":
            price = self._stem_cost(self._traits(word), role)
            if word.name in self._weighted:
                price += round(100 * self._weights.get(own_feature(word, role), 0))
        else:
            price = cost(morph_features(word, role, self._evidence), self._weights)
        if price >= 0:
            return price
        if role == Role.INFLECTS:
            self.cheapest_head = min(self.cheapest_head, price)
        return price if role in (Role.INFLECTS, Role.LINKS) else 0

    def _edit_cost(self, edit: Edit, word: Word) -> int:
        key = (edit.cells, word.morph.sign)
        if key not in self._edit_costs:
            unify = self._morphology.features.unify
            self._edit_costs[key] = min(
                sum(
                    price
                    for features, without, sign, price in self._cell_costs
                    if features.issubset(cell.split("|"))
                    and not (without and without in cell)
                    and unify(word.morph.sign or sign, sign)
                )
                for cell in edit.cells or ("",)
            )
        return self._edit_costs[key]

    def _form_cost(self, edit: Edit, word: Word) -> int:
        return self._edit_cost(edit, word) + int(self._settings["not_the_lemma"]) * any(edit[:3])

    def _suffix_forms(self, word: Word) -> Iterator[Allomorph]:
        """Whole forms, for an ending can be all that there is of a suffix."""
        base = self._cost(word, Role.INFLECTS)
        costs: dict[str, int] = {}
        for edit in word.entry.pattern:
            if not edit.infix and (form := edit.apply(word.lemma)):
                costs[form] = min(costs.get(form, BLOCKED), base + self._edit_cost(edit, word))
        for form, price in costs.items():
            yield form, self.class_of(word, "word"), 0, price

    def _inflecting(self, word: Word) -> Iterator[Allomorph]:
        entry = self._morphology.with_particle(word.entry)
        lemma, particle = entry.lemma.lower(), entry.particle
        pattern, tail = id(entry.pattern), lemma[max(0, len(lemma) - self.reach(entry.pattern)) :]
        key = (pattern, tail, min(len(lemma), 4), particle > 0, entry.prefix > 0, word.morph.sign)
        if key not in self._endings:
            self._endings[key] = self._shapes(word, entry.pattern)
        alone = word.is_acronym or "no-head" in word.relations or len(lemma) < 2
        alone = alone or self._is_idle_conversion(word)
        price = BLOCKED if alone else self._cost(word, Role.INFLECTS)
        for infix, cut, append, stem_type, context in self._endings[key]:
            text = lemma[:particle] + infix + lemma[particle : len(lemma) - cut] + append
            yield text, self.class_of(word, stem_type), context, price

    def reach(self, pattern: tuple[Edit, ...]) -> int:
        """Where an ending takes in letters of the lemma, so many of them tell lemmas apart."""
        if id(pattern) not in self._reaches:
            beyond = [(edit.cut, edit.ending - len(edit.append)) for edit in pattern]
            self._reaches[id(pattern)] = max([0, *(cut + more for cut, more in beyond if more > 0)])
        return self._reaches[id(pattern)]

    def _shapes(self, word: Word, pattern: tuple[Edit, ...]) -> list[_Shape]:
        lemma, entry = word.lemma.lower(), word.entry
        found: dict[tuple[str, int, str, str], dict[str, int]] = {}
        for edit in pattern:
            # The stem keeps a letter, and the ending no more of the lemma than the cache key has.
            kept = len(lemma[-4:]) - 1 - edit.cut
            length = max(0, min(edit.ending, LONGEST_ENDING, len(edit.append) + max(kept, -1)))
            form = lemma[: len(lemma) - edit.cut] + edit.append.lower()
            ending = form[len(form) - length :]
            cut = edit.cut + max(0, length - len(edit.append))
            append = edit.append.lower()[: max(0, len(edit.append) - length)]
            for infix, stem_type in edit.stem_types(entry.particle):
                endings = found.setdefault((infix, cut, append, stem_type), {})
                price = self._form_cost(edit, word)
                endings[ending] = min(endings.get(ending, BLOCKED), price)
        return [
            _Shape(*shape, self.ending_contexts[tuple(sorted(endings.items()))])
            for shape, endings in found.items()
        ]

    def _is_idle_conversion(self, word: Word) -> bool:
        """The grammar makes an adjectival noun anew, so one that heads nothing need not compete."""
        last = word.path[-1].word.affix if word.path and word.category == "N" else None
        converted = last is not None and last.has("silent") and word.path[-2].word.category == "A"
        return converted and word not in self._evidence.head_uses

    def _links(self, word: Word) -> bool:
        """A compound or participle that no text has needs no linking forms of its own."""
        spare = not word.entry.frequency and (len(word.parts) > 1 or word.entry.base)
        used = not spare or word in self._evidence.modifier_uses
        return used and "no-modifier" not in word.relations

    def _rarest_link(self, word: Word) -> float:
        """Rare links are only worth their room on the words that many compounds are made of."""
        if word.entry.frequency <= self._settings["frequent"] or len(word.parts) > 1:
            return float(self._settings["rarest_link_of_rare_word"])
        # Each use of one link makes the others look rarer, but no less possible: Gräser-.
        uses = self._evidence.modifier_uses.get(word, 0)
        return float(self._settings["rarest_link"] / (1 + uses))

    def _linking(self, word: Word) -> Iterator[Allomorph]:
        base = self._cost(word, Role.LINKS)
        number = self.class_of(word, "compounding")
        rarest = self._rarest_link(word)
        odds = self._evidence.link_odds(word)
        start, ends = self._morphology.link_ends(word)
        plain = word.lemma.lower()[len(start) :]
        key = (id(ends), id(odds), rarest, plain)
        if key not in self._link_ends:
            self._link_ends[key] = [
                (end, self._link_cost(link, odds[link]))
                for end, link in by_first(ends).items()
                if len(start + end) > 1 and (end == plain or odds[link] > rarest)
            ]
        for end, price in self._link_ends[key]:
            yield start + end, number, 0, max(0, base + price)

    def _derives(self, word: Word) -> bool:
        entry = word.entry
        if word.category == "NAME":
            frequent = entry.frequency >= self._settings["least_name_frequency"]
            return frequent or self._settings["deriving_type"] in entry.types
        # What could be derived from das Fehlen is derived from fehlen.
        last = word.path[-1].word.affix if word.category == "N" and word.path else None
        if last and last.has("silent") and word.path[-2].word.category == "V":
            return False
        return len(word.parts) == 1 and (entry.sure or entry.frequency > 0 or word.category == "V")

    def _deriving(self, word: Word) -> Iterator[Allomorph]:
        price = self._cost(word, Role.DERIVES)
        number = self.class_of(word, "derivation")
        habits = self._evidence.umlauts.get(word, {})
        frozen = tuple(sorted((kind, tuple(sorted(ways))) for kind, ways in habits.items()))
        start, stems = self._morphology.stem_ends(word)
        key = (id(stems), frozen)
        if key not in self._stem_ends:
            self._stem_ends[key] = [
                (end, context)
                for end, stem in stems.items()
                if len(start + end) > 1
                and (context := self._context_after(word, start + end, stem, habits, frozen))
            ]
        for end, context in self._stem_ends[key]:
            yield start + end, number, context, price

    def _context_after(
        self, word: Word, text: str, stem: Stem, habits: Mapping[str, set[bool]], frozen: Hashable
    ) -> int:
        key = (word.category, stem, self._fits(text[-AFTER_REACH:]), frozen)
        if key not in self._followers:
            followers = tuple(self._suffixes_after(word, text, stem, habits))
            self._followers[key] = self.suffix_contexts[followers]
        return self._followers[key]

    def _fits(self, tail: str) -> tuple[bool, ...]:
        """Which of the suffixes' `after` patterns the end of a stem meets."""
        if tail not in self._tails:
            self._tails[tail] = tuple([bool(pattern.search(tail)) for pattern in self.afters])
        return self._tails[tail]

    def _suffixes_after(
        self, word: Word, text: str, stem: Stem, habits: Mapping[str, set[bool]]
    ) -> Iterator[tuple[str, int]]:
        for suffix, kind in self._suffixes_on(word.category):
            ways = habits.get(kind, self._morphology.rules.umlaut[kind])
            if stem.umlaut in (None, *ways) and suffix.joins(text, stem.kinds):
                unchanged = not stem.kinds.isdisjoint(suffix.takes[:1])
                yield suffix.name, 0 if unchanged else self._settings["changed_stem"]

    def _reachable_suffixes(self, category: str) -> list[tuple[Affix, str]]:
        """Each with its class of umlaut."""
        bit = self._morphology.features.bit["cat", category]
        return [
            (suffix, suffix.statement.get("umlaut"))
            for suffix in self._suffixes
            if any(operation.selects & bit for operation in suffix.morph_class.operations)
            or suffix.has("silent")
            or "converted" in suffix.takes
        ]
