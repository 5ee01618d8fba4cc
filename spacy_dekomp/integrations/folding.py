"""Keys for matching: a term in one spelling, and the family of words that share its root."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from ..analysis import tokens
from ..analysis.resources import Resources
from ..analysis.values import Reading, Tree

# Keeps a family apart from the word that is spelt like its root, so that the word counts twice.
FAMILY_MARK = "_"
_CACHED_TERMS = 50_000
_LEXICONS_PER_PROCESS = 4
_ACCENTS = re.compile("[\u0300-\u036f]")
# Between digits, punctuation tells 3,5 from 35.
_SEPARATORS = re.compile(r"(?<!\d)[\W_]|[\W_](?!\d)|\s")
_NUMBER = re.compile(r"\d+(?:\W\d+)*")


class Folder:
    """Keys depend on the term alone, so neither context nor case parts a query from a text."""

    def __init__(self, resources: Resources) -> None:
        settings = resources.description["search"]
        self._resources = resources
        self._umlaut_spelling: re.Pattern[str] = re.compile(settings["umlaut_spelling"])
        self._ignored = frozenset(settings["ignored"].split())
        self._without_family = frozenset(settings["without_family"].split())
        self._family_letters: int = settings["family_letters"]
        self._verb_ending = re.compile(settings["verb_ending"])
        self._other_ending = re.compile(settings["other_ending"])
        self.keys = lru_cache(_CACHED_TERMS)(self._keys)

    def _keys(self, term: str) -> tuple[str, ...]:
        if term in self._ignored or not (spelling := self._folded(term)):
            return ()
        family = self._family(term, spelling)
        return (spelling, family + FAMILY_MARK) if family else (spelling,)

    def _family(self, term: str, spelling: str) -> str | None:
        reading = self._reading(term)
        # A compound is found by the families of its members.
        if reading is not None and len(reading.part_lemmas()) > 1:
            return None
        # The first digits of a number are another number, so it stays whole: 1990 and 1990er.
        if number := _NUMBER.search(spelling):
            return number[0]
        if reading is None:
            return self._beginning(term, self._other_ending)
        if reading.pos in self._without_family:
            return None
        root = _root(reading.structure())
        ending = self._verb_ending if root.category == "V" else self._other_ending
        return self._beginning(root.lemma, ending)

    def _reading(self, term: str) -> Reading | None:
        """The best of which the term is the lemma, guesses apart."""
        for word in (term, term.capitalize()):
            for reading in tokens.readings(self._resources, word):
                if reading.source not in ("guessed", "unknown") and reading.lemma.lower() == term:
                    return reading
        return None

    def _beginning(self, root: str, ending: re.Pattern[str]) -> str:
        return ending.sub("", self._folded(root))[: self._family_letters]

    def _folded(self, word: str) -> str:
        letters = _ACCENTS.sub("", unicodedata.normalize("NFKD", word).casefold())
        letters = _SEPARATORS.sub(_if_mark, unicodedata.normalize("NFC", letters))
        return self._umlaut_spelling.sub("", letters)


def _if_mark(found: re.Match[str]) -> str:
    """The vowel signs of other scripts are no letters to `re`."""
    character = found.string[found.start()]
    return character if unicodedata.category(character).startswith("M") else ""


def _root(node: Tree) -> Tree:
    while node.kind in ("derivation", "covert") and not node.opaque:
        node = next(child for child in node.children if child.category)
    return node


folder_of = lru_cache(_LEXICONS_PER_PROCESS)(Folder)
