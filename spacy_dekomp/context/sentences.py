"""What the bundle knows of sentences, from assets/grammar/sentences.toml."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .options import Trait


class Sentences:
    def __init__(self, tables: Mapping[str, Any]) -> None:
        self.tables = tables
        # The first is also the edge of a sentence.
        self.roles: tuple[str, ...] = tuple(tables["roles"].split())
        self.role_numbers = {role: number for number, role in enumerate(self.roles)}
        # The first two are no signal, and a word that may or may not be a finite verb.
        self.signals = ("none", "verb", *" ".join(tables["signals"].values()).split())
        self.traits = bytes(map(self._traits, self.roles))

    def by_word(self, table: str) -> dict[str, str]:
        """For a table whose values are lists of words: the key that each word is listed under."""
        return {word: key for key, words in self.tables[table].items() for word in words.split()}

    def word_set(self, table: str, key: str) -> frozenset[str]:
        return frozenset(self.tables[table][key].split())

    def _traits(self, role: str) -> int:
        return sum(trait for trait in Trait if role in self.word_set("traits", trait.name.lower()))
