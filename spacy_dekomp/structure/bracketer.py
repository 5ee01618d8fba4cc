"""A deterministic shift-reduce parser for word structure (Di Sciullo and Fong 2001).

It brackets each member of a word, which is prefixes, a stem and suffixes. The grammar allows any
bracketing of the members, so that choice is left to learned weights.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .signs import MorphClass, Rules


class Phrase(NamedTuple):
    sign: int
    # An int is the position of a morph. A lone phrase as daughter marks a covert morpheme.
    daughters: tuple[Phrase | int, ...]


class Parse(NamedTuple):
    members: list[Phrase]
    steps: int


def member_bounds(kinds: Sequence[str]) -> list[int]:
    """Where each member starts, and where the last one ends."""
    starts = (i for i in range(1, len(kinds)) if kinds[i] != "suffix" and kinds[i - 1] != "prefix")
    return [0, *starts, len(kinds)]


class Bracketer:
    def __init__(self, rules: Rules) -> None:
        self.features = rules.features
        self._word = rules.word
        self._rules = {
            partner: [rule for rule in rules.rules if rule.partner == partner]
            for partner in ("prefix", "suffix", "modifier", "")
        }

    def parse(self, morphs: Sequence[MorphClass], whole: bool = True) -> Parse | None:
        """None if the morphs make no word, or without `whole` no constituent."""
        members: list[Phrase] = []
        steps = 0
        bounds = member_bounds([morph.kind for morph in morphs])
        for start, end in zip(bounds, bounds[1:], strict=False):
            stem = next((i for i in range(start, end) if morphs[i].kind != "prefix"), None)
            if stem is None or morphs[stem].kind != "stem":
                return None
            base = Phrase(morphs[stem].sign, (stem,))
            member, taken = self._derive(morphs, base, start, stem, end)
            steps += taken
            heads = member and members and self.join(members[-1].sign, member.sign)
            if members and start == stem < end - 1 and (morphs[stem + 1].phrasal or not heads):
                sign = self.join(members[-1].sign, base.sign)
                phrase = Phrase(sign, (members[-1], base))
                over, taken = self._derive(morphs, phrase, stem, stem, end) if sign else (None, 0)
                steps += taken
                if over:
                    members.pop()
                    member = over
            if member is None:
                return None
            members.append(member)
        sign = members[-1].sign
        for modifier in reversed(members[:-1]):
            sign = self.join(modifier.sign, sign)
        goal = self._word if whole else self.features.anything
        return Parse(members, steps) if self.features.unify(sign, goal) else None

    def join(self, modifier: int, head: int) -> int:
        """The sign of a compound, or 0."""
        for rule in self._rules["modifier"]:
            if self.features.unify(modifier, rule.modifier) and (
                sign := rule.operation.apply(head, self.features)
            ):
                return sign
        return 0

    def _attach(self, affix: MorphClass, base: int) -> int:
        sign = 0
        for rule in self._rules[affix.kind]:
            for operation in affix.operations:
                sign |= operation.within(rule.operation).apply(base, self.features)
        return sign

    def _derive(
        self, morphs: Sequence[MorphClass], top: Phrase, start: int, stem: int, end: int
    ) -> tuple[Phrase | None, int]:
        """The stack is the prefixes start..prefix with a phrase on top; `ahead` is the input."""
        prefix, ahead = stem - 1, stem + 1
        steps = ahead - start
        # All that the suffixes from each position on can make.
        to_come = [0] * (end + 1)
        for position in range(end - 1, stem, -1):
            to_come[position] = to_come[position + 1]
            for operation in morphs[position].operations:
                to_come[position] |= operation.makes | self.features.anything & ~operation.replaced
        while prefix >= start or ahead < end:
            prefixed = self._attach(morphs[prefix], top.sign) if prefix >= start else 0
            suffixed = self._attach(morphs[ahead], top.sign) if ahead < end else 0
            if prefixed and suffixed and not morphs[prefix].inner:
                # Prefix resolution: an outer prefix waits while a suffix can still give it a base.
                waits = self._attach(morphs[prefix], to_come[ahead])
                prefixed = 0 if waits else prefixed
            steps += 1
            if prefixed:
                top = Phrase(prefixed, (prefix, top))
                prefix -= 1
            elif suffixed:
                # Suffix resolution: the base was reduced first, so shift and reduce at once.
                top = Phrase(suffixed, (top, ahead))
                ahead += 1
                steps += 1
            else:
                waiting = [morphs[i] for i in (prefix, ahead) if start <= i < end]
                converted = self._convert(top.sign, waiting)
                if not converted:
                    return None, steps
                top = Phrase(converted, (top,))
        return top, steps

    def _convert(self, base: int, waiting: Sequence[MorphClass]) -> int:
        """The covert morpheme that repairs a failed selection."""
        for affix in waiting:
            for rule in self._rules[""]:
                sign = rule.operation.apply(base, self.features)
                if sign and self._attach(affix, sign):
                    return sign
        return 0
