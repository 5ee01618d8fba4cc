"""Finds the tokens that complete a word: its particle, its shared part, its gender ending."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from ..analysis import tokens
from ..analysis.resources import Resources
from ..analysis.terms import terms_of
from ..analysis.values import Analysis, Reading
from .lattice import Choices, Mark, Notice
from .particles import Particles
from .sentences import Sentences
from .shortening import Shortening, open_ends

_CACHE_SIZE = 2000


class Completion(NamedTuple):
    token: int
    full_lemma: str | None
    terms: tuple[str, ...]


class Completer:
    def __init__(
        self, resources: Resources, sentences: Sentences, readings: Callable[[str], list[Reading]]
    ) -> None:
        """`readings` gives those of a text in the order in which the choices number them."""
        self._resources = resources
        self._writing = resources.writing
        self._particles = Particles(resources, sentences)
        self._shortening = Shortening(resources, sentences, readings)
        self._gender_form = lru_cache(_CACHE_SIZE)(self._read_gender_form)

    def notice(self, text: str, tag: str) -> Notice:
        """Where a token with this text and tag is worth attention."""
        if not text.isalpha() and any(open_ends(text)):
            return Notice.ALWAYS
        if notice := self._particles.notice(text, tag):
            return notice
        return Notice.ATTACHED if self._writing.gender_remnant.fullmatch(text) else Notice.NEVER

    def completions(self, choices: Choices, verbs: Mapping[int, int] | None) -> list[Completion]:
        """`verbs` holds the verb of each particle, if the text is parsed."""
        found: list[Completion] = []
        for index, clause_verb in choices.notable:
            word = choices.words[index]
            if word.notice == Notice.ATTACHED:
                found += self._with_gender_ending(choices, index)
            elif not word.text.isalpha() and any(open_ends(word.text)):
                if whole := self._shortening.completed(choices, index):
                    found.append(Completion(index, *whole))
            else:
                parsed = verbs is not None
                verb = clause_verb if verbs is None else verbs.get(index, -1)
                if verb >= 0 and (joined := self._particles.joined(choices, verb, index, parsed)):
                    found.append(Completion(verb, *joined))
        return found

    def _with_gender_ending(self, choices: Choices, index: int) -> list[Completion]:
        if index < 2 or not choices.marks[index - 1] & Mark.TOUCHES_PREVIOUS:
            return []
        stem, mark, ending = [word.text for word in choices.words[index - 2 : index + 1]]
        if mark not in self._writing.gender_marks or stem.islower():
            return []
        whole = self._gender_form(stem + mark + ending + ")" * (mark == "("))
        return [Completion(index - 2, *whole), Completion(index, None, ())] if whole else []

    def _read_gender_form(self, text: str) -> tuple[str, tuple[str, ...]] | None:
        whole = Analysis(text, tokens.best(self._resources, text))
        if whole.source in ("unknown", "guessed") or whole.pos != "NOUN":
            return None
        return whole.lemma, tuple(terms_of(whole))
