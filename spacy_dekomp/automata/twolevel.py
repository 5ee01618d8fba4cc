"""Two-level rules as acceptors over lexical:surface pairs (Krieger, Pirker and Nerbonne 1993)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from operator import and_, or_

from .fsa import DFA
from .regex import Chain, Regex, Star, compile_regex

Pair = tuple[str, str]
Context = tuple[Regex, Regex]


@dataclass(frozen=True)
class PairRule:
    pair: int
    contexts: tuple[Context, ...]
    # `=>`: the pair may stand in these contexts. `<=`: there, its lexical side must take it.
    permits: bool
    requires: bool


class PairAlphabet:
    """The feasible pairs. The first `defaults` of them need no rule to permit them."""

    def __init__(self, pairs: Sequence[Pair], defaults: int) -> None:
        self.pairs = pairs
        self.defaults = defaults
        self.everything = (1 << len(pairs)) - 1
        self._obligations: dict[PairRule, DFA] = {}
        self._restrictions: dict[tuple[int, tuple[Context, ...]], DFA] = {}

    def matching(self, lexical: str | None, surface: str | None) -> int:
        return sum(
            1 << number
            for number, pair in enumerate(self.pairs)
            if lexical in (None, pair[0]) and surface in (None, pair[1])
        )

    def combine(self, rules: Sequence[PairRule]) -> DFA:
        """The intersection of the rules. Contexts that permit the same pair are united."""
        permitted: dict[int, tuple[Context, ...]] = {}
        for rule in rules:
            if rule.permits:
                permitted[rule.pair] = permitted.get(rule.pair, ()) + rule.contexts
        usable = (1 << self.defaults) - 1 | sum(1 << pair for pair in permitted)
        automata = [compile_regex(Star(usable), len(self.pairs))]
        automata += [self._restriction(pair, contexts) for pair, contexts in permitted.items()]
        automata += [self._obligation(rule) for rule in rules if rule.requires]
        return reduce(and_, automata)

    def _somewhere(self, centre: Regex, contexts: Sequence[Context], symbols: int) -> DFA:
        anything = Star(self.everything)
        chains = (Chain((anything, left, centre, right, anything)) for left, right in contexts)
        return reduce(or_, (compile_regex(chain, symbols) for chain in chains))

    def _obligation(self, rule: PairRule) -> DFA:
        if rule not in self._obligations:
            rivals = self.matching(self.pairs[rule.pair][0], None) & ~(1 << rule.pair)
            self._obligations[rule] = ~self._somewhere(rivals, rule.contexts, len(self.pairs))
        return self._obligations[rule]

    def _restriction(self, pair: int, contexts: tuple[Context, ...]) -> DFA:
        if (pair, contexts) not in self._restrictions:
            # A marker singles out one occurrence, so that overlapping contexts are judged apart.
            symbols = len(self.pairs) + 1
            marked = Chain((1 << len(self.pairs), 1 << pair))
            anywhere = self._somewhere(marked, [(Chain(()), Chain(()))], symbols)
            misplaced = anywhere & ~self._somewhere(marked, contexts, symbols)
            self._restrictions[pair, contexts] = ~misplaced.erase_last_symbol()
        return self._restrictions[pair, contexts]


class Realizer:
    """Reads the lexical side of a pair automaton and gives the surface sides."""

    def __init__(self, alphabet: PairAlphabet, automaton: DFA) -> None:
        self._finals = automaton.finals
        dead = automaton.dead_state()
        self._moves: list[dict[str, list[tuple[int, str]]]] = []
        for row in automaton.table:
            moves: dict[str, list[tuple[int, str]]] = {}
            # Reversed, so that the result of an optional rule comes before the default.
            for (lexical, surface), target in reversed([*zip(alphabet.pairs, row, strict=True)]):
                if target != dead:
                    moves.setdefault(lexical, []).append((target, surface))
            self._moves.append(moves)

    def stand_ins(self) -> dict[str, str]:
        """For each symbol that is always spelt as itself, the first that the rules treat alike."""
        first: dict[tuple[object, ...], str] = {}
        found = {}
        for symbol in sorted({symbol for moves in self._moves for symbol in moves}):
            column = [moves.get(symbol, ()) for moves in self._moves]
            if all(surface == symbol for options in column for _, surface in options):
                targets = tuple(tuple(target for target, _ in options) for options in column)
                found[symbol] = first.setdefault(targets, symbol)
        return found

    def realize(self, lexical: Sequence[str]) -> list[tuple[str, ...]]:
        """Each result has one surface string per lexical symbol."""
        paths: list[tuple[int, tuple[str, ...]]] = [(0, ())]
        for symbol in lexical:
            paths = [
                (target, (*written, surface))
                for state, written in paths
                for target, surface in self._moves[state].get(symbol, ())
            ]
        return [written for state, written in paths if state in self._finals]
