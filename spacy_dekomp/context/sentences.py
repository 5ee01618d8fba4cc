"""What the bundle knows of sentences, from assets/grammar/sentences.toml."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .lattice import Lattice, Trait


class Sentences:
    def __init__(self, tables: Mapping[str, Any]) -> None:
        self.tables = tables
        # The first is also the edge of a sentence.
        self.roles: tuple[str, ...] = tuple(tables["follows"])
        self.role_numbers = {role: number for number, role in enumerate(self.roles)}

    def by_word(self, table: str) -> dict[str, str]:
        """For a table whose values are lists of words: the key that each word is listed under."""
        return {word: key for key, words in self.tables[table].items() for word in words.split()}

    def word_set(self, table: str, key: str) -> frozenset[str]:
        return frozenset(self.tables[table][key].split())

    def lattice(self) -> Lattice:
        return Lattice(
            list(map(self._transitions, self.roles)),
            list(map(self._signalled, self.roles)),
            bytes(map(self._traits, self.roles)),
            list(map(self._clause_ends, self.roles)),
            self.tables["disagreement"],
        )

    def _transitions(self, left: str) -> list[float]:
        groups = (group.split() for group in self.tables["follows"][left].split(",") if group)
        weights = {right: float(weight) for *rights, weight in groups for right in rights}
        return [weights.get(right, 0.0) for right in self.roles]

    def _signalled(self, role: str) -> list[float]:
        weights = [0.0]
        for signal in self.tables["signals"]:
            weights += [weight + signal["favours"].get(role, 0.0) for weight in weights]
        return weights

    def _traits(self, role: str) -> int:
        return sum(trait for trait in Trait if role in self.word_set("traits", trait.name.lower()))

    def _clause_ends(self, first: str) -> list[bool]:
        beyond = self.tables["particles"]["before"].get(first, {"only": ()})
        admitted = set(beyond.get("only", self.roles)).difference(beyond.get("not", ()))
        return [second in admitted for second in self.roles]
