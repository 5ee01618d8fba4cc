"""Decides whether a verb and a word that stands apart from it make one verb."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..analysis import tokens
from ..analysis.kernel.reading import PathReading
from ..analysis.resources import Resources
from ..analysis.values import LISTED, Reading
from .options import Options
from .sentences import Sentences

_CACHE_SIZE = 5000


class Pairing(NamedTuple):
    verb: str
    # Those that the verb can have, the chosen one first.
    lemmas: tuple[str, ...]
    particle: str
    # The numbers of the roles of the verb, the particle and the token after it.
    verb_role: int
    role: int
    next_role: int
    # A tagger or a parser says that it is a particle.
    sure: bool


class SeparatedVerb(NamedTuple):
    base: str
    full_lemma: str
    terms: tuple[str, ...]


class Particles:
    def __init__(
        self, resources: Resources, sentences: Sentences, weights: Mapping[str, int]
    ) -> None:
        self._resources = resources
        self._weights = weights
        self._roles = sentences.roles
        self._closing = sentences.word_set("traits", "may_follow_particle")
        self._clipped: Mapping[str, str] = sentences.tables["clipped"]
        self._phrases = [f" {phrase} " for phrase in sentences.tables["particles"]["phrases"]]
        self.phrase_pairs = {pair for each in self._phrases for pair in pairwise(each.split())}
        # It takes a Pairing's fields, for making one would cost more than the look-up.
        self.joined = lru_cache(_CACHE_SIZE)(lambda *fields: self._join(Pairing(*fields)))

    def weighed(self, pairing: Pairing) -> tuple[str, dict[str, float]] | None:
        """The verb that the two would make, and the features that speak for or against it."""
        verb = self._best(pairing)
        if verb is None:
            return None
        roles, listed = self._roles, verb.source in LISTED
        role, particle = roles[pairing.role], pairing.particle
        # Nearly any two words make an unlisted verb, so that needs the end of a clause.
        if not (listed or pairing.sure or roles[pairing.next_role] in self._closing):
            return None
        names = [
            *(f"as {role}", f"{'listed' if listed else 'unlisted'} as {role}"),
            *(f"before {roles[pairing.next_role]}", f"of {roles[pairing.verb_role]}"),
            *(f"particle {particle}", f"base {verb.lemma[len(particle) :]}", f"verb {verb.lemma}"),
        ]
        features: dict[str, float] = dict.fromkeys(names, 1)
        if listed:
            features |= {"listed": 1, "score": verb.score}
        return verb.lemma, features

    def in_phrase(self, words: Sequence[Options], index: int) -> bool:
        around = " ".join([word.text for word in words[max(0, index - 2) : index + 3]])
        around, text = f" {around.lower()} ", words[index].text
        return any(phrase in around for phrase in self._phrases if text in phrase)

    def _join(self, pairing: Pairing) -> SeparatedVerb | None:
        full, features = self.weighed(pairing) or ("", {})
        score = sum(value * self._weights.get(name, 0) for name, value in features.items())
        if score <= 0 and not pairing.sure:
            return None
        full = full or (pairing.particle + pairing.lemmas[0]).lower()
        base = next((each for each in pairing.lemmas if _is_base(each, full, pairing)), None)
        base = base or pairing.lemmas[0]
        return SeparatedVerb(base, full, (base.lower(), full))

    def _best(self, pairing: Pairing) -> Reading | None:
        forms = [pairing.verb]
        if pairing.verb[-1:] in self._clipped["after"]:
            forms.append(pairing.verb + self._clipped["ending"])
        verbs: list[Reading] = [
            reading
            for form in forms
            for reading in tokens.likeliest(self._resources, (pairing.particle + form).lower())
            if isinstance(reading, PathReading)
            and reading.particle == len(pairing.particle)
            and reading.finite_features()
        ]
        fitting = [v for v in verbs if any(_is_base(b, v.lemma, pairing) for b in pairing.lemmas)]
        listed = [verb for verb in fitting or verbs if verb.source in LISTED]
        if listed:
            return max(listed, key=lambda verb: verb.score)
        return next((v for v in fitting if _is_base(pairing.lemmas[0], v.lemma, pairing)), None)


def _is_base(lemma: str, full: str, pairing: Pairing) -> bool:
    return full == (pairing.particle + lemma).lower()
