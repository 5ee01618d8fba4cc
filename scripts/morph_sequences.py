"""Grammatical and ungrammatical morph sequences, made from real words as Kuhn made his."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random

from spacy_dekomp.analysis.kernel.lexicon import Lexeme
from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.structure.signs import MorphClass

_ADDITIONS = _PERMUTATIONS = 16

Terminals = tuple[int, ...]


class Sequences:
    def __init__(self, resources: Resources) -> None:
        self._lexicon = resources.lexicon
        self._classes = resources.syntax.classes
        self._features = resources.syntax.features
        terminals = self._classes[: len(resources.arrays["roles"])]
        self._numbers = {morph: number for number, morph in enumerate(terminals)}

    def sample(self, size: int, random: Random) -> tuple[list[Terminals], int]:
        """At least `size` distinct sequences, and the number of words that they come from."""
        words = self._prefixed_words(random)
        # Additions are drawn from the morphs of real words.
        stock = [morph for _, word in zip(range(size), words, strict=False) for morph in word]
        found: dict[Terminals, None] = {}
        for count, word in enumerate(self._prefixed_words(random), 1):
            variants = map(self._terminals, _variants(word, stock, random))
            found |= dict.fromkeys(filter(None, variants))
            if len(found) >= size:
                return list(found), count
        raise ValueError(f"The lexicon's prefixed words give only {len(found)} sequences.")

    def _prefixed_words(self, random: Random) -> Iterator[list[MorphClass]]:
        numbers = list(range(self._lexicon.shipped.size))
        random.shuffle(numbers)
        for number in numbers:
            word = [self._classes[each] for each in _opened(self._lexicon.lexeme(number))]
            prefixed = len(word) > 1 and any(morph.kind == "prefix" for morph in word)
            if prefixed and self._terminals(word):
                yield word

    def _terminals(self, word: Sequence[MorphClass]) -> Terminals:
        """Empty if a morph lacks the shape that its place calls for, or is not productive.

        Each morph takes that shape, or most permutations would fail for a trivial reason.
        """
        shapes = [
            self._shaped(morph, self._stem_type(word[position + 1 :]))
            for position, morph in enumerate(word)
        ]
        if not all(shape in self._numbers for shape in shapes):
            return ()
        return tuple(self._numbers[shape] for shape in shapes)

    def _stem_type(self, following: Sequence[MorphClass]) -> str:
        if not following:
            return "word"
        if following[0].kind != "suffix":
            return "compounding"
        selected = self._features.read(following[0].operations[0].selects, "stem")
        return "compounding" if selected == ["compounding"] else "derivation"

    def _shaped(self, morph: MorphClass, stem_type: str) -> MorphClass:
        assign = self._features.assign
        if morph.kind == "stem":
            return morph._replace(sign=assign(morph.sign, "stem", stem_type))
        if morph.kind == "prefix":
            return morph
        operations = (
            o._replace(makes=assign(o.makes, "stem", stem_type)) for o in morph.operations
        )
        return morph._replace(operations=tuple(operations))


def _opened(lexeme: Lexeme) -> Iterator[int]:
    pieces = lexeme.pieces()
    if not pieces:
        yield lexeme.exact_class
    for piece in pieces:
        yield from _opened(piece.lexeme)


def _variants(
    word: list[MorphClass], stock: Sequence[MorphClass], random: Random
) -> Iterator[list[MorphClass]]:
    yield word
    for position in range(len(word)):
        yield word[:position] + word[position + 1 :]
    for _ in range(_ADDITIONS):
        position = random.randint(0, len(word))
        yield [*word[:position], random.choice(stock), *word[position:]]
    for _ in range(_PERMUTATIONS):
        yield random.sample(word, len(word))
