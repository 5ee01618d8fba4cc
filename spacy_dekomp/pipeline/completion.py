"""Finds the tokens that complete a word: its particle, its shared part, its gender ending."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from spacy.tokens import Doc

from ..analysis.analyzer import Analyzer
from ..analysis.normalising import normalise
from ..analysis.terms import terms_of
from ..analysis.values import Analysis
from . import shortening
from .context import ROLES, readings_of
from .german import GERMAN, word_set
from .lattice import REACH, Choices, Notice, Word
from .shortening import LISTED

PARTICLE_LABELS = word_set("particles", "labels")
_PARTICLES = word_set("particles", "words")
_PHRASES = [f" {phrase} " for phrase in GERMAN["particles"]["phrases"]]
_PHRASE_PAIRS = {
    pair for words in map(str.split, _PHRASES) for pair in zip(words, words[1:], strict=False)
}
_JOINERS = word_set("shortening", "joiners")
_IGNORED = word_set("shortening", "ignored")
_GENDER_MARKS = word_set("gender", "marks")
_GENDER_ENDING = re.compile(GERMAN["gender"]["ending"])
_CACHE_SIZE = 10_000

# A text and the number of its reading: an Analysis that is cheap to look up.
Form = tuple[str, int]
# A full lemma and search terms, and the same after the number of their token.
Completed = tuple[str, tuple[str, ...]]
Completion = tuple[int, str | None, tuple[str, ...]]


def notice(text: str, tag: str) -> Notice:
    """Where a token with this text and tag is worth the Completer's attention."""
    if tag == GERMAN["particles"]["tag"] or any(_open_ends(text)):
        return Notice.ALWAYS
    if text in _PARTICLES and tag not in GERMAN["tags"]:
        return Notice.CLAUSE_FINAL
    return Notice.ATTACHED if _GENDER_ENDING.fullmatch(text) else Notice.NEVER


class Completer:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer
        cached = lru_cache(_CACHE_SIZE)
        self._particle_verb = cached(self._join_particle)
        self._with_end_of = cached(self._share_end)
        self._with_start_of = cached(self._share_start)
        self._completed = cached(self._lemma_and_terms)

    def completions(self, doc: Doc, choices: Choices) -> list[Completion]:
        found: list[Completion] = []
        for index, clause_verb in choices.notable:
            word = choices.words[index]
            if word.notice == Notice.ATTACHED:
                found += self._gender_form(doc, index)
            elif any(_open_ends(word.text)):
                if whole := self._unshortened(choices, index):
                    found.append((index, *self._completed(*whole)))
            elif (verb := _verb_of(doc, choices, index, clause_verb)) >= 0:
                stem = choices.words[verb]
                sure = choices.parsed or word.notice == Notice.ALWAYS
                lemma = stem.lemmas[choices.candidates[verb]]
                if joined := self._particle_verb(stem.text, lemma, word.text, sure):
                    found.append((verb, *joined))
        return found

    def _join_particle(self, verb: str, lemma: str, particle: str, sure: bool) -> Completed | None:
        """Only a listed verb is believed, unless a tagger or parser is `sure` of the particle."""
        readings = self._analyzer.analyze(f"{verb} {particle}".lower())
        lemmas = [r.lemma for r in readings if r.source in LISTED or (sure and r.pos == "VERB")]
        if not lemmas and not sure:
            return None
        plain = (particle + lemma).lower()
        full = lemmas[0] if lemmas and plain not in lemmas else plain
        return full, (lemma.lower(), full)

    def _gender_form(self, doc: Doc, index: int) -> list[Completion]:
        first = index - 2
        if first < 0 or doc[index - 1].text not in _GENDER_MARKS or doc[first].text.islower():
            return []
        text = doc[first : index + 1].text
        whole = self._analyzer.analyze(text + ")" * ("(" in text))[0]
        if whole.source in ("unknown", "guessed") or whole.pos != "NOUN":
            return []
        return [(first, whole.lemma, tuple(terms_of(whole))), (index, None, ())]

    def _unshortened(self, choices: Choices, index: int, both_ends: bool = True) -> Form | None:
        lacks_start, lacks_end = _open_ends(choices.words[index].text)
        whole = self._ended(choices, index) if lacks_end else _form(choices, index)
        if not (whole and lacks_start and both_ends):
            return whole
        donor = _donor(choices, index, -1)
        start = None if donor is None else self._unshortened(choices, donor, both_ends=False)
        return self._with_start_of(whole, start) if start else None

    def _ended(self, choices: Choices, index: int) -> Form | None:
        donor = _donor(choices, index, 1)
        if donor is None:
            return None
        after = next(_neighbours(choices, donor, 1), -1)
        described = _role(choices, donor) == "attribute" and _role(choices, after) == "noun"
        noun = _form(choices, after) if described else None
        return self._with_end_of(choices.words[index].text, _form(choices, donor), noun)

    def _share_end(self, shortened: str, donor: Form, noun: Form | None) -> Form | None:
        """`noun` follows a donor that is an adjective: Wirtschafts- und soziale Fragen."""
        analyzer, start = self._analyzer, normalise(shortened)[0][:-1]
        whole = shortening.with_end_of(analyzer, start, self._reading(donor))
        if noun and (whole is None or (start.istitle() and whole.source not in LISTED)):
            shared = self._reading(noun)
            whole = shortening.with_end_of(analyzer, start, shared)
            whole = whole or shortening.with_whole(analyzer, start, shared)
        return self._form_of(whole)

    def _share_start(self, end: Form, donor: Form) -> Form | None:
        readings = self._reading(end), self._reading(donor)
        return self._form_of(shortening.with_start_of(self._analyzer, *readings))

    def _lemma_and_terms(self, text: str, reading: int) -> Completed:
        whole = self._reading((text, reading))
        return whole.lemma, tuple(terms_of(whole))

    def _reading(self, form: Form) -> Analysis:
        return readings_of(self._analyzer, form[0])[form[1]]

    def _form_of(self, whole: Analysis | None) -> Form | None:
        return (whole.text, self._analyzer.analyze(whole.text).index(whole)) if whole else None


