"""Questions for the ranking: a listed word is searched for as if the lexicon lacked it."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Callable, Mapping

from spacy_dekomp.analysis.finders import guessed
from spacy_dekomp.analysis.kernel.lexicon import MorphPath
from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.analysis.values import Reading
from spacy_dekomp.bundle.layout import CAPITALISED, EDGE, LETTER_BITS, Case, Role, letter_codes
from spacy_dekomp.compiler.bundling import Compiler
from spacy_dekomp.compiler.inventory import Inventory
from spacy_dekomp.morphology import costs
from spacy_dekomp.morphology.words import Word

from .choice import Option

_PATHS = 16
_LOWER_CASED = 0.12
_INFLECTED = 0.4


class Questions:
    def __init__(
        self,
        resources: Resources,
        compiler: Compiler,
        inventory: Inventory,
        weights: Mapping[str, float],
    ) -> None:
        self._resources = resources
        self._codes = letter_codes(resources.description["alphabet"])
        self._long: int = resources.settings["guessed"]["long_word"]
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
        case = self._resources.alphabet.plain_case(form)
        if case not in (Case.LOWER, Case.TITLE):
            return []
        parts = [lemma.lower() for lemma, _ in word.parts]
        # A short derived word left whole has the right parts, unless it keeps an ending.
        whole = len(parts) == 1 and (
            not word.path or (form.lower() == parts[0] and len(form) <= self._long)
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

        case = self._resources.alphabet.plain_case(form)
        return (
            self._options(form, case, False, is_right) if case in (Case.LOWER, Case.TITLE) else []
        )

    def _options(
        self,
        form: str,
        case: int,
        whole: bool,
        is_right: Callable[[Reading], bool],
        word: Word | None = None,
    ) -> list[Option]:
        options = [Option(self._unknown("word", form.lower()), whole)]
        resources, seen = self._resources, set()
        for path in resources.searcher.cheapest(resources.alphabet.word(form, case), _PATHS):
            known = (piece.lexeme.number for piece in path.pieces if piece.lexeme)
            if any(self._compiler.words[number] is word for number in known):
                continue
            # Where a suffix's preference is met, its dearer twin only repeats the path.
            if (morphs := self._morphs(path)) in seen:
                continue
            seen.add(morphs)
            for reading in resources.reader.read([guessed.named(resources, path)]):
                features = self._features(path)
                learned = sum(value * self._weights.get(n, 0) for n, value in features.items())
                options.append(Option(features, is_right(reading), learned - path.cost / 100))
        return options

    def _morphs(self, path: MorphPath) -> tuple[object, ...]:
        words = (
            piece.lexeme and self._compiler.words[piece.lexeme.number] for piece in path.pieces
        )
        names = [word and (word.affix and word.affix.violates or word.name) for word in words]
        return (path.spelling, *names, *(piece.end for piece in path.pieces))

    def _features(self, path: MorphPath) -> costs.Vector:
        features: Counter[str] = Counter()
        evidence, text, case, start = self._compiler.evidence, path.text, path.query.case, 0
        for piece in path.pieces:
            flags = self._resources.arrays["roles"][piece.morph_class]
            role, surface = Role(flags & ~CAPITALISED), text[start : piece.end]
            if not piece.lexeme:
                kind = {Role.LINKS: "modifier", Role.DERIVES: "stem"}.get(role, "head")
                features.update(self._unknown(kind, surface))
            else:
                word = self._compiler.words[piece.lexeme.number]
                features.update(costs.morph_features(word, role, evidence))
                if role == Role.LINKS and (link := self._inventory.links(word).get(surface)):
                    features.update(costs.link_features(link, evidence.link_odds(word)[link]))
            if role == Role.INFLECTS and (case == Case.TITLE) != bool(flags & CAPITALISED):
                features[costs.CASE_FEATURES[case == Case.LOWER]] += 1
            start = piece.end
        return dict(features)

    def _unknown(self, kind: str, text: str) -> costs.Vector:
        letters = [EDGE, EDGE, *text.translate(self._codes).encode(), EDGE]
        table = self._resources.arrays["trigrams"]
        trigrams = zip(letters, letters[1:], letters[2:], strict=False)
        surprisal = (
            sum(table[(a << LETTER_BITS | b) << LETTER_BITS | c] for a, b, c in trigrams) / 10
        )
        values = zip(
            costs.UNKNOWN_FEATURES,
            (1, surprisal, len(text), max(0, len(text) - self._long)),
            strict=True,
        )
        return {f"unknown {kind} {name}": value for name, value in values}
