"""Reads the model-labelled sentences under assets/labels/sentences/. See its README."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from random import Random

from .labels import ADJECTIVAL, FINITE, NAME, NOUN, PARTICLE, Label, Sentence

_ROLES = {
    "i": frozenset(("imperative",)),
    "v": FINITE - {"imperative"},
    "inf": frozenset(("infinitive",)),
    "pp": frozenset(("participle",)),
    "p": PARTICLE,
    "a": ADJECTIVAL | {"adverb"},
    "n": NOUN,
    "N": NAME,
}
_TOKEN = re.compile(r"\{\w+\}s?|([A-Z][a-z]{0,3}\.(?= \{)|\w[\w'-]*|\S)(?:/([a-zN]*)(?:=(\w+))?)?")
_WORD = re.compile(r"\w[\w-]*|\S")
_OPENERS = frozenset('.!?:„"–-(')
# How often a sentence with slots is filled.
_FILLINGS = 4


class Names:
    """Fills the slots for names. Half of the surnames are made up, so that few can be learned."""

    def __init__(self, folder: Path) -> None:
        self._random = Random(0)
        self.given, self._surnames, self._starts, self._ends = (
            (folder / f"{name}.list").read_text(encoding="utf-8").split()
            for name in ("given_names", "surnames", "surname_starts", "surname_ends")
        )

    def fill(self, slot: str) -> str:
        choice = self._random.choice
        if slot == "given":
            return choice(self.given)
        return choice((choice(self._surnames), choice(self._starts) + choice(self._ends)))


def read(path: Path, names: Names) -> Iterator[list[Sentence]]:
    """The examples that each line gives."""
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        try:
            count = _FILLINGS if "{" in line else 1 if line.strip() else 0
            yield [Sentence("written", tuple(_labels(line, names))) for _ in range(count)]
        except KeyError as error:
            raise ValueError(f"{path}:{number}: unknown mark {error}.") from None


def unmarked(text: str) -> Sentence:
    """Edited text says by its capitals which words are nouns, and nothing else."""
    words = _WORD.findall(text)
    labels = [
        Label(word, capital=None if before in _OPENERS and word[0].isupper() else word[0].isupper())
        for before, word in zip([".", *words], words, strict=False)
    ]
    return Sentence("raw", tuple(labels), marks_particles=False)


def _labels(line: str, names: Names) -> Iterator[Label]:
    opening = True
    for match in _TOKEN.finditer(line):
        text, mark, lemma = match.groups()
        if text is None:
            slot, _, ending = match[0][1:].partition("}")
            yield Label(names.fill(slot) + ending, NAME)
        else:
            roles = _ROLES[mark] if mark else frozenset()
            lemmas = frozenset([lemma.casefold()] if lemma else [])
            capital = text[0].isupper()
            if lemma and not roles and lemma[0].isupper():
                roles = NOUN
            yield Label(text, roles, lemmas, capital=None if opening and capital else capital)
        opening = text in _OPENERS
