"""Readers for the gold files: tab-separated, without a header, each named after its reader."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterator
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

import catalogue
from spacy.parts_of_speech import IDS as UPOS

from .marked import Marked

readers = catalogue.create("spacy_dekomp", "gold_readers")

_Reader = Callable[[Path], Any]
_ATTRIBUTES = ("lemma_", "full_lemma", "compound_parts", "search_terms")
_UNIMORPH_POS = {"N": "NOUN", "V": "VERB", "ADJ": "ADJ"}
_UNIMORPH_FEATURES = {
    **{case.upper(): f"Case={case}" for case in ("Nom", "Acc", "Dat", "Gen")},
    **{person: f"Person={person}" for person in "123"},
    "SG": "Number=Sing",
    "PL": "Number=Plur",
    "IND": "Mood=Ind",
    "SBJV": "Mood=Sub",
    "IMP": "Mood=Imp",
    "PRS": "Tense=Pres",
    "PST": "Tense=Past",
    "NFIN": "VerbForm=Inf",
    "PTCP": "VerbForm=Part",
}


class GoldError(ValueError):
    """A gold file cannot be read; the message names the line."""


class Line(NamedTuple):
    place: str
    cells: list[str]


class Inflected(NamedTuple):
    lemma: str
    form: str
    pos: str
    features: str


class Retrieval(NamedTuple):
    paragraphs: dict[str, str]
    # Each with the name of its paragraph.
    questions: list[tuple[str, str]]


def _reader(name: str) -> Callable[[_Reader], _Reader]:
    register: Callable[[_Reader], _Reader] = readers.register(name)
    return register


def read(folder: Path, name: str) -> Any:
    return readers.get(name)(folder / f"{name}.tsv")


def _text(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise GoldError(f"{path}: {error.strerror}.") from None
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return unicodedata.normalize("NFC", data.decode("utf-16" if wide else "utf-8-sig"))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise GoldError(f"{path}:{line}: this is not UTF-8. Save the file as UTF-8.") from None


def _rows(path: Path, *columns: str, optional: str = "") -> Iterator[Line]:
    empty = True
    for number, line in enumerate(re.split("\r\n|\r|\n", _text(path)), 1):
        if not line.strip():
            continue
        place, cells = f"{path}:{number}", [cell.strip() for cell in line.rstrip().split("\t")]
        if "\0" in line:
            raise GoldError(f"{place}: this is not UTF-8. Save the file as UTF-8.")
        if len(cells) != len(columns):
            raise GoldError(
                f"{place}: expected {len(columns)} tab-separated columns "
                f"({', '.join(columns)}), found {len(cells)}."
            )
        if empty and [cell.lower() for cell in cells] == list(columns):
            raise GoldError(f"{place}: gold files have no header. Remove this line.")
        for column, cell in zip(columns, cells, strict=True):
            if not cell and column != optional:
                raise GoldError(f"{place}: the {column} is empty.")
        empty = False
        yield Line(place, cells)
    if empty:
        raise GoldError(f"{path}: the file has no rows.")


def _word_rows(path: Path, *columns: str) -> list[list[str]]:
    rows = list(_rows(path, *columns))
    for place, (word, *_) in rows:
        if re.search(r'[\s,;"]', word):
            raise GoldError(f"{place}: '{word}' is not one word.")
    return [row.cells for row in rows]


@_reader("compounds")
def read_compounds(path: Path) -> list[list[str]]:
    rows = _word_rows(path, "word", "modifier", "head")
    if 2 * sum(len(word) > max(map(len, members)) for word, *members in rows) < len(rows):
        raise GoldError(f"{path}: the columns must be in the order word, modifier, head.")
    return rows


def _marked(path: Path, *columns: str) -> Iterator[Marked]:
    for place, cells in _rows(path, *columns):
        try:
            yield Marked.read(*cells)
        except ValueError as error:
            raise GoldError(f"{place}: {error}.") from None


@_reader("everyday")
def read_everyday(path: Path) -> list[Marked]:
    return list(_marked(path, "word", "lemmas"))


@_reader("specialist")
def read_specialist(path: Path) -> list[Marked]:
    return list(_marked(path, "word", "lemmas", "field"))


@_reader("surnames")
@_reader("towns")
@_reader("non_compounds")
def read_words(path: Path) -> list[str]:
    return [word for (word,) in _word_rows(path, "word")]


@_reader("derivations")
def read_derivations(path: Path) -> list[list[str]]:
    return _word_rows(path, "word", "base", "affix")


@_reader("reported_words")
@_reader("reported")
def read_reported(path: Path) -> list[list[str]]:
    return [row.cells for row in _rows(path, "input", "parts", "lemma", "kind", optional="parts")]


@_reader("reported_sentences")
def read_reported_sentences(path: Path) -> list[list[str]]:
    rows = list(_rows(path, "sentence", "token", "attribute", "value", "kind"))
    for place, (_, _, attribute, *_) in rows:
        if attribute not in _ATTRIBUTES:
            raise GoldError(f"{place}: '{attribute}' is not one of: {', '.join(_ATTRIBUTES)}.")
    return [row.cells for row in rows]


def _sentences(rows: list[Line]) -> list[list[list[str]]]:
    sentences = groupby(rows, key=lambda row: row.cells[0])
    return [[row.cells[1:] for row in sentence] for _, sentence in sentences]


@_reader("news")
def read_news(path: Path) -> list[list[list[str]]]:
    """Sentences of tokens, each a form and whether it belongs to a person's name."""
    rows = list(_rows(path, "sentence", "form", "label"))
    for place, (*_, label) in rows:
        if label not in ("PER", "O"):
            raise GoldError(f"{place}: expected 'PER' or 'O', found '{label}'.")
    return _sentences(rows)


@_reader("lemmas")
def read_lemmas(path: Path) -> list[list[list[str]]]:
    """Sentences of tokens, each a form, its lemma and its UPOS tag."""
    rows = list(_rows(path, "sentence", "form", "lemma", "upos"))
    for place, (*_, pos) in rows:
        if pos not in UPOS:
            raise GoldError(f"{place}: '{pos}' is no UPOS tag.")
    return _sentences(rows)


@_reader("inflection")
def read_inflection(path: Path) -> list[Inflected]:
    found = []
    for place, (lemma, form, tags) in _rows(path, "lemma", "form", "tags"):
        pos, *rest = tags.replace(".", ";").split(";")
        try:
            features = "|".join(sorted(_UNIMORPH_FEATURES[tag] for tag in rest))
            found.append(Inflected(lemma, form, _UNIMORPH_POS[pos], features))
        except KeyError as error:
            raise GoldError(f"{place}: unknown UniMorph tag {error} in '{tags}'.") from None
    return found


@_reader("passages")
@_reader("retrieval")
def read_retrieval(path: Path) -> Retrieval:
    rows = list(_rows(path, "paragraph", "kind", "text"))
    paragraphs: dict[str, str] = {}
    for place, (name, kind, text) in rows:
        if kind not in ("text", "question"):
            raise GoldError(f"{place}: expected 'text' or 'question', found '{kind}'.")
        if kind == "text" and paragraphs.setdefault(name, text) != text:
            raise GoldError(f"{place}: paragraph {name} has a text already.")
    for place, (name, _, _) in rows:
        if name not in paragraphs:
            raise GoldError(f"{place}: paragraph {name} has no text.")
    questions = [(name, text) for _, (name, kind, text) in rows if kind == "question"]
    return Retrieval(paragraphs, questions)
