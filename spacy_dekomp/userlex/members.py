"""Finds the words that a row's parts stand for, however the user wrote them."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from ..analysis.kernel.lexicon import Lexeme, MorphPath
from ..analysis.kernel.query import Query
from ..analysis.resources import Resources
from ..bundle.layout import Case


class Member(NamedTuple):
    lemma: str
    # With its link, and in standard spelling.
    surface: str
    # None for a word of the user's, and for one that no lexicon has.
    lexeme: Lexeme | None


class Members:
    def __init__(self, resources: Resources, own_lemmas: Container[str]) -> None:
        self._resources = resources
        self._own = own_lemmas
        self._links: list[str] = resources.description["tables"]["rows"]["links"].split()
        self._common: int = resources.settings["user"]["common_rival"]
        self._verbal = resources.syntax.verbal

    def of(self, word: str, pos: str, parts: Sequence[tuple[str, int]]) -> list[Member]:
        """`pos` is that of the word, if its row gives one."""
        members: list[Member] = []
        end = len(word)
        for part, start in reversed(parts):
            # Arbeit+s+Zimmer, but Vitamin+E+Kapsel
            if not (start and part.lower() in self._links and word[start - 1].isalpha()):
                find = self._modifier if members else self._head
                members.append(find(part, word[start:end], word, pos))
                end = start
        members.reverse()
        if word.isupper() and members[-1].lexeme:
            return [
                each._replace(surface=each.surface.lower()) if each.lexeme else each
                for each in members
            ]
        return members

    def _head(self, part: str, surface: str, word: str, pos: str) -> Member:
        """A word with a capital is a noun, unless its head is listed as something else."""
        capital = part[:1].upper() + part[1:]
        likely_noun = pos in ("NOUN", "PROPN") or (not pos and not word.islower())
        if part in self._own:
            return Member(part, surface, None)
        written = self._listed(part, pos)
        if written and not (likely_noun and written.pos in self._verbal):
            return Member(part, surface, written)
        if likely_noun and capital in self._own:
            return Member(capital, surface, None)
        case = Case.TITLE if likely_noun and not word.isupper() else Case.UPPER
        for path in self._paths(self._resources.alphabet.word(part, case)):
            lexeme = path.pieces[0].lexeme
            if pos in ("", lexeme.pos) and not (likely_noun and lexeme.pos in self._verbal):
                return Member(lexeme.lemma, surface, lexeme)
        return Member(capital if likely_noun else part, surface, None)

    def _modifier(self, part: str, surface: str, _word: str, _pos: str) -> Member:
        if part in self._own:
            return Member(part, surface, None)
        lexeme = self._listed(part, "")
        if lexeme is None:
            for link in ("", *self._links):
                stem = part.removesuffix(link)
                for lemma in (stem, stem.capitalize(), stem.lower()):
                    if lemma in self._own:
                        return Member(lemma, surface, None)
            query = self._resources.alphabet.modifier(part, Case.TITLE)
            lexeme = next((path.pieces[0].lexeme for path in self._paths(query)), None)
        if lexeme and not surface.startswith(lexeme.lemma):
            surface = self._respelt(surface, lexeme)
        return Member(lexeme.lemma if lexeme else part, surface, lexeme)

    def _listed(self, lemma: str, pos: str) -> Lexeme | None:
        for lexeme in self._resources.lookup.with_lemma(lemma):
            if pos in ("", lexeme.pos):
                return lexeme
        return None

    def _paths(self, query: Query) -> Iterator[MorphPath]:
        """To the part in another spelling, or to a common word of which it is a form."""
        paths = self._resources.lookup.paths(self._resources.lexicon.shipped, query)
        for path in sorted(paths, key=attrgetter("cost")):
            lexeme = path.pieces[0].lexeme
            common = lexeme.frequency >= self._common and lexeme.pos != "PROPN"
            if not lexeme.label.startswith("-") and (common or lexeme.lemma.lower() == path.text):
                yield path

    def _respelt(self, surface: str, lexeme: Lexeme) -> str:
        query = self._resources.alphabet.modifier(surface, Case.TITLE)
        paths = self._resources.lookup.paths(self._resources.lexicon.shipped, query)
        own = [path for path in paths if path.pieces[0].lexeme.number == lexeme.number]
        if not own or not all(path.spelling for path in own):
            return surface
        return own[0].text.capitalize() if surface[0].isupper() else own[0].text
