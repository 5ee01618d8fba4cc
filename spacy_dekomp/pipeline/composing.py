"""A compound's vector, from those of its members and of known compounds that share them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..analysis import tokens
from ..analysis.constituents import Constituent, constituents_of
from ..analysis.resources import shipped_resources

# An array of NumPy or CuPy.
Vector = Any
# Compounds, by the lemma of a member in lower case.
ByMember = Mapping[str, Sequence[str]]


def setting(name: str) -> Any:
    return shipped_resources().settings["vectors"][name]


class Families(NamedTuple):
    beginning_with: ByMember
    ending_in: ByMember

    @classmethod
    def among(cls, words: Iterable[str]) -> Families:
        """A family keeps its first compounds, which in a table of vectors are the commonest."""
        resources, largest = shipped_resources(), setting("largest_family")
        families: list[dict[str, list[str]]] = [defaultdict(list), defaultdict(list)]
        for word in words:
            whole = constituents_of(tokens.best(resources, word))
            for side in (0, -1):
                member = whole
                while member.children:
                    member = member.children[side]
                    if len(family := families[side][member.lemma.lower()]) < largest:
                        family.append(word)
        return cls(*map(dict, families))


@dataclass(frozen=True)
class Composer:
    known: Callable[[str], Vector | None]
    families: Families
    head_weight: float = field(default_factory=lambda: setting("head_weight"))
    family_weight: float = field(default_factory=lambda: setting("family_weight"))

    def vector(self, word: Constituent) -> Vector | None:
        """The word's own vector, else a mean over its largest constituents that have one."""
        for spelling in (word.lemma, word.lemma.lower()):
            if (vector := self.known(spelling)) is not None:
                return vector
        if not word.children:
            return None
        *modifiers, head = word.children
        modifier = _mean(self._member(each, self.families.beginning_with) for each in modifiers)
        return _mixed(modifier, self._member(head, self.families.ending_in), self.head_weight)

    def _member(self, member: Constituent, families: ByMember) -> Vector | None:
        """The family shows what the word means in this place, and counts more as it grows."""
        family = families.get(member.lemma.lower(), ())
        weight = self.family_weight * len(family) / (len(family) + 1)
        return _mixed(self.vector(member), _mean(map(self.known, family)), weight)


def _mean(vectors: Iterable[Vector | None]) -> Vector | None:
    found = [vector for vector in vectors if vector is not None]
    return sum(found) / len(found) if found else None


def _mixed(first: Vector | None, second: Vector | None, weight_of_second: float) -> Vector | None:
    if first is None or second is None:
        return second if first is None else first
    return (1 - weight_of_second) * first + weight_of_second * second
