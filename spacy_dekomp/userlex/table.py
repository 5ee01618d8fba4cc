"""A user's table of words: reading it, checking it and storing it."""

from __future__ import annotations

import codecs
import csv
import hashlib
import io
import json
import os
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from os.path import commonprefix
from pathlib import Path
from typing import NamedTuple

from ..analysis.normalising import normalise
from ..bundle.layout import LONGEST_WORD
from ..errors import UserLexiconError

_VERSION = 1
_COLUMNS = ("word", "class", "plural", "parts", "note")
_COLUMN_NAMES = {name: name for name in _COLUMNS} | {
    "wort": "word",
    "lemma": "word",
    "wortart": "class",
    "klasse": "class",
    "pos": "class",
    "teile": "parts",
    "split": "parts",
    "comment": "note",
    "notes": "note",
    "remarks": "note",
    "kommentar": "note",
    "anmerkung": "note",
}
# Each class with its part of speech, its gender, and other names for it.
CLASSES = {
    "masculine": ("NOUN", "Masc", "m masc der"),
    "feminine": ("NOUN", "Fem", "f fem die"),
    "neuter": ("NOUN", "Neut", "n neut das"),
    "noun": ("NOUN", "", ""),
    "name": ("PROPN", "", "propn"),
    "verb": ("VERB", "", ""),
    "adjective": ("ADJ", "", "adj"),
    "adverb": ("ADV", "", "adv"),
}
_CLASS_NAMES = {
    alias: name for name, (*_, more) in CLASSES.items() for alias in (name, *more.split())
}
_LATIN = "[A-Za-zÀ-ÖØ-öø-įĲ-žẞ]+"
_WORD = re.compile(f"{_LATIN}(-{_LATIN})*")
_MARKED_VERB = re.compile(rf"({_LATIN}\|)?({_LATIN}\+)?{_LATIN}")
# What `normalise` might change.
_UNUSUAL = re.compile("[^\0-\xac\xae-\xff]")
_LONGEST_LINK = 3


class UserRow(NamedTuple):
    line: int
    # A verb may have `|` after a separable particle and `+` after an inseparable prefix.
    word: str
    word_class: str
    plural: str
    # Each lemma with the offset at which it starts; none for a word that stays whole.
    parts: tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class UserLexicon:
    name: str
    rows: tuple[UserRow, ...]

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> UserLexicon:
        return cls.parse(*read_file(path))

    @classmethod
    def parse(cls, name: str, content: bytes) -> UserLexicon:
        rows: dict[tuple[str, str], UserRow] = {}
        for line, cells in _records(_decode(content, name), name):
            try:
                row = _row(line, cells)
            except ValueError as error:
                raise UserLexiconError(f"{name}, line {line}: {error}") from None
            first = rows.setdefault((row.word, row.word_class), row)
            if first is not row and first[1:] != row[1:]:
                raise UserLexiconError(
                    f"{name}, line {line}: '{row.word}' is given otherwise in line {first.line}."
                )
        if not rows:
            raise UserLexiconError(f"{name} holds no words.")
        return cls(name, tuple(rows.values()))

    def to_bytes(self) -> bytes:
        stored = {"version": _VERSION, "name": self.name, "rows": self.rows}
        return json.dumps(stored).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> UserLexicon:
        try:
            stored = json.loads(data)
            version = stored["version"]
            if version == _VERSION:
                rows = (
                    UserRow(line, word, word_class, plural, tuple((p, int(at)) for p, at in parts))
                    for line, word, word_class, plural, parts in stored["rows"]
                )
                return cls(stored["name"], tuple(rows))
        except (ValueError, KeyError, TypeError) as error:
            raise UserLexiconError(f"The saved user lexicon is corrupt: {error!r}.") from None
        raise UserLexiconError(
            f"The saved user lexicon has format {version}, and this release reads {_VERSION}."
        )

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(json.dumps([row[1:] for row in self.rows]).encode()).hexdigest()[:16]


def read_file(path: str | os.PathLike[str]) -> tuple[str, bytes]:
    """Its name and its content."""
    try:
        return Path(path).name, Path(path).read_bytes()
    except OSError as error:
        raise UserLexiconError(f"Cannot read the user lexicon {path}: {error.strerror}.") from None


def _decode(content: bytes, name: str) -> str:
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise UserLexiconError(f"{name} is a workbook. Save it as CSV or as tab-separated text.")
    encodings = ["utf-8-sig"] if content.startswith(codecs.BOM_UTF8) else ["utf-8", "cp1252"]
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in content[:2]:
        encodings = ["utf-16-le" if content[0] else "utf-16-be"]
    for encoding in encodings:
        try:
            return content.decode(encoding)
        except UnicodeDecodeError as error:
            line = content.count(b"\n", 0, error.start) + 1
    raise UserLexiconError(f"{name}, line {line}: this is not UTF-8, UTF-16 or Windows-1252.")