@lru_cache(_CACHE_SIZE)
def _open_ends(text: str) -> tuple[bool, bool]:
    """Whether the word lacks its start, and whether it lacks its end."""
    clean = text if text.isascii() or text.isalpha() else normalise(text)[0]
    lacks_start = clean[:1] == "-" and len(clean) > 2 and clean[1:3].isalpha()
    return lacks_start, clean[-1:] == "-" and clean[-2:-1].isalnum()


def _form(choices: Choices, index: int) -> Form:
    return choices.words[index].text, choices.readings[index]


def _role(choices: Choices, index: int) -> str:
    return ROLES[choices.roles[index]] if index >= 0 else "stop"


def _neighbours(choices: Choices, index: int, step: int) -> Iterator[int]:
    """Those on one side, nearest first and without white space."""
    words = choices.words
    end = min(len(words), index + REACH) if step > 0 else max(-1, index - REACH)
    for other in range(index + step, end, step):
        if not words[other].blank:
            yield other


def _donor(choices: Choices, index: int, step: int) -> int | None:
    """The nearest word on that side that has what this one lacks, beyond a conjunction."""
    joined = False
    for other in _neighbours(choices, index, step):
        text, role = choices.words[other].text, ROLES[choices.roles[other]]
        if text.lower() in _JOINERS or (role == "preposition" and step > 0):
            joined = True
        elif text in _IGNORED:
            continue
        elif not (_open_ends(text)[step > 0] or (joined and role == "determiner")):
            return other if joined and role != "stop" else None
    return None


def _verb_of(doc: Doc, choices: Choices, index: int, clause_verb: int) -> int:
    """The verb that the token is a particle of, or -1."""
    if choices.parsed:
        token = doc[index]
        return token.head.i if token.dep_ in PARTICLE_LABELS and token.head != token else -1
    return -1 if _in_phrase(choices.words, index) else clause_verb


def _in_phrase(words: Sequence[Word], index: int) -> bool:
    text = words[index].text
    before = words[index - 1].text.lower() if index else ""
    after = words[index + 1].text if index + 1 < len(words) else ""
    if (before, text) not in _PHRASE_PAIRS and (text, after) not in _PHRASE_PAIRS:
        return False
    around = " ".join([word.text for word in words[max(0, index - 2) : index + 3]])
    return any(phrase in f" {around.lower()} " for phrase in _PHRASES if text in phrase)
