"""Reads german.toml."""

from __future__ import annotations

import tomllib
from importlib.resources import files
from typing import Any

GERMAN: dict[str, Any] = tomllib.loads(
    files(__package__).joinpath("german.toml").read_text(encoding="utf-8")
)


def by_word(table: str) -> dict[str, str]:
    """For a table whose values are lists of words: the key that each word is listed under."""
    return {word: key for key, words in GERMAN[table].items() for word in words.split()}


def word_set(table: str, key: str) -> frozenset[str]:
    return frozenset(GERMAN[table][key].split())
