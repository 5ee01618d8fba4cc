"""An unlisted word inflects like the listed words that end as it does."""

from __future__ import annotations

from collections.abc import Iterator

from .store import LOWER, TITLE, UPPER, Lexeme, Model, Store
from .word import Word

_LONGEST_TAIL = 4
_LONGEST_ENDING = 5
_SHORTEST_STEM = 3
_COST = 10_000


def models(store: Store, lemma: str, pos: str, least: int = 0) -> Iterator[Model]:
    """Those that end most like the lemma come first. Each shares `least` letters with it."""
    tails = store.models["tails"].get(pos, {})
    for start in range(max(1, len(lemma) - _LONGEST_TAIL), len(lemma) + 1 - least):
        for number in tails.get(lemma[start:], ()):
            yield store.model(number)


def by_analogy(store: Store, lemma: str, pos: str) -> Lexeme | None:
    model = next(models(store, lemma, pos), None)
    return _like(model, lemma, pos) if model else None


def guessed(store: Store, lexeme: Lexeme, text: str) -> Word:
    return Word(store, text, (lexeme,), (0, len(text)), None, _COST)


def guesses(store: Store, written: str, case: int) -> list[Word]:
    """The lemmas that would have this form."""
    text, endings = written.lower(), store.models["endings"]
    found: dict[tuple[str, str], Word] = {}
    for end in range(max(_SHORTEST_STEM, len(text) - _LONGEST_ENDING), len(text) + 1):
        for pos, infix, letters in endings.get(text[end:], ()):
            category = store.category_of(pos)
            if category is None or case not in (UPPER, TITLE if category.capitalised else LOWER):
                continue
            if infix and not text.startswith(infix):
                continue
            lemma = text[len(infix) : end] + letters
            model = next(models(store, lemma, pos, len(letters) + 1), None)
            if model and (infix, len(letters), text[end:]) in model.changes:
                lexeme = _like(model, category.cased(lemma), pos)
                found.setdefault((lemma, pos), guessed(store, lexeme, text))
    return list(found.values())


def _like(model: Model, lemma: str, pos: str) -> Lexeme:
    lexeme = Lexeme(lemma, pos, model.morph)
    lexeme.pattern = model.pattern
    return lexeme
