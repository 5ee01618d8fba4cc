"""Feature structures and the operations that word formation applies to them.

A sign is an int with one bit for each value of each feature. A feature with several bits set is
underspecified, so unification is a bitwise and.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Features:
    def __init__(self, values: Mapping[str, Sequence[str]]) -> None:
        self.values = values
        pairs = [(feature, value) for feature in values for value in values[feature]]
        self.bit = {pair: 1 << number for number, pair in enumerate(pairs)}
        self.field = {name: sum(self.bit[name, value] for value in values[name]) for name in values}
        self.anything = (1 << len(pairs)) - 1
        self._fields = tuple(self.field.values())

    def unify(self, first: int, second: int) -> int:
        """0 where the signs clash."""
        both = first & second
        for field in self._fields:
            if not both & field:
                return 0
        return both

    def assign(self, sign: int, feature: str, *values: str) -> int:
        return sign & ~self.field[feature] | sum(self.bit[feature, value] for value in values)

    def read(self, sign: int, feature: str) -> list[str]:
        return [value for value in self.values[feature] if sign & self.bit[feature, value]]

    def describe(self, sign: int) -> str:
        return " ".join(
            f"{feature}={'|'.join(self.read(sign, feature))}"
            for feature, field in self.field.items()
            if sign & field != field
        )


class Operation(NamedTuple):
    """Makes a mother from a base. Features outside `replaced` pass from the base to the mother."""

    selects: int
    makes: int
    replaced: int

    def apply(self, base: int, features: Features) -> int:
        selected = features.unify(base, self.selects)
        return selected and selected & ~self.replaced | self.makes

    def base_for(self, demand: int, features: Features) -> int:
        """What a base must unify with for the mother to unify with the demand; 0 if none does."""
        if not features.unify(self.makes | features.anything & ~self.replaced, demand):
            return 0
        return features.unify(self.selects, demand | self.replaced)

    def within(self, rule: Operation) -> Operation:
        """An affix's operation as a rule uses it: both select, and the rule has the last word."""
        makes = self.makes & ~rule.replaced | rule.makes
        return Operation(self.selects & rule.selects, makes, self.replaced | rule.replaced)


class MorphClass(NamedTuple):
    """A terminal of the grammar: all morphs that behave alike."""

    # "stem", "prefix" or "suffix"
    kind: str
    sign: int = 0
    operations: tuple[Operation, ...] = ()
    # An inner prefix binds before suffixes do. A phrasal suffix binds after compounding.
    inner: bool = False
    phrasal: bool = False


class Rule(NamedTuple):
    # What stands beside the base: "prefix", "suffix", "modifier", or "" in a conversion.
    partner: str
    operation: Operation
    modifier: int = 0
    historic: bool = False
    # A listed word under this covert morpheme rules out the compounds that are spelt like it.
    preempts: bool = False


class Rules(NamedTuple):
    features: Features
    # What a whole word must be.
    word: int
    rules: tuple[Rule, ...]
