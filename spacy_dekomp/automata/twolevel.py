"""Two-level rules as acceptors over lexical:surface pairs (Krieger, Pirker and Nerbonne 1993)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import and_, getitem, or_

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


# Each says how many symbols from the end it stands, the last being 1, and what is written there.
Rewrites = tuple[tuple[int, str], ...]
_Paths = tuple[tuple[int, Rewrites], ...]


class Progress(dict[str, "Progress"]):
    """The ways to spell the lexical symbols read so far. Indexing reads one more.

    All strings that leave the rules in the same states, with the same rewrites, share one. So this
    is a deterministic transducer, of which only the part that is used is ever made.
    """

    def __init__(self, realizer: Realizer, paths: _Paths, finals: frozenset[int]) -> None:
        super().__init__()
        self._realizer = realizer
        self._paths = paths
        # The result of an optional rule comes before the default.
        self.outcomes = [rewrites for state, rewrites in paths if state in finals]
        # How many of the last symbols are touched by a rewrite, made or pending.
        self.depth: int = max([0, *(rewrites[0][0] for _, rewrites in paths if rewrites)])

    def __missing__(self, symbol: str) -> Progress:
        self[symbol] = following = self._realizer.step(self._paths, symbol)
        return following

    def read(self, symbols: Iterable[str]) -> Progress:
        return reduce(getitem, symbols, self)


class Realizer:
    """Reads the lexical side of a pair automaton and gives the surface sides."""

    def __init__(
        self, alphabet: PairAlphabet, automaton: DFA, symbol_of: Callable[[str], str] = str
    ) -> None:
        """`symbol_of` gives the symbol of the alphabet that stands for a letter."""
        self._automaton = automaton
        self._symbol_of = symbol_of
        self._dead = automaton.dead_state()
        # None for the surface of a default pair.
        self._pairs: dict[str, list[tuple[int, str | None]]] = {}
        for number, (lexical, surface) in reversed([*enumerate(alphabet.pairs)]):
            rewrite = surface if number >= alphabet.defaults else None
            self._pairs.setdefault(lexical, []).append((number, rewrite))
        self._made: dict[_Paths, Progress] = {}
        self.start = self._progress(((0, ()),))

    def step(self, paths: _Paths, letter: str) -> Progress:
        found = []
        for state, rewrites in paths:
            for pair, surface in self._pairs.get(self._symbol_of(letter), ()):
                if (target := self._automaton.table[state][pair]) != self._dead:
                    older = tuple([(distance + 1, piece) for distance, piece in rewrites])
                    found.append((target, older if surface is None else (*older, (1, surface))))
        return self._progress(tuple(found))

    def _progress(self, paths: _Paths) -> Progress:
        if paths not in self._made:
            self._made[paths] = Progress(self, paths, self._automaton.finals)
        return self._made[paths]
