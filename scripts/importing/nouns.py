"""Nouns and names: those that come with a paradigm, and those classed by analogy with them."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable

from spacy_dekomp.errors import GrammarError
from spacy_dekomp.grammar.inflection import Inflection
from spacy_dekomp.grammar.lexicon import Row

from .declensions import declensions, plural_facet
from .evidence import Evidence, is_word

_NO_WORDS = {"Affix", "Suffix", "Gebundenes Lexem", "Buchstabe", "Wortverbindung", "Redewendung"}
_NAMES = {"Toponym", "Vorname", "Nachname", "Eigenname"}
_PLACE = (
    r"(\w*[sS]tadt|\w*[gG]emeinde|Ort|Ortsteil|Ortschaft|Stadtteil|Dorf|\w*[fF]luss|Insel|Provinz|"
    r"Bundesstaat|Bundesland|Staat|Inselstaat|Region|Landkreis|Kanton|Département|Gebirge)"
)
_NAME_GLOSS = re.compile(
    r"^(\S+ ){0,3}(Familienname|Nachname|Vorname)\b"
    rf"|^(eine? |die |der )?(\w+e[rs]? )?{_PLACE} (in|im|auf|an|am|von|des|der) (der |den )?[A-ZÄÖÜ]"
)
_NOTE_OR_LETTER = re.compile(r"Halbton|Buchstabe|Tonleiter|Grundton|Tonart")
_GENDERS = {"n, masc": "masc", "n, fem": "fem", "n, neut": "neut"}
# Below this length a noun is too easily found inside other words to be kept without good reason.
_SHORT = 4
_SHORTEST_HEAD = 4
_LONGEST_SUFFIX = 5

Types = tuple[str, ...]


class NounImport:
    def __init__(
        self,
        table: list[dict[str, str]],
        evidence: Evidence,
        inflection: Inflection,
        other_forms: set[str],
    ) -> None:
        """`other_forms` are the forms of all words that are no nouns."""
        self._evidence = evidence
        self._inflection = inflection
        self._other_forms = other_forms
        self._nouns: dict[str, Types] = {}
        self._names: dict[str, Types] = {}
        for row in table:
            self._read(row)
        self._by_suffix: dict[str, Counter[Types]] = defaultdict(Counter)
        for lemma, types in self._nouns.items():
            if lemma[1:].islower() and not any("=" in name for name in types):
                for length in range(1, min(len(lemma), _LONGEST_SUFFIX + 1)):
                    self._by_suffix[lemma[-length:]][types] += 1

    def rows(self, more_lemmas: Iterable[str]) -> tuple[list[Row], list[Row]]:
        """The nouns and the names."""
        evidence = self._evidence
        for lemma, gloss in evidence.glosses.items():
            if self._is_lemma(lemma) and lemma not in self._nouns and _NAME_GLOSS.search(gloss):
                self._names.setdefault(lemma, ("name",))
        listed = set(self._nouns)
        candidates = {*more_lemmas, *evidence.glosses, *evidence.headwords_of(*_GENDERS)}
        candidates = set(filter(self._is_lemma, candidates)) - listed - self._names.keys()
        inflected = {form for lemma in listed for form in self._forms(lemma, self._nouns[lemma])}
        # Shorter words first, so that they can be heads and claim their inflected forms.
        for lemma in sorted(candidates, key=lambda lemma: (len(lemma), lemma)):
            if lemma not in inflected or self._has_own_forms(lemma, inflected):
                self._induce(lemma)
                inflected.update(self._forms(lemma, self._nouns.get(lemma, ())))
        nouns = [
            Row(lemma, self._with_attested_plural(lemma, types), sure=lemma in listed)
            for lemma, types in sorted(self._nouns.items())
            if not self._is_junk(lemma) and not evidence.is_variant_spelling(lemma, self._nouns)
        ]
        names = [
            Row(lemma, types)
            for lemma, types in sorted(self._names.items())
            if len(lemma) >= _SHORT or lemma.isupper() or lemma.lower() not in self._other_forms
        ]
        return nouns, names

    def _read(self, row: dict[str, str]) -> None:
        lemma, labels = row["lemma"], set(row["pos"].split(","))
        if labels & _NO_WORDS or not self._is_lemma(lemma):
            return
        types = tuple(declensions(row, self._inflection))
        if labels & _NAMES:
            types = tuple(f"{name}.proper" for name in types) or ("name",)
        if types:
            found = self._names if labels & _NAMES else self._nouns
            found[lemma] = tuple(dict.fromkeys(found.get(lemma, ()) + types))

    def _is_lemma(self, word: str) -> bool:
        return is_word(word) and word[0].isupper()

    def _forms(self, lemma: str, types: Types) -> set[str]:
        return {e.apply(lemma) for e in self._inflection.pattern(lemma, types)} if types else set()

    def _has_own_forms(self, lemma: str, inflected: set[str]) -> bool:
        """Is a word that looks like a form of another noun a lemma as well?"""
        return lemma in self._evidence.glosses and any(
            lemma + ending in self._evidence.pronunciations and lemma + ending not in inflected
            for ending in ("s", "n", "en")
        )

    def _is_junk(self, lemma: str) -> bool:
        if len(lemma) >= _SHORT or not lemma[1:].islower():
            return False
        if _NOTE_OR_LETTER.search(self._evidence.glosses.get(lemma, "").partition("|")[0]):
            return True
        uses = self._evidence.cased_counts
        # Abbreviations such as Kfz have no vowel.
        if not re.search("[aeiouäöüy]", lemma.lower()):
            return not uses[lemma]
        return uses[lemma] < max(3, uses[lemma.lower()] / 50)

    def _induce(self, lemma: str) -> None:
        evidence = self._evidence
        if lemma.isupper():
            self._names[lemma] = ("name",)
            return
        if len(lemma) < _SHORT:
            return
        genders = {_GENDERS.get(name) for name in evidence.headwords.get(lemma, ())} - {None}
        if lemma.lower() in self._other_forms and not genders and lemma not in evidence.glosses:
            # Any infinitive or adjective can be a noun; word formation sees to that.
            if evidence.cased_counts[lemma] < 3:
                return
        options = [
            types
            for types in self._analogies(lemma)
            if self._fits(lemma, types) and (not genders or types[0].split(".")[0] in genders)
        ]
        if options:
            # max keeps the first of equals, which is the closest analogy.
            self._nouns[lemma] = max(options, key=lambda types: self._support(lemma, types))

    def _analogies(self, lemma: str) -> list[Types]:
        """The types of its longest listed head, then those common among words that end alike."""
        heads = (lemma[n:].capitalize() for n in range(2, len(lemma) - _SHORTEST_HEAD + 1))
        words = [lemma.rpartition("-")[2], *heads]
        options = [self._nouns[word] for word in words if word in self._nouns][:2]
        for length in range(_LONGEST_SUFFIX, 0, -1):
            counts = self._by_suffix.get(lemma[-length:], Counter())
            options += [types for types, count in counts.most_common(4) if count > 2]
        return list(dict.fromkeys(options))

    def _fits(self, lemma: str, types: Types) -> bool:
        try:
            self._inflection.pattern(lemma, types)
        except GrammarError:
            return False
        return True

    def _support(self, lemma: str, types: Types) -> float:
        head = next(iter(self._analogies(lemma))) == types
        found = [self._evidence.attested(form) for form in self._forms(lemma, types) - {lemma}]
        return sum(found) - 0.2 * found.count(False) + (1.5 if head else 0)

    def _with_attested_plural(self, lemma: str, types: Types) -> Types:
        """Gives a feminine noun that is listed without a plural the one that texts use."""
        if types == ("fem",) and lemma.endswith(("ung", "heit", "keit", "schaft", "ion", "tät")):
            if self._evidence.seen(lemma + "en"):
                return (f"fem.{plural_facet(lemma, lemma + 'en', self._inflection)}",)
        return types
