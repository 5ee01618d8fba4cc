"""Verbs: where their prefixes end, whether these separate, and how the rest conjugates."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from spacy_dekomp.grammar.inflection import PARTICLE, PREFIX, Inflection, unmark
from spacy_dekomp.grammar.lexicon import LIKE_BASE, Curated, Row

from .evidence import Evidence, is_word

_INFINITIVE = re.compile(r".*[aeiouäöüy].*(en|eln|ern)|.*tun")
_PAST = ("Mood=Ind|Number=Sing|Person=3|Tense=Past", "Mood=Ind|Number=Plur|Person=2|Tense=Past")


def _strings(value: Any) -> Iterator[str]:
    """The forms in a source paradigm, with a separated particle put back in front."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, list):
        yield from value
        yield "".join(reversed(value))
    elif isinstance(value, dict):
        for inner in value.values():
            yield from _strings(inner)


def _weak_type(lemma: str) -> str:
    return f"weak-{lemma[-3:]}" if lemma.endswith(("eln", "ern")) else "weak"


def _t_form(infinitive: str) -> str:
    """The weak participle without its augment."""
    root = re.sub("e?n$", "", infinitive)
    return root + ("et" if re.search("([dt]|([bdfgkpst]|ch)[mn]|mn)$", root) else "t")


