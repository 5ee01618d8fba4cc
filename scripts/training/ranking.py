"""Questions for the ranking: a listed word is searched for as if the lexicon lacked it."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Callable, Mapping

from spacy_dekomp.analysis import search
from spacy_dekomp.analysis.store import LOWER, TITLE, Store
from spacy_dekomp.analysis.values import Reading
from spacy_dekomp.bundle.layout import CAPITALISED, EDGE, LONG, Role
from spacy_dekomp.compiler import costs
from spacy_dekomp.compiler.bundling import Compiler
from spacy_dekomp.compiler.inventory import Inventory, Word

from .choice import Option

_PATHS = 16
_LOWER_CASED = 0.12
_INFLECTED = 0.4


class Questions:
    def __init__(
        self, store: Store, compiler: Compiler, inventory: Inventory, weights: Mapping[str, float]
    ) -> None:
        self._store = store
        self._compiler = compiler
        self._inventory = inventory
        self._weights = weights
        self._random = random.Random(0)

    def about(self, word: Word) -> list[Option]:
        form = word.lemma
        if self._random.random() < _INFLECTED:
            form = self._random.choice(word.entry.forms())
        if self._random.random() < _LOWER_CASED:
            form = form.lower()
        case = self._store.kernel.plain_case(form)
        if case not in (LOWER, TITLE):
            return []
        parts = [lemma.lower() for lemma, _ in word.parts]
        # A short derived word left whole has the right parts, unless it keeps an ending.
        whole = len(parts) == 1 and (
            not word.path or (form.lower() == parts[0] and len(form) <= LONG)
        )

        def is_right(reading: Reading) -> bool:
            found = [part.lemma.lower() for part in reading.parts()]
            return found == parts and reading.pos == word.entry.pos

        return self._options(form, case, whole, is_right, word)

    def about_unlisted(self, form: str, head: str) -> list[Option]:
        """Of a labelled compound, only the place of the top cut is known."""

        def is_right(reading: Reading) -> bool:
            cuts = [part.start for part in reading.parts()]
            # A label does not say how its members split, so no guess may ride on it.
            plain = len(cuts) == 2 or reading.source != "guessed"
            return plain and len(form) - len(head) in cuts and reading.lemma == form

        case = self._store.kernel.plain_case(form)
        return self._options(form, case, False, is_right) if case in (LOWER, TITLE) else []

    def _options(
        self,
        form: str,
        case: int,
        whole: bool,
        is_right: Callable[[Reading], bool],
        word: Word | None = None,
    ) -> list[Option]:
        options = [Option(self._unknown("word", form.lower()), whole)]
        for path in self._store.kernel.readings(form.lower(), case, _PATHS, True, False):
            if any(
                number >= 0 and self._compiler.words[number] is word for number, _, _ in path[2]
            ):
                continue
            if path[0] and (reading := search.read(self._store, form, path)):
                features = self._features(reading.text, path[2], case)
                learned = sum(value * self._weights.get(n, 0) for n, value in features.items())
                options.append(Option(features, is_right(reading), learned - path[1] / 100))
        return options

    def _features(
        self, text: str, pieces: tuple[tuple[int, int, int], ...], case: int
    ) -> costs.Vector:
        features: Counter[str] = Counter()
        evidence, start = self._compiler.evidence, 0
        for number, morph_class, end in pieces:
            flags = self._store.arrays["roles"][morph_class]
            role, surface = Role(flags & ~CAPITALISED), text[start:end]
            if number < 0:
                kind = {Role.LINKS: "modifier", Role.DERIVES: "stem"}.get(role, "head")
                features.update(self._unknown(kind, surface))
            else:
                word = self._compiler.words[number]
                features.update(costs.morph_features(word, role, evidence))
                if role == Role.LINKS and (link := self._inventory.links(word).get(surface)):
                    features.update(costs.link_features(link, evidence.link_odds(word)[link]))
            if role == Role.INFLECTS and (case == TITLE) != bool(flags & CAPITALISED):
                features[costs.CASE_FEATURES[case == LOWER]] += 1
            start = end
        return dict(features)

    def _unknown(self, kind: str, text: str) -> costs.Vector:
        letters = [EDGE, EDGE, *text.translate(self._store.codes).encode(), EDGE]
        table = self._store.arrays["trigrams"]
        trigrams = zip(letters, letters[1:], letters[2:], strict=False)
        surprisal = sum(table[a << 10 | b << 5 | c] for a, b, c in trigrams) / 10
        values = zip(
            costs.UNKNOWN_FEATURES, (1, surprisal, len(text), max(0, len(text) - LONG)), strict=True
        )
        return {f"unknown {kind} {name}": value for name, value in values}
