"""A nondeterministic automaton that is many copies, or layers, of one small network.

A state is a place in the network and a layer. A set of layers is an int with one bit for each, so
the subset construction moves all copies of a place at once and the states are never laid out.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import count, repeat
from operator import call
from typing import NamedTuple

from .fsa import DFA, bits, picker
from .numbering import Numbering

# Each pair leads from any of the first layers to all of the second.
Crossing = Sequence[tuple[int, int]]


class Size(NamedTuple):
    states: int
    arcs: int
    jumps: int


class LayeredNFA:
    """Place 0 is the start and place 1 is final, both in layer 0 alone."""

    def __init__(self, symbols: int) -> None:
        self._symbols = symbols
        # The layers in which each place exists.
        self._layers = [1, 1]
        self._arcs: dict[int, list[tuple[int, int]]] = {}
        self._jumps: list[list[tuple[int, Callable[[int], int]]]] = [[], []]
        self._jump_count = 0

    def add_place(self, layers: int) -> int:
        self._layers.append(layers)
        self._jumps.append([])
        return len(self._layers) - 1

    def add_arc(self, source: int, symbols: int, target: int) -> None:
        """Read a symbol and stay in the layer. The target exists wherever the source does."""
        self._arcs.setdefault(symbols, []).append((source, target))

    def add_jump(self, source: int, target: int, crossing: Crossing | None = None) -> None:
        """An empty move. Without a crossing it stays in the layer, if the target exists there."""
        if crossing is None:
            shared = self._layers[source] & self._layers[target]
            self._jumps[source].append((target, shared.__and__))
            self._jump_count += shared.bit_count()
            return

        @cache
        def cross(layers: int) -> int:
            reached = 0
            for sources, targets in crossing:
                if layers & sources:
                    reached |= targets
            return reached

        self._jumps[source].append((target, cross))
        self._jump_count += sum(a.bit_count() * b.bit_count() for a, b in crossing)

    def size(self) -> Size:
        """What the automaton would measure if it were laid out. An arc reads a set of symbols."""
        copies = [layers.bit_count() for layers in self._layers]
        arcs = sum(copies[source] for arcs in self._arcs.values() for source, _ in arcs)
        return Size(sum(copies), arcs, self._jump_count)

    def _closure(self, seeds: Iterable[tuple[int, int]]) -> list[int]:
        """For each place, the layers in which empty moves from the seeds reach it."""
        reached = [0] * len(self._layers)
        pending = []
        for place, layers in seeds:
            if layers and not reached[place]:
                pending.append(place)
            reached[place] |= layers
        waiting = set(pending)
        for place in pending:
            waiting.remove(place)
            here = reached[place]
            for target, move in self._jumps[place]:
                layers = reached[target] | move(here)
                if layers != reached[target]:
                    reached[target] = layers
                    if target not in waiting:
                        waiting.add(target)
                        pending.append(target)
        return reached

    def determinize(self) -> DFA:
        labels = list(self._arcs.values())
        # Symbols that the same arcs read are worked out once.
        readers: list[list[int]] = [[] for _ in range(self._symbols)]
        for label, symbols in enumerate(self._arcs):
            for symbol in bits(symbols):
                readers[symbol].append(label)
        groups = list(dict.fromkeys(map(tuple, readers)))
        columns = [groups.index(tuple(group)) for group in readers]
        # Places that only pass control on would tell equal subsets apart.
        telling = [1, *sorted({source for arcs in labels for source, _ in arcs})]
        at_telling = picker(telling)
        sources = [[telling.index(source) for source, _ in arcs] for arcs in labels]

        # Subsets are large but made of few distinct pieces, so the pieces go by number.
        # Number 0 is the empty set of layers, and a step that no arc of a label can take.
        layer_numbers: Numbering[int] = Numbering(0)
        step_numbers: Numbering[tuple[int, ...]] = Numbering(())
        subset_numbers: Numbering[tuple[int, ...]] = Numbering()
        layer_sets, steps, subsets = layer_numbers.order, step_numbers.order, subset_numbers.order

        @cache
        def enter(seeds: frozenset[tuple[int, int]]) -> int:
            reached = self._closure((place, layer_sets[number]) for place, number in seeds)
            return subset_numbers[tuple(map(layer_numbers.__getitem__, at_telling(reached)))]

        @cache
        def seeds_of(step: int) -> frozenset[tuple[int, int]]:
            label, *numbers = steps[step]
            arcs = zip(labels[label], numbers, strict=True)
            return frozenset((target, number) for (_, target), number in arcs if number)

        @cache
        def follow(taken: tuple[int, ...]) -> int:
            return enter(frozenset().union(*map(seeds_of, filter(None, taken))))

        @cache
        def step(label: int, numbers: tuple[int, ...]) -> int:
            return step_numbers[label, *numbers] if any(numbers) else 0

        enter(frozenset([(0, layer_numbers[1])]))
        at_sources, of_groups = list(map(picker, sources)), list(map(picker, groups))
        by_symbol, table = picker(columns), []
        for subset in subsets:
            open_steps = list(map(step, count(), map(call, at_sources, repeat(subset))))
            table.append(by_symbol(list(map(follow, map(call, of_groups, repeat(open_steps))))))
        return DFA(tuple(table), frozenset(n for n, subset in enumerate(subsets) if subset[0]))
