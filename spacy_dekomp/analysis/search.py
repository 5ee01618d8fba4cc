"""Turns the kernel's paths into the ranked readings of a word of plain letters."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ..bundle.layout import BESIDE
from .store import LOWER, TITLE, UPPER, Lexeme, Store
from .word import Word

if TYPE_CHECKING:
    from .kernel import Path

_PATHS = 4
# A composed reading that costs this much more than the best one is noise.
_BEAM = 500
_SHORTEST_GUESS = 3
_GUESS_COST = 10_000


def best(store: Store, written: str, case: int, as_modifier: bool = False) -> Word | None:
    """The first of `readings`, with no work on the others."""
    for keep in (1, _PATHS):
        paths = store.kernel.readings(written.lower(), case, keep, False, as_modifier)
        for path in paths[:1] if keep == 1 else paths:
            if word := read(store, written, path, as_modifier):
                return word
        if not paths:
            break
    return None


def readings(store: Store, written: str, case: int) -> list[Word]:
    """A listed lemma preempts its composed readings, so a blocked one cannot come back."""
    words: list[Word] = []
    seen: set[object] = set()
    limit = None
    for path in store.kernel.readings(written.lower(), case, _PATHS, True, False):
        composed, cost, pieces, _ = path
        if not composed:
            # A user's word is found under the number of the word that it replaces too.
            identity = store.own.get(pieces[0][0], pieces[0][0])
            if identity not in seen and (word := read(store, written, path)):
                seen.update((identity, (word.lemma, word.pos)))
                words.append(word)
                if word.lexemes[0].flags & BESIDE:
                    words.append(word.lexicalised())
                    word.source = "composed"
            continue
        if words:
            limit = cost + _BEAM if limit is None else limit
            if cost > limit:
                break
            if pieces[0][0] < 0 or pieces[-1][0] < 0:
                continue
        word = read(store, written, path)
        if word and (word.lemma, word.pos) not in seen:
            seen.add((word.lemma, word.pos))
            words.append(word)
            limit = cost + _BEAM if limit is None else limit
    return words


def read(store: Store, written: str, path: Path, as_modifier: bool = False) -> Word | None:
    """None for a path that only the approximation accepts."""
    composed, cost, pieces, changes = path
    text = written.lower()
    for position, number in reversed(changes):
        old, new = store.respellings[number]
        text = text[:position] + new + text[position + len(old) :]
    if not composed:
        return Word(store, text, (store.lexeme(pieces[0][0]),), (0, len(text)), None, cost, changes)
    numbers, classes, ends = zip(*pieces, strict=True)
    parse = store.parse(classes, not as_modifier)
    if parse is None:
        return None
    bounds = (0, *ends)
    lexemes = [
        store.lexeme(number)
        if number >= 0
        else _unknown(store, text, bounds, n, classes[n], written)
        for n, number in enumerate(numbers)
    ]
    return Word(store, text, lexemes, bounds, parse, cost, changes)


def _unknown(
    store: Store, text: str, bounds: tuple[int, ...], index: int, morph_class: int, written: str
) -> Lexeme:
    morph, surface = store.classes[morph_class], text[bounds[index] : bounds[index + 1]]
    if index == 0:
        return Lexeme(surface.capitalize() if written[0].isupper() else surface, "X", morph)
    category = store.category(morph.sign)
    lemma, pos = category.cased(surface), category.pos[0]
    return by_analogy(store, lemma, pos) or Lexeme(lemma, pos, morph)


def models(store: Store, lemma: str, pos: str, least: int = 0) -> Iterator[Lexeme]:
    """Listed words whose inflection would fit the lemma, those that end most like it first."""
    tails = store.models["tails"]
    for start in range(max(1, len(lemma) - 4), len(lemma) + 1 - least):
        for number in tails.get(lemma[start:], ()):
            model = store.lexeme(number)
            if model.pos == pos:
                yield model


def by_analogy(store: Store, lemma: str, pos: str, least: int = 0) -> Lexeme | None:
    """The model must share `least` final letters with the lemma."""
    for model in models(store, lemma, pos, least):
        lexeme = Lexeme(lemma, pos, model.morph)
        lexeme.pattern = model.pattern
        return lexeme
    return None


def guessed(store: Store, lexeme: Lexeme, text: str) -> Word:
    return Word(store, text, (lexeme,), (0, len(text)), None, _GUESS_COST)


def guesses(store: Store, written: str, case: int) -> Iterator[Word]:
    """Lemmas that would have this form if they inflected like the words that end as they do."""
    text, endings = written.lower(), store.models["endings"]
    seen = set()
    for end in range(max(_SHORTEST_GUESS, len(text) - 5), len(text) + 1):
        for pos, infix, letters in endings.get(text[end:], ()):
            category = store.category_of(pos)
            if category is None or category.name not in store.description["guessed_categories"]:
                continue
            fits = case == UPPER or case == (TITLE if category.capitalised else LOWER)
            lemma = category.cased(text[len(infix) : end] + letters)
            if fits and text.startswith(infix) and (lemma, pos) not in seen:
                lexeme = by_analogy(store, lemma, pos, len(letters) + 1)
                edit = (infix, len(letters), text[end:])
                if lexeme and any(edit == known[:3] for known in lexeme.pattern):
                    seen.add((lemma, pos))
                    yield guessed(store, lexeme, text)
