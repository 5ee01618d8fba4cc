"""Turns the kernel's paths into the ranked readings of a word of plain letters."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..bundle.layout import BESIDE
from .analogy import by_analogy
from .store import Lexeme, Store
from .word import Changes, Word

if TYPE_CHECKING:
    from .kernel import Path

# How many paths are tried where the bracketer rejects the best.
_FALLBACK_PATHS = 4


def best(store: Store, written: str, case: int, as_modifier: bool = False) -> Word | None:
    for keep in (1, _FALLBACK_PATHS):
        paths = store.kernel.readings(written.lower(), case, keep, False, as_modifier)
        for path in paths[:keep]:
            if word := read(store, written, path, as_modifier):
                return word
        if not paths:
            break
    return None


def readings(store: Store, written: str, case: int) -> list[Word]:
    """`best` and the others. A listed lemma preempts its composed readings, as a block needs."""
    text = written.lower()
    paths = store.kernel.readings(text, case, 1, True, False)
    words: list[Word] = []
    if not paths:
        return words
    if len(paths) == 1 and not paths[0][0] and not paths[0][3]:
        # Half of all words have one listed reading and no other.
        lexeme = store.lexeme(paths[0][2][0][0])
        if not lexeme.flags & BESIDE:
            return [Word(store, text, (lexeme,), (0, len(text)), None, paths[0][1])]
    seen: set[object] = set()
    if paths[0][0]:
        # Only the kernel's own choice among equally cheap paths agrees with `split`.
        tied = len(paths) > 1 and paths[0][1] == paths[1][1]
        first = not tied and read(store, written, paths.pop(0)) or best(store, written, case)
        if first is None:
            return []
        words.append(first)
        seen.add((first.lemma, first.pos))
    for path in paths:
        composed, cost, pieces, changes = path
        number = pieces[-1][0]
        if not composed:
            # A user's word is found under the number of the word that it replaces too.
            identity = store.own.get(number, number)
            if identity not in seen:
                spelt = _respelt(store, text, changes) if changes else text
                lexeme = store.lexeme(number)
                word = Word(store, spelt, (lexeme,), (0, len(spelt)), None, cost, changes)
                seen.add(identity)
                seen.add((word.lemma, word.pos))
                words.append(word)
                if lexeme.flags & BESIDE:
                    words.append(word.lexicalised())
                    word.source = "composed"
        elif words[0].source == "guessed" or (number >= 0 and pieces[0][0] >= 0):
            other = read(store, written, path)
            # As a noun, a listed adjective is still itself: das Folgende holds no Ende.
            if (
                other
                and other.is_compound
                and (words[0].pos, words[0].source) == ("ADJ", "lexicon")
            ):
                continue
            if other and (other.lemma, other.pos) not in seen:
                seen.add((other.lemma, other.pos))
                words.append(other)
    return words


def read(store: Store, written: str, path: Path, as_modifier: bool = False) -> Word | None:
    """None for a path that only the approximation accepts."""
    composed, cost, pieces, changes = path
    text = _respelt(store, written.lower(), changes) if changes else written.lower()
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


def _respelt(store: Store, text: str, changes: Changes) -> str:
    for position, number in reversed(changes):
        old, new = store.respellings[number]
        text = text[:position] + new + text[position + len(old) :]
    return text


def _unknown(
    store: Store, text: str, bounds: tuple[int, ...], index: int, morph_class: int, written: str
) -> Lexeme:
    morph, surface = store.classes[morph_class], text[bounds[index] : bounds[index + 1]]
    if index == 0:
        return Lexeme(surface.capitalize() if written[0].isupper() else surface, "X", morph)
    category = store.category(morph.sign)
    lemma, pos = category.cased(surface), category.pos[0]
    return by_analogy(store, lemma, pos) or Lexeme(lemma, pos, morph)
