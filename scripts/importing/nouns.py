"""Nouns and names: those that come with a paradigm, and those classed by analogy with them."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from spacy_dekomp.errors import GrammarError
from spacy_dekomp.grammar.inflection import Inflection
from spacy_dekomp.grammar.lexicon import Row

from .declensions import declensions
from .evidence import Corpus, is_word

_NO_WORDS = {"Affix", "Suffix", "Gebundenes Lexem", "Buchstabe", "Wortverbindung", "Redewendung"}
_NAMES = {"Toponym", "Vorname", "Nachname", "Eigenname"}
_PLACE = (
    r"(\w*[sS]tadt|\w*[gG]emeinde|Ort|Ortsteil|Ortschaft|Stadtteil|Dorf|\w*[fF]luss|Insel|Provinz|"
    r"Bundesstaat|Bundesland|Staat|Inselstaat|Region|Landkreis|Kanton|Département|Gebirge)"
)
_NAME_GLOSS = re.compile(
    r"^(\S+ ){0,3}(Familienname|Nachname|Vorname)\b"
    rf"|^(eine? |die |der )?(\w+e[rs]? )?{_PLACE} (in|im|auf|an|am|von|des|der) "
    r"(der |den )?[A-ZÄÖÜ]"
)
_NOTE_OR_LETTER = re.compile(r"Halbton|Buchstabe|Tonleiter|Grundton|Tonart")
_SUFFIX = re.compile("(ung|heit|keit|schaft|tum|tion|ismus|ität|ie|ik|erei|chen)$")
_GENDERS = {"n, masc": "masc", "n, fem": "fem", "n, neut": "neut"}
# Below this length a noun is too easily found inside other words to be kept without good reason.
_SHORT = 4
_COMMON_ZIPF = 2.5
_LINKS = ("", "s", "es", "n", "en", "-")
_LONGEST_SUFFIX = 10
# An end that is longer than this is telling even where few words have it.
_SHORT_SUFFIX = 4

Types = tuple[str, ...]
_NONE: Counter[Types] = Counter()


def _gender(type_name: str) -> str:
    return type_name.split(".")[0].removeprefix("adjectival-")


class NounImport:
    def __init__(
        self,
        table: list[dict[str, str]],
        evidence: Corpus,
        inflection: Inflection,
        other_forms: Mapping[str, set[str]],
    ) -> None:
        """`other_forms` has the parts of speech of each form of the words that are no nouns."""
        self._evidence = evidence
        self._inflection = inflection
        self._other_forms = other_forms
        self._nouns: dict[str, Types] = {}
        self._names: dict[str, Types] = {}
        for row in table:
            self._read(row)
        self._noun_forms = {form for item in self._nouns.items() for form in self._forms(*item)}
        self._by_suffix: dict[str, Counter[Types]] = defaultdict(Counter)
        for lemma, types in self._nouns.items():
            if lemma[1:].islower():
                irregular = any("=" in name for name in types)
                for length in range(
                    _SHORT_SUFFIX if irregular else 1, min(len(lemma), _LONGEST_SUFFIX) + 1
                ):
                    self._by_suffix[lemma[-length:].lower()][types] += 1

    def rows(self, more_lemmas: Iterable[str]) -> tuple[list[Row], list[Row]]:
        """The nouns and the names."""
        evidence = self._evidence
        for lemma, gloss in evidence.glosses.items():
            if self._is_lemma(lemma) and lemma not in self._nouns and _NAME_GLOSS.search(gloss):
                self._names.setdefault(lemma, ("name",))
        listed, listed_names = set(self._nouns), set(self._names)
        candidates = {*more_lemmas, *evidence.glosses, *evidence.headwords_of(*_GENDERS)}
        candidates = set(filter(self._is_lemma, candidates)) - listed - self._names.keys()
        # Shorter words first, so that they can claim their inflected forms.
        for lemma in sorted(candidates, key=lambda lemma: (len(lemma), lemma)):
            if lemma not in self._noun_forms or self._has_own_forms(lemma):
                self._induce(lemma)
                self._noun_forms.update(self._forms(lemma, self._nouns.get(lemma, ())))
        self._add_unlisted_names()
        nouns = [
            Row(lemma, self._with_attested_plural(lemma, types), sure=lemma in listed)
            for lemma, types in sorted(self._nouns.items())
            if not self._is_junk(lemma) and not evidence.is_variant_spelling(lemma)
        ]
        names = [
            Row(lemma, types, sure=lemma in listed_names)
            for lemma, types in sorted(self._names.items())
            if len(lemma) >= _SHORT
            or lemma.isupper()
            or (lemma.lower() not in self._other_forms and evidence.zipf(lemma) > _COMMON_ZIPF)
        ]
        return nouns, names

    def _add_unlisted_names(self) -> None:
        """Common words that always have a capital, and that no known word accounts for."""
        evidence = self._evidence
        known = self._noun_forms | {
            form for item in self._names.items() for form in self._forms(*item)
        }
        for word in sorted(evidence.cased_counts.keys() | evidence.pronunciations.keys()):
            if (
                self._is_lemma(word)
                and len(word) >= _SHORT
                and evidence.zipf(word) > _COMMON_ZIPF
                and word.lower() not in self._other_forms
                and not evidence.cased_counts[word.lower()]
                and known.isdisjoint(word.removesuffix(link) for link in (*_LINKS, "e"))
                and known.isdisjoint([word + "e", word + "en"])
                and not self._ends_in_noun(word)
                and not any(map(evidence.is_variant_spelling, (word, word.lower())))
                and not re.search("(ung|heit|keit|ungen|innen|lich|isch)s?$", word)
            ):
                self._names[word] = ("name",)
                known.add(word + "s")

    def _read(self, row: dict[str, str]) -> None:
        lemma, labels = row["lemma"], set(row["pos"].split(","))
        if labels & _NO_WORDS or not self._is_lemma(lemma):
            return
        types = tuple(declensions(row, self._inflection))
        # A word with a plural is a common noun as well: die Sonne, ferne Sonnen.
        countable = "Eigenname" in labels and {"nominativ singular", "nominativ plural"} <= set(row)
        if types and (countable or not labels & _NAMES):
            self._nouns[lemma] = tuple(dict.fromkeys(self._nouns.get(lemma, ()) + types))
        if labels & _NAMES:
            types = tuple(f"{name}.proper" for name in types) or ("name",)
            self._names[lemma] = tuple(dict.fromkeys(self._names.get(lemma, ()) + types))

    def _is_lemma(self, word: str) -> bool:
        return is_word(word) and word[0].isupper()

    def _forms(self, lemma: str, types: Types) -> set[str]:
        return {e.apply(lemma) for e in self._inflection.pattern(lemma, types)} if types else set()

    def _has_own_forms(self, lemma: str) -> bool:
        """Is a word that looks like a form of another noun a lemma as well?"""
        if "VERB" in self._other_forms.get(lemma.lower(), ()):
            return bool(self._genders(lemma) - {"neut"})
        return lemma in self._evidence.glosses and any(
            lemma + ending in self._evidence.pronunciations
            and lemma + ending not in self._noun_forms
            for ending in ("s", "n", "en")
        )

    def _is_junk(self, lemma: str) -> bool:
        if len(lemma) >= _SHORT or not lemma[1:].islower():
            return False
        if _NOTE_OR_LETTER.search(self._evidence.glosses.get(lemma, "").partition("|")[0]):
            return True
        uses = self._evidence.cased_counts
        if len(lemma) == 2 or lemma.lower() in self._other_forms:
            return uses[lemma] < max(3, uses[lemma.lower()] / 50)
        return uses[lemma] < 3 and self._evidence.zipf(lemma) < _COMMON_ZIPF

    def _genders(self, lemma: str) -> set[str]:
        return {
            _GENDERS[name] for name in self._evidence.headwords.get(lemma, ()) if name in _GENDERS
        }

    def _induce(self, lemma: str) -> None:
        evidence = self._evidence
        uses = evidence.cased_counts
        homographs = self._other_forms.get(lemma.lower(), set())
        if lemma.isupper():
            rivals = uses[lemma.lower()] + uses[lemma.capitalize()]
            if uses[lemma] > rivals or not (rivals or homographs or len(lemma) < 3):
                self._names[lemma] = ("name",)
            return
        genders = self._genders(lemma)
        obscure = lemma not in evidence.glosses and evidence.zipf(lemma) < _COMMON_ZIPF
        if len(lemma) < _SHORT or (len(lemma) == _SHORT and obscure and not genders):
            return
        # Any infinitive or adjective can be a noun; word formation sees to that.
        if homographs and not genders and lemma not in evidence.glosses and uses[lemma] < 3:
            return
        if homographs and genders <= {"neut"} and re.search("(en|eln|ern|isch)$", lemma):
            self._nouns[lemma] = ("neut.gen-s",)
        elif "ADJ" in homographs and (ending := re.search("(e|er|es)$", lemma)):
            gender = {"e": "fem", "er": "masc", "es": "neut"}[ending[0]]
            self._nouns[lemma] = (f"adjectival-{gender}",)
        else:
            self._class_by_analogy(lemma, genders)

    def _class_by_analogy(self, lemma: str, genders: set[str]) -> None:
        """A first guess. A word that turns out to have a head gets the class of that."""
        options = [
            types
            for types in dict.fromkeys(self._suffix_types(lemma))
            if self._fits(lemma, types) and (not genders or _gender(types[0]) in genders)
        ]
        if not options:
            return
        # max keeps the first of equals, which is the closest analogy.
        best = max(
            options, key=lambda types: self._support(lemma, types) + 1.5 * (types is options[0])
        )
        evidence = self._evidence
        inflects = any(map(evidence.attested, self._forms(lemma, best) - {lemma}))
        described = genders or inflects or lemma in evidence.glosses
        regular = _SUFFIX.search(lemma) or self._ends_in_noun(lemma)
        # The list of lemmas holds names too. They are common in text, yet have no other form.
        if described or regular or evidence.zipf(lemma) < _COMMON_ZIPF:
            self._nouns[lemma] = best
        else:
            self._names[lemma] = ("name",)

    def _ends_in_noun(self, word: str) -> bool:
        return any(word[n:].capitalize() in self._noun_forms for n in range(2, len(word) - 3))

    def _suffix_types(self, lemma: str) -> list[Types]:
        """The types common among words that end alike, the longest match first."""
        return [
            types
            for length in range(_LONGEST_SUFFIX, 0, -1)
            for types, count in self._by_suffix.get(lemma[-length:], _NONE).most_common(4)
            if count > 2 or length > _SHORT_SUFFIX
        ]

    def _fits(self, lemma: str, types: Types) -> bool:
        try:
            self._inflection.pattern(lemma, types)
        except GrammarError:
            return False
        return True

    def _support(self, lemma: str, types: Types) -> float:
        found = [self._evidence.attested(form) for form in self._forms(lemma, types) - {lemma}]
        return sum(found) - 0.2 * found.count(False)

    def _with_attested_plural(self, lemma: str, types: Types) -> Types:
        """Gives a feminine noun that is listed without a plural the one that texts use."""
        countable = lemma.endswith(("ung", "heit", "keit", "schaft", "ion", "tät"))
        if types == ("fem",) and countable and self._evidence.seen(lemma + "en"):
            return ("fem.pl-en",)
        return types
