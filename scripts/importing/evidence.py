"""What the untagged sources say about a word: is it attested, how is it stressed and spelled."""

from __future__ import annotations

import re
from collections import Counter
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
class Corpus:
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

    def is_variant_spelling(self, lemma: str) -> bool:
        """Is it the Swiss or pre-1996 twin of a word in today's standard spelling?"""
        for found in re.finditer("ss|ß", lemma):
            start, end = found.span()
            twin = lemma[:start] + ("ß" if found[0] == "ss" else "ss") + lemma[end:]
            if lemma in self.glosses:
                if self.glosses[lemma] == twin:
                    return True
            elif self.glosses.get(twin, lemma) != lemma or (
                self.attested(twin)
                and self._known_around(twin, start) > self._known_around(lemma, start)
            ):
                return True
        # Schiffahrt for Schifffahrt
        return lemma not in self.glosses and any(
            lemma[: found.end()] + lemma[found.end() - 1 :] in self.glosses
            for found in re.finditer(r"([flmnpt])\1(?=[aeiouäöü])", lemma)
        )

    def _known_around(self, word: str, position: int) -> int:
        """The length of the longest defined word or root that holds the ss or ß at a position."""
        word = word.lower()
        end = position + (1 if word[position] == "ß" else 2)
        spans = (word[a:b] for a in range(position) for b in range(end, len(word) + 1))
        return max((len(span.casefold()) for span in spans if span in self._roots), default=0)

    @cached_property
    def _roots(self) -> set[str]:
        """The glosses define standard spellings only, or else point to them."""
        words = {
            word.lower()
            for word, gloss in self.glosses.items()
            if "ss" in word.casefold() and gloss.casefold() != word.casefold()
        }
        return words | {re.sub("en?$", "", word) for word in words}
