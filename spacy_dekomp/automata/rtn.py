"""Kuhn's selective history-based RTN approximation of a context-free grammar (ACL 2003).

Each category gets a sub-automaton for every history under which it can be entered. A history
holds the last d - 1 calls made from h-rules; calls from other rules leave it as it is.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from .cfg import Grammar, Symbol
from .fsa import NFA

# A dotted rule without what stands left of the dot: the first optimisation of section 7.
Item = tuple[str, tuple[Symbol, ...]]
History = tuple[Item, ...]


@dataclass(frozen=True)
class Approximation:
    nfa: NFA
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
    return (item, *history)[: depth - 1]


def approximate(grammar: Grammar, depth: int) -> Approximation:
    """An automaton that accepts every word of the grammar, and some more."""
    if depth < 1:
        raise ValueError(f"The parameter d must be at least 1, not {depth}.")
    nfa = NFA(grammar.terminals)
    entered: dict[tuple[str, History], tuple[int, int]] = {}
    dotted: dict[tuple[Item, bool, History], int] = {}
    pending: list[tuple[str, History]] = []

    def enter(category: str, history: History) -> tuple[int, int]:
        if (category, history) not in entered:
            entered[category, history] = (nfa.add_state(), nfa.add_state())
            pending.append((category, history))
        return entered[category, history]

    def link(state: int, item: Item, historic: bool, history: History) -> None:
        """Lead from the state over the symbol after the dot."""
        mother, (symbol, *rest) = item
        following = ((mother, tuple(rest)), historic, history)
        if not rest:
            target = entered[mother, history][1]
        elif following in dotted:
            target = dotted[following]
        else:
            target = dotted[following] = nfa.add_state()
            link(target, *following)
        if isinstance(symbol, int):
            nfa.add_arc(state, symbol, target)
        else:
            first, last = enter(symbol, _push(history, item, depth) if historic else history)
            nfa.add_jump(state, first)
            nfa.add_jump(last, target)

    first, last = enter(grammar.start, ())
    nfa.add_jump(0, first)
    nfa.finals = {last}
    for category, history in pending:
        for production in grammar.by_mother.get(category, ()):
            item = (category, production.daughters)
            link(entered[category, history][0], item, production.historic, history)
    return Approximation(nfa, len(entered))
