"""Words whose parts are known, as real text would have them: inflected, and not always cased."""

from __future__ import annotations

import random
import zlib
from collections.abc import Callable, Iterable, Iterator, Set
from functools import partial
from pathlib import Path
from typing import NamedTuple

from spacy_dekomp.analysis.kernel.reading import PathReading
from spacy_dekomp.analysis.values import Reading, base_node
from spacy_dekomp.bundle.layout import Unknown
from spacy_dekomp.compiler.lexemes import Lexemes
from spacy_dekomp.grammar.statements import read_table
from spacy_dekomp.morphology.words import Word

from ..evaluation.marked import Marked
from ..importing.labels import is_held_out

# Only a word below this Zipf value is like those that the lexicon lacks.
RARE = 3.2
_LOWER_CASED, _CAPITALISED, _INFLECTED = 0.1, 0.2, 0.45
# Case-folding writes ß as the Swiss do.
_CASE_FOLDED = 0.4
_SHORTEST_HIDDEN = 4
# For each kind of listed word, the percentage that a round asks about, and how much each counts.
# Together with the labelled words they give about the mix of unlisted words in real text.
_SHARES = {
    "compound": (16, 0.7),
    "compound of a hidden word": (60, 0.15),
    "derived": (10, 1.0),
    "simple": (40, 0.25),
    "name": (50, 0.55),
    "place": (100, 0.65),
}
# Labelled words are truly unlisted, and they are what the ranking is for.
_LABELLED = 2.0
_FOREIGN, _ONE_IN_LOWER_CASE = 0.3, 3
# The share of places that are asked about with an ending that derives a word from them.
_DERIVED_FROM_PLACE = 0.15


class Example(NamedTuple):
    form: str
    is_right: Callable[[Reading], bool]
    # As what it may stay whole.
    whole: tuple[Unknown, ...]
    importance: float
    # The listed word itself, which no path may use.
    word: Word | None = None


def drawn(name: str, turn: int, percent: int) -> bool:
    """Each turn takes other words, until all have had theirs."""
    return (zlib.crc32(f"{name} ".encode()) - turn * percent) % 100 < percent


def hidden_words(lexemes: Lexemes, turn: int, percent: int) -> set[Word]:
    """Some rare members, and all words that are made of them."""
    inventory = lexemes.inventory
    members = [affix for affix in inventory.affixes if affix.morph.kind == "stem"]
    members += [w for w in inventory.words if w.category in ("N", "NAME", "A") and not w.entry.base]
    hidden = {
        word
        for word in members
        if len(word.parts) == 1
        and len(word.lemma) >= _SHORTEST_HIDDEN
        and word.entry.frequency < RARE
        and (not word.affix or word.sign & inventory.features.bit["origin", "classical"])
        and drawn(word.lemma, turn, percent)
    }

    def is_hidden(word: Word) -> bool:
        return word in hidden or any(is_hidden(piece.word) for piece in word.path)

    return set(filter(is_hidden, inventory.words)) | hidden


