"""An unlisted word inflects like the listed words that end as it does."""

from __future__ import annotations

from collections.abc import Iterator

from .store import Lexeme, Model, Store
from .word import Word

_LONGEST_TAIL = 4
_LONGEST_ENDING = 5
_SHORTEST_STEM = 3
_COST = 10_000


def models(store: Store, lemma: str, pos: str) -> Iterator[Model]:
    """Those that end most like the lemma come first."""
    tails = store.models["tails"].get(pos, {})
    for start in range(max(1, len(lemma) - _LONGEST_TAIL), len(lemma) + 1):
        for number in tails.get(lemma[start:], ()):
            yield store.model(number)


def by_analogy(store: Store, lemma: str, pos: str) -> Lexeme | None:
    model = next(models(store, lemma, pos), None)
    return _like(model, lemma, pos) if model else None


def guessed(store: Store, lexeme: Lexeme, text: str) -> Word:
    return Word(store, text, (lexeme,), (0, len(text)), None, _COST)


def guesses(store: Store, written: str, case: int) -> list[Word]:
    """The lemmas that would have this form."""
    text, size = written.lower(), len(written)
    endings, found = store.guessable_endings[case], {}
    for end in range(max(_SHORTEST_STEM, size - _LONGEST_ENDING), size + 1):
        for pos, category, tails, letters, change in endings.get(text[end:], ()):
            infix = change[0]
            if infix and not text.startswith(infix):
                continue
            lemma = text[len(infix) : end] + letters
            # The model must end like the lemma in more than the letters just put back.
            for length in range(_LONGEST_TAIL, len(letters), -1):
                if length < len(lemma) and (numbers := tails.get(lemma[-length:])):
                    model = store.model(numbers[0])
                    if change in model.changes and (lemma, pos) not in found:
                        lexeme = _like(model, category.cased(lemma), pos)
                        found[lemma, pos] = guessed(store, lexeme, text)
                    break
    return list(found.values())


def _like(model: Model, lemma: str, pos: str) -> Lexeme:
    lexeme = Lexeme(lemma, pos, model.morph)
    lexeme.pattern = model.pattern
    return lexeme
