"""Questions for the ranking: the kernel's cheapest paths for a word, with their features."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from spacy_dekomp.analysis.finders import guessed
from spacy_dekomp.analysis.kernel.lexicon import MorphPath
from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.bundle import layout
from spacy_dekomp.bundle.layout import CAPITALISED, EDGE, Case, GramPlace, Role, Unknown
from spacy_dekomp.bundle.tables import gram_name
from spacy_dekomp.compiler.bundling import Compiler
from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.morphology import costs

from .choice import Option
from .examples import Example

_PATHS = 12
# So that the kernel also gives paths that are far worse than no analysis.
_MARGIN = 1500
_KINDS = {Role.LINKS: Unknown.MODIFIER, Role.DERIVES: Unknown.STEM, Role.INFLECTS: Unknown.HEAD}


class _Priced(NamedTuple):
    # Negated, for the ranking's weights are costs while the learner raises scores.
    features: costs.Vector
    # Under the weights that the bundle was built with.
    cost: float


class Questions:
    def __init__(
        self,
        resources: Resources,
        compiler: Compiler,
        inventory: Inventory,
        weights: Mapping[str, float],
    ) -> None:
        self._resources = resources
        self._codes = layout.letter_codes(resources.description["alphabet"])
        self._long: int = resources.settings["guessed"]["long_word"]
        self._compiler = compiler
        self._inventory = inventory
        self._weights = weights
        self._known: dict[tuple[int, Role, str], _Priced] = {}
        self._case_costs = [self._priced({name: 1}) for name in costs.CASE_FEATURES]

    def about(self, example: Example) -> list[Option]:
        resources = self._resources
        case = resources.alphabet.plain_case(example.form)
        if case not in (Case.LOWER, Case.TITLE):
            return []
        query = resources.alphabet.word(example.form, case)
        unknown: dict[tuple[Unknown, str, int, int], _Priced] = {}
        options = [
            Option(self._unknown(kind, query.text, 0, None, case).features, kind in example.whole)
            for kind in (Unknown.WORD, Unknown.NAME)
        ]
        for path in self._paths(resources.searcher.cheapest(query, _PATHS, _MARGIN), example):
            for reading in resources.reader.read([guessed.named(resources, path)]):
                priced = list(self._pieces(path, unknown))
                fixed = sum(each.cost for each in priced) - path.cost / 100
                shared = [each.features for each in priced]
                options.append(Option({}, example.is_right(reading), fixed, shared))
        return options

    def _paths(self, paths: list[MorphPath], example: Example) -> Iterator[MorphPath]:
        seen = set()
        for path in paths:
            words = [p.lexeme and self._compiler.words[p.lexeme.number] for p in path.pieces]
            if example.word and example.word in words:
                continue
            # Where a suffix's preference is met, its dearer twin only repeats the path.
            names = [word and (word.affix and word.affix.violates or word.name) for word in words]
            if (morphs := (path.spelling, *names, *[p.end for p in path.pieces])) not in seen:
                seen.add(morphs)
                yield path

    def _pieces(
        self, path: MorphPath, unknown: dict[tuple[Unknown, str, int, int], _Priced]
    ) -> Iterator[_Priced]:
        text, case, start = path.text, path.query.case, 0
        for piece in path.pieces:
            flags = self._resources.arrays["roles"][piece.morph_class]
            role = Role(flags & ~CAPITALISED)
            if not piece.lexeme:
                if (key := (_KINDS[role], text, start, piece.end)) not in unknown:
                    unknown[key] = self._unknown(*key, case)
                yield unknown[key]
            else:
                surface = text[start : piece.end] if role == Role.LINKS else ""
                yield self._listed(piece.lexeme.number, role, surface)
                if role == Role.INFLECTS and (case == Case.TITLE) != bool(flags & CAPITALISED):
                    yield self._case_costs[case == Case.LOWER]
            start = piece.end

    def _listed(self, number: int, role: Role, surface: str) -> _Priced:
        if (key := (number, role, surface)) not in self._known:
            word, evidence = self._compiler.words[number], self._compiler.evidence
            features = costs.morph_features(word, role, evidence)
            if surface and not word.is_acronym:
                most = self._inventory.settings["morphology"]["most_link_surprisal"]
                if link := self._inventory.links(word).get(surface):
                    features |= costs.link_features(link, evidence.link_odds(word)[link], most)
            self._known[key] = self._priced(features)
        return self._known[key]

    def _unknown(self, kind: Unknown, word: str, start: int, end: int | None, case: int) -> _Priced:
        """The features of what kernel/unexplained.pxd adds up."""
        text = word[start:end]
        letters = [EDGE, EDGE, *text.translate(self._codes).encode(), EDGE]
        table, bits = self._resources.arrays["trigrams"], layout.LETTER_BITS
        trigrams = zip(letters, letters[1:], letters[2:], strict=False)
        surprisal = sum([table[(a << bits | b) << bits | c] for a, b, c in trigrams]) / 10
        values = (1, surprisal, len(text), max(0, len(text) - self._long), case == Case.LOWER)
        features: Counter[str] = Counter(_grams(kind, word, start, start + len(text)))
        names = (f"unknown {kind.name.lower()} {name}" for name in costs.UNKNOWN_FEATURES)
        return self._priced({**features, **dict(zip(names, values, strict=True))})

    def _priced(self, features: Mapping[str, float]) -> _Priced:
        cost = sum([value * self._weights.get(name, 0) for name, value in features.items()])
        return _Priced({name: -value for name, value in features.items() if value}, cost)


def _grams(kind: Unknown, word: str, start: int, end: int) -> Iterator[str]:
    text = word[start:end]
    for size in range(1, min(len(text), layout.START_GRAM) + 1):
        yield gram_name(kind, GramPlace.STARTS, text[:size])
    for size in range(1, min(len(text), layout.END_GRAM) + 1):
        yield gram_name(kind, GramPlace.ENDS, text[-size:])
    if kind != Unknown.NAME:
        for first in range(len(text) - layout.INNER_GRAM + 1):
            yield gram_name(Unknown.WORD, GramPlace.HOLDS, text[first : first + layout.INNER_GRAM])
    if kind in (Unknown.MODIFIER, Unknown.HEAD):
        cut = start or end
        for size in range(1, min(cut, len(word) - cut, layout.CUT_GRAM // 2) + 1):
            yield gram_name(kind, GramPlace.STRADDLES, word[cut - size : cut + size])
