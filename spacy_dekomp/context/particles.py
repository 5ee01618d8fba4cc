"""Joins a verb and the particle that stands apart from it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from ..analysis import tokens
from ..analysis.resources import Resources
from ..analysis.values import LISTED
from .lattice import Choices, Notice, Options
from .sentences import Sentences

_CACHE_SIZE = 5000


class Particles:
    def __init__(self, resources: Resources, sentences: Sentences) -> None:
        self._resources = resources
        self._tag: str = sentences.tables["particles"]["tag"]
        self._known_tags = frozenset(sentences.tables["tags"])
        self._words = frozenset(resources.description["stranded_particles"])
        self._phrases = [f" {phrase} " for phrase in sentences.tables["particles"]["phrases"]]
        self._pairs = {pair for phrase in self._phrases for pair in pairwise(phrase.split())}
        self._verb = lru_cache(_CACHE_SIZE)(self._join)

    def notice(self, text: str, tag: str) -> Notice | None:
        if tag == self._tag:
            return Notice.ALWAYS
        return Notice.CLAUSE_FINAL if text in self._words and tag not in self._known_tags else None

    def joined(
        self, choices: Choices, verb: int, particle: int, parsed: bool
    ) -> tuple[str, tuple[str, ...]] | None:
        """The full lemma and the search terms, if the two tokens make a verb."""
        words = choices.words
        if not parsed and self._in_phrase(words, particle):
            return None
        sure = parsed or words[particle].notice == Notice.ALWAYS
        return self._verb(words[verb].text, choices.lemma(verb), words[particle].text, sure)

    def _join(
        self, verb: str, lemma: str, particle: str, sure: bool
    ) -> tuple[str, tuple[str, ...]] | None:
        """Only a listed verb is believed, unless a tagger or parser is `sure` of the particle."""
        readings = tokens.readings(self._resources, f"{verb} {particle}".lower())
        lemmas = [r.lemma for r in readings if r.source in LISTED or (sure and r.pos == "VERB")]
        if not lemmas and not sure:
            return None
        plain = (particle + lemma).lower()
        full = lemmas[0] if lemmas and plain not in lemmas else plain
        return full, (lemma.lower(), full)

    def _in_phrase(self, words: Sequence[Options], index: int) -> bool:
        text = words[index].text
        before = words[index - 1].text.lower() if index else ""
        after = words[index + 1].text if index + 1 < len(words) else ""
        if (before, text) not in self._pairs and (text, after) not in self._pairs:
            return False
        around = " ".join([word.text for word in words[max(0, index - 2) : index + 3]])
        return any(phrase in f" {around.lower()} " for phrase in self._phrases if text in phrase)
