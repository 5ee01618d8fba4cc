"""What the structures of listed words show about their members."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping

from ..structure.bracketer import member_bounds
from .inventory import Inventory, Word


class Evidence:
    def __init__(self, inventory: Inventory, words: Iterable[Word]) -> None:
        self._inventory = inventory
        self.modifier_uses: Counter[Word] = Counter()
        self.head_uses: Counter[Word] = Counter()
        self.affix_uses: Counter[Word] = Counter()
        self._links: defaultdict[Hashable, Counter[str]] = defaultdict(Counter)
        self._odds: dict[tuple[Hashable, ...], dict[str, float]] = {}
        # The stems that listed words show with or without umlaut, by the class of the suffix.
        self.umlauts: defaultdict[Word, dict[str, set[bool]]] = defaultdict(dict)
        self._forms: Counter[tuple[Word, str]] = Counter()
        for word in words:
            if word.path:
                self._count(word)
        for (modifier, surface), count in self._forms.items():
            if link := inventory.links(modifier).get(surface):
                for key in _link_keys(modifier):
                    self._links[key].update({link: count, "": count})

    def link_odds(self, word: Word) -> Mapping[str, float]:
        """The word's own habit, backed off to that of the words that end like it."""
        keys = tuple([key for key in _link_keys(word) if key in self._links])
        if keys not in self._odds:
            changes = self._inventory.rules.links.get(word.category, ())
            odds = dict.fromkeys(["none", *(change.name for change in changes)], 0.01)
            for counts in map(self._links.__getitem__, keys):
                odds = {link: (counts[link] + p) / (counts[""] + 1) for link, p in odds.items()}
            self._odds[keys] = odds
        return self._odds[keys]

    def _count(self, word: Word) -> None:
        path = word.path
        bounds = member_bounds([piece.word.morph.kind for piece in path])
        for end in bounds[1:-1]:
            modifier, surface = path[end - 1]
            self.modifier_uses[modifier] += 1
            self._forms[modifier, surface] += 1
        if len(bounds) > 2:
            self.head_uses[path[-1].word] += 1
        self.affix_uses.update(piece.word for piece in path if piece.word.morph.kind != "stem")
        for (base, surface), (suffix, _) in zip(path, path[1:], strict=False):
            if suffix.affix and (kind := suffix.affix.statement.get("umlaut")):
                stem = self._inventory.stems(base).get(surface)
                if stem and stem.umlaut is not None:
                    self.umlauts[base].setdefault(kind, set()).add(stem.umlaut)


def _link_keys(word: Word) -> tuple[Hashable, ...]:
    kind = (word.category, word.entry.types[:1])
    lemma = word.lemma.lower()
    tails = dict.fromkeys(lemma[-length:] for length in (1, 3, 5))
    return (word.category, kind, *((kind, tail) for tail in tails), word)
