"""Compiles the unification grammar out to a context-free grammar with ground categories."""

from __future__ import annotations

from collections.abc import Sequence

from ..automata.cfg import Grammar, Production, Symbol
from ..structure.signs import MorphClass, Rules


def ground(rules: Rules, classes: Sequence[MorphClass]) -> Grammar:
    """A category is a demand on a constituent, so only those that some rule makes come to exist."""
    features = rules.features
    demands = [rules.word]
    productions: list[Production] = []

    def category(demand: int) -> str:
        if demand not in demands:
            demands.append(demand)
        return f"[{features.describe(demand)}]"

    for demand in demands:
        mother = category(demand)
        stems = sum(
            1 << number
            for number, morph in enumerate(classes)
            if morph.kind == "stem" and features.unify(morph.sign, demand)
        )
        if stems:
            productions.append(Production(mother, (stems,)))
        for rule in rules.rules:
            bodies: list[tuple[Symbol, ...]] = []
            if rule.partner in ("prefix", "suffix"):
                affixes: dict[int, int] = {}
                for number, morph in enumerate(classes):
                    for operation in morph.operations if morph.kind == rule.partner else ():
                        base = operation.within(rule.operation).base_for(demand, features)
                        if base:
                            affixes[base] = affixes.get(base, 0) | 1 << number
                for base, terminals in affixes.items():
                    body: tuple[Symbol, ...] = (terminals, category(base))
                    bodies.append(body if rule.partner == "prefix" else body[::-1])
            elif base := rule.operation.base_for(demand, features):
                partner = (category(rule.modifier),) if rule.partner else ()
                bodies.append((*partner, category(base)))
            for body in bodies:
                productions += (
                    _shared(mother, body) if rule.historic else [Production(mother, body)]
                )
    return Grammar(
        category(rules.word), _productive(list(dict.fromkeys(productions))), len(classes)
    )


def _shared(mother: str, body: tuple[Symbol, ...]) -> list[Production]:
    """One h-rule for all the demands that its body meets, or each would make its own histories."""
    name = " ".join(symbol if isinstance(symbol, str) else f"{symbol:#x}" for symbol in body)
    return [Production(mother, (f"({name})",)), Production(f"({name})", body, historic=True)]


def _productive(productions: Sequence[Production]) -> tuple[Production, ...]:
    """Without the productions that no sequence of morphs completes."""
    complete: set[str] = set()
    while True:
        kept = tuple(
            production
            for production in productions
            if all(isinstance(d, int) or d in complete for d in production.daughters)
        )
        mothers = {production.mother for production in kept}
        if mothers == complete:
            return kept
        complete = mothers
