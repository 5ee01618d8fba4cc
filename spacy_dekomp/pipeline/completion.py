"""Finds the tokens that complete a word: its particle, its shared part, its gender ending."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from spacy.tokens import Doc

from ..analysis.analyzer import Analyzer
from ..analysis.normalising import normalise
from ..analysis.terms import terms_of
from ..analysis.values import Analysis
from . import shortening
from .context import ROLES
from .german import GERMAN, word_set
from .lattice import Candidate, Notice, Word
from .shortening import LISTED

PARTICLE_LABELS = word_set("particles", "labels")
_PARTICLES = word_set("particles", "words")
_PHRASES = [phrase.split() for phrase in GERMAN["particles"]["phrases"]]
_PHRASE_WORDS = {word for phrase in _PHRASES for word in phrase}
_JOINERS = word_set("shortening", "joiners")
_GENDER_MARKS = word_set("gender", "marks")
_GENDER_ENDINGS = tuple(word_set("gender", "endings"))
_VERB_ROLES = frozenset(("finite", "modal", "imperative", "infinitive", "participle"))
# How many tokens away the other half may be. The limit keeps the work linear.
_REACH = 50
_CACHE_SIZE = 10_000


class Completion(NamedTuple):
    token: int
    full_lemma: str | None
    terms: tuple[str, ...]


class Tokens(NamedTuple):
    """A Doc with what the lattice made of it."""

    doc: Doc
    words: Sequence[Word]
    chosen: Sequence[Candidate]
    parsed: bool

    def role(self, index: int) -> str:
        return ROLES[self.chosen[index].kind] if 0 <= index < len(self.chosen) else "stop"

    def away_from(self, index: int, step: int) -> Iterator[int]:
        """The neighbours on one side, nearest first and without white space."""
        end = min(len(self.words), index + _REACH) if step > 0 else max(-1, index - _REACH)
        return (n for n in range(index + step, end, step) if not self.words[n].blank)


def notice(text: str, tag: str) -> Notice:
    """When a token with this text and tag is worth a call of `Completer.complete`."""
    if tag == GERMAN["particles"]["tag"] or any(_open_ends(text)):
        return Notice.ALWAYS
    if text in _PARTICLES and tag not in GERMAN["tags"]:
        return Notice.CLAUSE_FINAL
    return Notice.ATTACHED if text.startswith(_GENDER_ENDINGS) else Notice.NEVER


def _open_ends(text: str) -> tuple[bool, bool]:
    """Whether the word lacks its start, and whether it lacks its end."""
    if text.isalpha():
        return False, False
    clean = normalise(text)[0]
    lacks_start = clean[:1] == "-" and len(clean) > 2 and clean[1:3].isalpha()
    return lacks_start, clean[-1:] == "-" and clean[-2:-1].isalnum()


class Completer:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer
        self._particle_verb = lru_cache(_CACHE_SIZE)(self._join_particle)
        self._open_ends = lru_cache(_CACHE_SIZE)(_open_ends)
        self._with_end_of = lru_cache(_CACHE_SIZE)(self._share_end)

    def complete(self, tokens: Tokens, index: int) -> Sequence[Completion]:
        text = tokens.words[index].text
        if text.startswith(_GENDER_ENDINGS) and (found := self._gender_form(tokens, index)):
            return found
        if any(self._open_ends(text)):
            whole = self._unshortened(tokens, index)
            return [Completion(index, whole.lemma, tuple(terms_of(whole)))] if whole else ()
        if tokens.parsed:
            particle = tokens.doc[index]
            verb = particle.head.i if particle.dep_ in PARTICLE_LABELS else None
            sure = True
        else:
            sure = tokens.words[index].notice == Notice.ALWAYS
            fits = sure or (text in _PARTICLES and _ends_clause(tokens, index))
            verb = _verb_before(tokens, index) if fits else None
        if verb is None or verb == index:
            return ()
        joined = self._particle_verb(tokens.words[verb].text, tokens.chosen[verb].lemma, text, sure)
        return [Completion(verb, *joined)] if joined else ()

    def _reading(self, tokens: Tokens, index: int) -> Analysis:
        return self._analyzer.analyze(tokens.words[index].text)[tokens.chosen[index].reading]

    def _join_particle(
        self, verb: str, lemma: str, particle: str, sure: bool
    ) -> tuple[str, tuple[str, ...]] | None:
        """Only a listed verb is believed, unless a tagger or parser is `sure` of the particle."""
        readings = self._analyzer.analyze(f"{verb} {particle}".lower())
        lemmas = [r.lemma for r in readings if r.source in LISTED or (sure and r.pos == "VERB")]
        plain = (particle + lemma).lower()
        if not lemmas and not sure:
            return None
        full = lemmas[0] if lemmas and plain not in lemmas else plain
        return full, (lemma.lower(), full)

    def _gender_form(self, tokens: Tokens, index: int) -> list[Completion]:
        doc, first = tokens.doc, index - 2
        if first < 0 or doc[index - 1].text not in _GENDER_MARKS or doc[first].text.islower():
            return []
        text = doc[first : index + 1].text
        whole = self._analyzer.analyze(text + ")" * ("(" in text))[0]
        if whole.source in ("unknown", "guessed") or whole.pos != "NOUN":
            return []
        return [Completion(first, whole.lemma, tuple(terms_of(whole))), Completion(index, None, ())]

    def _unshortened(self, tokens: Tokens, index: int, both_ends: bool = True) -> Analysis | None:
        lacks_start, lacks_end = self._open_ends(tokens.words[index].text)
        whole = self._ended(tokens, index) if lacks_end else self._reading(tokens, index)
        if not (whole and lacks_start and both_ends):
            return whole
        donor = self._donor(tokens, index, -1)
        start = None if donor is None else self._unshortened(tokens, donor, both_ends=False)
        return shortening.with_start_of(self._analyzer, whole, start) if start else None

    def _ended(self, tokens: Tokens, index: int) -> Analysis | None:
        start, donor = normalise(tokens.words[index].text)[0][:-1], self._donor(tokens, index, 1)
        if donor is None:
            return None
        whole = self._with_end_of(start, tokens.words[donor].text, tokens.chosen[donor].reading)
        if tokens.role(donor) == "attribute" and (whole is None or start.istitle()):
            noun = next(tokens.away_from(donor, 1), donor)
            if tokens.role(noun) == "noun" and (whole is None or whole.source not in LISTED):
                noun_reading = self._reading(tokens, noun)
                return self._with_end_of(
                    start, noun_reading.text, tokens.chosen[noun].reading
                ) or shortening.with_whole(self._analyzer, start, noun_reading)
        return whole

    def _share_end(self, start: str, donor: str, reading: int) -> Analysis | None:
        return shortening.with_end_of(self._analyzer, start, self._analyzer.analyze(donor)[reading])

    def _donor(self, tokens: Tokens, index: int, step: int) -> int | None:
        """The nearest word on that side that has what this one lacks, beyond a conjunction."""
        joined = False
        for other in tokens.away_from(index, step):
            text, role = tokens.words[other].text, tokens.role(other)
            if text.lower() in _JOINERS or role == "preposition":
                joined = True
            elif not (self._open_ends(text)[step > 0] or (joined and role == "determiner")):
                return other if joined and role != "stop" else None
        return None


def _ends_clause(tokens: Tokens, index: int) -> bool:
    """For a word before punctuation or a conjunction: whether it can be a particle there."""
    following = tokens.away_from(index, 1)
    role, beyond = tokens.role(next(following, -1)), tokens.role(next(following, -1))
    if role == "quote" and beyond not in ("stop", "comma", "quote", "finite"):
        return False
    if role == "zu":
        return beyond == "infinitive"
    # mit und ohne, ein oder zwei
    if role == "conjunction" and beyond in ("preposition", "zu", "number"):
        return False
    return not _in_phrase(tokens.words, index)


def _in_phrase(words: Sequence[Word], index: int) -> bool:
    before = words[index - 1].text.lower() if index else ""
    after = words[index + 1].text if index + 1 < len(words) else ""
    if before not in _PHRASE_WORDS and after not in _PHRASE_WORDS:
        return False
    first = max(0, index - 2)
    around = f" {' '.join([word.text for word in words[first : index + 3]]).lower()} "
    text = words[index].text
    return any(text in phrase and f" {' '.join(phrase)} " in around for phrase in _PHRASES)


def _verb_before(tokens: Tokens, index: int) -> int | None:
    """The verb of the particle's clause, which an inserted clause may interrupt."""
    closing = None
    after = ""
    for other in tokens.away_from(index, -1):
        role = ROLES[tokens.chosen[other].kind]
        if role == "stop":
            break
        if role == "comma":
            closing = None
        elif role in _VERB_ROLES and closing is None:
            if after != "comma":
                return other
            # Er kam, als es regnete, an. It is the inserted clause's verb if a comma opens that.
            closing = other
        after = role
    return closing
