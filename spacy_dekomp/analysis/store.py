"""An opened bundle: the kernel, and lexemes as Python objects."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from ..bundle import container, layout
from ..structure.bracketer import Bracketer, Parse
from ..structure.edits import Edit, Pattern
from ..structure.signs import MorphClass
from ..structure.words import Category, Part, parts_of
from .kernel import Kernel, Layer

# How a word is capitalised, as the kernel counts it.
LOWER, TITLE, UPPER = range(3)
_GRAMMAR_CACHE = 4096
_POS, _FLAGS = map(layout.Facts._fields.index, ("pos", "flags"))


class Lexeme:
    """A word or an affix. These defaults suit a word that the bundle does not list."""

    # As a tree shows an affix; empty for a word.
    label = ""
    flags = frequency = particle = prefix = modifier_uses = head_uses = 0
    path: Sequence[tuple[Lexeme, int]] = ()
    pattern: Pattern = ()
    source = "guessed"

    def __init__(self, lemma: str, pos: str, morph: MorphClass) -> None:
        self.lemma = lemma
        self.pos = pos
        # With origin and valency open, and with all that is known of them.
        self.morph = self.exact = morph

    @cached_property
    def parts(self) -> Sequence[Part]:
        return [(self.lemma, 0)]


def _fact(name: str) -> Any:
    index = layout.Facts._fields.index(name)
    return property(lambda self: self._store.kernel.fact(self._number, index))


class StoredLexeme(Lexeme):
    """Reads each fact when it is asked for, as most lexemes are only met in passing."""

    source = "lexicon"
    frequency, particle, prefix = _fact("frequency"), _fact("particle"), _fact("prefix")
    modifier_uses, head_uses = _fact("modifier_uses"), _fact("head_uses")
    _open, _exact, _pattern = _fact("open_class"), _fact("exact_class"), _fact("pattern")

    def __init__(self, store: Store, number: int) -> None:
        kernel = store.kernel
        self._store = store
        self._number = number
        self.lemma = kernel.string(number)
        self.pos = store.pos[kernel.fact(number, _POS)]
        self.flags = kernel.fact(number, _FLAGS)

    @property
    def label(self) -> str:  # type: ignore[override]
        labels = self._store.affix_labels
        return labels[self._number] if self._number < len(labels) else ""

    @property
    def morph(self) -> MorphClass:  # type: ignore[override]
        return self._store.classes[int(self._open)]

    @property
    def exact(self) -> MorphClass:  # type: ignore[override]
        return self._store.classes[int(self._exact)]

    @property
    def parts(self) -> Sequence[Part]:
        store = self._store
        if store.own and self._holds_users_word():
            lexemes = [lexeme for lexeme, _ in self.path]
            starts = [0, *(end for _, end in self.path)]
            parse = store.parse_listed(tuple([lexeme.morph for lexeme in lexemes]))
            if parse and not any(edit.role for edit in self.pattern):
                parts = parts_of(self.lemma.lower(), lexemes, starts, parse.members, store.category)
                return parts if len(parts) > 1 else [(self.lemma, 0)]
        return store.kernel.parts(self._number)

    def _holds_users_word(self) -> bool:
        return any(
            not isinstance(lexeme, StoredLexeme) or lexeme._holds_users_word()
            for lexeme, _ in self.path
        )

    @property
    def path(self) -> Sequence[tuple[Lexeme, int]]:  # type: ignore[override]
        return [(self._store.lexeme(n), end) for n, end in self._store.kernel.path(self._number)]

    @property
    def pattern(self) -> Pattern:  # type: ignore[override]
        return self._store.pattern(self._pattern)


class Model(NamedTuple):
    """What an unlisted word takes from a listed one that it inflects like."""

    morph: MorphClass
    pattern: Pattern
    # Infix, cut and letters appended of each edit.
    changes: frozenset[tuple[str, int, str]]


class WayBack(NamedTuple):
    """From a form to a lemma: put `letters` back where `change` has its ending."""

    pos: str
    category: Category
    tails: dict[str, list[int]]
    letters: str
    change: tuple[str, int, str]


class Respelling(NamedTuple):
    written: str
    standard: str


class Store:
    def __init__(self, path: Path, cache_size: int) -> None:
        self.description, self.arrays = container.read(path)
        with container.reading(path):
            self._describe(self.description)
        self.size = len(self.arrays["facts"]) // len(layout.Facts._fields)
        # A user's words, under their own numbers and under those of the words that they replace.
        self.own: dict[int, Lexeme] = {}
        self._cache_size = cache_size
        self._forget_lexemes()
        # These hold facts about the grammar, not about any word.
        self.pattern = lru_cache(_GRAMMAR_CACHE)(self._pattern)
        self.parse = lru_cache(_GRAMMAR_CACHE)(self._parse)
        self.parse_listed = lru_cache(_GRAMMAR_CACHE)(self.bracketer.parse)
        self.category = lru_cache(_GRAMMAR_CACHE)(self._category)
        self.category_of = lru_cache(_GRAMMAR_CACHE)(self._category_of)
        self.model = lru_cache(_GRAMMAR_CACHE)(self._model)
        self._cells = lru_cache(_GRAMMAR_CACHE)(self._read_cells)

    def _describe(self, description: dict[str, Any]) -> None:
        self.codes = layout.letter_codes(description["alphabet"])
        self.kernel = Kernel(description, self.arrays, self.codes)
        self.bracketer = Bracketer(layout.load_rules(description))
        self.features = self.bracketer.features
        self.classes = [layout.load_class(stored) for stored in description["classes"]]
        self.categories = {
            name: Category(name, tuple(pos), *rest)
            for name, pos, *rest in description["categories"]
        }
        self.pos: list[str] = description["pos"]
        self.affix_labels: list[str] = description["affixes"]
        self.respellings = [Respelling(*rule[:2]) for rule in description["respellings"]]
        self.bracketing: dict[str, float] = description["bracketing"]

    def _forget_lexemes(self) -> None:
        make = self._own_or_stored if self.own else partial(StoredLexeme, self)
        self.lexeme: Callable[[int], Lexeme] = (
            lru_cache(self._cache_size)(make) if self._cache_size else make
        )

    def add_layer(self, layer: Layer, lexemes: Sequence[Lexeme]) -> None:
        own = dict(enumerate(lexemes, self.size))
        for lexeme in lexemes:
            for *_, ((number, _, _),), _ in self.kernel.listed(lexeme.lemma.lower(), UPPER):
                listed = self.lexeme(number)
                if (listed.lemma, listed.pos) == (lexeme.lemma, lexeme.pos):
                    own[number] = lexeme
        self.own = own
        self.kernel = Kernel(self.description, self.arrays, self.codes, [layer])
        self._forget_lexemes()

    def _category_of(self, pos: str) -> Category | None:
        return next((c for c in self.categories.values() if pos in c.pos and not c.half), None)

    def listed(self, lemma: str) -> list[Lexeme]:
        """The words with exactly this lemma, the most frequent first."""
        case = TITLE if lemma[:1].isupper() else LOWER
        paths = self.kernel.listed(lemma.lower(), case)
        lexemes = map(self.lexeme, dict.fromkeys(path[2][0][0] for path in paths))
        return [lexeme for lexeme in lexemes if lexeme.lemma == lemma]

    @cached_property
    def models(self) -> dict[str, Any]:
        """`tails` has listed words to inflect others by, `endings` the ways back to a lemma."""
        models: dict[str, Any] = json.loads(self.kernel.string(self.description["models"]))
        return models

    @cached_property
    def guessable_endings(self) -> list[dict[str, list[WayBack]]]:
        """By capitalisation and end of a form."""
        by_case: list[dict[str, list[WayBack]]] = [{}, {}, {}]
        for ending, ways in self.models["endings"].items():
            for pos, infix, letters in ways:
                if category := self.category_of(pos):
                    tails = self.models["tails"][pos]
                    way = WayBack(pos, category, tails, letters, (infix, len(letters), ending))
                    for case in (TITLE if category.capitalised else LOWER, UPPER):
                        by_case[case].setdefault(ending, []).append(way)
        return by_case

    def _own_or_stored(self, number: int) -> Lexeme:
        return self.own.get(number) or StoredLexeme(self, number)

    def _model(self, number: int) -> Model:
        lexeme = StoredLexeme(self, number)
        return Model(lexeme.morph, lexeme.pattern, frozenset(edit[:3] for edit in lexeme.pattern))

    def _pattern(self, number: int) -> Pattern:
        rows = json.loads(self.kernel.string(self.description["patterns"] + number))
        return tuple(
            Edit(infix, cut, append, ending, self._cells(cells), role)
            for infix, cut, append, ending, cells, role in rows
        )

    def _read_cells(self, number: int) -> tuple[str, ...]:
        return tuple(self.kernel.string(number).split(" "))

    def _parse(self, classes: tuple[int, ...], whole: bool) -> Parse | None:
        return self.bracketer.parse([self.classes[number] for number in classes], whole)

    def _category(self, sign: int) -> Category:
        return self.categories[self.features.read(sign, "cat")[0]]
