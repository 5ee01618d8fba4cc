"""Context-free grammars, and the exact chart parser that approximations are held against."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from .fsa import bits

# A nonterminal is a name. An int stands for any of a set of terminals, one bit each.
Symbol = str | int
# A leaf is the position of a terminal; a node holds its daughters.
Bracketing = int | tuple["Bracketing", ...]
Chart = dict[tuple[int, int], set[str]]


@dataclass(frozen=True)
class Production:
    mother: str
    daughters: tuple[Symbol, ...]
    # Kuhn's h-rules: the approximation remembers having entered them.
    historic: bool = False


@dataclass(frozen=True)
class Grammar:
    """A grammar without empty productions and without cycles of unary ones."""

    start: str
    productions: tuple[Production, ...]
    terminals: int

    @cached_property
    def by_mother(self) -> dict[str, list[Production]]:
        grouped: dict[str, list[Production]] = {}
        for production in self.productions:
            grouped.setdefault(production.mother, []).append(production)
        return grouped

    def accepts(self, word: Sequence[int]) -> bool:
        return self.start in self._chart(word).get((0, len(word)), ())

    def parses(self, word: Sequence[int]) -> set[Bracketing]:
        """Every bracketing of the word. Unary nodes are left out."""
        chart = self._chart(word)

        @cache
        def expand(symbol: Symbol, start: int, end: int) -> set[Bracketing]:
            if isinstance(symbol, int):
                return {start}
            found: set[Bracketing] = set()
            for production in self.by_mother.get(symbol, ()):
                for cuts in _matches(production.daughters, start, end, word, chart):
                    rows: list[tuple[Bracketing, ...]] = [()]
                    for daughter, a, b in zip(production.daughters, cuts, cuts[1:], strict=False):
                        rows = [(*row, tree) for row in rows for tree in expand(daughter, a, b)]
                    found.update(row if len(row) > 1 else row[0] for row in rows)
            return found

        return expand(self.start, 0, len(word))

    @cached_property
    def _by_first(self) -> dict[Symbol, list[Production]]:
        """By a category or a single terminal, the productions that can begin with it."""
        grouped: dict[Symbol, list[Production]] = {}
        for production in self.productions:
            first = production.daughters[0]
            for key in [first] if isinstance(first, str) else bits(first):
                grouped.setdefault(key, []).append(production)
        return grouped

    def _chart(self, word: Sequence[int]) -> Chart:
        chart: Chart = {}
        for start in reversed(range(len(word))):
            # Each symbol found from `start` on adds the productions that begin with it.
            found: set[str] = set()
            begun = list(self._by_first.get(word[start], ()))
            for end in range(start + 1, len(word) + 1):
                cell = chart[start, end] = set()
                pending = list(begun)
                for production in pending:
                    mother, last = production.mother, production.daughters[-1]
                    if mother in cell or isinstance(last, int) and not last >> word[end - 1] & 1:
                        continue
                    if any(_matches(production.daughters, start, end, word, chart)):
                        cell.add(mother)
                        above = self._by_first.get(mother, ())
                        pending += [unary for unary in above if len(unary.daughters) == 1]
                        begun += () if mother in found else above
                        found.add(mother)
        return chart


def _matches(
    symbols: Sequence[Symbol], start: int, end: int, word: Sequence[int], chart: Chart
) -> Iterator[tuple[int, ...]]:
    """The ways to divide start..end among the symbols, as their boundaries."""
    first, rest = symbols[0], symbols[1:]
    for middle in range(start + 1, end) if rest else (end,):
        if isinstance(first, int):
            if middle != start + 1 or not first >> word[start] & 1:
                continue
        elif first not in chart.get((start, middle), ()):
            continue
        if rest:
            yield from ((start, *cuts) for cuts in _matches(rest, middle, end, word, chart))
        else:
            yield (start, end)
