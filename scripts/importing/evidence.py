"""What the untagged sources say about a word: is it attested, how is it stressed and spelled."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

_LETTER = "A-Za-zÀ-ÖØ-öø-ſ"
_WORD = re.compile(f"[{_LETTER}]+(-[{_LETTER}]+)*")
# A word after another one, so that its capital is not that of a sentence.
_INNER_WORD = re.compile(f"(?<=[{_LETTER},] )[{_LETTER}]+")
_IPA_VOWEL = re.compile("[aeiouyøœɛɪɔʊʏəɐɑãõ\u0329\u030d]")


def is_word(lemma: str) -> bool:
    return len(lemma) > 1 and _WORD.fullmatch(lemma) is not None


@dataclass(frozen=True)
class Evidence:
    forms: set[str]
    pronunciations: dict[str, list[str]]
    glosses: dict[str, str]
    headwords: dict[str, set[str]]
    frequencies: dict[str, float]

    def attested(self, form: str) -> bool:
        """Do the dictionaries list this form? One of them does not tell cases apart."""
        return form in self.pronunciations or form.lower() in self.forms

    def zipf(self, form: str) -> float:
        return self.frequencies.get(form.casefold(), 0.0)

    def seen(self, form: str) -> bool:
        return self.attested(form) or self.zipf(form) > 0

    def headwords_of(self, *classes: str) -> set[str]:
        return {word for word, found in self.headwords.items() if not found.isdisjoint(classes)}

    def initial_stress(self, word: str) -> set[bool]:
        """For each pronunciation, whether the first syllable has the main stress."""
        parts = (ipa.partition("ˈ") for ipa in self.pronunciations.get(word, ()))
        return {not _IPA_VOWEL.search(before) for before, mark, _ in parts if mark}

    @cached_property
    def cased_counts(self) -> Counter[str]:
        """How often each spelling occurs inside the sentences of the glosses."""
        return Counter(_INNER_WORD.findall("\n".join(self.glosses.values())))

    def is_variant_spelling(self, lemma: str, lemmas: Collection[str]) -> bool:
        """Is it the Swiss or pre-1996 twin of a word in today's standard spelling?"""
        if lemma in self.glosses:
            return False
        twins = [
            lemma[: found.start()] + ("ß" if found[0] == "ss" else "ss") + lemma[found.end() :]
            for found in re.finditer("ss|ß", lemma)
        ]
        twins += [lemma.replace("ss", "ß"), lemma.replace("ß", "ss")]
        twins += [
            lemma[: found.end()] + lemma[found.end() - 1 :]
            for found in re.finditer(r"([flmnpt])\1(?=[aeiouäöü])", lemma)
        ]
        return any(
            self._standardness(twin) > self._standardness(lemma)
            for twin in twins
            if twin in lemmas or twin in self.glosses
        )

    def _standardness(self, word: str) -> tuple[bool, int, int]:
        # Since 1996, ß follows a long vowel and ss a short one.
        sounds = "".join(self.pronunciations.get(word, ())[:1])
        long = len(re.findall("(ː|ɪ̯|ʊ̯)s", sounds))
        misspelled = max(word.count("ß") - long, 0) if sounds else 0
        misspelled += len(re.findall("(ei|eu|äu|ie|au(?!ss))ss(?![^aeilt])", word))
        return word in self.glosses, -misspelled, self.cased_counts[word]
