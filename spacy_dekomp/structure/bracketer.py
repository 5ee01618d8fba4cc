"""A deterministic shift-reduce parser for word structure (Di Sciullo and Fong 2001).

It brackets each member of a word, which is prefixes, a stem and suffixes. The grammar allows any
bracketing of the members, so that choice is left to learned weights.

One symbol of lookahead does not do for German: ver- could take wirk- at once, but in
ver-wirk-lich-en it must wait. So a pass from the outside in first notes what the remaining affixes
demand in each configuration. The resolution rules then choose among the moves that can succeed.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from .signs import Features, MorphClass, Operation, Rules

# The lookahead reaches this many prefixes of a member, which keeps its cost linear.
HORIZON = 4
_CACHE_SIZE = 4096

Operations = tuple[Operation, ...]
# A phrase must meet one of these. Each comes with the number of covert morphemes that it leads to.
Demands = frozenset[tuple[int, int]]


class Phrase(NamedTuple):
    sign: int
    # An int is the position of a morph. A lone phrase as daughter marks a covert morpheme.
    daughters: tuple[Phrase | int, ...]


class Parse(NamedTuple):
    members: list[Phrase]
    # Shifts, reductions and the configurations that the lookahead visited.
    steps: int


class _Waiting(NamedTuple):
    """What stands on the stack or in the input until it has a base."""

    operations: Operations
    # The position of an affix, or earlier members.
    content: int | list[Phrase]
    # It is reduced before a suffix is shifted, if both moves can succeed.
    eager: bool = False


def member_bounds(kinds: Sequence[str]) -> list[int]:
    """Where each member starts, and where the last one ends."""
    starts = (i for i in range(1, len(kinds)) if kinds[i] != "suffix" and kinds[i - 1] != "prefix")
    return [0, *starts, len(kinds)]


class Bracketer:
    def __init__(self, rules: Rules) -> None:
        self.features = rules.features
        self._word = rules.word
        self._rules = {
            partner: tuple(rule for rule in rules.rules if rule.partner == partner)
            for partner in ("prefix", "suffix", "modifier", "")
        }
        self._conversions = tuple(rule.operation for rule in self._rules[""])
        self._modifier = frozenset((rule.modifier, 0) for rule in self._rules["modifier"])
        self._operations: dict[MorphClass, Operations] = {}

    def parse(self, morphs: Sequence[MorphClass], whole: bool = True) -> Parse | None:
        """None if the morphs make no word, or without `whole` no constituent."""
        goal = self._word if whole else self.features.anything
        members: list[Phrase] = []
        steps = len(morphs)
        bounds = member_bounds([morph.kind for morph in morphs])
        for start, end in zip(bounds, bounds[1:], strict=False):
            stem = next((i for i in range(start, end) if morphs[i].kind != "prefix"), None)
            if stem is None or morphs[stem].kind != "stem":
                return None
            member = Phrase(morphs[stem].sign, (stem,))
            if end - start > 1:
                last = end == len(morphs)
                phrasal = start == stem and morphs[stem + 1].phrasal
                stack = self._modifiers(members, last, phrasal)
                stack += [self._affix(morphs, i) for i in range(start, stem)]
                suffixes = [self._affix(morphs, i) for i in range(stem + 1, end)]
                demands = frozenset([(goal, 0)]) if last else self._modifier
                derived, taken = self._derive(stack, member, suffixes, demands, members)
                if derived is None:
                    return None
                member = derived
                steps += taken
            members.append(member)
        sign = members[-1].sign
        for modifier in reversed(members[:-1]):
            sign = self.join(modifier.sign, sign)
        return Parse(members, steps) if self.features.unify(sign, goal) else None

    def join(self, modifier: int, head: int) -> int:
        """The sign of a compound, or 0."""
        for rule in self._rules["modifier"]:
            if self.features.unify(modifier, rule.modifier) and (
                sign := rule.operation.apply(head, self.features)
            ):
                return sign
        return 0

    def _affix(self, morphs: Sequence[MorphClass], position: int) -> _Waiting:
        affix = morphs[position]
        if affix not in self._operations:
            self._operations[affix] = tuple(
                operation.within(rule.operation)
                for rule in self._rules[affix.kind]
                for operation in affix.operations
            )
        return _Waiting(self._operations[affix], position, affix.inner)

    def _modifiers(self, members: list[Phrase], last: bool, phrasal: bool) -> list[_Waiting]:
        """The earlier members that a suffix may come to stand over, as the bottom of the stack.

        A phrasal suffix takes in one (blau+äug-ig). A suffix whose result can head no compound
        must take in all (Kinder+buch+seiten-weise).
        """
        operations = tuple(rule.operation for rule in self._rules["modifier"])
        stack = []
        if last and len(members) > 1:
            stack.append(_Waiting(operations, members[:-1]))
        if members and (last or phrasal):
            stack.append(_Waiting(operations, members[-1:], phrasal))
        return stack

    def _derive(
        self,
        stack: list[_Waiting],
        top: Phrase,
        suffixes: list[_Waiting],
        goal: Demands,
        members: list[Phrase],
    ) -> tuple[Phrase | None, int]:
        """Attach all affixes. Members that end up under a suffix are taken from `members`."""
        modifiers = sum(not isinstance(waiting.content, int) for waiting in stack)
        table = self._look_ahead(stack[: modifiers + HORIZON], suffixes, goal)
        unseen = frozenset([(self.features.anything, 0)])
        steps = len(table)
        height, ahead = len(stack), 0
        while height > modifiers or ahead < len(suffixes):
            moves = [(suffixes[ahead], height, ahead + 1)] if ahead < len(suffixes) else []
            if height:
                # Prefix resolution: an inner prefix is reduced at once, and an outer one waits.
                eager = stack[height - 1].eager or (height, ahead) not in table
                moves.insert(0 if eager else 1, (stack[height - 1], height - 1, ahead))
            options = [
                (covert + later, covert, rank, base, sign)
                for covert, base in self._bases(top)
                for rank, (waiting, *after) in enumerate(moves)
                for operation in waiting.operations
                if (sign := operation.apply(base.sign, self.features))
                for demand, later in table.get((after[0], after[1]), unseen)
                if self.features.unify(sign, demand)
            ]
            if not options:
                return None, steps
            _, covert, rank, base, sign = min(options, key=lambda option: option[:3])
            waiting, height, following = moves[rank]
            steps += 1 + covert
            if not isinstance(waiting.content, int):
                del members[-len(waiting.content) :]
                top = self._compound(waiting.content, base)
                steps += len(waiting.content) - 1
            elif following > ahead:
                # Suffix resolution: the base was reduced first, so shift and reduce at once.
                top = Phrase(sign, (base, waiting.content))
            else:
                top = Phrase(sign, (waiting.content, base))
            ahead = following
        return top, steps

    def _look_ahead(
        self, stack: Sequence[_Waiting], suffixes: Sequence[_Waiting], goal: Demands
    ) -> dict[tuple[int, int], Demands]:
        """What the top phrase must be, by the height of the stack and the next suffix."""
        table: dict[tuple[int, int], Demands] = {}
        for height in range(len(stack) + 1):
            for ahead in range(len(suffixes), -1, -1):
                moves = [(stack[height - 1], table[height - 1, ahead])] if height else []
                if ahead < len(suffixes):
                    moves.append((suffixes[ahead], table[height, ahead + 1]))
                demands = frozenset() if moves else goal
                for waiting, after in moves:
                    demands |= _on_base(self.features, self._conversions, waiting.operations, after)
                table[height, ahead] = demands
        return table

    def _bases(self, phrase: Phrase) -> Iterator[tuple[int, Phrase]]:
        """The phrase as it is and under each covert morpheme, with the number of those."""
        yield 0, phrase
        for conversion in self._conversions:
            if sign := conversion.apply(phrase.sign, self.features):
                yield 1, Phrase(sign, (phrase,))

    def _compound(self, modifiers: Sequence[Phrase], head: Phrase) -> Phrase:
        """Its sign is 0 if the grammar makes no such compound."""
        for modifier in reversed(modifiers):
            head = Phrase(self.join(modifier.sign, head.sign), (modifier, head))
        return head


@lru_cache(_CACHE_SIZE)
def _on_base(
    features: Features, conversions: Operations, operations: Operations, on_mother: Demands
) -> Demands:
    """The demands on a base, which may meet them through a covert morpheme."""
    least: dict[int, int] = {}
    for demand, later in on_mother:
        for operation in operations:
            if base := operation.base_for(demand, features):
                least[base] = min(later, least.get(base, later))
                for conversion in conversions:
                    if converted := conversion.base_for(base, features):
                        least[converted] = min(later + 1, least.get(converted, later + 1))
    return frozenset(least.items())
