"""Finite automata over the symbols 0..n-1.

A set of symbols is an int with one bit per symbol, which keeps wide alphabets cheap.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def picker(indices: Sequence[int]) -> Callable[[Sequence[int]], tuple[int, ...]]:
    """As `itemgetter`, but it gives a tuple for one index and for none too."""
    if len(indices) > 1:
        return itemgetter(*indices)
    return lambda values: tuple([values[index] for index in indices])


class NFA:
    """A mutable automaton with empty moves. State 0 is the start."""

    def __init__(self, symbols: int) -> None:
        self.symbols = symbols
        self.arcs: list[list[tuple[int, int]]] = [[]]
        self.jumps: list[list[int]] = [[]]
        self.finals: set[int] = set()

    def add_state(self) -> int:
        self.arcs.append([])
        self.jumps.append([])
        return len(self.arcs) - 1

    def add_arc(self, source: int, symbols: int, target: int) -> None:
        self.arcs[source].append((symbols, target))

    def add_jump(self, source: int, target: int) -> None:
        self.jumps[source].append(target)

    def _closure(self, seeds: Iterable[int]) -> frozenset[int]:
        seen = set(seeds)
        pending = list(seen)
        while pending:
            for target in self.jumps[pending.pop()]:
                if target not in seen:
                    seen.add(target)
                    pending.append(target)
        # States that only pass control on would tell equal subsets apart.
        return frozenset(s for s in seen if self.arcs[s] or s in self.finals)

    def determinize(self) -> DFA:
        subsets = [self._closure([0])]
        numbers = {subsets[0]: 0}
        table = []
        for subset in subsets:
            by_label: dict[int, list[int]] = {}
            for state in subset:
                for label, target in self.arcs[state]:
                    by_label.setdefault(label, []).append(target)
            by_symbol: list[list[int]] = [[] for _ in range(self.symbols)]
            for label in by_label:
                for symbol in bits(label):
                    by_symbol[symbol].append(label)
            targets: dict[tuple[int, ...], int] = {}
            for labels in dict.fromkeys(map(tuple, by_symbol)):
                reached = self._closure(t for label in labels for t in by_label[label])
                if reached not in numbers:
                    numbers[reached] = len(subsets)
                    subsets.append(reached)
                targets[labels] = numbers[reached]
            table.append(tuple(targets[tuple(labels)] for labels in by_symbol))
        finals = (n for n, subset in enumerate(subsets) if not self.finals.isdisjoint(subset))
        return DFA(tuple(table), frozenset(finals))


@dataclass(frozen=True)
class DFA:
    """A complete deterministic automaton. State 0 is the start."""

    table: tuple[tuple[int, ...], ...]
    finals: frozenset[int]

    def accepts(self, word: Iterable[int]) -> bool:
        state = 0
        for symbol in word:
            state = self.table[state][symbol]
        return state in self.finals

    def dead_state(self) -> int | None:
        """The state of a minimal automaton from which nothing is accepted."""
        for state, row in enumerate(self.table):
            if state not in self.finals and all(target == state for target in row):
                return state
        return None

    def minimize(self) -> DFA:
        """Moore's refinement. Numbering is breadth first, so equal languages compare equal."""
        blocks = [int(state in self.finals) for state in range(len(self.table))]
        # Symbols with the same column tell the same states apart.
        rows = list(zip(*dict.fromkeys(zip(*self.table, strict=True)), strict=True)) or self.table
        around = [picker((state, *row)) for state, row in enumerate(rows)]
        while True:
            signatures: dict[tuple[int, ...], int] = {}
            refined = [signatures.setdefault(of(blocks), len(signatures)) for of in around]
            if len(signatures) == len(set(blocks)):
                break
            blocks = refined
        numbers = {blocks[0]: 0}
        kept = [0]
        for state in kept:
            for target in dict.fromkeys(self.table[state]):
                if blocks[target] not in numbers:
                    numbers[blocks[target]] = len(kept)
                    kept.append(target)
        renumbered = [numbers.get(block, 0) for block in blocks]
        table = tuple(picker(self.table[state])(renumbered) for state in kept)
        return DFA(table, frozenset(n for n, state in enumerate(kept) if state in self.finals))

    def _product(self, other: DFA, final: Callable[[bool, bool], bool]) -> DFA:
        pairs = [(0, 0)]
        numbers = {(0, 0): 0}
        table = []
        for left, right in pairs:
            row = []
            for pair in zip(self.table[left], other.table[right], strict=True):
                if pair not in numbers:
                    numbers[pair] = len(pairs)
                    pairs.append(pair)
                row.append(numbers[pair])
            table.append(tuple(row))
        finals = (n for n, (a, b) in enumerate(pairs) if final(a in self.finals, b in other.finals))
        return DFA(tuple(table), frozenset(finals)).minimize()

    def __and__(self, other: DFA) -> DFA:
        return self._product(other, lambda a, b: a and b)

    def __or__(self, other: DFA) -> DFA:
        return self._product(other, lambda a, b: a or b)

    def __invert__(self) -> DFA:
        return DFA(self.table, frozenset(range(len(self.table))) - self.finals)

    def erase_last_symbol(self) -> DFA:
        """The same words with the highest symbol, an auxiliary marker, deleted from them."""
        nfa = NFA(len(self.table[0]) - 1)
        for _ in self.table[1:]:
            nfa.add_state()
        for state, (*row, marked) in enumerate(self.table):
            nfa.add_jump(state, marked)
            for symbol, target in enumerate(row):
                nfa.add_arc(state, 1 << symbol, target)
        nfa.finals = set(self.finals)
        return nfa.determinize().minimize()