class ListedExamples:
    """A listed word is searched for as if the lexicon lacked it."""

    def __init__(self, lexemes: Lexemes, hidden: Set[Word], turn: int) -> None:
        self._inventory, self._turn = lexemes.inventory, turn
        self._random = random.Random(turn)
        gone = (*hidden, *lexemes.unknown.values())
        self._hidden = {word.lemma.lower() for word in gone if len(word.parts) < 2}
        self._suffixes = [
            affix
            for affix in self._inventory.affixes
            if affix.affix and "local" in affix.affix.takes
        ]

    def sample(self) -> Iterator[Example]:
        for word in self._inventory.words:
            if (kind := self._kind(word)) and not is_held_out(word.lemma):
                percent, importance = _SHARES[kind]
                if drawn(word.name, self._turn, percent):
                    yield self.about(word, importance)

    def _kind(self, word: Word) -> str:
        entry = word.entry
        if word.category not in ("N", "NAME", "A", "V") or word.is_acronym:
            return ""
        if entry.base or entry.frequency >= RARE or not word.lemma.isalpha():
            return ""
        if word.category == "NAME":
            return "place" if "place" in entry.types else "name"
        if len(word.parts) > 1:
            has_hidden = any(lemma.lower() in self._hidden for lemma, _ in word.parts)
            return "compound of a hidden word" if has_hidden else "compound"
        return "derived" if word.path else "simple" * entry.sure

    def about(self, word: Word, importance: float = 1.0) -> Example:
        form, pos = self._form(word), word.entry.pos
        if word.category == "NAME":
            return Example(form, is_whole, (Unknown.NAME,), importance, word)
        parts = [(lemma.lower(), start) for lemma, start in word.parts]
        respelt = form.lower() == form.casefold()

        # A word that listed morphs explain should get its tree.
        opaque = not word.path or any(m.lemma.lower() in self._hidden for m, _ in word.path)
        stems = [member.lemma for member, _ in word.path if member.morph.kind == "stem"]
        base = (
            stems[0] if len(word.path) == 2 and len(parts) == len(stems) == 1 and not opaque else ""
        )

        def is_right(reading: Reading) -> bool:
            found = reading.parts()
            return (
                len(found) == len(parts)
                and (not base or _has_base(reading, base))
                and (reading.pos == pos or (len(parts) > 1 and parts[-1][0] in self._hidden))
                and all(
                    part.start == start + respelt * (len(word.lemma[:start].casefold()) - start)
                    and (part.lemma.lower() == lemma or (len(parts) > 1 and lemma in self._hidden))
                    for part, (lemma, start) in zip(found, parts, strict=True)
                )
            )

        whole = (Unknown.WORD,) if len(parts) == 1 and opaque else ()
        return Example(form, is_right, whole, importance, word)

    def about_parts(self, word: Word) -> Example:
        """Any reading with the right cuts will do."""
        example = self.about(word)
        if len(word.parts) > 1:
            return example
        return example._replace(is_right=is_whole, whole=(Unknown.WORD, Unknown.NAME))

    def _form(self, word: Word) -> str:
        chance, form = self._random.random, word.lemma
        if "place" in word.entry.types and chance() < _DERIVED_FROM_PLACE and self._suffixes:
            form += self._random.choice(self._suffixes).lemma
        elif chance() < _INFLECTED / (4 if word.category == "NAME" else 1):
            form = self._random.choice(plain_forms(word))
        if len(word.parts) > 1 and chance() < _CASE_FOLDED:
            form = form[0] + form[1:].casefold()
        if form.islower():
            return form.capitalize() if word.category == "A" and chance() < _CAPITALISED else form
        return form.lower() if chance() < _LOWER_CASED else form


def plain_forms(word: Word) -> list[str]:
    """Without the degrees of an adjective, which few rare ones have."""
    forms = zip(word.entry.forms(), word.entry.pattern, strict=True)
    compared = ("Degree=Cmp", "Degree=Sup")
    return [
        form
        for form, edit in forms
        if not all(any(mark in cell for mark in compared) for cell in edit.cells or ("",))
    ]


def _has_base(reading: Reading, base: str) -> bool:
    tree = reading.structure()
    return tree.kind == "derivation" and base_node(tree).lemma == base


def foreign_examples(assets: Path) -> Iterator[Example]:
    """An English word in German text is left alone, as a name is."""
    for number, (_, (word,)) in enumerate(
        read_table(assets / "labels" / "train" / "foreign.tsv", 1)
    ):
        form = word.capitalize() if number % _ONE_IN_LOWER_CASE else word
        yield Example(form, is_whole, (Unknown.NAME,), _FOREIGN)


def is_whole(reading: Reading) -> bool:
    return len(reading.part_lemmas()) == 1


def read_marked(assets: Path) -> list[Marked]:
    files = sorted((assets / "labels" / "specialist").glob("*.tsv"))
    return [Marked.read(*row) for path in files for _, row in read_table(path, 2)]


def has_parts(marked: Marked, reading: Reading) -> bool:
    """A label may leave a listed member whole. The search is not to blame for that one's cuts."""
    parts = reading.parts()
    ends = {part.start for part in parts}
    if isinstance(reading, PathReading) and not reading.path.spelling:
        ends = {piece.end for piece in reading.path.pieces}
    lemmas, spans = [parts[0].lemma], [(0, parts[0].end)]
    for lemma, start, end, _ in parts[1:]:
        if start in marked.marks or start in ends:
            lemmas.append(lemma)
            spans.append((start, end))
        else:
            spans[-1] = (spans[-1][0], end)
            lemmas[-1] = min(marked.lemmas.get(spans[-1], [""]))
    return marked.has_parts(lemmas, spans)


def marked_examples(labelled: Iterable[Marked]) -> Iterator[Example]:
    for marked in labelled:
        whole = (Unknown.WORD, Unknown.NAME) if marked.is_cut_as([(0, len(marked.word))]) else ()
        yield Example(marked.word, partial(has_parts, marked), whole, _LABELLED)


def top_cut_example(form: str, head: str) -> Example:
    """Of one of Wiktionary's compounds, only the place of the top cut is known."""

    def is_right(reading: Reading) -> bool:
        cuts = [part.start for part in reading.parts()]
        # A label does not say how its members split, so no guess may ride on it.
        plain = len(cuts) == 2 or reading.source != "guessed"
        return plain and len(form) - len(head) in cuts and reading.lemma == form

    return Example(form, is_right, (), _LABELLED)