class VerbImport:
    def __init__(
        self,
        paradigms: dict[str, dict[str, Any]],
        evidence: Evidence,
        inflection: Inflection,
        curated: Curated,
    ) -> None:
        self._paradigms = paradigms
        self._evidence = evidence
        self._inflection = inflection
        self._curated = curated
        self._bases = {unmark(marked)[0]: marked for marked in curated.bases}
        self._listed_forms = set(_strings(paradigms))
        self._listed = {
            lemma
            for lemma in paradigms.keys() | evidence.headwords_of("v")
            if self._is_infinitive(lemma) and (evidence.seen(lemma) or lemma in evidence.headwords)
        }
        self._lemmas = self._listed | self._bases.keys()
        self._lemmas |= {word for word in evidence.glosses if self._conjugates(word)}
        # Short forms occur by chance, so the word lists must also have the present participle.
        self._lemmas |= {
            word
            for word in evidence.forms | evidence.pronunciations.keys()
            if evidence.attested(word + "d") and self._conjugates(word)
        }

    def rows(self) -> list[Row]:
        rows = []
        for lemma in sorted(self._lemmas):
            if lemma in self._bases:
                continue
            if not self._is_zu_form(lemma) and not self._evidence.is_variant_spelling(
                lemma, self._lemmas
            ):
                rows += [
                    Row(marked, self._types(marked), sure=lemma in self._listed)
                    for marked in self._markings(lemma)
                ]
        return rows

    def _attested(self, form: str) -> bool:
        return (
            form in self._listed_forms
            or form in self._evidence.pronunciations
            or form in self._evidence.forms
        )

    def _is_infinitive(self, word: str) -> bool:
        return (
            word.islower()
            and word.isalpha()
            and is_word(word)
            and bool(_INFINITIVE.fullmatch(word))
        )

    def _conjugates(self, word: str) -> bool:
        if not self._is_infinitive(word):
            return False
        if self._attested(_t_form(word) + "e") and self._attested(_t_form(word) + "est"):
            return True
        if self._zu_positions(word):
            return True
        return any(
            word[:n] in self._inflection.prefixes and word[n:] in self._lemmas
            for n in range(2, len(word) - 2)
        ) and not self._attested(word + "em")

    def _is_zu_form(self, word: str) -> bool:
        return word not in self._evidence.glosses and any(
            word[: found.start()] + word[found.end() :] in self._lemmas
            for found in re.finditer("(?<=..)zu", word)
            if word not in self._listed
        )

    def _zu_positions(self, lemma: str) -> list[int]:
        return [
            n
            for n in range(2, len(lemma) - 2)
            if self._attested(marked := f"{lemma[:n]}zu{lemma[n:]}")
            and marked not in self._listed
            and marked not in self._evidence.glosses
        ]

    def _particle(self, lemma: str) -> int:
        first_person = self._paradigms.get(lemma, {}).get("PRÄ", {}).get("S", {}).get("3")
        if isinstance(first_person, list) and lemma.startswith(first_person[-1]):
            return len(first_person[-1])
        if positions := self._zu_positions(lemma):
            return positions[-1]
        stress = self._evidence.initial_stress(lemma)
        for n in range(len(lemma) - 3, 1, -1):
            first, rest = lemma[:n], lemma[n:]
            marks = self._inflection.prefixes.get(first, "")
            if marks == PREFIX or not self._is_infinitive(rest):
                continue
            if self._attested(f"{first}ge{_t_form(rest)}") and (marks or rest in self._lemmas):
                return n
            if PARTICLE in marks and rest in self._lemmas and not self._takes_augment(lemma):
                if marks == PARTICLE and (stress != {False} or n > 3 or rest in self._bases):
                    return n
                if stress == {True}:
                    return n
        return 0

    def _takes_augment(self, lemma: str) -> bool:
        return self._attested("ge" + _t_form(lemma))

    def _markings(self, lemma: str) -> Iterator[str]:
        n = self._particle(lemma)
        first, rest = lemma[:n], lemma[n:]
        marks = self._inflection.prefixes.get(first, PARTICLE)
        if not n or marks == PREFIX:
            yield self._mark_prefix(lemma)
            return
        yield first + PARTICLE + self._mark_prefix(rest)
        if PREFIX in marks and False in self._evidence.initial_stress(lemma):
            inner = self._mark_prefix(rest)
            # wieder|erkennen is stressed on its base, and still separates.
            if PREFIX not in inner:
                yield first + PREFIX + inner

    def _mark_prefix(self, verb: str) -> str:
        if verb in self._bases:
            return self._bases[verb]
        for n in range(2, len(verb) - 2):
            prefix, rest = verb[:n], verb[n:]
            if PREFIX not in self._inflection.prefixes.get(prefix, ""):
                continue
            if rest in self._bases:
                return prefix + PREFIX + self._bases[rest]
            if self._is_infinitive(rest) and self._has_prefix(verb, rest):
                return prefix + PREFIX + self._mark_prefix(rest)
        return verb

    def _has_prefix(self, verb: str, rest: str) -> bool:
        """Tells ver+ankern from betteln, geigen and betonieren."""
        if len(verb) - len(rest) > 2:
            return rest in self._lemmas or not (self._takes_augment(verb) or len(rest) < 5)
        if self._takes_augment(verb) or self._evidence.initial_stress(verb) == {True}:
            return False
        return rest in self._lemmas or not (verb.endswith("ieren") or len(rest) < 5)

    def _types(self, marked: str) -> tuple[str, ...]:
        lemma, particle, prefix = unmark(marked)
        inherited = self._curated.base_types(marked)
        if not inherited:
            return (_weak_type(lemma) if prefix else self._unprefixed_type(lemma, particle),)
        if self._inflection.pos(inherited) != "VERB":
            return (f"{inherited[0]}.full-verb",)
        options = dict.fromkeys([*inherited, "weak"] if lemma.endswith("en") else inherited)
        kept = tuple(name for name in options if self._past_attested(marked, name))
        if "weak.strong-participle" in kept and "weak" not in inherited:
            kept = tuple(name for name in kept if name != "weak")
        return kept if kept and kept != inherited else (LIKE_BASE,)

    def _past_attested(self, marked: str, name: str) -> bool:
        lemma, particle, _ = unmark(marked)
        return all(
            any(
                self._attested(edit.apply(lemma, particle))
                for edit in self._inflection.pattern(marked, (name,))
                if f"{cell}|VerbForm=Fin" in edit.cells
            )
            for cell in _PAST
        )

    def _unprefixed_type(self, lemma: str, particle: int) -> str:
        first, rest = lemma[:particle], lemma[particle:]
        weak = _weak_type(lemma)
        if rest.endswith("ieren"):
            return "weak-ieren" if re.search("[aeiouäöüy]", rest[:-5]) else weak
        if self._takes_augment(rest) or self._attested(f"{first}ge{_t_form(rest)}"):
            return weak
        participles = self._paradigms.get(rest, {}).get("PA2", ())
        if _t_form(rest) in participles or self._evidence.initial_stress(rest) == {False}:
            return f"{weak}.no-augment"
        return weak
