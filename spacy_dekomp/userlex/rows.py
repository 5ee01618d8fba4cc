"""Checks the cells of one row, and makes of them what is saved."""

from __future__ import annotations

import re
from functools import cache, partial
from typing import NamedTuple

from ..bundle.layout import LONGEST_WORD
from ..structure.edits import PARTICLE, PREFIX
from .aligning import starts_of
from .names import CLASSES, is_gender, table_names

_LETTERS = r"[^\W\d_]+"
_MARKED_VERB = re.compile(rf"({_LETTERS}\|)?({_LETTERS}\+)?{_LETTERS}")
_JOINED = re.compile(rf"{_LETTERS}[|+]{_LETTERS}")
# A comma may stand in a number. Elsewhere these show a table with another delimiter.
_DELIMITER = re.compile(r"[\t;]|(?<!\d),|,(?!\d)")
_MARKUP = re.compile(r"^[*_`]|<[^<>]*>|&#?\w+;")
# The sign for a lost letter, and UTF-8 that was once read as Windows-1252.
_GARBLED = re.compile("\ufffd|Ã[\x80-\xbfŸ„–œ]|(?<=[a-z])\\?(?=[a-z])")


class UserRow(NamedTuple):
    line: int
    # A verb may have `|` after a separable particle and `+` after an inseparable prefix.
    # A combining form ends in a hyphen.
    word: str
    word_class: str
    plural: str
    # Each lemma with the offset at which it starts; none for a word that stays whole.
    parts: tuple[tuple[str, int], ...]


# Spares the call of a Python function, for each row of a long table.
_new_row = partial(tuple.__new__, UserRow)


def checked(line: int, word: str, given: str, gender: str, plural: str, parts: str) -> UserRow:
    """Raises ValueError with the cause."""
    word_class = _word_class(given, gender)
    if not word.isalpha() or len(word) > LONGEST_WORD or "Ã" in word:
        word, word_class = _unusual(word, word_class)
        if word.endswith("-") and (word_class or plural or parts not in ("", word)):
            raise ValueError(f"'{word}' is a combining form, which has no class, plural or parts.")
    if plural:
        plural = _plural(plural, word, word_class)
        word_class = word_class or "noun" * bool(plural)
    return _new_row((line, word, word_class, plural, _parts(parts, word) if parts else ()))


@cache
def _word_class(given: str, gender: str) -> str:
    names = table_names()
    word_class, stated = names.word_class(given), names.word_class(gender.strip("-"))
    if word_class is None:
        raise ValueError(f"{given!r} is no class. Use one of: {', '.join(CLASSES)}.")
    if stated != "" and not is_gender(stated):
        raise ValueError(f"{gender!r} is no gender.")
    if stated and word_class not in ("", "noun", "name", stated):
        raise ValueError(f"the gender {gender!r} does not go with the class {given!r}.")
    return stated if stated and word_class != "name" else word_class


def _unusual(word: str, word_class: str) -> tuple[str, str]:
    """For a word that is more than letters. What stands in it may give its class."""
    if not word:
        raise ValueError("the word is missing.")
    word = _text(word)
    article, _, noun = word.partition(" ")
    if article in table_names().articles and noun.istitle() and " " not in noun:
        stated = _word_class(article, "")
        if word_class in ("", "noun", stated):
            return noun, stated
    if word.startswith("-"):
        raise ValueError(f"'{word}' is an ending. Give it as a word, without the hyphen.")
    marked = _MARKED_VERB.fullmatch(word)
    if word_class == "verb" and not (marked or word.replace("-", "").isalpha()):
        raise ValueError(f"'{word}' is not one verb, with | after a particle or + after a prefix.")
    if marked and not word_class and word.islower() and PARTICLE in word:
        return word, "verb"
    if word_class != "verb" and (PARTICLE in word or word_class != "name" and _JOINED.search(word)):
        raise ValueError(
            f"'{word}' has {PARTICLE} or {PREFIX}, but not the class verb. "
            "Members go in the column 'parts'."
        )
    return word, word_class


def _text(cell: str) -> str:
    """With single spaces."""
    if len(cell) > LONGEST_WORD:
        raise ValueError(f"{cell[:30]!r}... is longer than {LONGEST_WORD} characters.")
    if _GARBLED.search(cell):
        raise ValueError(f"{cell!r} has a letter that was garbled before this file was saved.")
    if _MARKUP.search(cell):
        raise ValueError(f"{cell!r} holds markup.")
    if found := _DELIMITER.search(cell):
        raise ValueError(f"{cell!r} is not one word: it holds {found[0]!r}.")
    text = " ".join(cell.split())
    if not text.isprintable() or "\n" in cell or "\r" in cell:
        raise ValueError(f"{cell!r} holds a line break or a control character.")
    if not any(map(str.isalnum, text)):
        raise ValueError(f"{cell!r} has no letter and no digit.")
    return text


def _plural(plural: str, word: str, word_class: str) -> str:
    if not plural.isalpha() or len(plural) > LONGEST_WORD:
        if plural == "-":
            return ""
        plural = _text(plural)
        article, _, noun = plural.partition(" ")
        plural = noun if noun and article in table_names().articles else plural
        # As dictionaries give it: -en
        plural = word + plural[1:] if plural.startswith("-") else plural
        if not _signs(plural) <= _signs(word) | {"-"}:
            raise ValueError(f"{plural!r} is not one plural of '{word}'.")
    if word_class and CLASSES[word_class][0] != "NOUN":
        raise ValueError(f"only a noun has a plural, and '{word}' is given as {word_class}.")
    return plural


def _signs(text: str) -> set[str]:
    return {character for character in text if not character.isalpha()}


def _parts(parts: str, word: str) -> tuple[tuple[str, int], ...]:
    if parts == word:
        return ()
    lemmas = [part.strip().strip("-") for part in parts.split("+")]
    if not all(lemmas) or not parts.replace("\xa0", " ").isprintable():
        raise ValueError(f"{parts!r} is not a list of words joined by +.")
    starts = starts_of(word, lemmas)
    if starts is None:
        raise ValueError(f"the parts {parts!r} do not spell '{word}'.")
    return tuple(zip(lemmas, starts, strict=True)) if len(lemmas) > 1 else ()
