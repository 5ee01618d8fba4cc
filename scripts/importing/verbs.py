"""Verbs: where their prefixes end, whether these separate, and how the rest conjugates."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from spacy_dekomp.grammar.inflection import Inflection
from spacy_dekomp.grammar.lexicon import LIKE_BASE, Curated, Row
from spacy_dekomp.structure.edits import PARTICLE, PREFIX, unmark

from .evidence import Corpus, is_word

_INFINITIVE = re.compile(r".*[aeiouäöüy].*(en|eln|(?<![^e]i)ern)|.*tun")
_SHORT = 7
_USED_ZIPF = 1.5
# The verb table cuts some lemmas off at this length.
_TRUNCATED = 17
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
        evidence: Corpus,
        inflection: Inflection,
        curated: Curated,
        prefixes: Mapping[str, str],
    ) -> None:
        self._prefixes = prefixes
        self._paradigms = paradigms
        self._evidence = evidence
        self._inflection = inflection
        self._curated = curated
        self._bases = {unmark(marked)[0]: marked for marked in curated.bases}
        self._listed_forms = set(_strings(paradigms))
        self._listed = {
            lemma
            for lemma in paradigms.keys() | evidence.headwords_of("v")
            if self._is_infinitive(lemma) and (len(lemma) != _TRUNCATED or evidence.seen(lemma))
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
        closed = {entry.lemma for entry in self._curated.entries if entry.pos != "VERB"}
        rows = []
        for lemma in sorted(self._lemmas - self._bases.keys()):
            if self._is_zu_form(lemma) or self._evidence.is_variant_spelling(lemma):
                continue
            sure = lemma in self._listed
            for marked in self._markings(lemma):
                if sure or (lemma not in closed and (marked != lemma or self._in_use(lemma))):
                    rows.append(Row(marked, self._types(marked), sure=sure))
        return rows

    def _in_use(self, lemma: str) -> bool:
        """A rare simple verb does harm: its stem is found inside other words."""
        used = self._evidence.zipf("ge" + _t_form(lemma)) > 0
        if len(lemma) < _SHORT:
            return used and lemma in self._evidence.glosses
        return used or lemma in self._evidence.glosses or lemma.endswith("ieren")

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
            word[:n] in self._prefixes and word[n:] in self._lemmas for n in range(2, len(word) - 2)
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
            # zusammen-zu-zucken has the letters of zusammenzu-zu-cken too.
            and self._is_infinitive(lemma[n:])
            and marked not in self._listed
            and marked not in self._evidence.glosses
        ]

    def _particle(self, lemma: str) -> int:
        positions = self._zu_positions(lemma)
        present = self._paradigms.get(lemma, {}).get("PRÄ", {}).get("S", {}).get("3")
        if isinstance(present, list) and lemma.startswith(present[-1]):
            positions.append(len(present[-1]))
        if positions:
            return max(positions)
        stress = self._evidence.initial_stress(lemma)
        for n in range(len(lemma) - 3, 1, -1):
            first, rest = lemma[:n], lemma[n:]
            marks = self._prefixes.get(first, "")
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
        marks = self._prefixes.get(first, PARTICLE)
        if not n or marks == PREFIX:
            yield self._mark_prefix(lemma)
            return
        inner = self._mark_prefix(rest)
        stress = self._evidence.initial_stress(lemma)
        # wieder|erkennen is stressed on its base, and still separates.
        inseparable = PREFIX in marks and False in stress and PREFIX not in inner
        separated = first + PARTICLE + inner
        conjugation = (*self._curated.base_types(separated), _weak_type(lemma))[0]
        # The word lists separate many verbs that nobody does, so running text has to agree.
        if not inseparable or True in stress or self._participle_used(separated, conjugation):
            yield separated
        if inseparable:
            yield first + PREFIX + inner

    def _participle_used(self, marked: str, name: str) -> bool:
        lemma, particle, _ = unmark(marked)
        return any(
            self._evidence.zipf(edit.apply(lemma, particle)) > _USED_ZIPF
            for edit in self._inflection.pattern(marked, (name,))
            if edit.role == "participle"
        )

    def _mark_prefix(self, verb: str) -> str:
        if verb in self._bases:
            return self._bases[verb]
        for n in range(2, len(verb) - 2):
            prefix, rest = verb[:n], verb[n:]
            if PREFIX not in self._prefixes.get(prefix, ""):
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
        # A mixed verb's subjunctive (kennte) looks like a weak past.
        has_weak_forms = any(not name.startswith("strong") for name in inherited)
        options = inherited if has_weak_forms else (*inherited, "weak")
        kept = [
            name
            for name in options
            if all(map(self._attested, self._past(marked, name)))
            or (name in inherited and self._participle_used(marked, name))
        ]
        if not kept or tuple(kept) == inherited:
            return (LIKE_BASE,)
        return tuple(sorted(kept, key=lambda n: -self._evidence.zipf(self._past(marked, n)[0])))

    def _past(self, marked: str, name: str) -> list[str]:
        lemma, particle, _ = unmark(marked)
        pattern = self._inflection.pattern(marked, (name,))
        return [
            next(edit for edit in pattern if f"{cell}|VerbForm=Fin" in edit.cells).apply(
                lemma, particle
            )
            for cell in _PAST
        ]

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
