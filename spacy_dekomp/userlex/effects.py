"""What each row of a user lexicon changes, and all that is wrong with the others."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..analysis import tokens
from ..analysis.resources import shipped_resources
from ..analysis.values import Reading
from ..structure.edits import unmark
from .cells import Fault
from .compiled import CompiledLexicon
from .layer import restored_morphology
from .table import UserLexicon
from .words import OwnWord, OwnWords, Use


class Effect(NamedTuple):
    line: int
    word: str
    # None for a combining form, which is no word by itself.
    before: Reading | None
    after: Reading | None
    # Its other forms that are now read as this word.
    forms: list[str]
    # Those of them that were forms of another listed word, each with that one's lemma.
    taken: list[tuple[str, str]]


class Effects:
    """Those of the sound rows, in their order."""

    def __init__(self, lexicon: UserLexicon) -> None:
        self._shipped = shipped = shipped_resources()
        made = OwnWords(shipped, restored_morphology(shipped), lexicon.rows)
        self.faults: list[Fault] = sorted([*lexicon.faults, *made.faults])
        self._words = made.by_line
        self._rows = tuple(row for row in lexicon.rows if row.line in made.by_line)
        self._own = CompiledLexicon.of(UserLexicon(lexicon.name, self._rows), shipped).over(shipped)

    def __iter__(self) -> Iterator[Effect]:
        for row in self._rows:
            own = self._words[row.line]
            if own.use == Use.COMBINING_FORM:
                yield Effect(row.line, row.word, None, None, [], [])
                continue
            written = unmark(row.word)[0] if own.kind.pos == "VERB" else row.word
            before, after = (tokens.best(each, written) for each in (self._shipped, self._own))
            forms = self._forms(own)
            yield Effect(row.line, row.word, before, after, forms, list(self._taken(own, forms)))

    def _forms(self, own: OwnWord) -> list[str]:
        kind = own.kind
        edits = (edit for edit in kind.pattern if kind.particle or edit.role != "marked")
        forms = dict.fromkeys(edit.apply(own.lemma, kind.particle) for edit in edits)
        forms.pop(own.lemma, None)
        return [form for form in forms if tokens.best(self._own, form).lemma == own.lemma]

    def _taken(self, own: OwnWord, forms: list[str]) -> Iterator[tuple[str, str]]:
        for form in forms:
            earlier = tokens.best(self._shipped, form)
            if earlier.source == "lexicon" and earlier.lemma.lower() != own.lemma.lower():
                yield form, earlier.lemma
