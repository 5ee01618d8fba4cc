"""Context-free grammars, and the exact chart parser that approximations are held against."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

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

    def _chart(self, word: Sequence[int]) -> Chart:
        present = sum(1 << terminal for terminal in set(word))
        usable = [
            production
            for production in self.productions
            if all(isinstance(d, str) or d & present for d in production.daughters)
        ]
        unary = [production for production in usable if len(production.daughters) == 1]
        chart: Chart = {}
        for length in range(1, len(word) + 1):
            for start in range(len(word) - length + 1):
                cell = chart[start, start + length] = set()
                candidates, size = usable, -1
                while size < len(cell):
                    size = len(cell)
                    for production in candidates:
                        if production.mother not in cell and any(
                            _matches(production.daughters, start, start + length, word, chart)
                        ):
                            cell.add(production.mother)
                    candidates = unary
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
