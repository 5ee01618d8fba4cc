"""Makes words of a user's rows: finds each one's part of speech, types and members."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..analysis import cascade
from ..analysis.kernel.lexicon import Lexeme
from ..analysis.kernel.reading import PathReading
from ..analysis.resources import Resources
from ..bundle.layout import Case, letter_codes
from ..errors import UserLexiconError
from ..grammar.lexicon import Entry
from ..morphology.stored import Restored
from ..morphology.words import Word
from ..structure.edits import unmark
from .inflecting import Inflecting
from .table import CLASSES, UserLexicon, UserRow


class OwnWord(NamedTuple):
    number: int
    word: Word
    # The number of each member's lexeme, and its end.
    path: Sequence[tuple[int, int]]
    # False for a word that only stands in another's path.
    is_listed: bool


class OwnWords:
    def __init__(self, resources: Resources, restored: Restored) -> None:
        self._resources = resources
        self._morphology = restored.morphology
        self._inflecting = Inflecting(resources, restored)
        self._readable = frozenset(map(chr, letter_codes(resources.description["alphabet"])))
        self._words: list[OwnWord] = []
        self._by_lemma: dict[str, OwnWord] = {}

    def of(self, lexicon: UserLexicon) -> list[OwnWord]:
        # A forced split may use a word of any other row.
        for row in sorted(lexicon.rows, key=lambda row: bool(row.parts)):
            try:
                own = self._read(row)
            except ValueError as error:
                raise UserLexiconError(f"{lexicon.name}, line {row.line}: {error}") from None
            self._by_lemma[own.word.lemma] = own
        return self._words

    def _read(self, row: UserRow) -> OwnWord:
        lemma, particle, prefix = unmark(row.word)
        if not self._readable.issuperset(lemma.lower()):
            raise ValueError(f"'{row.word}' has a letter that the analyser does not read.")
        pos, gender, _ = CLASSES.get(row.word_class, ("", "", ""))
        members = [self._member(part, "") for part, _ in row.parts[:-1]]
        if members:
            # The word may be given in any form, but its lemma ends in that of its head.
            members.append(self._member(row.parts[-1][0], pos))
            like: Entry | None = members[-1][1]
            stem, head = lemma[: row.parts[-1][1]], members[-1][1].lemma
            lemma = stem + (head if stem.endswith("-") else head.lower())
        else:
            like = None if particle or prefix else self._analysed(lemma, pos)
        entry = self._entry(
            row.word if particle or prefix else lemma, pos, like, gender, row.plural
        )
        if not members:
            return self._add(entry, (), is_listed=True)
        starts = [start for _, start in row.parts]
        numbers, entries = zip(*members, strict=True)
        own = self._add(
            entry, list(zip(numbers, [*starts[1:], len(lemma)], strict=True)), is_listed=True
        )
        own.word.parts = [(each.lemma, at) for each, at in zip(entries, starts, strict=True)]
        return own

    def _entry(
        self, marked_lemma: str, pos: str, like: Entry | None, gender: str = "", plural: str = ""
    ) -> Entry:
        pos = pos or (like.pos if like else "NOUN" if marked_lemma[0].isupper() else "ADJ")
        if marked_lemma.islower():
            marked_lemma = self._resources.syntax.by_pos[pos].cased(marked_lemma)
        if like is None or like.pos != pos:
            like = None
        elif like.lemma != marked_lemma:
            like = Entry(marked_lemma, pos, like.types, 0.0, like.pattern, 0, 0, "", True)
        if gender or plural:
            return self._inflecting.declined(marked_lemma, like, gender, plural)
        return like or self._inflecting.by_analogy(marked_lemma, pos)

    def _add(self, entry: Entry, path: Sequence[tuple[int, int]], *, is_listed: bool) -> OwnWord:
        number = self._resources.lexicon.shipped.size + len(self._words)
        own = OwnWord(number, self._morphology.word(entry), path, is_listed)
        # Inner capitals make a listed word an acronym, which joins no compound.
        own.word.is_acronym = False
        self._words.append(own)
        return own

    def _analysed(self, lemma: str, pos: str) -> Entry | None:
        """The listed word or head that the lemma would inflect like anyway."""
        query = self._resources.alphabet.word(
            lemma, Case.TITLE if lemma[0].isupper() else Case.LOWER
        )
        for reading in cascade.likeliest(self._resources, query):
            if (
                isinstance(reading, PathReading)
                and reading.lemma.lower() == query.text
                and pos in ("", reading.pos)
            ):
                head = reading.head
                if len(reading.path.pieces) == 1 or head.pos not in self._resources.syntax.verbal:
                    return self._listed(head) if head.pos == reading.pos else None
        return None

    def _listed(self, lexeme: Lexeme) -> Entry | None:
        return self._inflecting.of_lexeme(lexeme) if lexeme.number >= 0 else None

    def _member(self, lemma: str, pos: str) -> tuple[int, Entry]:
        """The number and the entry of a part, which is not split further."""
        like = None
        if (own := self._by_lemma.get(lemma)) and pos in ("", own.word.entry.pos):
            if not own.path:
                return own.number, own.word.entry
            like = own.word.entry
        else:
            known = self._resources.lookup.with_lemma(lemma)
            if lexeme := next((each for each in known if pos in ("", each.pos)), None):
                like = self._inflecting.of_lexeme(lexeme)
                if len(lexeme.parts) == 1:
                    return lexeme.number, like
        whole = self._add(self._entry(lemma, pos, like), (), is_listed=False)
        return whole.number, whole.word.entry
