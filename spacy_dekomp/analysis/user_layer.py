"""Lays a user's words over the bundle, as a second letter automaton."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from itertools import accumulate
from os.path import commonprefix

from ..automata.letters import compile_keys
from ..bundle.layout import SETTLED, encode_key, pack_entry
from ..errors import UserLexiconError
from ..structure.edits import Edit, Pattern, unmark
from . import analogy, search
from .kernel import Layer
from .store import LOWER, TITLE, Lexeme, Store
from .user_lexicon import CLASSES, Row, UserLexicon

# Cheaper than the listed morphs that could spell the same letters.
_COST = 50
_LINK_COST = 50
_PLURAL = "Number=Plur"


def install(store: Store, lexicon: UserLexicon) -> None:
    maker = _Maker(store)
    lexemes = []
    # A forced split may use a word of any other row.
    for row in sorted(lexicon.rows, key=lambda row: bool(row.parts)):
        try:
            lexemes.append(maker.lexeme(row))
        except ValueError as error:
            raise UserLexiconError(f"{lexicon.name}, line {row.line}: {error}") from None
    keys: dict[bytes, list[int]] = {}
    for number, lexeme in enumerate(lexemes, store.size):
        for text, *entry in dict.fromkeys(_allomorphs(store, lexeme)):
            if key := encode_key(text.lower(), store.codes):
                keys.setdefault(key, []).extend(pack_entry(number, *entry))
    ordered = sorted(keys)
    offsets = array("I", accumulate((len(keys[key]) // 2 for key in ordered), initial=0))
    entries = array("I", [number for key in ordered for number in keys[key]] or [0])
    store.add_layer(Layer(compile_keys(ordered), offsets, entries), lexemes)


class _Maker:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._made: dict[str, Lexeme] = {}

    def lexeme(self, row: Row) -> Lexeme:
        lemma, particle, prefix = unmark(row.word)
        if any(ord(letter) not in self._store.codes for letter in lemma.lower()):
            raise ValueError(f"'{row.word}' has a letter that the analyser does not read.")
        pos, gender, _ = CLASSES.get(row.word_class, ("", "", ""))
        members = [self._member(part) for part, _ in row.parts]
        if members:
            # The word may be given in any form, but its lemma ends in that of its head.
            members[-1] = self._member(row.parts[-1][0], pos)
            head, stem = members[-1], lemma[: row.parts[-1][1]]
            lemma = stem + (head.lemma if stem.endswith("-") else head.lemma.lower())
        like = members[-1] if members else self._analysed(lemma, pos)
        lexeme = self._new(lemma, pos or (like.pos if like else ""))
        if like and like.pos == lexeme.pos and not (particle or prefix):
            lexeme.pattern = like.pattern
            if like.lemma == lemma:
                lexeme.particle, lexeme.prefix = like.particle, like.prefix
        else:
            lexeme.particle, lexeme.prefix = particle, prefix
        if prefix:
            lexeme.pattern = tuple(edit.without_augment() for edit in lexeme.pattern)
        if gender or row.plural:
            lexeme.pattern = self._declension(lexeme, gender, row.plural)
        if members:
            ends = [*(start for _, start in row.parts[1:]), len(lemma)]
            lexeme.path = list(zip(members, ends, strict=True))
            lexeme.parts = [
                (m.lemma, start) for m, (_, start) in zip(members, row.parts, strict=True)
            ]
            lexeme.flags = SETTLED
        self._made[lexeme.lemma] = lexeme
        return lexeme

    def _new(self, lemma: str, pos: str) -> Lexeme:
        store = self._store
        pos = pos or ("NOUN" if lemma[0].isupper() else "ADJ")
        category = store.category_of(pos)
        assert category
        lemma = category.cased(lemma) if lemma.islower() else lemma
        morph = store.classes[store.description["templates"][category.name]["open"]]
        lexeme = Lexeme(lemma, pos, morph)
        lexeme.source = "user"
        model = analogy.by_analogy(store, lemma, pos)
        if model is None and category.citation:
            raise ValueError(f"'{lemma}' does not end as an infinitive does.")
        lexeme.pattern = model.pattern if model else (Edit("", 0, "", 0, ("",), ""),)
        return lexeme

    def _analysed(self, lemma: str, pos: str) -> Lexeme | None:
        """The listed word or head that the lemma would inflect like anyway."""
        words = search.readings(self._store, lemma, TITLE if lemma[0].isupper() else LOWER)
        for word in words:
            if word.lemma.lower() == lemma.lower() and pos in ("", word.pos):
                head = word.lexemes[-1]
                if len(word.lexemes) == 1 or not any(edit.role for edit in head.pattern):
                    return head if head.pos == word.pos else None
        return None

    def _member(self, lemma: str, pos: str = "") -> Lexeme:
        """A part is not split further."""
        known = [self._made[lemma]] if lemma in self._made else self._store.listed(lemma)
        for lexeme in known:
            if pos in ("", lexeme.pos):
                if len(lexeme.parts) == 1:
                    return lexeme
                whole = self._new(lemma, lexeme.pos)
                whole.pattern = lexeme.pattern
                return whole
        return self._new(lemma, pos)

    def _declension(self, lexeme: Lexeme, gender: str, plural: str) -> Pattern:
        lemma = lexeme.lemma
        alike = (model.pattern for model in analogy.models(self._store, lemma, lexeme.pos))
        patterns = [
            pattern
            for pattern in (lexeme.pattern, *alike)
            if all(f"Gender={gender}" in cell for edit in pattern for cell in edit.cells)
        ]
        if not plural:
            return patterns[0]
        plural = plural.lower()
        regular = [(pattern, _plural_of(pattern)) for pattern in patterns]
        for pattern, edit in regular:
            if edit and edit.apply(lemma).lower() == plural:
                return pattern
        # Else the plural is a new stem, with the endings of the declension that it ends like.
        fitting = [
            (pattern, edit)
            for pattern, edit in regular
            if edit and not edit.cut and plural.endswith(edit.append)
        ]
        if not fitting:
            raise ValueError(f"no declension has a plural like '{plural}'.")
        pattern, edit = max(fitting, key=lambda found: len(found[1].append))
        return tuple(_with_plural_stem(pattern, lemma.lower(), plural.removesuffix(edit.append)))


def _plural_of(pattern: Pattern) -> Edit | None:
    cells = ((edit, cell) for edit in pattern for cell in edit.cells)
    return next((edit for edit, cell in cells if _PLURAL in cell and "Case=Nom" in cell), None)


def _with_plural_stem(pattern: Pattern, lemma: str, stem: str) -> Iterator[Edit]:
    kept = len(commonprefix([lemma, stem]))
    for edit in pattern:
        if singular := tuple(cell for cell in edit.cells if _PLURAL not in cell):
            yield edit._replace(cells=singular)
        if plural := tuple(cell for cell in edit.cells if _PLURAL in cell):
            append = stem[kept:] + edit.append
            yield edit._replace(cut=len(lemma) - kept, append=append, cells=plural)


def _allomorphs(store: Store, lexeme: Lexeme) -> Iterator[tuple[str, int, int, int]]:
    """Text, class, context and cost. Context 0 admits no ending, so forms are spelt out."""
    template = store.description["templates"][store.category(lexeme.morph.sign).name]
    classes, lemma = template["classes"], lexeme.lemma.lower()
    for edit in lexeme.pattern:
        for infix, stem_type in edit.stem_types(lexeme.particle):
            form = edit._replace(infix=infix).apply(lemma, lexeme.particle)
            yield form, classes[stem_type], 0, store.description["cheapest_head"]
        if lexeme.pos == "NOUN":
            yield edit.apply(lemma), classes["compounding"], 0, _COST + _LINK_COST
    for old, new in template["links"]:
        if lemma.endswith(old):
            cost = _COST + _LINK_COST * (len(old) + len(new))
            yield lemma.removesuffix(old) + new, classes["compounding"], 0, cost
    for old, new, context in template["stems"]:
        if lemma.endswith(old):
            yield lemma.removesuffix(old) + new, classes["derivation"], context, _COST