def _records(text: str, name: str) -> Iterator[tuple[int, dict[str, str]]]:
    """What stands above the header is a title. Without a header, columns are in their order."""
    delimiters = [delimiter for delimiter in "\t;," if delimiter in text] or "\t"
    tables = [_table(text, delimiter, name) for delimiter in delimiters]
    headed = [(table, n) for table in tables for n, (_, row) in enumerate(table) if _is_header(row)]
    columns: Sequence[str] = _COLUMNS
    if headed:
        table, index = max(
            headed, key=lambda found: (-found[0][found[1]][0], len(found[0][found[1]][1]))
        )
        line, header = table[index]
        columns = [_COLUMN_NAMES.get(cell.lower(), cell) for cell in header]
        for column in filter(None, columns):
            if column not in _COLUMNS or columns.count(column) > 1:
                raise UserLexiconError(
                    f"{name}, line {line}: the column '{column}' is unknown or stands twice. "
                    f"The columns are: {', '.join(_COLUMNS)}."
                )
        if "word" not in columns:
            raise UserLexiconError(f"{name}, line {line}: the header has no column 'word'.")
        table = table[index + 1 :]
    else:
        table = max(tables, key=lambda table: sum(len(row) > 1 for _, row in table))
    unnamed = [position for position, column in enumerate(columns) if not column]
    for line, row in table:
        for position in (*unnamed, *range(len(columns), len(row))):
            if cell := "".join(row[position : position + 1]):
                raise UserLexiconError(f"{name}, line {line}: '{cell}' stands under no column.")
        yield line, dict(zip(columns, row, strict=False))


def _table(text: str, delimiter: str, name: str) -> list[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    table, line, plain = [], 1, not _UNUSUAL.search(text)
    try:
        for cells in reader:
            row = [(cell if plain else _clean(cell)).strip() for cell in cells]
            if any(row) and not row[0].startswith("#"):
                table.append((line, row))
            line = reader.line_num + 1
    except csv.Error as error:
        raise UserLexiconError(f"{name}, line {line}: {error}.") from None
    return table


def _clean(cell: str) -> str:
    return normalise(cell)[0] if _UNUSUAL.search(cell) else cell


def _is_header(row: Sequence[str]) -> bool:
    names = [cell for cell in map(str.lower, row) if cell in _COLUMN_NAMES]
    # Wort and Lemma may be words of the lexicon too.
    return len(names) > 1 or "word" in names


def _row(line: int, cells: dict[str, str]) -> UserRow:
    word, given, plural, parts = [cells.get(column, "") for column in _COLUMNS[:4]]
    if given and given.lower() not in _CLASS_NAMES:
        raise ValueError(f"'{given}' is no class. Use one of: {', '.join(CLASSES)}.")
    word_class = _CLASS_NAMES.get(given.lower(), "")
    if not word:
        raise ValueError("the word is missing.")
    for text in filter(None, (word, plural)):
        marked = word_class == "verb" and _MARKED_VERB.fullmatch(text)
        if len(text) > LONGEST_WORD or not (marked or _WORD.fullmatch(text)):
            raise ValueError(f"{text!r} is not one word of up to {LONGEST_WORD} Latin letters.")
    if plural and word_class and CLASSES[word_class][0] != "NOUN":
        raise ValueError(f"only a noun has a plural, and '{word}' is given as {word_class}.")
    lemmas = [part.strip() for part in parts.split("+")] if parts else []
    if not all(map(_WORD.fullmatch, lemmas)):
        raise ValueError(f"'{parts}' is not a list of words joined by +.")
    starts = _align(word, lemmas) if lemmas else ()
    if starts is None:
        raise ValueError(f"the parts '{parts}' do not spell '{word}'.")
    aligned = tuple(zip(lemmas, starts, strict=True)) if len(lemmas) > 1 else ()
    return UserRow(line, word, word_class or ("noun" if plural else ""), plural, aligned)


def _bare(text: str) -> str:
    return "".join(unicodedata.normalize("NFD", letter)[0] for letter in text.lower())


def _align(word: str, lemmas: Sequence[str]) -> tuple[int, ...] | None:
    """Where each lemma starts. It may have an umlaut, lose its last letters and gain a few."""
    lengths = [len(lemma) for lemma in lemmas[:-1]]
    if "".join(lemmas).lower() == word.lower():
        return tuple(accumulate(lengths, initial=0))
    text = _bare(word)

    @cache
    def rest(index: int, start: int) -> tuple[int, tuple[int, ...]] | None:
        if index == len(lemmas):
            return (0, ()) if start == len(text) else None
        lemma = _bare(lemmas[index])
        shared = len(commonprefix([lemma, text[start:]]))
        least = max(min(2, len(lemma)), len(lemma) - _LONGEST_LINK)
        ends = range(start + least, start + shared + _LONGEST_LINK + 1) if shared >= least else ()
        options = [
            (min(shared, end - start) + found[0], (start, *found[1]))
            for end in ends
            if (found := rest(index + 1, end))
        ]
        return max(options, default=None)

    found = rest(0, 0)
    return found[1] if found else None
