"""Every short sequence of morphs that spells a listed word and that the grammar accepts."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.grammar.formation import ANY_LETTERS, flag_of
from spacy_dekomp.morphology.words import Piece, Stem, Word
from spacy_dekomp.structure.signs import MorphClass

from .agreement import genders, inflects_alike, is_adjectival

_MOST_MORPHS = 3
_SHORTEST_UNKNOWN = 3
_SAME_CONJUGATION = 0.6


class Morpheme(NamedTuple):
    word: Word
    surface: str
    # The name of its link if it is a modifier, and its kind if it stands before a suffix.
    link: str = ""
    stem: Stem | None = None
    unknown: bool = False


Proposal = tuple[Morpheme, ...]


class Proposer:
    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        self._last: dict[str, list[Morpheme]] = defaultdict(list)
        self._inflected: dict[str, list[Morpheme]] = defaultdict(list)
        self._earlier: dict[str, list[Morpheme]] = defaultdict(list)
        self._categories: dict[tuple[object, ...], str] = {}
        self._any_particle = next(w for w in inventory.affixes if ANY_LETTERS in w.name)
        for word in [*inventory.affixes, *inventory.words]:
            text = word.lemma.lower()
            if word.is_acronym or word.category == "X" or "-" in text:
                continue
            if word.affix and (word.affix.has("participle") or word.affix.violates):
                continue
            if word.morph.kind == "prefix":
                self._earlier[text].append(Morpheme(word, text))
                continue
            if word.affix or (len(text) > 1 and "no-head" not in word.relations):
                self._last[text].append(Morpheme(word, text))
            if word.category in ("N", "A") and not word.affix and not word.entry.base:
                for form in dict.fromkeys(map(str.lower, word.entry.forms())):
                    if form != text:
                        self._inflected[form].append(Morpheme(word, form))
            silent = word.affix and word.affix.has("silent")
            if len(text) < 2 or (silent and word.category != "N"):
                continue
            if "no-modifier" not in word.relations:
                for form, link in inventory.links(word).items():
                    if form.startswith(text) or (len(form) > 2 and not word.affix):
                        self._earlier[form].append(Morpheme(word, form, link))
            if "no-base" not in word.relations and not silent:
                for form, stem in inventory.stems(word).items():
                    self._earlier[form].append(Morpheme(word, form, stem=stem))
        self._prefixes = {word.lemma for word in inventory.affixes if word.morph.kind == "prefix"}
        # Nach- is the prefix, not a form of Nachen.
        for form in self._prefixes:
            options = self._earlier[form]
            options[:] = [o for o in options if not o.link or o.word.lemma.lower() == form]
        links = inventory.formation.statements.of("link")
        rare = {name for name, statement in links.items() if flag_of(statement, "rare")}
        for options in self._earlier.values():
            if any(o.link and o.link not in rare and _is_known(o.word) for o in options):
                options[:] = [option for option in options if option.link not in rare]
            # Of Kranker and Kranke, the shorter lemma stands for both.
            twins = [o for o in options if o.link and not o.word.affix and is_adjectival(o.word)]
            for twin in sorted(twins, key=lambda option: len(option.word.lemma))[1:]:
                options.remove(twin)

    def of(self, word: Word) -> list[Proposal]:
        text = word.lemma.lower()
        found = list(self._accepted(word, text, _MOST_MORPHS))
        if not any(len(members(candidate)) > 1 for candidate in found) and len(text) > 15:
            found = list(self._accepted(word, text, _MOST_MORPHS + 1))
        if word.entry.particle:
            found += self._with_any_particle(word, text)
        elif not any(map(_is_plain_compound, found)):
            found += self._with_unknown(word, text)
        if word.category == "V":
            found = [candidate for candidate in found if _fits_marks(word, candidate)]
        return _shortest(found)

    def _accepted(self, word: Word, text: str, most: int) -> Iterator[Proposal]:
        # These have a head that is not in its citation form: Bauarbeiten, Zollbeamte, zweitgrößte.
        inflected = is_adjectival(word) or not genders(word.entry.types)
        for cut in range(1, len(text) + 1):
            lasts = self._last.get(text[cut:], [])
            listed = any(last.word.category == word.category for last in lasts)
            if inflected and len(text) - cut > 3 and not listed:
                lasts = lasts + self._inflected.get(text[cut:], [])
            for last in lasts:
                if last.word.category.partition("_")[0] == word.category:
                    for candidate in self._before(text[:cut], (last,), most - 1):
                        if self._is_word(candidate, word):
                            yield candidate

    def _before(self, text: str, rest: Proposal, most: int) -> Iterator[Proposal]:
        for cut in range(len(text) if most > 1 else 1):
            for option in self._earlier.get(text[cut:], ()):
                if _may_precede(option, rest[0]):
                    if cut:
                        yield from self._before(text[:cut], (option, *rest), most - 1)
                    else:
                        yield (option, *rest)

    def _is_word(self, candidate: Proposal, word: Word) -> bool:
        if any(option.word is word for option in candidate):
            return False
        grouped = members(candidate)
        if len(grouped) > 1 and not all(map(self._is_likely_member, grouped)):
            return False
        key = tuple([(id(o.word.morph), bool(o.link), bool(o.stem)) for o in candidate])
        if key not in self._categories:
            parse = self._inventory.parse(tuple(map(self._morph, candidate)))
            made = parse and self._inventory.formation.category(parse.members[-1].sign)
            self._categories[key] = made.name if made else ""
        return self._categories[key] == word.category

    def _is_likely_member(self, member: Proposal) -> bool:
        """A member that is derived on the spot is as a new word would be, and spells no prefix."""
        if len(member) == 1:
            return True
        return "".join(option.surface for option in member) not in self._prefixes and all(
            option.word.affix.has("productive")
            if option.word.affix
            else option.word.entry.frequency > 2 and option.word.category != "NAME"
            for option in member
        )

    def _morph(self, option: Morpheme) -> MorphClass:
        morph = option.word.morph
        if morph.kind == "prefix":
            return morph
        stem = "compounding" if option.link else "derivation" if option.stem else "word"
        return self._inventory.with_stem(morph, stem)

    def _with_any_particle(self, word: Word, text: str) -> Iterator[Proposal]:
        particle = Morpheme(self._any_particle, text[: word.entry.particle])
        for last in self._last.get(text[word.entry.particle :], ()):
            if self._is_word((particle, last), word):
                yield (particle, last)

    def _with_unknown(self, word: Word, text: str) -> Iterator[Proposal]:
        for cut in range(_SHORTEST_UNKNOWN, len(text) - 1):
            left, right = text[:cut], text[cut:]
            for last in self._last.get(right, ()):
                if last.word.category == word.category and left not in self._prefixes:
                    first = Morpheme(self._inventory.unknown(left), left, "none", unknown=True)
                    if _may_precede(first, last) and self._is_word((first, last), word):
                        yield (first, last)
            if len(right) > _SHORTEST_UNKNOWN and word.category in ("N", "A"):
                for first in self._earlier.get(left, ()):
                    if first.link and first.word.morph.kind == "stem":
                        head = Morpheme(self._inventory.unknown(right, word), right, unknown=True)
                        if self._is_word((first, head), word):
                            yield (first, head)


def _fits_marks(verb: Word, candidate: Proposal) -> bool:
    """Its first prefix must be the one that the lemma marks, and the rest conjugate as it does."""
    first, last, entry = candidate[0], candidate[-1].word, verb.entry
    if not last.affix and inflects_alike(verb, last) < _SAME_CONJUGATION:
        return False
    if not first.word.affix or first.word.morph.kind != "prefix":
        return not entry.particle
    if first.word.affix.has("separable") != bool(entry.particle):
        return False
    # Particles may stack, and a classical prefix has no mark in the lexicon.
    stacked = len(first.surface) + candidate[1].word.entry.particle == entry.particle
    marked = len(first.surface) == (entry.particle or entry.prefix)
    return marked or stacked or not first.word.affix.statement.get("mark")


def _shortest(candidates: list[Proposal]) -> list[Proposal]:
    """Three morphs say nothing new where two of them are listed together."""
    listed = [c for c in candidates if len(c) == 2 and not (c[0].unknown or c[1].unknown)]
    sides = {(side, c[side][:2]) for c in listed for side in (0, -1)}
    return [
        c for c in candidates if len(c) == 2 or sides.isdisjoint([(0, c[0][:2]), (-1, c[-1][:2])])
    ]


def _is_known(word: Word) -> bool:
    return word.category == "CF" or (word.category != "V" and word.entry.frequency > 2)


def _is_plain_compound(candidate: Proposal) -> bool:
    return len(candidate) == 2 and all(
        len(option.surface) > 4 and option.word.entry.frequency > 2 for option in candidate
    )


def _may_precede(option: Morpheme, following: Morpheme) -> bool:
    suffix = following.word.affix if following.word.morph.kind == "suffix" else None
    if option.stem is None or suffix is None:
        return option.stem is None
    return suffix.joins(option.surface, option.stem.kinds) and (
        not option.stem.umlaut or "umlaut" in suffix.statement.fields
    )


def members(candidate: Proposal) -> list[Proposal]:
    grouped: list[Proposal] = [candidate[:1]]
    for before, option in zip(candidate, candidate[1:], strict=False):
        if option.word.morph.kind == "suffix" or before.word.morph.kind == "prefix":
            grouped[-1] += (option,)
        else:
            grouped.append((option,))
    return grouped


def base_of(candidate: Proposal) -> Word | None:
    """None unless the candidate is a derivation."""
    stems = [option.word for option in candidate if option.word.morph.kind == "stem"]
    return stems[0] if len(stems) == 1 else None


def path_of(candidate: Proposal) -> tuple[Piece, ...]:
    return tuple(Piece(option.word, option.surface) for option in candidate)
