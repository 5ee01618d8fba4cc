"""Regular expressions as values, and their compilation to minimal automata."""

from __future__ import annotations

from dataclasses import dataclass

from .fsa import DFA, NFA


@dataclass(frozen=True)
class Chain:
    items: tuple[Regex, ...]


@dataclass(frozen=True)
class Choice:
    items: tuple[Regex, ...]


@dataclass(frozen=True)
class Star:
    item: Regex


# An int is a set of symbols, one bit each.
Regex = int | Chain | Choice | Star


def compile_regex(regex: Regex, symbols: int) -> DFA:
    nfa = NFA(symbols)
    nfa.finals = {_append(nfa, 0, regex)}
    return nfa.determinize().minimize()


def _append(nfa: NFA, state: int, regex: Regex) -> int:
    if isinstance(regex, Chain):
        for item in regex.items:
            state = _append(nfa, state, item)
        return state
    end = nfa.add_state()
    if isinstance(regex, Choice):
        for item in regex.items:
            nfa.add_jump(_append(nfa, state, item), end)
    elif isinstance(regex, Star):
        loop = nfa.add_state()
        nfa.add_jump(state, loop)
        nfa.add_jump(_append(nfa, loop, regex.item), loop)
        nfa.add_jump(loop, end)
    else:
        nfa.add_arc(state, regex, end)
    return end
