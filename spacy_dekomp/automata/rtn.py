"""Kuhn's selective history-based RTN approximation of a context-free grammar (ACL 2003).

Each category gets a sub-automaton for every history under which it can be entered. A history
holds the last d - 1 calls made from h-rules; calls from other rules leave it as it is. The
sub-automata of one category differ only in their history, so each history is a layer.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from .cfg import Grammar, Symbol
from .fsa import bits
from .layered import LayeredNFA

# A dotted rule without what stands left of the dot: the first optimisation of section 7.
Item = tuple[str, tuple[Symbol, ...]]
# The latest call comes first. A final None stands for older ones that were forgotten.
History = tuple[Item | None, ...]


@dataclass(frozen=True)
class Approximation:
    nfa: LayeredNFA
    # Distinct pairs of category and history, the first column of Kuhn's figure 1.
    pairs: int


def mark_every_rule(grammar: Grammar) -> Grammar:
    """With this grammar, `approximate` is Nederhof's plain parameterised method."""
    marked = tuple(replace(production, historic=True) for production in grammar.productions)
    return replace(grammar, productions=marked)


def _push(history: History, item: Item, depth: int) -> History:
    mother, remainder = item
    # The second optimisation: one completion closes a whole stack of A -> ... . A items.
    if remainder == (mother,) and history[:1] == (item,):
        return history
    pushed = (item, *history)
    if len(pushed) < depth:
        return pushed
    # Without the mark, a history that is just full could return to a caller that never was,
    # and B -> a B c | b would accept abcc at d = 2. At d = 1 there is no history to mark.
    return (*pushed[: depth - 1], None) if depth > 1 else ()


class _Histories:
    """Numbers the legal histories, and finds those under which each category is entered."""

    def __init__(self, grammar: Grammar, depth: int) -> None:
        numbers: dict[History, int] = {(): 0}
        self.of = {grammar.start: 1}
        # For each call from an h-rule: by the history that it makes, those that it is made from.
        self.calls: dict[Item, dict[int, int]] = {}
        histories = list(numbers)
        expanded: dict[str, int] = {}
        while pending := [name for name in self.of if self.of[name] != expanded.get(name)]:
            for category in pending:
                fresh = self.of[category] & ~expanded.get(category, 0)
                expanded[category] = self.of[category]
                for callee, item, historic in _calls(grammar, category):
                    passed = 0 if historic else fresh
                    for number in bits(fresh) if historic else ():
                        pushed = _push(histories[number], item, depth)
                        if pushed not in numbers:
                            numbers[pushed] = len(histories)
                            histories.append(pushed)
                        made, callers = numbers[pushed], self.calls.setdefault(item, {})
                        callers[made] = callers.get(made, 0) | 1 << number
                        passed |= 1 << made
                    self.of[callee] = self.of.get(callee, 0) | passed


def _calls(grammar: Grammar, category: str) -> Iterator[tuple[str, Item, bool]]:
    for production in grammar.by_mother.get(category, ()):
        for dot, symbol in enumerate(production.daughters):
            if isinstance(symbol, str):
                yield symbol, (category, production.daughters[dot:]), production.historic


def approximate(grammar: Grammar, depth: int) -> Approximation:
    """An automaton that accepts every word of the grammar, and some more."""
    if depth < 1:
        raise ValueError(f"The parameter d must be at least 1, not {depth}.")
    histories = _Histories(grammar, depth)
    nfa = LayeredNFA(grammar.terminals)
    entries = {category: nfa.add_place(layers) for category, layers in histories.of.items()}
    exits = {category: nfa.add_place(layers) for category, layers in histories.of.items()}
    dotted: dict[tuple[Item, bool], int] = {}

    def link(place: int, item: Item, historic: bool) -> None:
        """Lead from the place over the symbol after the dot."""
        mother, (symbol, *rest) = item
        following = ((mother, tuple(rest)), historic)
        if not rest:
            target = exits[mother]
        elif following in dotted:
            target = dotted[following]
        else:
            target = dotted[following] = nfa.add_place(histories.of[mother])
            link(target, *following)
        if isinstance(symbol, int):
            nfa.add_arc(place, symbol, target)
        elif historic:
            pushes = [(callers, 1 << made) for made, callers in histories.calls[item].items()]
            nfa.add_jump(place, entries[symbol], pushes)
            nfa.add_jump(exits[symbol], target, [(made, callers) for callers, made in pushes])
        else:
            nfa.add_jump(place, entries[symbol])
            nfa.add_jump(exits[symbol], target)

    nfa.add_jump(0, entries[grammar.start])
    nfa.add_jump(exits[grammar.start], 1)
    for category, entry in entries.items():
        for production in grammar.by_mother.get(category, ()):
            link(entry, (category, production.daughters), production.historic)
    return Approximation(nfa, sum(layers.bit_count() for layers in histories.of.values()))
