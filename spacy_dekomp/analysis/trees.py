"""Builds a word's tree and morphs, and opens each listed word in it down to its stems."""

from __future__ import annotations

from collections.abc import Sequence
from os.path import commonprefix

from ..bundle.layout import OPAQUE, SETTLED, SILENT
from ..structure.bracketer import Parse, Phrase
from .bracketing import bracket
from .store import Lexeme, Store
from .values import Stretch, Tree


class TreeBuilder:
    def __init__(self, store: Store, text: str) -> None:
        self._store = store
        self._text = text
        # A lexeme of None is an infix.
        self._leaves: list[tuple[Lexeme | None, int, int]] = []

    def lexeme(self, lexeme: Lexeme, start: int, end: int, flat: bool = False) -> Tree:
        if lexeme.morph.kind != "stem":
            self._leaves.append((lexeme, start, end))
            label = lexeme.label.replace("?", self._text[start:end])
            return Tree(lexeme.morph.kind, "", label, (start, end))
        path = () if flat else lexeme.path
        lexemes = [piece for piece, _ in path]
        bounds = [start, *(start + piece_end for _, piece_end in path)]
        infix = self._infix(lexeme, start, end)
        if infix and start + lexeme.particle in bounds:
            cut = start + lexeme.particle
            self._leaves.append((None, cut, cut + infix))
            bounds = [bound + infix if bound >= cut else bound for bound in bounds]
        parse = (
            self._store.parse_listed(tuple([piece.morph for piece in lexemes])) if path else None
        )
        if parse is None:
            self._leaves.append((lexeme, bounds[0], end))
            return Tree("stem", self._label(lexeme), lexeme.lemma, (start, end))
        bounds = [*(min(bound, end) for bound in bounds[:-1]), end]
        tree = self.path(lexemes, bounds, parse, bool(lexeme.flags & SETTLED))
        opaque = bool(lexeme.flags & OPAQUE)
        return Tree(tree.kind, tree.category, lexeme.lemma, (start, end), tree.children, opaque)

    def path(
        self, lexemes: Sequence[Lexeme], bounds: Sequence[int], parse: Parse, settled: bool = False
    ) -> Tree:
        members = [self._phrase(member, lexemes, bounds) for member in parse.members]
        return bracket(self._store, self._text, members, settled)

    def _phrase(
        self, phrase: Phrase | int, lexemes: Sequence[Lexeme], bounds: Sequence[int]
    ) -> Tree:
        if isinstance(phrase, int):
            return self.lexeme(lexemes[phrase], bounds[phrase], bounds[phrase + 1])
        children = [self._phrase(daughter, lexemes, bounds) for daughter in phrase.daughters]
        first, last = phrase.daughters[0], phrase.daughters[-1]
        if len(children) == 1 and isinstance(first, int):
            return children[0]
        category = self._store.category(phrase.sign)
        start, end = children[0].span[0], children[-1].span[1]
        if len(children) == 1:
            lemma = category.cased(self._text[start:end] + category.citation)
            return Tree("covert", category.name, lemma, (start, end), tuple(children))
        if isinstance(last, int):
            stem = self._text[start : children[-1].span[0]]
            lemma = stem + lexemes[last].lemma
        else:
            lemma = self._text[start : children[-1].span[0]] + children[-1].lemma.lower()
        kind = "derivation" if isinstance(first, int) or isinstance(last, int) else "compound"
        if isinstance(last, int) and lexemes[last].flags & SILENT:
            same = children[0].category == category.name
            children = list(children[0].children) if same else children[:1]
        elif isinstance(last, Phrase) and self._store.category(last.sign).half:
            children[1:] = children[1].children
        return Tree(kind, category.name, category.cased(lemma), (start, end), tuple(children))

    def _label(self, lexeme: Lexeme) -> str:
        name = self._store.category(lexeme.morph.sign).name
        return lexeme.pos if name == "X" or lexeme.pos == "X" and not lexeme.label else name

    def _infix(self, lexeme: Lexeme, start: int, end: int) -> int:
        """The length of the augment or marker in this use of a verb."""
        if self._text.startswith(lexeme.lemma[: lexeme.particle + 3].lower(), start):
            return 0
        for edit in lexeme.pattern:
            if edit.infix:
                form = edit.apply(lexeme.lemma, lexeme.particle)
                if self._text.startswith(form[: len(form) - edit.ending], start, end):
                    return len(edit.infix)
        return 0

    def morphs(self, ending: int | None) -> list[Stretch]:
        """`ending` is the length of the word's own; None if the word ends as a modifier does."""
        text, morphs = self._text, []
        leaves = sorted((leaf for leaf in self._leaves if leaf[1] < leaf[2]), key=lambda x: x[1])
        for index, (lexeme, start, end) in enumerate(leaves):
            if lexeme is None:
                morphs.append(Stretch(text[start:end], start, end, "infix"))
                continue
            following, limit, _ = leaves[index + 1] if index + 1 < len(leaves) else (None, end, 0)
            # A particle's span takes in the infix.
            end = min(end, limit)
            if end == len(text) and ending is not None:
                cut, tail = max(start, end - ending), "ending"
            else:
                cut, tail = end - self._link(lexeme, text[start:end], following), "link"
            kind = "ending" if lexeme.flags & SILENT else lexeme.morph.kind
            lemma = text[start:cut] if kind == "ending" else lexeme.label or lexeme.lemma
            if start < cut:
                morphs.append(Stretch(lemma.replace("?", text[start:cut]), start, cut, kind))
            if cut < end:
                morphs.append(Stretch(text[cut:end], cut, end, tail))
        return morphs

    def _link(self, lexeme: Lexeme, surface: str, following: Lexeme | None) -> int:
        """What a modifier has beyond its stem."""
        if lexeme.morph.kind == "prefix" or not lexeme.pattern:
            return 0
        stem = lexeme.lemma.lower()
        citation = next((e.ending for e in lexeme.pattern if e[:3] == ("", 0, "")), 0)
        stem = stem[: len(stem) - citation]
        mutated = sum(a != b for a, b in zip(stem[:-1], surface, strict=False))
        if mutated <= 1 and len(surface) > len(stem) and surface[len(stem) - 1 :][:1] == stem[-1:]:
            return len(surface) - len(stem)
        if following and following.morph.kind == "suffix":
            return 0
        shared = len(commonprefix([stem, surface]))
        return len(surface) - shared if shared >= max(2, len(stem) - 2) else 0
