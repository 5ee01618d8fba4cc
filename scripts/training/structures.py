"""Questions for the import: which of its readings a listed word has."""

from __future__ import annotations

import zlib
from collections.abc import Callable, Iterator
from pathlib import Path

from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.grammar.statements import read_table
from spacy_dekomp.morphology.words import Piece, Word

from ..structures.candidates import Proposal, base_of
from ..structures.choosing import Structurer
from ..structures.features import describe
from .choice import Option

MORPHYNET = "deu.derivational.v1.tsv"
_CATEGORIES = {"N": "N", "V": "V", "J": "A", "R": "ADV"}
# Plain compounds are most of the lexicon, and teach little after the first thousands.
_ONE_COMPOUND_IN = 8

Question = tuple[Word, list[Option]]


def from_review(chooser: Structurer) -> Iterator[Question]:
    for word, path in chooser.review.paths.items():
        plain = len(path) == 2 and not any(member.affix for member, _ in path)
        drawn = not plain or zlib.adler32(word.name.encode()) % _ONE_COMPOUND_IN == 0
        if drawn and chooser.is_open(word):
            yield word, _options(chooser, word, _spelling, [_spelling(path)])


def from_morphynet(chooser: Structurer, inventory: Inventory, folder: Path) -> Iterator[Question]:
    """It also counts combining forms and some heads as affixes; no candidate fits such a row."""
    bases: dict[str, list[str]] = {}
    for _, (base, derived, _, category, *_) in read_table(folder / MORPHYNET, 6):
        bases.setdefault(f"{derived}/{_CATEGORIES.get(category)}", []).append(base)
    for word in filter(chooser.is_open, inventory.words):
        if right := bases.get(f"{word.lemma}/{word.category}"):
            yield word, _options(chooser, word, _base_lemma, right)


def _options(
    chooser: Structurer, word: Word, answer: Callable[[Proposal], str], right: list[str]
) -> list[Option]:
    found = [c for c in chooser.candidates.of(word) if not chooser.is_new(c)]
    return [Option(describe(word, c, chooser.usage), answer(c) in right) for c in [(), *found]]


def _spelling(path: Proposal | tuple[Piece, ...]) -> str:
    return " ".join(f"{piece.surface}={piece.word.name}" for piece in path)


def _base_lemma(candidate: Proposal) -> str:
    base = base_of(candidate)
    return base.lemma if base else ""
