"""Chooses among the bracketings of a compound's members, top down, by learned weights."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import log1p

from .store import Lexeme, Store
from .values import Span, Tree

# A longer compound is cut among its last members only, which keeps the work linear.
_WIDEST_CHOICE = 6


def bracket(store: Store, text: str, members: Sequence[Tree], settled: bool = False) -> Tree:
    """Unless the members are `settled`, those that are compounds are opened and bracketed anew."""
    if len(members) == 1:
        return members[0]
    cutter = Cutter(store, text, members, settled)
    return cutter.join(0, len(cutter.members))


class Cutter:
    def __init__(self, store: Store, text: str, members: Sequence[Tree], settled: bool) -> None:
        self._store = store
        self._text = text
        self._built: dict[Span, Tree] = {}
        self._listed: dict[tuple[int, int], Lexeme | None] = {}
        self.members = [*members] if settled else [leaf for m in members for leaf in self._open(m)]

    def _open(self, tree: Tree) -> Iterator[Tree]:
        if tree.kind == "compound" and not tree.opaque:
            self._built[tree.span] = tree
            for child in tree.children:
                yield from self._open(child)
        else:
            yield tree

    def join(self, first: int, last: int) -> Tree:
        if last - first == 1:
            return self.members[first]
        span = (self.members[first].span[0], self.members[last - 1].span[1])
        if span in self._built:
            return self._built[span]
        cut = last - 1
        if last - first > 2:
            cuts = range(last - 1, max(first, last - _WIDEST_CHOICE), -1)
            cut = max(cuts, key=lambda cut: self._score(first, cut, last))
        children = (self.join(first, cut), self.join(cut, last))
        return Tree("compound", children[1].category, self._lemma(first, last), span, children)

    def _score(self, first: int, cut: int, last: int) -> float:
        weights = self._store.bracketing
        described = self.describe(first, cut, last)
        return sum(value * weights.get(name, 0.0) for name, value in described.items())

    def describe(self, first: int, cut: int, last: int) -> dict[str, float]:
        before, after = self.members[cut - 1], self.members[cut]
        surface = self._text[slice(*before.span)].lower()
        linked = surface != before.lemma.lower()
        vector = {
            "last cut": float(cut == last - 1),
            "first cut": float(cut == first + 1),
            f"after {before.category}": 1.0,
            f"after {before.kind}": 1.0,
            f"before {after.category}": 1.0,
            f"before {after.kind}": 1.0,
            f"first cut after {before.category}": float(cut == first + 1),
            f"first cut of {self.members[last - 1].category}": float(cut == first + 1),
            "after a link": float(linked),
            "after a linking s": float(linked and surface.endswith("s") and cut > first + 1),
        }
        for name, start, end in (
            ("left", first, cut),
            ("right", cut, last),
            ("across", cut - 1, cut + 1),
        ):
            size = "member" if end - start == 1 else "compound"
            if lexeme := self._look_up(start, end):
                vector |= {
                    f"{name} {size} listed": 1.0,
                    f"{name} {size} frequency": lexeme.frequency / 100,
                    f"{name} {size} as modifier": log1p(lexeme.modifier_uses),
                    f"{name} {size} as head": log1p(lexeme.head_uses),
                }
        return vector

    def _lemma(self, first: int, last: int) -> str:
        head = self.members[last - 1]
        lemma = self._text[self.members[first].span[0] : head.span[0]]
        if not lemma or lemma.endswith("-"):
            return lemma + head.lemma
        lemma += head.lemma.lower()
        return lemma[0].upper() + lemma[1:] if head.lemma[:1].isupper() else lemma

    def _look_up(self, first: int, last: int) -> Lexeme | None:
        if (first, last) not in self._listed:
            lemma = self._lemma(first, last)
            joined = lemma.replace("-", "").capitalize() if "-" in lemma else lemma
            self._listed[first, last] = next(iter(self._store.listed(joined)), None)
        return self._listed[first, last]
