"""What the structures of listed words show about their members."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping
from functools import cache
from typing import Any

from ..structure.bracketer import member_bounds
from .shapes import Morphology
from .words import Piece, Word

_member_bounds = cache(member_bounds)


class Evidence:
    def __init__(self, morphology: Morphology, paths: Iterable[tuple[Piece, ...]]) -> None:
        self._morphology = morphology
        self._settings: Mapping[str, Any] = morphology.settings["morphology"]
        self.modifier_uses: Counter[Word] = Counter()
        self.head_uses: Counter[Word] = Counter()
        self.affix_uses: Counter[str] = Counter()
        self._links: defaultdict[Hashable, Counter[str]] = defaultdict(Counter)
        self._odds: dict[tuple[Hashable, ...], dict[str, float]] = {}
        # The stems that listed words show with or without umlaut, by the class of the suffix.
        self.umlauts: defaultdict[Word, dict[str, set[bool]]] = defaultdict(dict)
        self._forms: Counter[tuple[Word, str]] = Counter()
        for path in filter(None, paths):
            self._count(path)
        for (modifier, surface), count in self._forms.items():
            if link := morphology.links(modifier).get(surface):
                for key in self._link_keys(modifier):
                    # For other words it is one example, or its habit would be theirs too.
                    weight = count if key is modifier else 1
                    self._links[key][link] += weight
                    self._links[key][""] += weight

    @property
    def general_links(self) -> dict[str, Counter[str]]:
        """The counts by category, type and last letter, for words that the lexicon lacks."""
        keys = (key for key in self._links if isinstance(key, str))
        return {key: self._links[key] for key in keys if " " not in key or " " in key[-2:]}

    def adopt(self, general_links: Mapping[Any, Any]) -> None:
        self._links.update(general_links)

    def link_odds(self, word: Word) -> Mapping[str, float]:
        """The word's own habit, backed off to that of the words that end like it."""
        keys = self._link_keys(word)
        while len(keys) > 1 and keys[-1] not in self._links:
            keys = keys[:-1]
        return self._backed_off(keys)

    def _backed_off(self, keys: tuple[Hashable, ...]) -> dict[str, float]:
        if keys not in self._odds:
            changes = self._morphology.rules.links.get(str(keys[0]), ())
            if len(keys) > 1:
                odds = self._backed_off(keys[:-1])
            else:
                names = ["none", *(change.name for change in changes)]
                odds = dict.fromkeys(names, self._settings["unseen_link"])
            if counts := self._links.get(keys[-1]):
                odds = {
                    link: (counts.get(link, 0) + p) / (counts[""] + 1) for link, p in odds.items()
                }
                if isinstance(keys[-1], Word):
                    odds |= {each.name: max(each.least, odds[each.name]) for each in changes}
            self._odds[keys] = odds
        return self._odds[keys]

    def _count(self, path: tuple[Piece, ...]) -> None:
        kinds = tuple([piece.word.morph.kind for piece in path])
        bounds = _member_bounds(kinds)
        for end in bounds[1:-1]:
            modifier, surface = path[end - 1]
            self.modifier_uses[modifier] += 1
            self._forms[modifier, surface] += 1
        if len(bounds) > 2:
            self.head_uses[path[-1].word] += 1
        if len(bounds) > len(path):
            return
        self.affix_uses.update(member.name for member, _ in path if member.morph.kind != "stem")
        for (base, surface), (suffix, _) in zip(path, path[1:], strict=False):
            if suffix.affix and (kind := suffix.affix.statement.get("umlaut")):
                stem = self._morphology.stems(base).get(surface)
                if stem and stem.umlaut is not None:
                    self.umlauts[base].setdefault(kind, set()).add(stem.umlaut)

    def _link_keys(self, word: Word) -> tuple[Hashable, ...]:
        kind = f"{word.category} {word.entry.types[0] if word.entry.types else ''} "
        lemma = word.lemma.lower()
        tails = [kind + lemma[-length:] for length in self._settings["link_tails"]]
        return (word.category, kind, *tails[: 1 + len(lemma) // 2], word)
