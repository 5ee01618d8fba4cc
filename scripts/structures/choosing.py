"""Gives each listed word its structure: the reviewed one, or the likeliest if that is sure."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from math import exp

from spacy_dekomp.compiler.lexemes import Lexemes
from spacy_dekomp.morphology.words import Piece, Word
from spacy_dekomp.structure.bracketer import member_bounds

from .candidates import Proposal, Proposer, base_of, path_of
from .classes import Classes
from .features import Usage, describe
from .review import Review

_OPEN_CLASSES = ("N", "A", "V", "ADV")
_SURE = 0.8


class Structurer:
    def __init__(self, lexemes: Lexemes, weights: Mapping[str, float]) -> None:
        self._lexemes = lexemes
        self._weights = weights
        self.review = Review(lexemes)
        self.usage = Usage(self.review.paths)
        self.classes = Classes(lexemes.inventory)
        for word, path in self.review.paths.items():
            word.path = path
        self.classes.inherit(lexemes.inventory.words)

    @cached_property
    def candidates(self) -> Proposer:
        return Proposer(self._lexemes.inventory)

    def is_open(self, word: Word) -> bool:
        """Whether the import gives it a structure. The analyser cuts at hyphens by itself."""
        return (
            word.category in _OPEN_CLASSES
            and not (word in self._lexemes.settled or word.is_acronym or "-" in word.lemma)
            and self._lexemes.inventory.by_name[word.name] is word
        )

    def is_new(self, candidate: Proposal) -> bool:
        """No reviewed word has one of its affixes, so the review did not weigh it."""
        affixes = (option.word for option in candidate if option.word.morph.kind != "stem")
        return not all(map(self.usage.has, affixes))

    def likelihoods(self, word: Word, options: Iterable[Proposal]) -> dict[Proposal, float]:
        scores = {
            option: sum(
                value * self._weights.get(name, 0.0)
                for name, value in describe(word, option, self.usage).items()
            )
            for option in options
        }
        top = max(scores.values())
        total = sum(exp(score - top) for score in scores.values())
        return {option: exp(score - top) / total for option, score in scores.items()}

    def settle(self, words: Iterable[Word]) -> None:
        unread = [word for word in words if self.is_open(word) and not word.path]
        # Shorter words first, as they may be members of the others.
        for word in sorted(unread, key=lambda word: len(word.lemma)):
            options = [c for c in self._options(word) if not _is_circular(word, c)]
            if options:
                self._choose(word, options if word in self.review.bases else [(), *options])
        self.classes.inherit(unread)

    def _options(self, word: Word) -> list[Proposal]:
        found = self.candidates.of(word)
        if word in self.review.bases:
            return [c for c in found if base_of(c) is self.review.bases[word]]
        if word in self.review.paths:
            return [c for c in found if base_of(c) and self.is_new(c) and not _cuts(c)]
        return found

    def _choose(self, word: Word, options: list[Proposal]) -> None:
        odds = self.likelihoods(word, options)
        best = max(odds, key=odds.__getitem__)
        if sum(p for c, p in odds.items() if _cuts(c) == _cuts(best)) < _SURE:
            self._lexemes.unsure.add(word)
        # A derivation that may have another base leaves the word listed, but whole.
        elif sum(p for c, p in odds.items() if _stems(c) == _stems(best)) >= _SURE:
            word.path = path_of(best)
        elif _cuts(best):
            self._lexemes.unsure.add(word)


def _cuts(candidate: Proposal) -> list[int]:
    """Where its parts start: the same for Klavier+Lehrerin and Klavierlehrer-in."""
    starts, position = [], 0
    for piece in _opened(candidate):
        starts.append(position)
        position += len(piece.surface)
    bounds = member_bounds([piece.word.morph.kind for piece in _opened(candidate)])
    return [starts[bound] for bound in bounds[1:-1]]


def _stems(candidate: Proposal) -> list[str]:
    return [piece.word.lemma for piece in _opened(candidate) if piece.word.morph.kind == "stem"]


def _opened(path: Proposal | tuple[Piece, ...]) -> Iterator[Piece]:
    """Its morphs, with each listed word among them replaced by its own."""
    for word, surface, *_ in path:
        if not word.path:
            yield Piece(word, surface)
            continue
        *before, last = _opened(word.path)
        yield from before
        yield Piece(last.word, surface[sum(len(piece.surface) for piece in before) :])


def _is_circular(word: Word, path: Proposal | tuple[Piece, ...]) -> bool:
    return any(piece.word is word or _is_circular(word, piece.word.path) for piece in path)
