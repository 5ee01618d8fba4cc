"""The grammar of word formation as a bundle holds it, by the numbers of its morph classes."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from ..bundle import layout
from ..structure.bracketer import Bracketer, Parse
from ..structure.words import Category

# These caches hold facts about the grammar, not about any word.
_CACHE_SIZE = 4096


class Syntax:
    def __init__(self, description: Mapping[str, Any]) -> None:
        rules = layout.load_rules(description)
        self._bracketer = Bracketer(rules)
        self.features = rules.features
        self.classes = [layout.load_class(stored) for stored in description["classes"]]
        self.categories = {
            name: Category(name, tuple(pos), *rest)
            for name, pos, *rest in description["categories"]
        }
        whole = [category for category in self.categories.values() if not category.half]
        self.by_pos = {pos: category for category in reversed(whole) for pos in category.pos}
        self.verbal = frozenset(pos for pos, category in self.by_pos.items() if category.citation)
        # The parts of speech whose listed words stay themselves under a covert morpheme.
        self.preempting = frozenset(
            pos
            for rule in rules.rules
            if rule.preempts
            for name in self.features.read(rule.operation.selects, "cat")
            for pos in self.categories[name].pos
        )
        cached = lru_cache(_CACHE_SIZE)
        self.parse_word = cached(self._parse_word)
        self.parse_modifier = cached(self._parse_modifier)
        self.category = cached(self._category)
        self.valency = cached(self._valency)
        # By class, the kind of morph and the name of its category.
        self.leaf_labels = [
            (morph.kind, self.category(morph.sign).name if morph.sign else "")
            for morph in self.classes
        ]

    def _parse_word(self, classes: tuple[int, ...]) -> Parse | None:
        return self._bracketer.parse([self.classes[number] for number in classes])

    def _parse_modifier(self, classes: tuple[int, ...]) -> Parse | None:
        return self._bracketer.parse([self.classes[number] for number in classes], whole=False)

    def _category(self, sign: int) -> Category:
        return self.categories[self.features.read(sign, "cat")[0]]

    def _valency(self, sign: int) -> str | None:
        values = self.features.read(sign, "valency")
        return "|".join(values) if len(values) < len(self.features.values["valency"]) else None
